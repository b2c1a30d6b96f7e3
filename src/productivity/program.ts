/** The program as the analysis sees it. Nothing else in this folder knows how the evaluator keeps names and values. */
import type { Meter } from "../base/meter.js";
import { isInPrelude, type Span } from "../base/source.js";
import type { Callee } from "../calculus/calls.js";
import { Functions } from "../extended/analysis/functions.js";
import type { Guard } from "../extended/analysis/guards.js";
import { known } from "../extended/deferred.js";
import type { SuspendedCall } from "../extended/demand.js";
import type { Builtin } from "../language/builtin.js";
import { calleeOf, Closure, lambdaCallee } from "../language/closure.js";
import type { Scope } from "../language/scope.js";
import { isNum, type Num } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import type { Expression, Form, Name } from "../syntax/ast.js";

export type { Builtin, Guard };

/** A value that is at hand. A function takes its `parts` as its last arguments. */
export type Given =
  | { readonly sort: "number"; readonly value: Num }
  | { readonly sort: "stream"; readonly node: Stream }
  | { readonly sort: "function"; readonly callee: Routine | Builtin; readonly parts: readonly Given[] }
  | { readonly sort: "text" };

/** A declared function or a lambda, under the definitions that it runs with. */
export class Routine {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly string[];
  readonly body: Expression;

  constructor(
    private readonly callee: Callee,
    private readonly definitions: Definitions,
  ) {
    ({ span: this.span, body: this.body } = callee);
    this.name = new Closure(callee).text;
    this.parameters = callee.parameters.map(({ name }) => name);
  }

  get isRecursive(): boolean {
    const { functions } = this.definitions;
    return functions.groupOf(functions.textOf(this.callee)).cyclic;
  }

  /** The arguments that a call takes element by element. */
  lifted(areStreams: readonly boolean[], hasFunction: boolean): number[] {
    return this.definitions.functions.sorts.liftedAmong(this.callee, areStreams, hasFunction);
  }

  /** The elements that a part of the body looks at first, to see whether its input has ended. */
  guardOn(expression: Expression): Guard | undefined {
    const { functions } = this.definitions;
    return functions.guardsOf(functions.textOf(this.callee)).get(expression);
  }

  /** What a name in the body that is no parameter stands for. */
  meaningOf(name: Name): Given | undefined {
    return this.definitions.meaningOf(name);
  }

  /** Its parameters are the lambda's own, and then those of this function that it uses. */
  lambda(lambda: Form<"lambda">): Routine {
    return this.definitions.routineOf(lambdaCallee(lambda, ({ name }) => this.parameters.includes(name)));
  }
}

class Definitions {
  readonly functions: Functions;
  private readonly routines = new Map<Expression, Routine>();

  constructor(
    private readonly scope: Scope,
    meter: Meter,
    /** The prelude means the same in every scope, so it is analysed once. */
    private readonly prelude?: Definitions,
  ) {
    this.functions = new Functions((name) => scope.resolve(name), meter);
  }

  routineOf(callee: Callee): Routine {
    if (this.prelude && isInPrelude(callee.span)) return this.prelude.routineOf(callee);
    if (!this.routines.has(callee.body)) this.routines.set(callee.body, new Routine(callee, this));
    return this.routines.get(callee.body)!;
  }

  meaningOf(name: Name): Given | undefined {
    const found = this.scope.resolve(name);
    if (found?.kind === "function")
      return { sort: "function", callee: this.routineOf(calleeOf(found.declaration)), parts: [] };
    if (found?.kind !== "builtin") return found?.kind === "value" ? this.given(found.value) : undefined;
    const { builtin } = found;
    return builtin.constant ? this.given(builtin.constant) : { sort: "function", callee: builtin, parts: [] };
  }

  given(source: Value): Given | undefined {
    const value = doubleOf(known(source));
    if (isStream(value)) return { sort: "stream", node: value };
    if (typeof value === "string") return { sort: "text" };
    if (typeof value === "boolean" || isNum(value))
      return { sort: "number", value: isNum(value) ? value : BigInt(value) };
    if (!(value instanceof Closure)) return undefined;
    const parts = value.parts.map((part) => this.given(part));
    const callee = value.builtin ?? this.routineOf(value.callee);
    return parts.every((part) => part !== undefined) ? { sort: "function", callee, parts } : undefined;
  }
}

export interface GivenCall {
  readonly routine: Routine;
  readonly args: readonly (Given | undefined)[];
  /** The arguments that it takes element by element, if that has been settled. */
  readonly lifted?: readonly number[];
}

export class Program {
  private readonly scopes = new Map<Scope, Definitions>();
  private prelude: Definitions | undefined;

  constructor(private readonly meter: Meter) {}

  /** The call that a node stands for, if it is computed on demand. */
  callOf(node: Stream): GivenCall | undefined {
    if (node.kind === "demand") return this.call(node.parameters);
    if (node.kind !== "elementwise") return undefined;
    const lifted = node.parameters.lifted.map(({ place }) => place);
    // In a copy, such as `approx` makes, the operands are no longer the streams that the call was made with.
    const args = node.parameters.args.map((value, at) => node.operands[lifted.indexOf(at)] ?? value);
    return { ...this.call({ ...node.parameters, args }), lifted };
  }

  private call({ callee, args, scope }: SuspendedCall): GivenCall {
    this.prelude ??= new Definitions(scope, this.meter);
    if (!this.scopes.has(scope)) this.scopes.set(scope, new Definitions(scope, this.meter, this.prelude));
    const definitions = this.scopes.get(scope)!;
    return { routine: definitions.routineOf(callee), args: args.map((value) => definitions.given(value)) };
  }
}

/** The function that a node on demand calls. */
export function calleeNameOf(node: Stream): string | undefined {
  return node.kind === "demand" || node.kind === "elementwise" ? new Closure(node.parameters.callee).text : undefined;
}
