/** How the functions of a group call each other. */
import type { Application, Expression } from "../../syntax/ast.js";
import { childrenOf } from "../../syntax/walk.js";
import type { Program, Text } from "./program.js";

export interface RecursiveCall {
  readonly caller: Text;
  readonly name: Expression;
  readonly target: Text;
  /** Absent where the function is passed on, and called elsewhere. */
  readonly call?: Application;
}

export class Recursion {
  readonly calls: readonly RecursiveCall[];
  /** Whether the calls can have ever new arguments. If not, they are bound to repeat, and the paper's rules end. */
  readonly moves: boolean;
  private baseCase: boolean | undefined;

  constructor(
    program: Program,
    readonly members: readonly Text[],
  ) {
    this.calls = members.flatMap((caller) =>
      caller.parts
        .filter(({ expression }) => program.leadsBack(caller, expression))
        .map(({ expression, parent }) => ({
          caller,
          name: expression,
          target: program.named(caller, expression)!,
          call: parent?.kind === "apply" && parent.callee === expression ? parent : undefined,
        })),
    );
    const isLiteral = ({ kind }: Expression): boolean => kind === "number" || kind === "boolean" || kind === "string";
    this.moves = this.calls.some(
      ({ caller, call }) =>
        !call?.args.every((each) => isLiteral(each) || caller.globals.has(each) || parameterIn(caller, each) >= 0),
    );
  }

  /** Whether some call can return without a call that repeats. If not, only a repeated call ends the recursion. */
  get hasBaseCase(): boolean {
    // A member that ends only through another leaves that other one to be found.
    return (this.baseCase ??= this.members.some((text) => !this.alwaysMakes(text, this.calls)));
  }

  /** Whether one call can lead to two, so that the same call may well be made twice. */
  get branches(): boolean {
    return this.members.some((text) => this.callsOnPath(text, Math.max) > 1);
  }

  /** Whether every call gives the whole rest of its caller's result, and so is needed by nothing else. */
  get isIterative(): boolean {
    const last = new Set(this.members.map(({ callee }) => callee.body));
    for (const each of last) {
      if (each.kind === "if") last.add(each.whenTrue).add(each.whenFalse);
      if (each.kind === "cons") last.add(each.right);
    }
    return this.calls.every(({ call }) => call && last.has(call));
  }

  /** Whether every evaluation of a body makes one of these calls. */
  alwaysMakes(text: Text, calls: readonly RecursiveCall[]): boolean {
    return this.callsOnPath(text, Math.min, calls) > 0;
  }

  /** The fewest or the most of these calls that one evaluation of a body makes. */
  private callsOnPath(text: Text, pick: (a: number, b: number) => number, calls = this.calls): number {
    const names = new Set(calls.map(({ name }) => name));
    const counts = new Map<Expression, number>();
    for (const { expression } of text.parts.toReversed()) {
      const [a = 0, b = 0, c = 0, ...more] = childrenOf(expression).map((child) => counts.get(child)!);
      const own = Number(names.has(expression));
      const all = more.reduce((sum, each) => sum + each, own + a + b + c);
      const { kind } = expression;
      counts.set(
        expression,
        kind === "if" ? a + pick(b, c) : kind === "logic" ? a + pick(0, b) : kind === "lambda" ? pick(0, a) : all,
      );
    }
    return counts.get(text.callee.body)!;
  }
}

/** The place of the parameter that an expression is, or −1. */
export function parameterIn({ callee }: Text, expression: Expression): number {
  return expression.kind === "name" ? callee.parameters.findIndex(({ name }) => name === expression.name) : -1;
}
