import type { Callee } from "../../calculus/calls.js";
import type { Component } from "../../streams/graph.js";
import type { Expression } from "../../syntax/ast.js";
import { guardsIn, type Guard } from "./guards.js";
import { Program, type Text } from "./program.js";
import { Recursion } from "./recursion.js";
import { Sorts } from "./sorts.js";

/** All that is known of the functions in force before they are called. */
export class Functions extends Program {
  readonly sorts = new Sorts(this);
  private readonly recursions = new Map<Component<Text>, Recursion>();
  private readonly guards = new Map<Text, ReadonlyMap<Expression, Guard>>();

  guardsOf(text: Text): ReadonlyMap<Expression, Guard> {
    if (!this.guards.has(text)) this.guards.set(text, guardsIn(text, this, this.sorts.givesScalar(text.callee)));
    return this.guards.get(text)!;
  }

  /** The same object for all the members of a group. */
  recursionOf(callee: Callee): Recursion {
    const group = this.groupOf(this.textOf(callee));
    if (!this.recursions.has(group)) this.recursions.set(group, new Recursion(this, group.nodes));
    return this.recursions.get(group)!;
  }
}
