/** Writes the code that puts an expression off: thunks, lambdas, and what they capture. */
import { Closure, lambdaCallee } from "../../../language/closure.js";
import { valueOf } from "../../../language/names.js";
import { isComparison } from "../../../numbers/operations.js";
import type { Value } from "../../../streams/node.js";
import type { Application, Expression, Form, Name } from "../../../syntax/ast.js";
import { partsOf } from "../../../syntax/walk.js";
import type { Functions } from "../../analysis/functions.js";
import type { Text } from "../../analysis/program.js";
import { later, shapeOf, type Code, type Step } from "../cells.js";
import { liftingOf } from "../lifting.js";
import type { Runtime } from "../runtime.js";
import { fromScalar } from "../values.js";
import { Operations } from "./arithmetic.js";
import { Block } from "./block.js";
import { capturesOf, fits, isHead, keyOf } from "./captures.js";
import { withLifting } from "./entry.js";
import type { Globals } from "./globals.js";
import { thunkOf } from "./routine.js";

/** A part that lies deeper becomes a routine of its own, so that neither this compiler nor V8's runs out of stack. */
export const DEEPEST = 30;

export class Delayer {
  protected readonly block: Block;
  protected readonly functions: Functions;
  protected readonly operations: Operations;

  constructor(
    protected readonly globals: Globals,
    protected readonly text: Text,
    protected readonly names: readonly string[],
    self: Code,
  ) {
    this.block = new Block(globals.runtime, self);
    this.functions = globals.functions;
    this.operations = new Operations(this.block, text, globals, (expression) => this.variableFor(expression));
  }

  /** Code that forces nothing, and gives the expression's value or a thunk for it. */
  protected delayed(expression: Expression, depth: number): string {
    const { block, globals, text } = this;
    const known = this.variableFor(expression);
    if (known) return known;
    if (depth > DEEPEST || this.functions.guardsOf(text).has(expression)) return this.suspended(expression);
    const delayed = (operand: Expression): string => this.delayed(operand, depth + 1);
    const early = this.operations.early(expression);
    if (early) return `(${early} ?? ${this.suspended(expression)})`;
    switch (expression.kind) {
      case "number":
        return this.operations.literal(expression);
      case "boolean":
      case "string":
        return block.constant(fromScalar(expression.value));
      case "name":
        return `peek(${block.constant(later(naming, globals, expression))})`;
      case "lambda":
        return this.lambda(expression);
      case "cons":
        return `cons(undefined, ${delayed(expression.left)}, ${delayed(expression.right)})`;
      case "tail": {
        const stream = block.lazy(delayed(expression.operand));
        const general = `dropped(${stream}, ${expression.count})`;
        return expression.count === 1 ? `(isCell(${stream}) ? ${stream}.rest : ${general})` : general;
      }
      case "turns":
        if (isCondition(expression.left) || isCondition(expression.right)) return this.suspended(expression);
        return `inTurn([asStream(${delayed(expression.left)}), asStream(${delayed(expression.right)})])`;
      case "apply":
        return this.delayedCall(expression, delayed);
      default:
        return this.suspended(expression);
    }
  }

  private delayedCall(call: Application, delayed: (operand: Expression) => string): string {
    const { block, globals, text } = this;
    const stream = isHead(call) ? this.variableFor(call.callee) : undefined;
    if (stream)
      return `(isCell(${stream}) ? ${stream}.head : ${thunkOf(block.constant(this.headCode(call)), [stream])})`;
    const target = this.functions.named(text, call.callee);
    if (!target || !fits(call, target) || globals.constantCall(call, target)) return this.suspended(call);
    // An argument that would need a thunk of its own is made only when the call is.
    const cells: string[] = [];
    const args = call.args.map((argument) => {
      const source = argument.kind === "tail" && argument.count === 1 ? this.variableFor(argument.operand) : undefined;
      if (source) cells.push(`isCell(${source})`);
      return source ? `${source}.rest` : argument.kind === "number" ? delayed(argument) : this.variableFor(argument);
    });
    if (!args.every((each) => each !== undefined)) return this.suspended(call);
    const direct = thunkOf(block.constant(globals.codeFor(call, target, text)), args);
    return cells.length === 0 ? direct : `(${cells.join(" && ")} ? ${direct} : ${this.suspended(call)})`;
  }

