/** Writes the statements that evaluate an expression by need. */
import { isInPrelude } from "../../../base/source.js";
import { checkCall } from "../../../explain/misuse.js";
import type { Builtin } from "../../../language/builtin.js";
import type { Binding } from "../../../language/scope.js";
import type { Application, Expression, Form } from "../../../syntax/ast.js";
import { entryOf } from "../../../syntax/documented.js";
import { childrenOf } from "../../../syntax/walk.js";
import { acrossGap } from "../../analysis/alike.js";
import type { Text } from "../../analysis/program.js";
import { applierOf } from "../builtins.js";
import { whenFirstRun, type Code } from "../cells.js";
import { fusedApplier } from "../fusion.js";
import { fits, isHead } from "./captures.js";
import { DEEPEST, Delayer, isCondition } from "./delayer.js";
import type { Globals } from "./globals.js";
import { outcomeOf } from "./routine.js";

/** `names` are those of the routine's arguments: parameters, or selections such as `s(0)`. */
export function compiled(globals: Globals, text: Text, body: Expression, names: readonly string[]): Code {
  return whenFirstRun((self) => new Writer(globals, text, names, self).code(body));
}

class Writer extends Delayer {
  private isWholeBody = false;

  code(body: Expression): Code {
    this.isWholeBody = body === this.text.callee.body;
    this.result(body, 0);
    return this.block.code(this.names.length);
  }

  /** Writes statements that return the expression's outcome. */
  private result(expression: Expression, depth: number): void {
    const { block, functions, text } = this;
    if (depth > DEEPEST) return block.give(this.called(expression, "into"));
    this.guard(expression);
    const target = expression.kind === "apply" ? functions.named(text, expression.callee) : undefined;
    if (expression.kind === "if") {
      const { condition, whenTrue, whenFalse } = expression;
      const test = this.truth(condition, "`if`", depth);
      block.when(`${test} === true`, () => this.result(whenTrue, depth + 1));
      block.when(`${test} === false`, () => this.result(whenFalse, depth + 1));
      const across = acrossGap(expression, text, functions, functions.sorts.streamPlaces(text.callee));
      if (across) block.when(`runtime.isGap(${test})`, () => this.result(across, depth + 1));
      const branches = [whenTrue, whenFalse].map((branch) => this.suspended(branch));
      block.give(`runtime.choose(${test}, ${functions.sorts.isStreamIn(text, expression)}, ${branches.join()})`);
    } else if (expression.kind === "logic") this.logic(expression, depth);
    else if (expression.kind === "cons") {
      block.give(
        `cons(into, ${this.delayed(expression.left, depth + 1)}, ${this.delayed(expression.right, depth + 1)})`,
      );
    } else if (expression.kind !== "apply" || this.variableFor(expression) || this.operations.of(expression)) {
      const name = this.variableFor(expression);
      block.give(name && !block.isValue(name) ? outcomeOf(name) : this.forced(expression, depth));
    } else if (
      this.isWholeBody &&
      target &&
      fits(expression, target) &&
      this.globals.isLoop(expression, target, text)
    ) {
      block.again(this.argumentsOf(expression, target, depth));
    } else block.give(this.application(expression, "into", depth));
  }

  private logic(expression: Form<"logic">, depth: number): void {
    const { block, functions, text } = this;
    const { operator, left, right } = expression;
    const [site, first] = [block.constant(expression), this.truth(left, `\`${operator}\``, depth)];
    block.when(`${first} === ${operator === "or"}`, () => block.give(first));
    block.when(`typeof ${first} !== "boolean"`, () =>
      block.give(`runtime.connect(${site}, ${first}, ${this.suspended(right)})`),
    );
    const target = right.kind === "apply" ? functions.named(text, right.callee) : undefined;
    if (right.kind === "logic" || (target && functions.sorts.givesOnlyTruth(target.callee)))
      return this.result(right, depth + 1);
    const second = this.forced(right, depth + 1);
    block.give(`typeof ${second} === "boolean" ? ${second} : runtime.asTruth(${site}, ${second})`);
  }

  /** A variable that holds a boolean, an undefined number or a stream. */
  private truth(condition: Expression, user: string, depth: number): string {
    const { block } = this;
    const value = this.forced(condition, depth + 1);
    const general = `runtime.truth(${value}, ${block.constant(condition)}, ${block.constant(user)})`;
    return block.value(`typeof ${value} === "boolean" ? ${value} : ${general}`);
  }

  /** Ends a recursion with its input. */
  private guard(expression: Expression): void {
    const { block } = this;
    const guard = this.functions.guardsOf(this.text).get(expression);
    for (const { name, index } of guard?.reads ?? []) {
      const stream = `a${this.names.indexOf(name)}`;
      const isPlain = index === 0 ? `isCell(${stream}) && typeof ${stream}.head !== "object"` : "false";
      const end = block.awaited(
        `runtime.mayEnd && !(${isPlain}) && overrun(runtime, depth, undefined, ${stream}, ${index}, ${guard!.isSearch})`,
      );
      block.when(`${end} !== false`, () => block.give(guard!.givesStream ? `runtime.asCell(${end})` : end));
    }
  }

