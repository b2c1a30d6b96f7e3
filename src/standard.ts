import { readFileSync } from "node:fs";
import { BUILTINS } from "./calculus/builtins.js";
import type { Binding } from "./calculus/scope.js";
import { entryOf, type Documented } from "./documented.js";
import { initialSettings } from "./settings.js";
import { parse } from "./syntax/parse.js";
import { VIEWS } from "./views/views.js";

/** The names that every session starts with: the prelude, the built-ins and the views. */
export function standardNames(): Map<string, Binding> {
  const text = readFileSync(new URL("../../src/prelude.corec", import.meta.url), "utf8");
  const names = new Map<string, Binding>();
  for (const item of parse({ text, name: "prelude" }, initialSettings())) {
    if (item.kind === "declaration")
      names.set(item.name.name, { kind: "function", declaration: item, inPrelude: true });
  }
  for (const builtin of BUILTINS) names.set(builtin.name, { kind: "builtin", builtin });
  for (const view of VIEWS) names.set(view.name, { kind: "view", view });
  return names;
}

export function entryFor(binding: Binding): Documented {
  switch (binding.kind) {
    case "function":
      return entryOf(binding.declaration);
    case "value":
      return { name: binding.equation.name.name, doc: binding.equation.doc, example: "" };
    case "builtin":
      return binding.builtin;
    case "view":
      return binding.view;
  }
}
