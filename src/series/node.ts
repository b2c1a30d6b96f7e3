/** The stream operator behind `rolling`, `group`, `lookup` and `interpolate`. */
import type { Span } from "../base/source.js";
import type { Arithmetic } from "../numbers/arithmetic.js";
import type { Num } from "../numbers/num.js";
import { Node, type Extent, type Operator, type Reach, type Stream } from "../streams/node.js";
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
  /** The call of a function of the user's. Its first argument stands for each window in turn. */
  readonly call?: Stream;
  readonly walker: (node: Node<"series">, reading: Pick<Reader, "arithmetic" | "services">) => Walker;
}

declare module "../streams/node.js" {
  interface Parameters {
    /** An item's runs go with its arithmetic, which all of its readers share. */
    series: Series & { readonly runs: WeakMap<Arithmetic, Map<Stream, Run>> };
  }
}

/** There are no more groups than rows. A `lookup` ends with the times that it is asked for, whenever its readings do. */
function extentFrom({ parameters: { name } }: Node<"series">, operands: readonly Extent[]): Extent {
  const deciding = name === "rolling" || name === "group" ? operands : operands.slice(2);
  const least = Math.min(...deciding.map((each) => each.least));
  const most = Math.min(...deciding.map((each) => each.most));
  return { least: name === "group" && least < Infinity ? 0 : least, most, blank: most };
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
  extentFrom,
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
  if (parameters.doubt || parameters.call) node.obstacle = node;
  return node;
}
