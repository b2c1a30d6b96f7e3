/** Calls that are left to the machine. The graph sees each as a source of elements, of which nothing is proved. */
import { isInPrelude, type Span } from "../base/source.js";
import type { Callee } from "../calculus/calls.js";
import { Closure } from "../language/closure.js";
import { Scope, type Binding, type Definition } from "../language/scope.js";
import type { Num } from "../numbers/num.js";
import { UNFORESEEN_END } from "../streams/ends.js";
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
  /** The same definitions among those of other calls, so that they are compiled once. */
  readonly shared: Scope;
  /** Whether its functions make lists or read files. */
  readonly ends: boolean;
  /** Whether the paper's rules were given up only to save time, and might yet give it equations. */
  readonly isHurried?: boolean;
}

/** The place of an argument that is a different element of a stream for each call. */
export interface Lifted {
  readonly place: number;
}

declare module "../streams/node.js" {
  interface Parameters {
    /** The stream that the call gives. The operands are the streams that it can reach. */
    demand: SuspendedCall;
    /** A function of numbers on streams. The operands are those of `lifted`, and then other streams that it reaches. */
    elementwise: SuspendedCall & { readonly lifted: readonly Lifted[]; readonly readsLists: boolean };
  }
}

function notation({ parameters: { callee, args } }: { parameters: SuspendedCall }): Notation {
  const own = args.slice(0, args.length - (callee.lifted?.captures ?? 0));
  const pieces = own.map(known).flatMap((value) => [", ", isStream(value) ? value : describe(value, 80)]);
  if (callee.name === ":") return { form: "pieces", pieces: ["(", pieces[1], "):", pieces[3]], binds: "loose" };
  return { form: "pieces", pieces: [`${callee.name}(`, ...pieces.slice(1), ")"], binds: "tight" };
}

const DEMAND: Operator<"demand"> = {
  kind: "demand",
  noun: "call on demand",
  rule: "demand",
  reach: () => UNFORESEEN,
  element: (node, index, { services }) => services?.onDemand(node, index, []),
  extent: ({ parameters }) => (parameters.ends ? UNFORESEEN_END : undefined),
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
  extent: ({ parameters }) => (parameters.readsLists ? UNFORESEEN_END : undefined),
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
  shared: Scope,
  valueOf: (name: Name) => Value,
): SuspendedCall {
  const { standard } = shared;
  const scope = new Scope(standard);
  const callees = withParts(args).flatMap((value) => (value instanceof Closure ? [value.callee] : []));
  const names = program.namesNeededBy([callee, ...callees]);
  for (const name of names) {
    const found = name.local || isInPrelude(name.span) || scope.user.has(name.name) ? undefined : program.resolve(name);
    if (!found || found === standard.get(name.name)) continue;
    const binding: Binding =
      "kind" in found ? found : { kind: "value", equation: found.equation, value: valueOf(name) };
    scope.user.set(name.name, binding as Definition);
    shared.user.set(name.name, binding as Definition);
  }
  return { callee, args, scope, shared, ends: names.some((name) => program.builtinNamed(name)?.ends) };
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
  const parameters = { ...call, lifted, readsLists: call.ends || others.some(({ mayEnd }) => mayEnd) };
  return unproved(new Node(ELEMENTWISE, parameters, [...taken, ...others.filter(({ closed }) => !closed)], span));
}
