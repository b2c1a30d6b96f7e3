/** Makes the nodes of `lookup` and `interpolate`. */
import type { Span } from "../base/source.js";
import type { Reach, Stream } from "../streams/node.js";
import { UNFORESEEN } from "../streams/reach.js";
import { LookupWalk } from "./lookup.js";
import { series, type Series } from "./node.js";
import type { Named } from "./walk.js";

export interface Times extends Named {
  readonly stream: Stream;
  /** Whether a search in it is known to end. */
  readonly isSearchable?: boolean;
}

const PREFIX: Reach = { shape: "prefix" };

export function lookup(name: "lookup" | "interpolate", own: Times, values: Stream, wanted: Times, span: Span): Stream {
  const walker: Series["walker"] = (_, { arithmetic }) => ({
    start: (mark) => new LookupWalk(name === "interpolate", own, wanted, arithmetic, mark),
    seeks: false,
    isCausal: false,
    isCheap: false,
  });
  const parameters: Series = {
    name,
    written: [`${name}(`, 0, ", ", 1, ", ", 2, ")"],
    parts: [],
    reaches: [UNFORESEEN, UNFORESEEN, PREFIX],
    clocks: [0, 2],
    doubt: own.isSearchable
      ? undefined
      : `nothing shows that the times of ${own.text} end or keep rising, so \`${name}\` may search for ever`,
    walker,
  };
  return series(parameters, [own.stream, values, wanted.stream], span);
}
