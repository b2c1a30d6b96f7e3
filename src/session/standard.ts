import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { initialSettings } from "../base/settings.js";
import type { Binding } from "../language/scope.js";
import { BUILTINS } from "../library/builtins.js";
import type { Declaration } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { VIEWS } from "../views/views.js";

/** The files in `library/prelude/`. Their functions always use each other, whatever a notebook redefines. */
const PRELUDE = ["streams", "functions", "lists", "power-series", "limits"];

/** The names that every session starts with: the prelude, the built-ins and the views. */
export function standardNames(): Map<string, Binding> {
  const names = new Map<string, Binding>();
  for (const part of PRELUDE) {
    const text = readFileSync(createRequire(import.meta.url).resolve(`#prelude/${part}`), "utf8");
    // A function is a paragraph, which is parsed when it is first needed. Empty lines keep its place in the file.
    for (const { 0: paragraph, 1: name, index } of text.matchAll(/^(?:\/\/.*\r?\n)*(\w+)\(.*(?:\r?\n.+)*/gm)) {
      let declaration: Declaration | undefined;
      const parsed = (): Declaration => {
        const placed = text.slice(0, index).replace(/[^\n]+/g, "") + paragraph;
        return parse({ text: placed, name: "prelude", isPrelude: true }, initialSettings())[0] as Declaration;
      };
      names.set(name, {
        kind: "function",
        inPrelude: true,
        get declaration() {
          return (declaration ??= parsed());
        },
      });
    }
  }
  for (const builtin of BUILTINS) names.set(builtin.name, { kind: "builtin", builtin });
  // `take` is both: a value, and as an item a view.
  for (const view of VIEWS) if (!names.has(view.name)) names.set(view.name, { kind: "view", view });
  return names;
}
