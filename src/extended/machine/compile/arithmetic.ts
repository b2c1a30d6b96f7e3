/** Operations on numbers in compiled code. Whole numbers are dealt with in place, and the rest by the runtime. */
import { isComparison, type Operation } from "../../../numbers/operations.js";
import type { Expression, Form } from "../../../syntax/ast.js";
import { childrenOf } from "../../../syntax/walk.js";
import type { Text } from "../../analysis/program.js";
import { builtinComputation, operatorComputation, quotient, type Computation } from "../numbers.js";
import { fromScalar, LARGEST } from "../values.js";
import type { Block } from "./block.js";
import { isHead } from "./captures.js";
import type { Globals } from "./globals.js";

interface Use {
  readonly site: Computation;
  readonly operands: readonly Expression[];
}

/** An operation that is done before it is needed has at most this many levels. */
const DEEPEST_EARLY = 4;
const POWERS_OF_TWO = Array.from({ length: 30 }, (_, k) => String(2 ** (k + 1)));

/** Each sets a variable and tests it, as `onSmall` does. Written out, V8 learns the sizes of the numbers at each place. */
const IN_PLACE: Partial<Record<Operation, (name: string, x: string, y: string) => string>> = {
  "+": (name, x, y) => `Math.abs(${name} = ${x} + ${y}) <= ${LARGEST}`,
  "-": (name, x, y) => `Math.abs(${name} = ${x} - ${y}) <= ${LARGEST}`,
  "*": (name, x, y) => `Math.abs(${name} = ${x} * ${y} + 0) <= ${LARGEST}`,
  "/": (name, x, y) => `${y} !== 0 && Math.floor(${name} = ${x} / ${y} + 0) === ${name}`,
};

export class Operations {
  constructor(
    private readonly block: Block,
    private readonly text: Text,
    private readonly globals: Globals,
    private readonly variableFor: (expression: Expression) => string | undefined,
  ) {}

  /** The operation that an expression is, if it is one. */
  of(expression: Expression): Use | undefined {
    const { context } = this.globals.runtime;
    if (expression.kind === "scalar" || expression.kind === "negate")
      return {
        site: operatorComputation(expression as Form<"scalar" | "negate">, context),
        operands: childrenOf(expression),
      };
    if (expression.kind !== "apply" || expression.options.length > 0) return undefined;
    const builtin = this.globals.functions.builtinIn(this.text, expression.callee);
    if (!builtin?.operation || expression.args.length !== builtin.parameters!.length) return undefined;
    return { site: builtinComputation(expression, builtin, context), operands: expression.args };
  }

  siteOf(expression: Form<"pointwise">): string {
    return this.block.constant(operatorComputation(expression, this.globals.runtime.context));
  }

  literal({ text }: Form<"number">): string {
    const value = fromScalar(this.globals.runtime.context.arithmetic.literal(text));
    return typeof value === "number" ? String(value) : this.block.constant(value);
  }

  /** Gives a variable that holds the result. */
  now(use: Use, forced: (operand: Expression) => string): string {
    return this.written(use, forced, "operate");
  }

  /** A variable that holds the value of an operation if its operands are at hand and it is cheap, and otherwise nothing. */
  early(expression: Expression): string | undefined {
    const use = this.isPlain(expression, 0) ? this.of(expression) : undefined;
    const atHand = (operand: Expression): string => {
      const name = this.variableFor(operand);
      if (name) return this.block.isValue(name) ? name : this.block.lazy(`peek(${name})`);
      if (operand.kind === "number") return this.block.lazy(this.literal(operand));
      if (operand.kind === "apply" && isHead(operand) && this.variableFor(operand.callee))
        return this.block.lazy(`headAtHand(${this.variableFor(operand.callee)!})`);
      return this.written(this.of(operand)!, atHand, "cheaply");
    };
    return use && this.written(use, atHand, "cheaply");
  }

  /** Whether it is made of operations on values that have been computed, so that it cannot pause. */
  isAtHand(expression: Expression, depth = 0): boolean {
    const name = this.variableFor(expression);
    if (name || expression.kind === "number") return !name || this.block.isValue(name);
    return depth < DEEPEST_EARLY && !!this.of(expression)?.operands.every((each) => this.isAtHand(each, depth + 1));
  }

  private isPlain(expression: Expression, depth: number): boolean {
    if (expression.kind === "number") return expression.text.length < 30 && !/e.*\d{3}/i.test(expression.text);
    if (this.variableFor(expression)) return true;
    if (expression.kind === "apply" && isHead(expression) && this.variableFor(expression.callee)) return true;
    return depth < DEEPEST_EARLY && !!this.of(expression)?.operands.every((each) => this.isPlain(each, depth + 1));
  }

  private written(use: Use, valueOf: (operand: Expression) => string, method: "operate" | "cheaply"): string {
    const { block } = this;
    // `floor(a/b)` is the division of whole numbers, which needs no fraction.
    const inner = use.site.operation === "floor" ? this.of(use.operands[0]) : undefined;
    const division = inner?.site.operation === "/" ? inner : undefined;
    const [x, y = x] = (division ?? use).operands.map(valueOf);
    const [site, areWhole] = [block.constant(use.site), `typeof ${x} === "number" && typeof ${y} === "number"`];
    const { operation, onSmall } = use.site;
    const [, divisor] = use.operands;
    // The low bits of a whole double survive `&`, and give the remainder with the divisor's sign.
    if (operation === "%" && divisor.kind === "number" && POWERS_OF_TWO.includes(divisor.text))
      return block.value(
        `typeof ${x} === "number" ? ${x} & ${Number(divisor.text) - 1} : runtime.${method}(${site}, ${x}, ${y})`,
      );
    if (isComparison(operation)) {
      // V8 is quick at a comparison that has seen only one kind of number, so each kind gets its own.
      const test = `${x} ${operation.replace(/^[=!]=/, "$&=")} ${y}`;
      const isWritten = use.operands.some(({ kind }) => kind === "number");
      const onLarge = isWritten ? "" : `typeof ${x} === "bigint" && typeof ${y} === "bigint" ? ${test} : `;
      return block.value(`${areWhole} ? ${test} : ${onLarge}runtime.${method}(${site}, ${x}, ${y})`);
    }
    return block.value((name) => {
      const called = `(${name} = ${block.constant(division ? quotient : onSmall)}(${x}, ${y})) === ${name}`;
      const quick = `${areWhole} && ${IN_PLACE[operation]?.(name, x, y) ?? called}`;
      const operands = division
        ? `${name} = runtime.${method}(${block.constant(division.site)}, ${x}, ${y}), ${name}`
        : `${x}, ${y}`;
      return `${quick} ? ${name} : runtime.${method}(${site}, ${operands})`;
    });
  }
}
