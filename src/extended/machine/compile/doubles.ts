/**
 * Compiles recursive functions of whole numbers to plain JavaScript on doubles. The code gives up at anything else: a
 * number that is not whole or is past 2^52, deep recursion, a stream. The machine then makes the call from its start.
 * Only fixed templates and numbers appear in the code.
 */
import type { Binding } from "../../../language/scope.js";
import { abs, smallGcd } from "../../../numbers/integers.js";
import { isComparison } from "../../../numbers/operations.js";
import type { Application, Expression } from "../../../syntax/ast.js";
import type { Functions } from "../../analysis/functions.js";
import type { Text } from "../../analysis/program.js";
import { parameterIn } from "../../analysis/recursion.js";
import type { Forced, Lazy } from "../cells.js";
import type { Runtime } from "../runtime.js";
import { fits } from "./captures.js";
import { compileFunction } from "node:vm";

/** Up to here, a rounded quotient is whole only if the true one is, and its product with the divisor is exact. */
const LARGEST = 2 ** 52;
const [MOST_PARTS, DEEPEST_PART, DEEPEST_CALL] = [1000, 40, 1000];
const PARTS_PER_STEP = 24;
const STRETCH = 4096;
/** The machine is lazy, and may end where this code does not. It is left this share of the limit `work`. */
const RESERVE = 1 / 4;
/** Once it has given up so many more times than not, it is no longer tried. */
const MOST_FAILURES = 20;

const GIVING_UP = new Error();

function giveUp(): never {
  throw GIVING_UP;
}

const whole = (x: number): number => (Math.abs(x) <= LARGEST ? x : giveUp());
const floorOver = (x: number, y: number): number => (y === 0 ? giveUp() : Math.floor(x / y));

/** By the name of the operation, where JavaScript's own will not do. */
const HELPERS = {
  giveUp,
  whole,
  floorOver,
  number: (x: unknown): unknown => (typeof x === "number" ? x : giveUp()),
  boolean: (x: unknown): unknown => (typeof x === "boolean" ? x : giveUp()),
  over: (x: number, y: number): number => (floorOver(x, y) * y === x ? x / y : giveUp()),
  modulo: (x: number, y: number): number => x - floorOver(x, y) * y,
  gcd: (x: number, y: number): number => smallGcd(Math.abs(x), Math.abs(y)),
  power(x: number, y: number): number {
    let product = y < 0 || y > 52 ? giveUp() : 1;
    for (let left = y; left > 0; left--) product = whole(product * x);
    return product;
  },
};

const CALLED: Readonly<Record<string, string | undefined>> = {
  "/": "over",
  "%": "modulo",
  "**": "power",
  gcd: "gcd",
  abs: "Math.abs",
  min: "Math.min",
  max: "Math.max",
  floor: "",
  ceil: "",
  round: "",
};

/** The call's value, or nothing. */
export type Shortcut = (args: readonly Lazy[]) => Forced | undefined;

/** Nothing where it would not pay, or where calls must be shared. */
export function onDoubles(root: Text, functions: Functions, runtime: Runtime): Shortcut | undefined {
  const texts = [root];
  for (const text of texts) {
    texts.push(...new Set(functions.mentioned(text).filter((other) => !texts.includes(other))));
    if (texts.reduce((sum, { parts }) => sum + parts.length, 0) > MOST_PARTS) return undefined;
  }
  const recursions = texts.map(({ callee }) => functions.recursionOf(callee));
  if (recursions.some(({ branches }) => branches) || !recursions.some(({ moves }) => moves)) return undefined;
  const { meter } = functions;
  const refuel = (): number => {
    meter.spend(STRETCH);
    return runtime.patience < RESERVE ? giveUp() : STRETCH;
  };
  const writers = texts.map((text) => new Writer(text, texts, functions));
  const source = `"use strict"; let fuel = ${STRETCH}; ${writers.map((each) => each.declaration()).join("\n")} return f0;`;
  meter.spend(2000 + source.length);
  const scope = { ...HELPERS, refuel };
  type Compiled = (...args: (number | boolean)[]) => number | boolean;
  const run = (compileFunction(source, Object.keys(scope)) as (...all: unknown[]) => Compiled)(...Object.values(scope));
  let failures = 0;
  return (args) => {
    if (failures > MOST_FAILURES || !args.every(isHeld)) return undefined;
    try {
      const result = run(0, ...args.map((each) => (typeof each === "boolean" ? each : Number(each))));
      failures = Math.max(0, failures - 1);
      return typeof result === "boolean" ? result : BigInt(result);
    } catch (error) {
      if (error !== GIVING_UP) throw error;
      failures += 1;
      return undefined;
    }
  };
}

function isHeld(value: unknown): value is bigint | boolean {
  return typeof value === "boolean" || (typeof value === "bigint" && abs(value) <= LARGEST);
}

class Writer {
  constructor(
    private readonly text: Text,
    private readonly texts: readonly Text[],
    private readonly functions: Functions,
  ) {}

