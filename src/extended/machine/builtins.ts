/**
 * The built-ins in compiled code, other than the functions of numbers. Those that walk along a list do so on its cells. Any
 * other sees cells as a source of elements, and is applied as in the evaluator.
 */
import { neverEnds } from "../../explain/expect.js";
import { applyBuiltin, type Builtin, type BuiltinContext } from "../../language/builtin.js";
import { Closure } from "../../language/closure.js";
import type { Scope } from "../../language/scope.js";
import { Undefined, type Num } from "../../numbers/num.js";
import { knownLength } from "../../streams/ends.js";
import type { Stream, Value } from "../../streams/node.js";
import { constant } from "../../streams/operators/constant.js";
import { input } from "../../streams/operators/input.js";
import { END_OF_LIST } from "../../streams/operators/take.js";
import { RANGE, type Application } from "../../syntax/ast.js";
import { onDemand } from "../demand.js";
import { cons, isCell, later, LazyFunction, type Cell, type Forced, type Lazy, type Outcome } from "./cells.js";
import { folding, reductionOf, type Reduction } from "./folds.js";
import { cellsFrom, LONG_LIST, Source, sourceOf } from "./graph-cells.js";
import { reading } from "./indexing.js";
import { definedness, emptiness, taking } from "./operators.js";
import { asNumber } from "./rows.js";
import type { Runtime } from "./runtime.js";
import { fromScalar, numberOf, sampleOf } from "./values.js";

/** It gets the values of the arguments, and then of the options. */
export type Applier = (depth: number, ...values: Forced[]) => Outcome;
/** Gives the cells of a value, where some streams in it stand for cells already. */
export type Importer = (value: Value, known: Map<Stream, Lazy>) => Lazy;

export function applierOf(
  builtin: Builtin,
  call: Application,
  runtime: Runtime,
  imported: Importer,
  scope: Scope,
): Applier {
  const suspend: BuiltinContext["suspend"] = (callee, args, site) =>
    onDemand({ callee, args, scope, shared: scope, ends: true }, site);
  const context = builtin.takes?.[0] === "function" ? { ...runtime.context, suspend } : runtime.context;
  const general: Applier = (depth, ...values) => {
    const known = new Map<Stream, Lazy>();
    const given = values.map((value) => exported(value, runtime, known));
    return runtime.need(imported(applyBuiltin(builtin, call, given, context), known), depth);
  };
  if (builtin.fold || builtin.onList) return reducer(builtin, call, runtime, general);
  switch (builtin.name) {
    case "empty":
      return (depth, s) => {
        if (isCell(s) && typeof s.head !== "object") return false;
        return isCell(s) ? emptiness(runtime, depth, undefined, s, 0, 0) : general(depth, s);
      };
    case "defined":
      return (depth, s) => (isCell(s) ? definedness(s) : typeof s === "number" || general(depth, s));
    case "take":
      return (depth, s, n) =>
        isCell(s) && typeof n === "number" && n >= 0 && (n < LONG_LIST || !sourceOf(s))
          ? taking(runtime, depth, undefined, s, n, END_OF_LIST)
          : general(depth, s, n);
    case RANGE:
      return (depth, a, b) => {
        if (typeof a !== "number" || typeof b !== "number") return general(depth, a, b);
        const make = (): Stream => applyBuiltin(builtin, call, [BigInt(a), BigInt(b)], runtime.context) as Stream;
        const source = new Source(runtime.context.elements, make, Math.max(0, b - a + 1));
        source.count(a, 1);
        return runtime.need(cellsFrom(source), depth);
      };
    default:
      return general;
  }
}

function reducer(builtin: Builtin, call: Application, runtime: Runtime, general: Applier): Applier {
  const plain = reductionOf(call, builtin.fold);
  const place = builtin.takes!.indexOf("stream");
  const hasShortcut = plain.site !== undefined || plain.step === "count" || plain.step === "replace";
  const inner = { ...call, callee: call.args[0], args: call.args.slice(1) };
  return (depth, ...values) => {
    const stream = values[place];
    if (!isCell(stream)) return stream instanceof Undefined ? stream : general(depth, ...values);
    const source = sourceOf(stream);
    if (source && plain.step !== "decide" && source.end - (stream.b as number) >= LONG_LIST) {
      const length = knownLength(source.stream);
      if (length === Infinity) throw neverEnds(builtin.name, call.args[place].span);
      if (hasShortcut && length !== undefined && !source.stream.obstacle) return general(depth, ...values);
    }
    let reduction: Reduction =
      runtime.outermost?.call === call ? { ...plain, outermost: { left: runtime.outermost.most } } : plain;
    if (plain.step === "call")
      reduction = { ...reduction, start: values[1], called: { target: values[0], call: inner } };
    if (plain.step !== "collect") return folding(runtime, depth + 1, undefined, reduction, stream, undefined);
    const items: Forced[] = [];
    const outcome = folding(runtime, depth + 1, undefined, { ...reduction, items }, stream, undefined);
    const others = values.slice(1).map((value, at) => ({ value: sampleOf(value), span: call.args[at + 1].span }));
    const finish = (end: Forced): Forced => {
      if (end instanceof Undefined) return end;
      const numbers = items.map((item) => asNumber(item, `\`${builtin.name}\``));
      const result = builtin.onList!(numbers, others, runtime.context.arithmetic);
      return Array.isArray(result) ? listOf(result, runtime) : fromScalar(result);
    };
    return outcome === undefined ? runtime.save(finish) : finish(outcome);
  };
}

function listOf(values: readonly Num[], runtime: Runtime): Cell {
  return values.reduceRight((rest, head) => cons(undefined, fromScalar(head), rest), runtime.asCell(END_OF_LIST));
}

/** A value as the evaluator has it. Each list of cells becomes a source of elements, and is noted in `known`. */
export function exported(value: Forced, runtime: Runtime, known = new Map<Stream, Lazy>()): Value {
  if (value instanceof LazyFunction) {
    const { closure, areHeads } = value.shape;
    const parts = value.captured.map((part, at) => {
      const forced = runtime.force(part);
      const head = areHeads[at] ? numberOf(forced) : undefined;
      return head !== undefined
        ? constant(head)
        : exported(areHeads[at] ? cons(undefined, forced, 0) : forced, runtime, known);
    });
    return new Closure(closure.callee, parts, closure.builtin);
  }
  if (!isCell(value)) return sampleOf(value);
  const source = sourceOf(value);
  if (source) return source.from(value);
  const at = (index: number): Num => asNumber(runtime.force(later(reading, undefined, value, index)));
  const stream = input({ key: "", text: "…", at, isOpenEnded: true });
  stream.obstacle = stream;
  known.set(stream, value);
  return stream;
}
