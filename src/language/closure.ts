/** Functions as values. A lambda takes the parameters that it uses from around it as further arguments. */
import { argumentOf, type Callee, type Frame } from "../calculus/calls.js";
import { checkCall } from "../explain/misuse.js";
import { OtherValue, type Value } from "../streams/node.js";
import type { Application, Declaration, Form, Name } from "../syntax/ast.js";
import { signatureOf, type Documented } from "../syntax/documented.js";
import { lambdaName } from "../syntax/resolve.js";
import { freeNamesOf } from "../syntax/walk.js";
import type { Builtin } from "./builtin.js";

export class Closure extends OtherValue {
  readonly sort = "a function";

  constructor(
    readonly callee: Callee,
    /** The last arguments of every call. */
    override readonly parts: readonly Value[] = [],
    /** The built-in that it only calls. */
    readonly builtin?: Builtin,
  ) {
    super();
  }

  get origin(): object {
    return this.builtin ?? this.callee.body;
  }

  get text(): string {
    return this.callee.name.replace(/^\((.*)\)$/, "$1");
  }

  get advice(): string {
    return `Call it, as in \`${signatureOf(this.entry)}\`.`;
  }

  checkCall(call: Application): void {
    if (call.args.length !== this.arity || call.options.length > 0) checkCall(call, this.entry, this.callee.span);
  }

  private get entry(): Documented {
    const parameters = this.callee.parameters.slice(0, this.arity).map(({ name }) => name.trim());
    return { name: this.callee.name, parameters, doc: "", example: "" };
  }

  get arity(): number {
    return this.callee.parameters.length - this.parts.length;
  }
}

export function calleeOf({ name, parameters, body, lifted }: Declaration): Callee {
  return { name: name.name.trim(), span: name.span, parameters, body, lifted };
}

export function lambdaCallee(lambda: Form<"lambda">, isCaptured: (name: Name) => boolean): Callee {
  const { span, body, parameters } = lambda;
  return {
    name: lambdaName(lambda),
    span,
    parameters: [...parameters, ...freeNamesOf(lambda).filter((name) => !name.local && isCaptured(name))],
    body,
  };
}

export function closureOf(lambda: Form<"lambda">, frame: Frame): Closure {
  const callee = lambdaCallee(lambda, ({ name }) => argumentOf(frame, name) !== undefined);
  return new Closure(
    callee,
    callee.parameters.slice(lambda.parameters.length).map(({ name }) => argumentOf(frame, name)!),
  );
}

/** A function that passes its arguments to the built-in that is named here. Its errors point into `call`, if there is one. */
export function wrapperOf(callee: Name, builtin: Builtin, call?: Application): Callee {
  const { span } = call ?? callee;
  // The space keeps a parameter from hiding the built-in's own name.
  const args = builtin
    .parameters!.slice(0, builtin.required)
    .map((name, at): Name => ({ kind: "name", name: `${name} `, span: call?.args[at].span ?? span }));
  return { name: callee.name, span, parameters: args, body: { kind: "apply", callee, args, options: [], span } };
}
