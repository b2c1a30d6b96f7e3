/** Reads lists of cells at any index. */
import type { Span } from "../../base/source.js";
import { expectNumber } from "../../explain/expect.js";
import { Undefined, type Num } from "../../numbers/num.js";
import type { Progress, Stream } from "../../streams/node.js";
import { asIndex } from "../../streams/operators/indexing.js";
import { cons, isCell, later, type Cell, type Lazy, type Outcome, type Step } from "./cells.js";
import { sourceOf } from "./graph-cells.js";
import { mapped } from "./operators.js";
import type { Primitives } from "./primitives.js";
import { asNumber } from "./rows.js";
import { fromScalar, sampleOf } from "./values.js";

/** Up to this index, walking along the cells costs less than remembering them. */
const SHORT_WALK = 32;

/** After a pause it can be called again, and goes on from where it was. */
function elementAt(runtime: Primitives, depth: number, first: Cell, index: number | bigint): Outcome {
  if (first.rest === first) return runtime.need(first.head, depth);
  if (index <= SHORT_WALK) {
    let cell: Cell | undefined = first;
    for (let left = Number(index); cell && left > 0; left--) cell = runtime.cell(cell.rest, depth);
    return cell && runtime.need(cell.head, depth);
  }
  const far = sourceOf(first)?.far(first, BigInt(index));
  if (far !== undefined) return far;
  const wanted = Number(index);
  let cells = runtime.tables.get(first);
  if (!cells) runtime.tables.set(first, (cells = [first]));
  while (cells.length <= wanted) {
    const { length } = cells;
    const last = cells[length - 1];
    if (last.rest === last || wanted - length > Math.max(SHORT_WALK, sourceOf(last)?.nearest ?? Infinity))
      return elementAt(runtime, depth, last, BigInt(index) - BigInt(length - 1));
    if (--runtime.fuel < 0) return runtime.pause(later(() => 0));
    const next = runtime.cell(last.rest, depth);
    if (!next) return undefined;
    // Another read may have got further in the meantime.
    cells[length] = next;
  }
  return runtime.need(cells[wanted].head, depth);
}

/** `s(i)`. With a stream for `i`, it is the stream of those elements. */
export const reading: Step<Primitives, Span | undefined, Lazy, Lazy> = (runtime, depth, _, span, stream, wanted) => {
  const value = runtime.need(wanted, depth);
  if (value === undefined) return runtime.retry(reading, span, stream, wanted);
  if (isCell(value)) return indexed(span, stream, value);
  const index =
    typeof value === "number" && value >= 0
      ? value
      : asIndex(expectNumber({ value: sampleOf(value), span: span! }, "an index"), { span });
  if (index instanceof Undefined) return index;
  const first = runtime.cell(stream, depth);
  return (first && elementAt(runtime, depth, first, index)) ?? runtime.retry(reading, span, stream, value);
};

export function indexed(span: Span | undefined, stream: Lazy, indices: Lazy): Cell {
  return mapped(([index]) => later(reading, span, stream, index), [indices]);
}

/** A node of a graph, with cells for its operands. */
interface Applied {
  readonly node: Stream;
  readonly operands: readonly Lazy[];
}

/** Any operator by its own element rule, from element `index` on. Its cells need nothing. */
export const applying: Step<Primitives, Applied, number> = (_, __, into, applied, index) =>
  cons(into, later(byRule, applied, index, undefined), later(applying, applied, index + 1));

const byRule: Step<Primitives, Applied, number, Progress | undefined> = (
  runtime,
  depth,
  _,
  applied,
  index,
  earlier,
) => {
  const { node, operands } = applied;
  const progress = earlier ?? { partial: undefined, terms: 0 };
  const request = (operand: Stream, at: number): Num | undefined => {
    runtime.meter.spend(3);
    const first = runtime.cell(operands[node.operands.indexOf(operand)], depth + 4);
    const value = first && elementAt(runtime, depth + 4, first, at);
    return value === undefined ? value : asNumber(value, node.operator.noun);
  };
  const value = node.element(index, { arithmetic: runtime.context.arithmetic, request }, progress);
  return value === undefined ? runtime.retry(byRule, applied, index, progress) : fromScalar(value);
};
