/** Writes the statements that evaluate an expression by need. */
import { TOP_LEVEL } from "../../../calculus/calls.js";
import type { BuiltinContext } from "../../../language/builtin.js";
import { closureOf, lambdaCallee } from "../../../language/closure.js";
import { valueOf } from "../../../language/names.js";
import type { Binding } from "../../../language/scope.js";
import type { Value } from "../../../streams/node.js";
import type { Application, Expression, Form, Name } from "../../../syntax/ast.js";
import { entryOf } from "../../../syntax/documented.js";
import { childrenOf, partsOf } from "../../../syntax/walk.js";
import type { Functions } from "../../analysis/functions.js";
import type { Text } from "../../analysis/program.js";
import { later, whenFirstRun, type Code, type Forced, type Lazy, type Routine } from "../cells.js";
import { lifting } from "../lifting.js";
import type { Runtime } from "../runtime.js";
import { hasEnded } from "../streams.js";
import { capturesOf, fits, isHead, keyOf } from "./captures.js";
import { builtinSite, onIntegers, operatorSite } from "./operations.js";
import { Assembler, thunkOf, type Statement } from "./routine.js";
import { strictPlaces } from "./strictness.js";
import * as misuse from "../../../explain/misuse.js";

/** What the global names of one snapshot stand for. */
export interface Globals {
  readonly runtime: Runtime;
  readonly functions: Functions;
  /** Throws if the name is not defined. */
  bindingOf(name: Name): Binding;
  /** The code for a call of `target` from within `caller`. */
  codeFor(call: Application, target: Text, caller: Text): Code;
  isLoop(call: Application, target: Text, caller: Text): boolean;
  imported(value: Value): Lazy;
  /** The stream that a call gives, if the paper's rules can make it once and for all. */
  constantCall(call: Application, target: Text): (() => Lazy) | undefined;
}

/** A part that lies deeper becomes a routine of its own, so that neither this compiler nor V8's runs out of stack. */
const DEEPEST = 30;

/** `names` are those of the routine's arguments: parameters, or selections such as `s(0)`. */
export function compiled(globals: Globals, text: Text, body: Expression, names: readonly string[]): Code {
  return whenFirstRun(() => new Writer(globals, text, names, body === text.callee.body).routine(body));
}

class Writer {
  private readonly assembler: Assembler;
  private readonly context: BuiltinContext;
  /** The block that is being written. */
  private block: Statement[] = [];
  private temporaries = 0;

  constructor(
    private readonly globals: Globals,
    private readonly text: Text,
    private readonly names: readonly string[],
    private readonly isWholeBody: boolean,
  ) {
    this.assembler = new Assembler(globals.runtime);
    this.context = globals.runtime.context;
  }

  routine(body: Expression): Routine {
    this.result(body, 0);
    return this.assembler.routine(this.names.length, this.block);
  }

  /** Writes statements that return the expression's outcome. */
  private result(expression: Expression, depth: number): void {
    const { globals, text } = this;
    if (depth > DEEPEST) this.give(this.suspended(expression));
    else if (expression.kind === "if") {
      const { whenTrue, whenFalse } = expression;
      const test = this.forced(expression.condition, depth + 1);
      this.when(`${test} === true`, () => this.result(whenTrue, depth + 1));
      this.when(`${test} === false`, () => this.result(whenFalse, depth + 1));
      const branches = [whenTrue, whenFalse].map((branch) => this.suspended(branch));
      this.give(`runtime.choose(${this.constant(expression)}, ${test}, ${branches.join()})`);
    } else if (expression.kind === "logic") {
      const { operator, right } = expression;
      const [site, first] = [this.constant(expression), this.forced(expression.left, depth + 1)];
      this.when(`${first} === ${operator === "or"}`, () => this.give(first));
      this.when(`typeof ${first} !== "boolean"`, () =>
        this.give(`runtime.connect(${site}, ${first}, ${this.suspended(right)})`),
      );
      // A stream on the right would have to be turned into 1 and 0.
      const isLastCall =
        right.kind === "apply" &&
        globals.functions.leadsBack(text, right.callee) &&
        globals.functions.sorts.givesScalar(text.callee);
      if (right.kind === "logic" || isLastCall) return this.result(right, depth + 1);
      const second = this.forced(right, depth + 1);
      this.give(`typeof ${second} === "boolean" ? ${second} : runtime.connect(${site}, ${first}, ${second})`);
    } else if (expression.kind === "apply" && this.isLoop(expression)) {
      this.endSearch(expression);
      const names = expression.args.map((argument) => this.temporary(this.delayed(argument, depth + 1)));
      this.block.push({ kind: "again", names });
    } else this.give(this.started(expression, depth));
  }

