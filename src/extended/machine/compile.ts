/**
 * Compiles an expression to a JavaScript generator that evaluates it by need. The code is made from fixed templates and
 * numbered variables; nothing that a user wrote appears in it.
 */
import { TOP_LEVEL } from "../../calculus/calls.js";
import { applyBuiltin, type Builtin } from "../../language/builtin.js";
import { closureOf } from "../../language/closure.js";
import { valueOf } from "../../language/names.js";
import { applyOperator } from "../../language/operators.js";
import type { Binding } from "../../language/scope.js";
import { isComparison } from "../../numbers/operations.js";
import type { Value } from "../../streams/node.js";
import type { Application, Expression, Form, Name } from "../../syntax/ast.js";
import { entryOf } from "../../syntax/documented.js";
import { childrenOf, isFree, partsOf, type Part } from "../../syntax/walk.js";
import type { Functions } from "../analysis/functions.js";
import type { Text } from "../analysis/program.js";
import { Cell, later, LazyFunction, Thunk, type Code, type Forced, type Lazy, type Routine } from "./cells.js";
import type { Operation, Runtime } from "./runtime.js";
import { dropped } from "./streams.js";
import { compileFunction } from "node:vm";
import * as misuse from "../../explain/misuse.js";

/** What the global names of one snapshot stand for. */
export interface Globals {
  readonly runtime: Runtime;
  readonly functions: Functions;
  /** Throws if the name is not defined. */
  bindingOf(name: Name): Binding;
  /** The code for a call of `target` from within `caller`. */
  codeFor(target: Text, caller: Text): Code;
  isSelfCall(target: Text, caller: Text): boolean;
  imported(value: Value): Lazy;
  /** The stream that a call gives, if the paper's rules can make it once and for all. */
  constantCall(call: Application, target: Text): (() => Lazy) | undefined;
}

