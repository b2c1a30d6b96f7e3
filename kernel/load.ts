import { createRequire } from "node:module";

/**
 * Loads a package, or a module by its path from this folder, for the way to the first result. `require` is about a
 * quarter quicker than `import`, which waits on the event loop for every file and scans CommonJS for its exports.
 */
export function load<Module>(name: string): Module {
  return createRequire(import.meta.url)(name) as Module;
}
