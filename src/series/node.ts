/** The stream operator behind `rolling`, `group`, `lookup` and `interpolate`. */
import type { Span } from "../base/source.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Num } from "../numbers/num.js";
import { Node, type Operator, type Reach, type Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import { Run, type Walker } from "./run.js";

export interface Series {
  readonly name: "rolling" | "group" | "lookup" | "interpolate";
  /** The call, as text and the places of operands. */
  readonly written: readonly (string | number)[];
  /** Two with the same parts and operands are identical. Absent with a function of the user's. */
  readonly parts: readonly (string | Num)[] | undefined;
  /** One for each operand. */
  readonly reaches: readonly Reach[];
  /** The operands that hold times or keys. */
  readonly clocks: readonly number[];
  /** Why the search for a later time or another key may not end, as it reads after "since". Absent if it is known to. */
  readonly doubt?: string;
  readonly walker: (node: Node<"series">, reading: Pick<Reader, "arithmetic" | "services">) => Walker;
}

declare module "../streams/node.js" {
  interface Parameters {
    /** An item's runs go with its arithmetic, which all of its readers share. */
    series: Series & { readonly runs: WeakMap<Arithmetic, Map<Stream, Run>> };
  }
}

const SERIES: Operator<"series"> = {
  kind: "series",
  noun: "time series operation",
  rule: "series",
  reach: ({ parameters }, operand) => parameters.reaches[operand],
  element(node, index, reading) {
    const { runs, walker } = node.parameters;
    const { arithmetic } = reading;
    const own = runs.get(arithmetic) ?? runs.set(arithmetic, new Map()).get(arithmetic)!;
    if (!own.has(node)) own.set(node, new Run(node, walker(node, reading), arithmetic.meter));
    return own.get(node)!.at(index, reading);
  },
  copies: false,
  stationary: false,
  strict: false,
  identity: ({ parameters: { name, parts } }) => parts && [name, ...parts],
  notation: ({ parameters: { written }, operands }) => ({
    form: "pieces",
    pieces: written.map((piece) => (typeof piece === "number" ? operands[piece] : piece)),
    binds: "tight",
  }),
};

export function series(parameters: Series, operands: readonly Stream[], span?: Span): Node<"series"> {
  const node = new Node(SERIES, { ...parameters, runs: new WeakMap() }, operands, span);
  if (parameters.doubt) node.obstacle = node;
  return node;
}

/** A range of a series that is on no cycle, by a run of its own. */
export function* scanSeries(
  node: Node<"series">,
  [from, last, step]: readonly number[],
  reader: Reader,
): Generator<Num, void> {
  const { arithmetic, services } = reader;
  const reading = { arithmetic, services, request: (operand: Stream, index: number): Num => reader.at(operand, index) };
  const run = new Run(node, node.parameters.walker(node, reading), arithmetic.meter, last);
  for (let index = from; index <= last; index += step) {
    const value = run.at(index, reading)!;
    if (index + step > last) run.close();
    yield value;
  }
}
