/**
 * The language as one script, which `build.js` makes. V8 takes its bytecode from a cache, which halves the time that it
 * takes to load. Another version of Node has no cache, and compiles the script.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import type * as Parts from "./parts.js";

export interface Bundle {
  readonly parts: typeof Parts;
  readonly isCached: boolean;
  /** Keeps the bytecode of the functions that have run so far. */
  saveCache(): void;
}

type Body = (module: { exports: unknown }, require: NodeJS.Require, url: string) => void;

export function openBundle(folder: string): Bundle {
  const filename = join(folder, "bundle.js");
  const cache = join(folder, `${process.versions.v8}-${process.platform}-${process.arch}.cache`);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Body)(module, createRequire(filename), pathToFileURL(filename).href);
  return {
    parts: module.exports as typeof Parts,
    isCached: script.cachedDataRejected === false,
    saveCache: () => writeFileSync(cache, script.createCachedData()),
  };
}