  declaration(): string {
    const { callee, parts } = this.text;
    const weight = Math.ceil(parts.length / PARTS_PER_STEP);
    return `function f${this.texts.indexOf(this.text)}(depth, ${callee.parameters.map((_, at) => `a${at}`).join()}) {
      if ((depth += ${Math.ceil(weight / 4)}) > ${DEEPEST_CALL}) giveUp();
      for (;;) { if ((fuel -= ${weight}) < 0) fuel = refuel(); ${this.result(callee.body, 0)} }
    }`;
  }

  /** Statements that return the value, or go round again for a call of the function itself. */
  private result(expression: Expression, depth: number): string {
    const inner = (part: Expression): string => this.result(part, depth + 1);
    if (depth > DEEPEST_PART) return "giveUp();";
    if (expression.kind === "if") {
      const { condition, whenTrue, whenFalse } = expression;
      return `if (${this.as("boolean", condition, depth)}) { ${inner(whenTrue)} } else { ${inner(whenFalse)} }`;
    }
    if (expression.kind === "logic" && this.isLoop(expression.right)) {
      const decides = String(expression.operator === "or");
      return `if (${this.as("boolean", expression.left, depth)} === ${decides}) return ${decides}; ${inner(expression.right)}`;
    }
    if (!this.isLoop(expression)) return `return ${this.value(expression, depth)};`;
    const next = expression.args.map((argument, at) => `const t${at} = ${this.value(argument, depth + 1)};`);
    return `${next.join(" ")} ${next.map((_, at) => `a${at} = t${at};`).join(" ")} continue;`;
  }

  private value(expression: Expression, depth: number): string {
    const number = (part: Expression): string => this.as("number", part, depth);
    const boolean = (part: Expression): string => this.as("boolean", part, depth);
    if (depth > DEEPEST_PART) return "giveUp()";
    switch (expression.kind) {
      case "number":
        return literal(/^\d{1,15}(e\d\d?)?$/.test(expression.text) ? BigInt(Number(expression.text)) : undefined);
      case "boolean":
        return literal(expression.value);
      case "name": {
        const [place, binding] = [parameterIn(this.text, expression), this.bindingOf(expression)];
        return place >= 0 ? `a${place}` : literal(binding?.kind === "value" ? binding.value : undefined);
      }
      case "negate":
        return `(0 - ${number(expression.operand)})`;
      case "not":
        return `!${boolean(expression.operand)}`;
      case "logic":
        return `(${boolean(expression.left)} ${expression.operator === "or" ? "||" : "&&"} ${boolean(expression.right)})`;
      case "if": {
        const [whenTrue, whenFalse] = [expression.whenTrue, expression.whenFalse].map((each) =>
          this.value(each, depth + 1),
        );
        return `(${boolean(expression.condition)} ? ${whenTrue} : ${whenFalse})`;
      }
      case "scalar": {
        const [{ operator }, x, y] = [expression, number(expression.left), number(expression.right)];
        if (isComparison(operator)) return `(${x} ${operator} ${y})`;
        return CALLED[operator] ? `${CALLED[operator]}(${x}, ${y})` : `whole(${x} ${operator} ${y})`;
      }
      case "apply":
        return this.call(expression, depth);
      default:
        return "giveUp()";
    }
  }

  private call(call: Application, depth: number): string {
    const { args, callee, options } = call;
    const target = this.functions.named(this.text, callee);
    if (target && fits(call, target))
      return `f${this.texts.indexOf(target)}(depth, ${args.map((each) => this.value(each, depth + 1)).join()})`;
    const binding = this.bindingOf(callee);
    const { operation, parameters } = binding?.kind === "builtin" ? binding.builtin : {};
    const name = operation && CALLED[operation];
    if (name === undefined || options.length > 0 || args.length !== parameters?.length) return "giveUp()";
    const numbers = (parts: readonly Expression[]): string =>
      parts.map((each) => this.as("number", each, depth)).join();
    const [first] = args;
    return operation === "floor" && first.kind === "scalar" && first.operator === "/"
      ? `floorOver(${numbers([first.left, first.right])})`
      : `${name}(${numbers(args)})`;
  }

  /** Where the text does not tell the sort, the code checks it. */
  private as(sort: "number" | "boolean", part: Expression, depth: number): string {
    const code = this.value(part, depth + 1);
    const isKnown = part.kind === "scalar" && isComparison(part.operator) === (sort === "boolean");
    return isKnown || part.kind === sort ? code : `${sort}(${code})`;
  }

  private isLoop(expression: Expression): expression is Application {
    const { text, functions } = this;
    return expression.kind === "apply" && functions.named(text, expression.callee) === text && fits(expression, text);
  }

  private bindingOf(expression: Expression): Binding | undefined {
    return this.functions.global(this.text, expression) as Binding | undefined;
  }
}

function literal(value: unknown): string {
  return isHeld(value) ? `(${String(value)})` : "giveUp()";
}