  private headCode(call: Application): Code {
    return this.globals.compiled(this.text, call, [(call.callee as Name).name]);
  }

  private lambda(lambda: Form<"lambda">): string {
    const { block, globals, functions, text } = this;
    const own = lambda.parameters.map(({ name }) => name);
    const used = this.capturesOf(lambda.body, own, () => true);
    const whole = lambdaCallee(lambda, (name) => !text.globals.has(name));
    const count = own.length + used.size;
    const lifting = liftingOf(globals.runtime, whole, functions.sorts, own.length, count);
    const code = withLifting(
      globals.runtime,
      globals.compiled(text, lambda.body, [...own, ...used.keys()]),
      count,
      lifting,
    );
    const captured = [...used.values()];
    const parameters = [
      ...lambda.parameters,
      ...captured.map((each) => (each.kind === "apply" ? each.callee : each) as Name),
    ];
    const closure = new Closure({ ...whole, parameters }, new Array<Value>(used.size).fill(0n));
    const isStrict = globals.strictness.within(text, lambda).includes(0);
    const areHeads = captured.map(({ kind }) => kind === "apply");
    const [a, b, ...c] = captured.map((each) => this.captured(each));
    const slots = [a, b, c.length > 1 ? `[${c.join()}]` : c[0]].map((slot) => slot ?? "undefined");
    return `new LazyFunction(${block.constant(shapeOf(code, closure, isStrict, areHeads))}, ${slots.join()})`;
  }

  protected suspended(expression: Expression): string {
    const known = this.variableFor(expression);
    if (known) return known;
    const { code, captured } = this.routineFor(expression);
    return thunkOf(code, captured);
  }

  protected called(expression: Expression, into = "undefined"): string {
    const { code, captured } = this.routineFor(expression);
    return `${code}.run(depth + 1, ${into}, ${captured.join()})`;
  }

  /** A routine for a part, which takes what it uses from around it. */
  private routineFor(body: Expression): { code: string; captured: string[] } {
    // Of a stream whose cell is at hand it can take the head for nothing, unless a guard looks at the stream.
    const isAtHand = (name: string): boolean =>
      this.names.includes(`${name}(0)`) ||
      (this.functions.guardsOf(this.text).size === 0 && this.block.isValue(`a${this.names.indexOf(name)}`));
    const used = this.capturesOf(body, [], isAtHand);
    const code = this.block.constant(this.globals.compiled(this.text, body, [...used.keys()]));
    return { code, captured: [...used.values()].map((each) => this.captured(each)) };
  }

  private captured(expression: Expression): string {
    return this.variableFor(expression) ?? this.delayedCall(expression as Application, (each) => this.captured(each));
  }

  private capturesOf(
    body: Expression,
    own: readonly string[],
    mayPart: (name: string) => boolean,
  ): Map<string, Expression> {
    const parts = partsOf(body);
    this.functions.meter.spend(parts.length);
    return capturesOf(parts, own, this.text, mayPart);
  }

  protected variableFor(expression: Expression): string | undefined {
    const at = this.text.globals.has(expression) ? -1 : this.names.indexOf(keyOf(expression)!);
    return at < 0 ? undefined : `a${at}`;
  }
}

export function isCondition(expression: Expression): boolean {
  return expression.kind === "scalar"
    ? isComparison(expression.operator)
    : ["logic", "not", "boolean"].includes(expression.kind);
}

const naming: Step<Runtime, Globals, Name> = (runtime, depth, _, globals, name) =>
  runtime.need(globals.imported(valueOf(name, globals.bindingOf(name))), depth);
