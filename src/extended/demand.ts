/** Calls that are left to the machine. The graph sees each as a source of elements, of which nothing is proved. */
import { isInPrelude, type Span } from "../base/source.js";
import type { Callee } from "../calculus/calls.js";
import { Closure } from "../language/closure.js";
import { Scope, type Binding, type Definition } from "../language/scope.js";
import type { Num } from "../numbers/num.js";
import { isStream, Node, type Notation, type Operator, type Stream, type Value } from "../streams/node.js";
import { describe } from "../streams/printer.js";
import { SAME_INDEX, UNFORESEEN } from "../streams/reach.js";
import type { Name } from "../syntax/ast.js";
import type { Program } from "./analysis/program.js";
import { Deferred, known } from "./deferred.js";

/** A call with all that it needs, so that later definitions cannot change it. */
export interface SuspendedCall {
  readonly callee: Callee;
  readonly args: readonly Value[];
  readonly scope: Scope;
}

/** An argument that is a different element of a stream for each call. */
export interface Lifted {
  readonly place: number;
  /** Whether its 1 and 0 stand for booleans. */
  readonly isTruth: boolean;
}

declare module "../streams/node.js" {
  interface Parameters {
    /** The stream that the call gives. The operands are the streams that it can reach. */
    demand: SuspendedCall;
    /** A function of numbers on streams. The operands are those of `lifted`, and then other streams that it reaches. */
    elementwise: SuspendedCall & { readonly lifted: readonly Lifted[] };
  }
}

function notation({ parameters: { callee, args } }: { parameters: SuspendedCall }): Notation {
  const pieces = args.map(known).flatMap((value) => [", ", isStream(value) ? value : describe(value, 80)]);
  return { form: "pieces", pieces: [`${callee.name}(`, ...pieces.slice(1), ")"], binds: "tight" };
}

const DEMAND: Operator<"demand"> = {
  kind: "demand",
  noun: "call on demand",
  rule: "demand",
  reach: () => UNFORESEEN,
  element: (node, index, { services }) => services?.onDemand(node, index, []),
  copies: false,
  stationary: false,
  strict: false,
  identity: () => undefined,
  notation,
};

const ELEMENTWISE: Operator<"elementwise"> = {
  kind: "elementwise",
  noun: "function of numbers",
  rule: "map",
  reach: ({ parameters }, operand) => (operand < parameters.lifted.length ? SAME_INDEX : UNFORESEEN),
  element(node, index, reading) {
    const elements: Num[] = [];
    for (const at of node.parameters.lifted.keys()) {
      const element = reading.request(node.operands[at], index);
      if (element === undefined) return element;
      elements.push(element);
    }
    return reading.services?.onDemand(node, index, elements);
  },
  copies: false,
  stationary: true,
  strict: false,
  identity: () => undefined,
  notation,
};

/** `valueOf` solves an equation of the system that is being solved. */
export function suspended(
  callee: Callee,
  args: readonly Value[],
  program: Program,
  standard: Scope["standard"],
  valueOf: (name: Name) => Value,
): SuspendedCall {
  const scope = new Scope(standard);
  const callees = withParts(args).flatMap((value) => (value instanceof Closure ? [value.callee] : []));
  for (const name of program.namesNeededBy([callee, ...callees])) {
    const found = name.local || isInPrelude(name.span) || scope.user.has(name.name) ? undefined : program.resolve(name);
    if (!found || found === standard.get(name.name)) continue;
    const binding: Binding =
      "kind" in found ? found : { kind: "value", equation: found.equation, value: valueOf(name) };
    scope.user.set(name.name, binding as Definition);
  }
  return { callee, args, scope };
}

function withParts(values: readonly Value[]): Value[] {
  const all = new Set(values.map(known));
  for (const value of all) if (value instanceof Closure) for (const part of value.parts) all.add(known(part));
  return [...all];
}

function streamsOf({ args, scope }: SuspendedCall): Stream[] {
  const named = [...scope.user.values()].flatMap((each) => (each.kind === "value" ? [each.value] : []));
  return withParts([...args, ...named]).flatMap((value) =>
    value instanceof Deferred ? [value.variable] : isStream(value) ? [value] : [],
  );
}

function unproved(node: Stream): Stream {
  node.obstacle = node;
  return node;
}

export function onDemand(call: SuspendedCall, span: Span): Stream {
  return unproved(new Node(DEMAND, call, streamsOf(call), span));
}

/** The arguments that are `lifted` must be streams. */
export function elementwise(call: SuspendedCall, lifted: readonly Lifted[], span: Span): Stream {
  const taken = lifted.map(({ place }) => call.args[place] as Stream);
  const others = streamsOf({ ...call, args: call.args.filter((_, at) => !lifted.some(({ place }) => place === at)) });
  return unproved(
    new Node(ELEMENTWISE, { ...call, lifted }, [...taken, ...others.filter(({ closed }) => !closed)], span),
  );
}
