/**
 * Functions of numbers as JavaScript closures, which evaluate as the paper's rules do but keep no trace. At anything
 * else they throw `Unfit`, and the evaluator takes over.
 */
import type { Callee } from "../../calculus/calls.js";
import type { BuiltinContext } from "../../language/builtin.js";
import { Closure } from "../../language/closure.js";
import { valueOf } from "../../language/names.js";
import { applyOperator } from "../../language/operators.js";
import { isNum, Undefined, type Num } from "../../numbers/num.js";
import { isComparison, type Site } from "../../numbers/operations.js";
import { operateOnScalars, RealConstant } from "../../numbers/reals/constant.js";
import { isStream, type Value } from "../../streams/node.js";
import type { Application, Expression, Form } from "../../syntax/ast.js";
import type { Functions } from "../analysis/functions.js";
import type { Text } from "../analysis/program.js";
import { parameterIn, type Recursion } from "../analysis/recursion.js";

export class Unfit extends Error {}

/** A call that gives its caller's result. */
export class LastCall {
  /** Whether it stands to the right of `and` or `or`. */
  declare isTest: boolean;
  declare readonly body: Body;
  declare readonly args: readonly Value[];

  constructor(body: Body, args: readonly Value[]) {
    this.isTest = false;
    this.body = body;
    this.args = args;
  }
}

export interface Body {
  readonly text: Text;
  readonly recursion: Recursion;
  readonly run: Part<Value | LastCall>;
}

type Part<Result = Value> = (args: readonly Value[]) => Result;

const DEEPEST = 24;

function unfit(): never {
  throw new Unfit();
}

const isScalar = (value: Value): value is Num | RealConstant => isNum(value) || value instanceof RealConstant;
const truth = (value: Value): boolean => (typeof value === "boolean" ? value : unfit());

export class Closures {
  private readonly bodies = new Map<Expression, Body>();

  constructor(
    private readonly functions: Functions,
    private readonly context: BuiltinContext,
    /** Makes a call, and the last calls that follow from it. */
    private readonly finish: (call: LastCall) => Value,
  ) {}

  bodyOf(callee: Callee): Body {
    let body = this.bodies.get(callee.body);
    if (!body) {
      const [text, recursion] = [this.functions.textOf(callee), this.functions.recursionOf(callee)];
      // Without a trace, a recursion that branches would make the same calls again and again.
      const run = recursion.branches ? unfit : this.last(callee.body, text, 0);
      this.bodies.set(callee.body, (body = { text, recursion, run }));
    }
    return body;
  }

  /** An expression that gives the result of its function. */
  private last(expression: Expression, text: Text, depth: number): Part<Value | LastCall> {
    if (depth > DEEPEST) return unfit;
    const last = (part: Expression): Part<Value | LastCall> => this.last(part, text, depth + 1);
    const value = (part: Expression): Part => this.value(part, text, depth + 1);
    switch (expression.kind) {
      case "number": {
        const number = this.context.arithmetic.literal(expression.text);
        return () => number;
      }
      case "boolean":
        return () => expression.value;
      case "name": {
        const [place, found] = [parameterIn(text, expression), this.functions.global(text, expression)];
        if (place >= 0) return (args) => args[place];
        return !found ? unfit : "kind" in found ? () => valueOf(expression, found) : () => found.value ?? unfit();
      }
      case "if": {
        const [condition, whenTrue, whenFalse] = [
          value(expression.condition),
          last(expression.whenTrue),
          last(expression.whenFalse),
        ];
        return (args) => (truth(condition(args)) ? whenTrue(args) : whenFalse(args));
      }
      case "logic": {
        const [left, right, decides] = [value(expression.left), last(expression.right), expression.operator === "or"];
        return (args) => {
          const result = truth(left(args)) === decides ? decides : right(args);
          return result instanceof LastCall ? ((result.isTest = true), result) : truth(result);
        };
      }
      case "not": {
        const operand = value(expression.operand);
        return (args) => !truth(operand(args));
      }
      case "negate":
        return this.operation({ operation: "negate" }, [value(expression.operand)]);
      case "scalar":
        return this.infix(expression, value(expression.left), value(expression.right));
      case "apply":
        return this.application(expression, text, value);
      default:
        return unfit;
    }
  }

  private value(expression: Expression, text: Text, depth: number): Part {
    const part = this.last(expression, text, depth);
    if (expression.kind !== "apply" && expression.kind !== "if" && expression.kind !== "logic") return part as Part;
    return (args) => {
      const result = part(args);
      return result instanceof LastCall ? this.finish(result) : result;
    };
  }

  private infix(expression: Form<"scalar">, left: Part, right: Part): Part {
    const site = { operation: expression.operator, span: expression.operatorSpan };
    if (!isComparison(site.operation)) return this.operation(site, [left, right]);
    const { arithmetic } = this.context;
    const [below, level, above] = [-1n, 0n, 1n].map((x) => operateOnScalars(arithmetic, site, x, 0n) === 1n);
    return (args) => {
      const x = left(args);
      const y = right(args);
      if (typeof x === "bigint" && typeof y === "bigint") return x < y ? below : x === y ? level : above;
      if (typeof x === "boolean" && typeof y === "boolean") return applyOperator(arithmetic, expression, [x, y]);
      const result = isScalar(x) && isScalar(y) ? operateOnScalars(arithmetic, site, x, y) : undefined;
      return typeof result === "bigint" ? result === 1n : unfit();
    };
  }

  private operation(site: Site, [first, second]: readonly (Part | undefined)[]): Part {
    const { arithmetic } = this.context;
    return (args) => {
      const x = first!(args);
      const y = second ? second(args) : x;
      if (typeof x === "bigint" && typeof y === "bigint") {
        if (site.operation === "+") return arithmetic.plus(x, y);
        if (site.operation === "-") return arithmetic.plus(x, -y);
        if (site.operation === "*") return arithmetic.times(x, y);
      }
      const result = isScalar(x) && isScalar(y) ? operateOnScalars(arithmetic, site, x, y) : unfit();
      // The evaluator says where it arose.
      return result instanceof Undefined && result !== x && result !== y ? unfit() : result;
    };
  }

  private application(call: Application, text: Text, value: (part: Expression) => Part): Part<Value | LastCall> {
    if (call.options.length > 0) return unfit;
    const parts = call.args.map(value);
    const found = this.functions.global(text, call.callee);
    if (found && "kind" in found && found.kind === "builtin") {
      const { operation, parameters } = found.builtin;
      return operation && parts.length === parameters!.length
        ? this.operation({ operation, span: call.span }, parts)
        : unfit;
    }
    const named = this.functions.named(text, call.callee)?.callee;
    if (named) {
      let body: Body | undefined;
      if (named.parameters.length !== parts.length) return unfit;
      return (args) =>
        new LastCall(
          (body ??= this.bodyOf(named)),
          parts.map((part) => part(args)),
        );
    }
    const callee = value(call.callee);
    return (args) => {
      const [target, values] = [callee(args), parts.map((part) => part(args))];
      if (target instanceof Closure && target.arity === values.length)
        return new LastCall(this.bodyOf(target.callee), [...values, ...target.parts]);
      const [index] = values;
      const isRead =
        isStream(target) && target.closed && values.length === 1 && typeof index === "bigint" && index >= 0n;
      const element = isRead ? this.context.elements.at(target, index) : unfit();
      return element instanceof Undefined ? unfit() : element;
    };
  }
}