  /**
   * A loop that only moves along streams, as in `filter(p, s^)`, would go round for ever once nothing but undefined
   * elements is left of them. It gives such an element.
   */
  private endSearch({ args }: Application): void {
    const moved = args.flatMap((argument, at) => (argument.kind === "tail" ? [`a${at}`] : []));
    const sources = args.map((argument) => this.variableFor(argument.kind === "tail" ? argument.operand : argument));
    if (moved.length === 0 || sources.some((name, at) => name !== `a${at}`)) return;
    const test = this.constant(hasEnded);
    this.when(moved.map((name) => `${test}(peek(${name}))`).join(" && "), () => this.give(`peek(${moved[0]}).head`));
  }

  /** Writes statements that compute the expression, and gives a variable that then holds its value. */
  private forced(expression: Expression, depth: number): string {
    const name = this.variableFor(expression) ?? this.temporary(this.started(expression, depth));
    const isValue = ["number", "boolean", "scalar", "negate", "not"].includes(expression.kind) && depth <= DEEPEST;
    if (!isValue) this.block.push({ kind: "need", name });
    return name;
  }

  /** For an expression that is needed now: code that gives its outcome. */
  private started(expression: Expression, depth: number): string {
    if (depth > DEEPEST || this.variableFor(expression)) return this.delayed(expression, depth);
    const forced = (operand: Expression): string => this.forced(operand, depth + 1);
    switch (expression.kind) {
      case "scalar":
      case "pointwise": {
        const [site, x, y] = [this.operation(expression), forced(expression.left), forced(expression.right)];
        return expression.kind === "pointwise"
          ? `runtime.pointwise(${site}, ${x}, ${y})`
          : onIntegers(expression.operator, x, y, `runtime.operate(${site}, ${x}, ${y})`);
      }
      case "negate": {
        const x = forced(expression.operand);
        return `runtime.operate(${this.operation(expression)}, ${x}, ${x})`;
      }
      case "not":
        return `runtime.not(${this.constant(expression)}, ${forced(expression.operand)})`;
      case "if":
      case "logic": {
        const { code, captured } = this.routineFor(expression);
        return `${code}.run(${captured.join()})`;
      }
      case "apply":
        return this.application(expression, depth);
      default:
        return this.delayed(expression, depth);
    }
  }

  private application(call: Application, depth: number): string {
    const { globals, text } = this;
    const site = this.constant(call);
    const delayed = (): string => call.args.map((argument) => this.delayed(argument, depth + 1)).join();
    const binding = globals.functions.global(text, call.callee) as Binding | undefined;
    if (binding?.kind === "function") {
      const { declaration } = binding;
      const target = globals.functions.named(text, call.callee)!;
      if (!fits(call, target))
        return `${this.constant(() => misuse.checkCall(call, entryOf(declaration), declaration.name.span))}()`;
      const ready = globals.constantCall(call, target);
      return ready
        ? `${this.constant(ready)}()`
        : `${this.constant(globals.codeFor(call, target, text))}.run(${delayed()})`;
    }
    if (binding?.kind === "builtin" && binding.builtin.apply) {
      const { builtin } = binding;
      const values = childrenOf(call)
        .slice(1)
        .map((argument) => this.forced(argument, depth + 1));
      if (builtin.operation && call.options.length === 0 && values.length === builtin.parameters!.length) {
        return `runtime.operate(${this.constant(builtinSite(call, builtin, this.context))}, ${values[0]}, ${values.at(-1)})`;
      }
      const applied = (...forced: Forced[]): Lazy => {
        misuse.checkCall(call, builtin);
        return globals.runtime.builtin(builtin, call, forced, (value) => globals.imported(value));
      };
      return `${this.constant(applied)}(${values.join()})`;
    }
    return this.valueApplied(call, site, depth);
  }

  /** A call of a function that is a value, or the reading of an element. */
  private valueApplied(call: Application, site: string, depth: number): string {
    const target = this.forced(call.callee, depth + 1);
    if (isHead(call)) return `${target} instanceof Cell ? ${target}.head : runtime.apply(${site}, ${target}, [0n])`;
    // In `p(s(0))`, a thunk for the head is saved if `p` is certain to need it.
    const [first] = call.args;
    const stream = first?.kind === "apply" && isHead(first) ? this.variableFor(first.callee) : undefined;
    const needsCell = `${target} instanceof LazyFunction && ${target}.isStrict && ${target}.takes === ${call.args.length}`;
    if (stream) this.block.push({ kind: "need", name: this.temporary(`${needsCell} ? ${stream} : true`) });
    const args = call.args.map((argument) => this.temporary(this.delayed(argument, depth + 1)));
    const general = `runtime.apply(${site}, ${target}, [${args.join()}])`;
    if (call.options.length > 0) return general;
    const direct = `${target}.code.run(${[...args, ...["a", "b", "c"].map((slot) => `${target}.${slot}`)].join()})`;
    return `${target} instanceof LazyFunction && ${target}.takes === ${args.length} ? ${direct} : ${general}`;
  }

