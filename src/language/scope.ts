import { isInPrelude } from "../base/source.js";
import type { Value } from "../streams/node.js";
import type { Declaration, Equation, Name } from "../syntax/ast.js";
import { entryOf, type Documented } from "../syntax/documented.js";
import type { Builtin } from "./builtin.js";

export type Definition =
  | { readonly kind: "function"; readonly declaration: Declaration; readonly inPrelude: boolean }
  | { readonly kind: "value"; readonly equation: Equation; readonly value: Value };

export type Binding =
  | Definition
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  | { readonly kind: "view"; readonly view: Documented };

/** The one namespace. A user's names shadow the standard ones, except inside the prelude. */
export class Scope {
  readonly user = new Map<string, Definition>();

  constructor(readonly standard: ReadonlyMap<string, Binding>) {}

  lookup(name: string, fromPrelude = false): Binding | undefined {
    return (fromPrelude ? undefined : this.user.get(name)) ?? this.standard.get(name);
  }

  /** What a name in a program stands for, given that it is no variable. */
  resolve({ name, span, local }: Name): Binding | undefined {
    const inPrelude = isInPrelude(span);
    return local ? { kind: "function", declaration: local, inPrelude } : this.lookup(name, inPrelude);
  }

  /** Whether a value of the user's shadows a standard name. */
  isHidden(name: string): boolean {
    return this.user.get(name)?.kind === "value" && this.standard.has(name);
  }

  names(): Set<string> {
    return new Set([...this.user.keys(), ...this.standard.keys()]);
  }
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
