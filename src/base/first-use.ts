/** Proofs, limits, files and pictures are loaded when they are first used, which keeps them off the way to the first result. */
import { createRequire } from "node:module";

/** `setup.js` sets this in the worker's bundle, where one file exports all these modules under their paths. */
declare const IS_BUNDLED: true | undefined;

/** The module at `path` from the one at `url`. The path must be written out in the call, so that `setup.js` finds it. */
export function onFirstUse<Module>(url: string, path: string): () => Module {
  let loaded: Module | undefined;
  const load = (): unknown =>
    typeof IS_BUNDLED === "undefined"
      ? createRequire(url)(path)
      : (createRequire(url)("./first-use.js") as Record<string, unknown>)[path];
  return () => (loaded ??= load() as Module);
}
