import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

/** Puts `fake` in place of a function of `node:fs`, with the real one as its first argument. Returns the undoing. */
export function replaceInFs(name, fake) {
  const real = fs[name];
  const install = (which) => {
    fs[name] = which;
    syncBuiltinESMExports();
  };
  install((...args) => fake(real, ...args));
  return () => install(real);
}

/** Throws what a failed system call would. */
export function refuse(code) {
  throw Object.assign(new Error(code), { code, syscall: "fake" });
}