  /** Writes statements that compute the expression, and gives a variable that then holds its value. */
  private forced(expression: Expression, depth: number): string {
    const { block, operations } = this;
    const known = this.variableFor(expression);
    if (known) return block.need(known);
    if (depth > DEEPEST) return block.awaited(this.called(expression));
    const forced = (operand: Expression): string => this.forced(operand, depth + 1);
    const operation = operations.of(expression);
    if (operation) return operations.now(operation, forced);
    switch (expression.kind) {
      case "number":
      case "boolean":
      case "lambda":
      case "cons":
        return block.value(this.delayed(expression, depth));
      case "pointwise":
        return block.value(
          `runtime.pointwise(${operations.siteOf(expression)}, ${forced(expression.left)}, ${forced(expression.right)})`,
        );
      case "turns":
        if (!isCondition(expression.left) && !isCondition(expression.right))
          return block.value(this.delayed(expression, depth));
        return block.value(
          `runtime.turns(${block.constant(expression)}, ${forced(expression.left)}, ${forced(expression.right)})`,
        );
      case "not": {
        const x = forced(expression.operand);
        return block.value(`typeof ${x} === "boolean" ? !${x} : runtime.not(${block.constant(expression)}, ${x})`);
      }
      case "if": {
        const { condition, whenTrue, whenFalse } = expression;
        if (!operations.isAtHand(condition) || !operations.isAtHand(whenTrue) || !operations.isAtHand(whenFalse))
          return block.awaited(this.called(expression));
        const test = forced(condition);
        const [yes, no] = [whenTrue, whenFalse].map((branch) => block.inline(() => forced(branch)));
        return block.awaited(`${test} === true ? ${yes} : ${test} === false ? ${no} : ${this.called(expression)}`);
      }
      case "logic":
        return block.awaited(this.called(expression));
      case "apply":
        return block.awaited(this.application(expression, "undefined", depth));
      default:
        return block.need(block.lazy(this.delayed(expression, depth)));
    }
  }

  /** Code for the outcome of a call or of a read. */
  private application(call: Application, into: string, depth: number): string {
    const { block, globals, text } = this;
    const binding = this.functions.global(text, call.callee) as Binding | undefined;
    if (binding?.kind === "builtin" && binding.builtin.apply) return this.builtin(binding.builtin, call, depth);
    if (binding?.kind !== "function") return this.valueApplied(call, into, depth);
    const { declaration } = binding;
    const target = this.functions.named(text, call.callee)!;
    if (!fits(call, target))
      return `${block.constant(() => checkCall(call, entryOf(declaration), declaration.name.span))}()`;
    const ready = globals.constantCall(call, target);
    if (ready) return outcomeOf(block.lazy(`${block.constant(ready)}()`));
    const args = this.argumentsOf(call, target, depth);
    return `${block.constant(globals.codeFor(call, target, text))}.run(depth + 1, ${into}, ${args.join()})`;
  }

  /** For a call that is made now. What it is certain to need is computed first, which saves a thunk. */
  private argumentsOf({ args }: Application, { callee }: Text, depth: number): string[] {
    const strict = this.globals.strictness.placesOf(callee);
    // A stream is left to the callee, or this frame would hold on to its first cell.
    const isNow = (at: number): boolean => strict.includes(at) && !this.functions.sorts.isStreamIn(this.text, args[at]);
    const values = args.map((argument, at) => isNow(at) && this.forced(argument, depth + 1));
    return args.map((argument, at) => values[at] || this.delayed(argument, depth + 1));
  }

  private builtin(builtin: Builtin, call: Application, depth: number): string {
    const { block, globals } = this;
    try {
      checkCall(call, builtin);
    } catch {
      return `${block.constant(() => checkCall(call, builtin))}()`;
    }
    const fused = this.fused(builtin, call, depth);
    if (fused) return fused;
    const values = childrenOf(call)
      .slice(1)
      .map((argument) => this.forced(argument, depth + 1));
    const applier = applierOf(
      builtin,
      call,
      globals.runtime,
      (value, known) => globals.imported(value, known),
      globals.scope,
    );
    return `${block.constant(applier)}(depth + 2, ${values.join()})`;
  }

  private fused(builtin: Builtin, call: Application, depth: number): string | undefined {
    const { block, globals, text } = this;
    const [inner] = call.args;
    const target = inner?.kind === "apply" ? this.functions.named(text, inner.callee) : undefined;
    if (inner?.kind !== "apply" || !target || !isInPrelude(target.callee.span) || !fits(inner, target))
      return undefined;
    const { name } = target.callee;
    if (name !== "filter" && name !== "map") return undefined;
    const applier = fusedApplier(
      builtin,
      call,
      name === "filter",
      globals.codeFor(inner, target, text),
      globals.runtime,
    );
    return (
      applier &&
      `${block.constant(applier)}(depth + 2, ${inner.args.map((each) => this.forced(each, depth + 1)).join()})`
    );
  }

  /** A call of a function that is a value, or the reading of an element. */
  private valueApplied(call: Application, into: string, depth: number): string {
    const { block } = this;
    const [site, target] = [block.constant(call), this.forced(call.callee, depth + 1)];
    if (isHead(call)) {
      const head = block.lazy(`isCell(${target}) ? ${target}.head : undefined`);
      return `${head} === undefined ? runtime.apply(depth, ${site}, ${target}, [0]) : ${outcomeOf(head)}`;
    }
    const isPlain = `${target} instanceof LazyFunction && ${target}.shape.takes === ${call.args.length}`;
    // In `p(s(0))`, a thunk for the head is saved if `p` is certain to need it.
    const [first] = call.args;
    const stream = first?.kind === "apply" && isHead(first) ? this.variableFor(first.callee) : undefined;
    if (stream && !block.isValue(stream))
      block.need(block.lazy(`${isPlain} && ${target}.shape.isStrict ? ${stream} : 0`));
    const args = call.args.map((argument) => block.lazy(this.delayed(argument, depth + 1)));
    const general = `runtime.apply(depth, ${site}, ${target}, [${args.join()}])`;
    if (call.options.length > 0) return general;
    const all = [...args, ...["a", "b", "c"].map((slot) => `${target}.${slot}`)];
    return `${isPlain} ? ${target}.shape.code.run(depth + 1, ${into}, ${all.join()}) : ${general}`;
  }
}
