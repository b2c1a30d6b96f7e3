/** Proofs, limits, files and pictures are loaded when they are first used, which keeps them off the way to the first result. */
import { createRequire } from "node:module";

/** The module at `path` from the one at `url`. The path must be written out in the call, so that the bundler finds it. */
export function onFirstUse<Module>(url: string, path: string): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= createRequire(url)(path) as Module);
}
