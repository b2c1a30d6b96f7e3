/** The functions in force as a call graph, with what their text says of them. Each is analysed when first asked about. */
import type { Meter } from "../../base/meter.js";
import type { Callee } from "../../calculus/calls.js";
import type { Builtin } from "../../language/builtin.js";
import { calleeOf } from "../../language/closure.js";
import type { Binding } from "../../language/scope.js";
import type { Unknown } from "../../language/system.js";
import { stronglyConnected, type Component } from "../../streams/graph.js";
import type { Expression, Name } from "../../syntax/ast.js";
import { isFree, partsOf, type Part } from "../../syntax/walk.js";

export type Resolver = (name: Name) => Binding | Unknown | undefined;

/** A function's text, in pieces. */
export interface Text {
  readonly callee: Callee;
  readonly parts: readonly Part[];
  /** The names in it that are neither its parameters nor a lambda's. */
  readonly globals: ReadonlySet<Expression>;
}

const STEPS_PER_PART = 4;

export class Program {
  private readonly texts = new Map<Expression, Text>();
  private readonly groups = new Map<Text, Component<Text>>();

  constructor(
    readonly resolve: Resolver,
    readonly meter: Meter,
  ) {}

  textOf(callee: Callee): Text {
    let text = this.texts.get(callee.body);
    if (!text) {
      const parts = partsOf(callee.body);
      this.meter.spend(STEPS_PER_PART * parts.length);
      const parameters = new Set(callee.parameters.map(({ name }) => name));
      const globals = parts.filter(isFree).filter(({ expression }) => !parameters.has(expression.name));
      this.texts.set(callee.body, (text = { callee, parts, globals: new Set(globals.map((part) => part.expression)) }));
    }
    return text;
  }

  /** What an expression within `text` stands for, if it is a global name that is defined. */
  global(text: Text, expression: Expression): Binding | Unknown | undefined {
    return text.globals.has(expression) ? this.resolve(expression as Name) : undefined;
  }

  /** The declared function that an expression within `text` names, if it does. */
  named(text: Text, expression: Expression): Text | undefined {
    const found = this.global(text, expression);
    return found && "kind" in found && found.kind === "function" ? this.textOf(calleeOf(found.declaration)) : undefined;
  }

  /** The built-in that a global name stands for, if it does. */
  builtinNamed(name: Name): Builtin | undefined {
    const found = this.resolve(name);
    return found && "kind" in found && found.kind === "builtin" ? found.builtin : undefined;
  }

  /** The built-in function that an expression within `text` names, if it does. */
  builtinIn(text: Text, expression: Expression): Builtin | undefined {
    const builtin = text.globals.has(expression) ? this.builtinNamed(expression as Name) : undefined;
    return builtin?.apply && builtin;
  }

  /** The functions that `text` calls or passes on. */
  mentioned(text: Text): Text[] {
    return [...text.globals].flatMap((name) => this.named(text, name) ?? []);
  }

  /** The functions that lead to each other, among them this one. They are `cyclic` if they are recursive. */
  groupOf(text: Text): Component<Text> {
    const isNew = (each: Text): boolean => !this.groups.has(each);
    if (isNew(text)) {
      for (const group of stronglyConnected([text], (each) => this.mentioned(each).filter(isNew))) {
        for (const member of group.nodes) this.groups.set(member, group);
      }
    }
    return this.groups.get(text)!;
  }

  /** Whether an expression within `text` names a function of its own group. */
  leadsBack(text: Text, expression: Expression): boolean {
    const other = this.named(text, expression);
    return other !== undefined && this.groupOf(other) === this.groupOf(text);
  }

  /** Every global name that a call of these functions may come to need. */
  namesNeededBy(callees: readonly Callee[]): Name[] {
    const texts = new Set(callees.map((callee) => this.textOf(callee)));
    for (const text of texts) for (const other of this.mentioned(text)) texts.add(other);
    return [...texts].flatMap((text) => [...text.globals] as Name[]);
  }
}
