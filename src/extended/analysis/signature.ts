/** What one function's text says of its parameters and its result, given what is known of the others so far. */
import type { Builtin } from "../../language/builtin.js";
import { isComparison } from "../../numbers/operations.js";
import { isStream, OtherValue } from "../../streams/node.js";
import type { Application, Equation, Expression, Name } from "../../syntax/ast.js";
import { childrenOf, isFree, type Part } from "../../syntax/walk.js";
import type { Program, Text } from "./program.js";

/**
 * Uses of a parameter, and contexts of an expression, as bits. Within a stream's elements, either sort will do. In
 * `f(s, i) = s(i)`, `i` is an `ARGUMENT`: a number if `s` is a stream, and anything if it is a function.
 */
export const EITHER = 0;
export const NUMBER = 1;
export const ARGUMENT = 2;
export const RESULT = 4;
export const STREAM = 8;
/** Further bits for what an expression may give. With none of the three, it gives a boolean. */
export const UNKNOWN = 16;
export const AMOUNT = 32;

export interface Signature {
  uses: readonly number[];
  gives: number;
}

export interface Others {
  signatureOf(text: Text): Signature;
  /** What an equation that is not solved yet will give. */
  givenBy(equation: Equation): number;
}

const CONTEXTS: Readonly<Record<string, number | undefined>> = { number: NUMBER, stream: STREAM };

export class Pass {
  constructor(
    private readonly program: Program,
    private readonly text: Text,
    private readonly others: Others,
    private readonly isRecursive: boolean,
  ) {}

  uses(): number[] {
    const { callee, parts } = this.text;
    const [uses, contexts] = [callee.parameters.map(() => EITHER), this.contexts()];
    for (const part of parts) if (this.placeOf(part) >= 0) uses[this.placeOf(part)] |= contexts.get(part.expression)!;
    return uses;
  }

  /** What is wanted of each part. */
  contexts(): Map<Expression, number> {
    const { callee, parts } = this.text;
    const contexts = new Map([[callee.body, RESULT]]);
    const given = this.gives((place) => this.others.signatureOf(this.text).uses[place] & STREAM);
    for (const part of parts) {
      const context = contexts.get(part.expression)!;
      const inner = this.contextsIn(part.expression, context, given);
      childrenOf(part.expression).forEach((child, at) => contexts.set(child, inner[at] ?? EITHER));
    }
    return contexts;
  }

  /** What each part gives, where the parameters that are not streams give what `parameter` says. */
  gives(parameter: (place: number) => number): Map<Expression, number> {
    const given = new Map<Expression, number>();
    for (const part of this.text.parts.toReversed()) {
      const { expression } = part;
      const isLocal = expression.kind === "name" && !this.text.globals.has(expression);
      const children = childrenOf(expression).map((child) => given.get(child)!);
      given.set(expression, isLocal ? parameter(this.placeOf(part)) | AMOUNT : this.givenBy(expression, children));
    }
    return given;
  }

  private placeOf(part: Part): number {
    return isFree(part) ? this.text.callee.parameters.findIndex(({ name }) => name === part.expression.name) : -1;
  }

  private contextsIn(expression: Expression, context: number, given: ReadonlyMap<Expression, number>): number[] {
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
        if (!called) {
          if (callee.kind === "name") return [STREAM, !this.text.globals.has(callee) && test ? ARGUMENT : test];
          // In `twice(diff)(s)`, what is applied to `s` is a function.
          return [STREAM, (given.get(callee)! & (STREAM | UNKNOWN)) === UNKNOWN ? EITHER : test];
        }
        if (!("uses" in called)) {
          const usual = called.operation || called.isTest ? same : EITHER;
          return [EITHER, ...args.map((_, at) => CONTEXTS[called.takes?.[at] ?? "any"] ?? usual)];
        }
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
        return AMOUNT;
      case "lambda":
        return UNKNOWN;
      case "boolean":
        return 0;
      case "name":
        return this.givenByName(expression);
      case "if":
        return (children[0] & ~AMOUNT) | children[1] | children[2];
      case "logic":
      case "not":
        return all & ~AMOUNT;
      case "scalar":
        return isComparison(expression.operator) ? all & ~AMOUNT : all | AMOUNT;
      case "negate":
        return all | AMOUNT;
      case "apply": {
        const called = this.calledBy(expression);
        const [callee, ...args] = children;
        if (!called) {
          const isFunction = expression.callee.kind !== "name" && (callee & (STREAM | UNKNOWN)) === UNKNOWN;
          return isFunction ? UNKNOWN : (args[0] ?? 0) | AMOUNT;
        }
        if (!("uses" in called)) {
          if (called.isTest || called.operation) return called.isTest ? all & ~AMOUNT : all | AMOUNT;
          return called.fold?.step === "call" ? args[1] | AMOUNT : called.givesNumber ? AMOUNT : STREAM;
        }
        const passed = (bits: number, at: number): number =>
          called.uses[at] && !(called.uses[at] & STREAM) ? bits & ~AMOUNT : 0;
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
    if (!found) return 0;
    if (!("kind" in found) && found.value === undefined) return this.others.givenBy(found.equation);
    const value = "value" in found ? found.value : "builtin" in found ? found.builtin.constant : undefined;
    return isStream(value) ? STREAM : value instanceof OtherValue ? UNKNOWN : AMOUNT;
  }

  /** Nothing for the reading of an element, or a call of a function that is a value. */
  private calledBy({ callee }: Application): Signature | Builtin | undefined {
    const called = this.program.named(this.text, callee);
    return called ? this.others.signatureOf(called) : this.program.builtinIn(this.text, callee);
  }

  private passesFunction({ args }: Application): boolean {
    return args.some(
      (each) =>
        each.kind === "lambda" || this.program.named(this.text, each) || this.program.builtinIn(this.text, each),
    );
  }
}