  /** Code that forces nothing, and gives the expression's value or a thunk for it. */
  private delayed(expression: Expression, depth: number): string {
    const { globals, text } = this;
    const known = this.variableFor(expression);
    if (known) return known;
    const delayed = (operand: Expression): string =>
      depth > DEEPEST ? this.suspended(operand) : this.delayed(operand, depth + 1);
    switch (expression.kind) {
      case "number":
        return this.constant(this.context.arithmetic.literal(expression.text));
      case "boolean":
      case "string":
        return this.constant(expression.value);
      case "name": {
        const once = later(() => globals.imported(valueOf(expression, globals.bindingOf(expression))));
        return this.constant(once);
      }
      case "lambda": {
        const { body } = expression;
        const { code, captured } = this.routineFor(body, expression);
        const isStrict = strictPlaces(expression, text, globals.functions).includes(0);
        return `new LazyFunction(${code}, ${this.constant(closureOf(expression, TOP_LEVEL))}, ${isStrict}, [${captured.join()}])`;
      }
      case "cons":
        return `new Cell(${delayed(expression.left)}, ${delayed(expression.right)})`;
      case "tail":
        return `dropped(${delayed(expression.operand)}, ${expression.count})`;
      case "turns":
        return `runtime.turns(${delayed(expression.left)}, ${delayed(expression.right)})`;
      case "scalar": {
        const [x, y] = [expression.left, expression.right].map((each) => this.temporary(`peek(${delayed(each)})`));
        return onIntegers(expression.operator, x, y, `runtime.operateLater(${this.operation(expression)}, ${x}, ${y})`);
      }
      case "apply": {
        const target = globals.functions.named(text, expression.callee);
        if (target && fits(expression, target) && !globals.constantCall(expression, target)) {
          return thunkOf(this.constant(globals.codeFor(expression, target, text)), expression.args.map(delayed));
        }
        const isLocal = !text.globals.has(expression.callee);
        return isHead(expression) && isLocal
          ? `runtime.headLater(${this.constant(expression)}, ${delayed(expression.callee)})`
          : this.suspended(expression);
      }
      default:
        return this.suspended(expression);
    }
  }

  private suspended(expression: Expression): string {
    const known = this.variableFor(expression);
    if (known) return known;
    const { code, captured } = this.routineFor(expression);
    return thunkOf(code, captured);
  }

  /** A routine for a part, which takes the parameters of its `lambda` and then what it uses from around it. */
  private routineFor(body: Expression, lambda?: Form<"lambda">): { code: string; captured: string[] } {
    const own = lambda?.parameters.map(({ name }) => name) ?? [];
    const parts = partsOf(body);
    this.globals.functions.meter.spend(parts.length);
    const used = capturesOf(parts, own, this.text);
    const plain = compiled(this.globals, this.text, body, [...own, ...used.keys()]);
    const callee = lambda && lambdaCallee(lambda, (name) => !this.text.globals.has(name));
    const code = this.constant(
      callee ? lifting(plain, callee, this.globals.functions.sorts, own.length, own.length + used.size) : plain,
    );
    return { code, captured: [...used.values()].map((each) => this.delayed(each, 0)) };
  }

  private operation(expression: Form<"scalar" | "pointwise" | "negate" | "not">): string {
    return this.constant(operatorSite(expression, this.context));
  }

  private isLoop(call: Application): boolean {
    const target = this.isWholeBody ? this.globals.functions.named(this.text, call.callee) : undefined;
    return target !== undefined && fits(call, target) && this.globals.isLoop(call, target, this.text);
  }

  private variableFor(expression: Expression): string | undefined {
    const at = this.names.indexOf(keyOf(expression)!);
    return at < 0 ? undefined : `a${at}`;
  }

  private constant(value: unknown): string {
    return this.assembler.constant(value);
  }

  private temporary(code: string): string {
    const name = `t${this.temporaries++}`;
    this.block.push({ kind: "let", name, code });
    return name;
  }

  private give(code: string): void {
    this.block.push({ kind: "return", code });
  }

  private when(code: string, write: () => void): void {
    const outer = this.block;
    outer.push({ kind: "if", code, block: (this.block = []) });
    write();
    this.block = outer;
  }
}
