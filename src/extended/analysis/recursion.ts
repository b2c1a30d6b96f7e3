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
  private readonly baseCases: boolean[] = [];
  private loops: boolean | undefined;

  constructor(
    private readonly program: Program,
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

  /**
   * Whether some call can return without a call that repeats. If not, only a repeated call ends the recursion. `empty(s)` leads
   * to a base case only if a stream `mayEnd`.
   */
  hasBaseCase(mayEnd: boolean): boolean {
    // A member that ends only through another leaves that other one to be found.
    return (this.baseCases[Number(mayEnd)] ??= this.members.some(
      (text) => this.callsOnPath(text, Math.min, this.calls, mayEnd) === 0,
    ));
  }

  /** Whether one call can lead to two, so that the same call may well be made twice. */
  get branches(): boolean {
    return this.members.some((text) => this.callsOnPath(text, Math.max) > 1);
  }

  /** Whether every call gives the whole rest of its caller's result, and so is needed by nothing else. */
  get isIterative(): boolean {
    return this.callsOnlyIn((each) => (each.kind === "cons" ? [each.right] : []));
  }

  /** Whether every call gives its caller's result. */
  get isLoop(): boolean {
    return (this.loops ??= this.callsOnlyIn((each) => (each.kind === "logic" ? [each.right] : [])));
  }

  /** Whether no element can be given before the calls have come to a base case. */
  get isStrict(): boolean {
    return this.callsOnlyIn((each) =>
      ["scalar", "pointwise", "negate", "tail"].includes(each.kind) ? childrenOf(each) : [],
    );
  }

  /** Whether all calls are in the branches of the bodies, or in the `parts` of those. */
  private callsOnlyIn(parts: (expression: Expression) => readonly Expression[]): boolean {
    const places = new Set(this.members.map(({ callee }) => callee.body));
    for (const each of places)
      for (const part of each.kind === "if" ? [each.whenTrue, each.whenFalse] : parts(each)) places.add(part);
    return this.calls.length > 0 && this.calls.every(({ call }) => call && places.has(call));
  }

  /** Whether every evaluation of a body makes one of these calls. */
  alwaysMakes(text: Text, calls: readonly RecursiveCall[]): boolean {
    return this.callsOnPath(text, Math.min, calls, false) > 0;
  }

  /** The fewest or the most of these calls that one evaluation of a body makes. A lambda may be called twice. */
  private callsOnPath(text: Text, pick: (a: number, b: number) => number, calls = this.calls, mayEnd = true): number {
    const asksForEnd = (each: Expression): boolean =>
      each.kind === "apply" &&
      this.program.builtinIn(text, each.callee)?.name === "empty" &&
      parameterIn(text, each.args[0] ?? each) >= 0;
    const isNever = (each: Expression): boolean =>
      asksForEnd(each) || (each.kind === "logic" && asksForEnd(each.left) && asksForEnd(each.right));
    const names = new Set(calls.map(({ name }) => name));
    const counts = new Map<Expression, number>();
    for (const { expression } of text.parts.toReversed()) {
      const [a = 0, b = 0, c = 0, ...more] = childrenOf(expression).map((child) => counts.get(child)!);
      const own = Number(names.has(expression));
      const all = more.reduce((sum, each) => sum + each, own + a + b + c);
      const { kind } = expression;
      const either = expression.kind === "if" && !mayEnd && isNever(expression.condition) ? c : pick(b, c);
      counts.set(
        expression,
        kind === "if" ? a + either : kind === "logic" ? a + pick(0, b) : kind === "lambda" ? pick(0, 2 * a) : all,
      );
    }
    return counts.get(text.callee.body)!;
  }
}

/** The place of the parameter that an expression is, or −1. */
export function parameterIn({ callee }: Text, expression: Expression): number {
  return expression.kind === "name" ? callee.parameters.findIndex(({ name }) => name === expression.name) : -1;
}
