/** What one function's text says of its parameters and its result, given what is known of the others so far. */
import type { Builtin } from "../../language/builtin.js";
import { isComparison } from "../../numbers/operations.js";
import { isStream, OtherValue } from "../../streams/node.js";
import type { Application, Equation, Expression, Name } from "../../syntax/ast.js";
import { childrenOf, isFree, type Part } from "../../syntax/walk.js";
import type { Program, Text } from "./program.js";

/**
 * Uses of a parameter, and contexts of an expression, as bits. Within a stream's elements, either sort will do. An
 * `ARGUMENT` of another parameter is a number if that one is a stream, and anything if it is a function.
 */
export const EITHER = 0;
export const NUMBER = 1;
export const ARGUMENT = 2;
export const RESULT = 4;
export const STREAM = 8;
/** Further bits for what an expression gives. With neither `STREAM` nor `UNKNOWN`, it is a number or a boolean. */
export const UNKNOWN = 16;
export const TRUTH = 32;

export interface Signature {
  uses: readonly number[];
  gives: number;
}

export interface Others {
  signatureOf(text: Text): Signature;
  /** What an equation that is not solved yet will give. */
  givenBy(equation: Equation): number;
}

export class Pass {
  constructor(
    private readonly program: Program,
    private readonly text: Text,
    private readonly others: Others,
    private readonly isRecursive: boolean,
  ) {}

  uses(): number[] {
    const { callee, parts } = this.text;
    const uses = callee.parameters.map(() => EITHER);
    const contexts = new Map([[callee.body, RESULT]]);
    for (const part of parts) {
      const context = contexts.get(part.expression)!;
      if (this.placeOf(part) >= 0) uses[this.placeOf(part)] |= context;
      const inner = this.contextsIn(part.expression, context);
      childrenOf(part.expression).forEach((child, at) => contexts.set(child, inner[at] ?? EITHER));
    }
    return uses;
  }

  /** What each part gives, where the parameters that are not streams give what `parameter` says. */
  gives(parameter: (place: number) => number): Map<Expression, number> {
    const given = new Map<Expression, number>();
    for (const part of this.text.parts.toReversed()) {
      const { expression } = part;
      const isLocal = expression.kind === "name" && !this.text.globals.has(expression);
      const children = childrenOf(expression).map((child) => given.get(child)!);
      given.set(expression, isLocal ? parameter(this.placeOf(part)) : this.givenBy(expression, children));
    }
    return given;
  }

  private placeOf(part: Part): number {
    return isFree(part) ? this.text.callee.parameters.findIndex(({ name }) => name === part.expression.name) : -1;
  }

  private contextsIn(expression: Expression, context: number): number[] {
    const same = context === STREAM ? EITHER : context;
    const test = same === EITHER ? EITHER : NUMBER;
    switch (expression.kind) {
      case "if": {
        // In a function of streams, a stream may well be the condition, unless it has to end a recursion.
        const mayBeStream =
          context === RESULT && this.others.signatureOf(this.text).gives & STREAM && !this.isRecursive;
        return [mayBeStream ? EITHER : test, context, context];
      }
      case "logic":
        return [test, same];
      case "scalar":
      case "not":
      case "negate":
        return [same, same];
      case "cons":
        return [NUMBER, STREAM];
      case "tail":
        return [STREAM];
      case "apply": {
        const { callee, args } = expression;
        const called = this.calledBy(expression);
        if (!called)
          return [STREAM, callee.kind === "name" && !this.text.globals.has(callee) && test ? ARGUMENT : test];
        if (!("uses" in called))
          return [EITHER, ...args.map(() => (called.operation || called.isTest ? same : EITHER))];
        const forNumber = called.gives & STREAM ? NUMBER : test;
        const forArgument = forNumber && !this.passesFunction(expression) ? ARGUMENT : EITHER;
        const contextFor = (use: number): number =>
          use & STREAM
            ? STREAM
            : use & NUMBER
              ? forNumber
              : use & ARGUMENT
                ? forArgument
                : use & RESULT
                  ? same
                  : EITHER;
        return [EITHER, ...called.uses.map(contextFor)];
      }
      default:
        return [];
    }
  }

  private givenBy(expression: Expression, children: readonly number[]): number {
    const all = children.reduce((bits, each) => bits | each, 0);
    switch (expression.kind) {
      case "number":
      case "string":
      case "lambda":
        return 0;
      case "boolean":
        return TRUTH;
      case "name":
        return this.givenByName(expression);
      case "if":
        return (children[0] & ~TRUTH) | children[1] | children[2];
      case "logic":
      case "not":
        return all | TRUTH;
      case "scalar":
        return isComparison(expression.operator) ? all | TRUTH : all;
      case "negate":
        return all;
      case "apply": {
        const called = this.calledBy(expression);
        const args = children.slice(1);
        if (!called) return (args[0] ?? 0) & ~TRUTH;
        if (!("uses" in called))
          return called.isTest ? all | TRUTH : called.operation ? all : called.givesNumber ? 0 : STREAM;
        const passed = (bits: number, at: number): number =>
          called.uses[at] && !(called.uses[at] & STREAM) ? bits & ~TRUTH : 0;
        // A function that is passed may make a stream of anything.
        return args.reduce(
          (bits, each, at) => bits | passed(each, at),
          called.gives | (this.passesFunction(expression) ? UNKNOWN : 0),
        );
      }
      default:
        return STREAM;
    }
  }

  private givenByName(name: Name): number {
    const found = this.program.global(this.text, name);
    if (!found || ("kind" in found && found.kind !== "value")) return 0;
    const { value, equation } = found;
    if (value === undefined) return this.others.givenBy(equation);
    return isStream(value) ? STREAM : typeof value === "boolean" ? TRUTH : value instanceof OtherValue ? UNKNOWN : 0;
  }

  /** Nothing for the reading of an element, or a call of a function that is a value. */
  private calledBy({ callee }: Application): Signature | Builtin | undefined {
    const called = this.program.named(this.text, callee);
    return called ? this.others.signatureOf(called) : this.builtinOf(callee);
  }

  private passesFunction({ args }: Application): boolean {
    return args.some((each) => each.kind === "lambda" || this.program.named(this.text, each) || this.builtinOf(each));
  }

  private builtinOf(expression: Expression): Builtin | undefined {
    const found = this.program.global(this.text, expression);
    return found && "kind" in found && found.kind === "builtin" && found.builtin.apply ? found.builtin : undefined;
  }
}
