/** Makes the nodes of `rolling`, `group`, `lookup` and `interpolate`. */
import type { Span } from "../base/source.js";
import type { Real } from "../numbers/num.js";
import type { Reach, Services, Stream } from "../streams/node.js";
import { writeNumber } from "../streams/printer.js";
import { UNFORESEEN } from "../streams/reach.js";
import { LookupWalk } from "./lookup.js";
import { series, type Series } from "./node.js";
import { CountWalk, GroupWalk, TimeWalk } from "./rolling.js";
import type { Named } from "./walk.js";
import type { Incremental, Reduction } from "./window.js";

export interface Times extends Named {
  readonly stream: Stream;
  /** Whether a search in it is known to end. */
  readonly isSearchable?: boolean;
}

/** A function from a list to a number. */
export interface Reducer {
  readonly text: string;
  /** Present for a standard function that is kept up to date. */
  readonly name?: Incremental;
  /** Its call on the machine, whose first argument stands for each window in turn. */
  readonly call: Stream;
}

const PREFIX: Reach = { shape: "prefix" };

function reductionOf({ name, call }: Reducer, services: Services | undefined): Reduction {
  return { name, apply: (elements) => services!.onDemand(call, 0, elements) };
}

export function rollingByCount(f: Reducer, count: number, values: Stream, span: Span): Stream {
  const parameters: Series = {
    name: "rolling",
    written: [`rolling(${f.text}, ${count}, `, 0, ")"],
    parts: f.name && [f.name, String(count)],
    reaches: [{ shape: "prefix", latest: count }],
    clocks: [],
    call: f.name ? undefined : f.call,
    walker: (_, { arithmetic, services }) => ({
      start: (mark) => new CountWalk(reductionOf(f, services), count, arithmetic, mark),
      seeks: true,
      isCausal: true,
      isCheap: f.name !== undefined,
    }),
  };
  return series(parameters, [values], span);
}

export function rollingByTime(f: Reducer, width: Real, values: Stream, times: Times, span: Span): Stream {
  const parameters: Series = {
    name: "rolling",
    written: [`rolling(${f.text}, ${writeNumber(width)}, `, 0, ", by=", 1, ")"],
    parts: f.name && [f.name, "by", width],
    reaches: [PREFIX, PREFIX],
    clocks: [1],
    call: f.name ? undefined : f.call,
    walker: (_, { arithmetic, services }) => ({
      start: (mark) => new TimeWalk(reductionOf(f, services), width, times, arithmetic, mark),
      seeks: false,
      isCausal: true,
      isCheap: f.name !== undefined,
    }),
  };
  return series(parameters, [values, times.stream], span);
}

export function group(f: Reducer, keys: Times, values: Stream, span: Span): Stream {
  const endless = `nothing shows that ${keys.text} ends or keeps changing`;
  const parameters: Series = {
    name: "group",
    written: [`group(${f.text}, `, 1, ", ", 0, ")"],
    parts: f.name && [f.name],
    reaches: [UNFORESEEN, UNFORESEEN],
    clocks: [1],
    call: f.name ? undefined : f.call,
    doubt: keys.isSearchable ? undefined : endless,
    walker: (_, { arithmetic, services }) => ({
      start: (mark) => new GroupWalk(reductionOf(f, services), arithmetic, mark),
      seeks: false,
      isCausal: false,
      isCheap: f.name !== undefined,
    }),
  };
  return series(parameters, [values, keys.stream], span);
}

export function lookup(name: "lookup" | "interpolate", own: Times, values: Stream, wanted: Times, span: Span): Stream {
  const endless = `nothing shows that the times of ${own.text} end or keep rising`;
  const parameters: Series = {
    name,
    written: [`${name}(`, 0, ", ", 1, ", ", 2, ")"],
    parts: [],
    reaches: [UNFORESEEN, UNFORESEEN, PREFIX],
    clocks: [0, 2],
    doubt: own.isSearchable ? undefined : endless,
    walker: (_, { arithmetic }) => ({
      start: (mark) => new LookupWalk(name === "interpolate", own, wanted, arithmetic, mark),
      seeks: false,
      isCausal: false,
      isCheap: false,
    }),
  };
  return series(parameters, [own.stream, values, wanted.stream], span);
}