/** A part that lies deeper becomes a routine of its own, so that neither this compiler nor V8's runs out of stack. */
const DEEPEST = 30;
const INLINE_COMPARISONS: Readonly<Record<string, string | undefined>> = {
  "==": "===",
  "!=": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

/** `names` are those of the routine's arguments: parameters, or selections such as `s(0)`. */
export function compiled(globals: Globals, text: Text, body: Expression, names: readonly string[]): Code {
  const code: Code = {
    run(...args) {
      if (code.run === first) code.run = new Writer(globals, text, names, body === text.callee.body).routine(body);
      return code.run(...args);
    },
  };
  const first = code.run;
  return code;
}

class Writer {
  private readonly lines: string[] = [];
  private readonly constants: unknown[] = [];
  private temporaries = 0;

  constructor(
    private readonly globals: Globals,
    private readonly text: Text,
    private readonly names: readonly string[],
    private readonly isWholeBody: boolean,
  ) {}

  routine(body: Expression): Routine {
    const { runtime } = this.globals;
    this.result(body, 0);
    runtime.context.arithmetic.meter.spend(2000 + 100 * this.lines.length);
    const parameters = this.names.map((_, at) => `a${at}`).join();
    const source = `"use strict"; const [${this.constants.map((_, at) => `k${at}`).join()}] = constants;
      return function* (${parameters}) { for (;;) { ${this.lines.join("\n")} } };`;
    const scope = { constants: this.constants, runtime, Cell, Thunk, LazyFunction, dropped };
    return (compileFunction(source, Object.keys(scope)) as (...values: unknown[]) => Routine)(...Object.values(scope));
  }

  /** Writes statements that return the expression's value, or what will give it. */
  private result(expression: Expression, depth: number): void {
    const { lines, globals, text } = this;
    if (depth > DEEPEST) return void lines.push(`return ${this.suspended(expression)};`);
    if (expression.kind === "if") {
      const { whenTrue, whenFalse } = expression;
      const test = this.forced(expression.condition, depth + 1);
      lines.push(`if (${test} === true) {`);
      this.result(whenTrue, depth + 1);
      lines.push(`} else if (${test} === false) {`);
      this.result(whenFalse, depth + 1);
      lines.push(
        `} else return runtime.choose(${this.constant(expression)}, ${test}, ${this.suspended(whenTrue)}, ${this.suspended(whenFalse)});`,
      );
    } else if (expression.kind === "logic") {
      const { operator, right } = expression;
      const [site, first] = [this.constant(expression), this.forced(expression.left, depth + 1)];
      lines.push(`if (${first} === ${operator === "or"}) return ${first};`);
      lines.push(
        `if (typeof ${first} !== "boolean") return runtime.connect(${site}, ${first}, ${this.suspended(right)});`,
      );
      if (right.kind === "logic" || (right.kind === "apply" && globals.functions.leadsBack(text, right.callee)))
        return this.result(right, depth + 1);
      const second = this.forced(right, depth + 1);
      lines.push(`return typeof ${second} === "boolean" ? ${second} : runtime.connect(${site}, ${first}, ${second});`);
    } else if (expression.kind === "apply" && this.isLoop(expression)) {
      const args = expression.args.map((argument) => this.temporary(this.delayed(argument, depth + 1)));
      lines.push(...args.map((value, at) => `a${at} = ${value};`), "runtime.tick(); continue;");
    } else lines.push(`return ${this.started(expression, depth)};`);
  }

  /** Writes statements that compute the expression, and gives a variable that then holds its value. */
  private forced(expression: Expression, depth: number): string {
    const value = this.variableFor(expression) ?? this.temporary(this.started(expression, depth));
    if (["number", "boolean", "scalar", "negate", "not"].includes(expression.kind) && depth <= DEEPEST) return value;
    const isTask = `typeof ${value} === "object" && !(${value} instanceof Cell)`;
    this.lines.push(
      `if (${isTask}) ${value} = ${value} instanceof Thunk && ${value}.value !== undefined ? ${value}.value : yield ${value};`,
    );
    return value;
  }

  /** For an expression that is needed now: code that gives its value, a thunk or a task. */
  private started(expression: Expression, depth: number): string {
    if (depth > DEEPEST || this.variableFor(expression)) return this.delayed(expression, depth);
    const forced = (operand: Expression): string => this.forced(operand, depth + 1);
    switch (expression.kind) {
      case "scalar":
      case "pointwise": {
        const [site, x, y] = [this.operation(expression), forced(expression.left), forced(expression.right)];
        if (expression.kind === "pointwise") return `runtime.pointwise(${site}, ${x}, ${y})`;
        const inline = INLINE_COMPARISONS[expression.operator];
        const general = `runtime.operate(${site}, ${x}, ${y})`;
        return inline
          ? `typeof ${x} === "bigint" && typeof ${y} === "bigint" ? ${x} ${inline} ${y} : ${general}`
          : general;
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
        return `${code}.run(${captured})`;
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
        return this.failing(() => misuse.checkCall(call, entryOf(declaration), declaration.name.span));
      const ready = globals.constantCall(call, target);
      return ready ? `${this.constant(ready)}()` : `${this.constant(globals.codeFor(target, text))}.run(${delayed()})`;
    }
    if (binding?.kind === "builtin" && binding.builtin.apply) {
      const { builtin } = binding;
      const values = childrenOf(call)
        .slice(1)
        .map((argument) => this.forced(argument, depth + 1));
      if (builtin.operation && call.options.length === 0 && values.length === builtin.parameters!.length) {
        return `runtime.operate(${this.operation(call, builtin)}, ${values[0]}, ${values.at(-1)})`;
      }
      const applied = (...forced: Forced[]): Lazy => {
        misuse.checkCall(call, builtin);
        return globals.runtime.builtin(builtin, call, forced, (value) => globals.imported(value));
      };
      return `${this.constant(applied)}(${values.join()})`;
    }
    const target = this.forced(call.callee, depth + 1);
    const general = `runtime.apply(${site}, ${target}, [${delayed()}])`;
    return isHead(call) ? `${target} instanceof Cell ? ${target}.head : ${general}` : general;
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
        return this.constant(globals.runtime.context.arithmetic.literal(expression.text));
      case "boolean":
      case "string":
        return this.constant(expression.value);
      case "name": {
        const once = later(() => globals.imported(valueOf(expression, globals.bindingOf(expression))));
        return this.constant(once);
      }
      case "lambda": {
        const { parameters, body } = expression;
        const own = parameters.map(({ name }) => name);
        const { code, captured } = this.routineFor(body, own);
        return `new LazyFunction(${code}, ${this.constant(closureOf(expression, TOP_LEVEL))}, [${captured}])`;
      }
      case "cons":
        return `new Cell(${delayed(expression.left)}, ${delayed(expression.right)})`;
      case "tail":
        return `dropped(${delayed(expression.operand)}, ${expression.count})`;
      case "turns":
        return `runtime.turns(${delayed(expression.left)}, ${delayed(expression.right)})`;
      case "scalar":
        return `runtime.operateLater(${this.operation(expression)}, ${delayed(expression.left)}, ${delayed(expression.right)})`;
      case "apply": {
        const target = globals.functions.named(text, expression.callee);
        if (target && fits(expression, target) && !globals.constantCall(expression, target)) {
          return `new Thunk(${this.constant(globals.codeFor(target, text))}.run, [${expression.args.map(delayed).join()}])`;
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
    return `new Thunk(${code}.run, [${captured}])`;
  }

  /**
   * A routine for a part, which takes `own` parameters and then what it uses from around it. Where it uses only the head
   * of a stream, it gets just that, or a sieve's every filter would keep its whole stream alive.
   */
  private routineFor(body: Expression, own: readonly string[] = []): { code: string; captured: string } {
    const parts = partsOf(body);
    this.globals.functions.meter.spend(parts.length);
    const uses = parts
      .filter(isFree)
      .filter(({ expression }) => !own.includes(expression.name) && !this.text.globals.has(expression));
    const isWhole = ({ expression, parent }: Part): boolean =>
      !(parent?.kind === "apply" && parent.callee === expression && isHead(parent));
    const whole = new Set(uses.filter(isWhole).map(({ expression }) => expression.name));
    const used = new Map(
      uses.map(({ expression, parent }) => {
        const taken = whole.has(expression.name) ? expression : parent!;
        return [nameOf(taken)!, taken];
      }),
    );
    const code = this.constant(compiled(this.globals, this.text, body, [...own, ...used.keys()]));
    return { code, captured: [...used.values()].map((each) => this.delayed(each, 0)).join() };
  }

  private operation(expression: Form<"scalar" | "pointwise" | "negate" | "not" | "apply">, builtin?: Builtin): string {
    const { context } = this.globals.runtime;
    const site: Operation =
      expression.kind === "apply"
        ? {
            operation: builtin!.operation!,
            span: expression.span,
            compares: false,
            otherwise: (values) => applyBuiltin(builtin!, expression, values, context),
          }
        : {
            operation: "operator" in expression ? expression.operator : "negate",
            span: "operator" in expression ? expression.operatorSpan : expression.span,
            compares: expression.kind === "scalar" && isComparison(expression.operator),
            otherwise: (values) => applyOperator(context.arithmetic, expression, values),
          };
    return this.constant(site);
  }

  private isLoop(call: Application): boolean {
    const target = this.isWholeBody ? this.globals.functions.named(this.text, call.callee) : undefined;
    return target !== undefined && fits(call, target) && this.globals.isSelfCall(target, this.text);
  }

  private variableFor(expression: Expression): string | undefined {
    const at = this.names.indexOf(nameOf(expression)!);
    return at < 0 ? undefined : `a${at}`;
  }

  private failing(fail: () => void): string {
    return `${this.constant(fail)}()`;
  }

  private constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  private temporary(code: string): string {
    const name = `t${this.temporaries++}`;
    this.lines.push(`let ${name} = ${code};`);
    return name;
  }
}

function isHead({ args, options }: Application): boolean {
  return args.length === 1 && options.length === 0 && args[0].kind === "number" && args[0].text === "0";
}

function fits({ args, options }: Application, { callee }: Text): boolean {
  return options.length === 0 && args.length === callee.parameters.length;
}

/** The key under which an argument holds this expression's value, if one can. */
function nameOf(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  return expression.kind === "apply" && expression.callee.kind === "name" && isHead(expression)
    ? `${expression.callee.name}(0)`
    : undefined;
}
