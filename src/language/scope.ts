import { entryOf, type Documented } from "../syntax/documented.js";
import type { Declaration, Equation } from "../syntax/ast.js";
import type { Builtin } from "./builtin.js";
import type { Value } from "../streams/node.js";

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

  names(): Set<string> {
    return new Set([...this.user.keys(), ...this.standard.keys()]);
  }
}

/** The substitution [v̄/x̄] of rule (invk), applied lazily. */
export interface Frame {
  readonly parameters: Declaration["parameters"];
  readonly args: readonly Value[];
  readonly inPrelude: boolean;
}

export const TOP_LEVEL: Frame = { parameters: [], args: [], inPrelude: false };

export function argumentOf(frame: Frame, name: string): Value | undefined {
  return frame.args[frame.parameters.findIndex((parameter) => parameter.name === name)];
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
