/** Noise or data: a stream whose elements are given rather than defined by equations. */
import type { Span } from "../../base/source.js";
import type { Num } from "../../numbers/num.js";
import { endingAt, UNFORESEEN_END } from "../ends.js";
import { Node, type Operator, type Stream } from "../node.js";
import { SAME_INDEX, type Period } from "../reach.js";

export interface InputSource {
  /** Two sources with the same key have identical elements. */
  readonly key: string;
  /** The call that gives this stream. */
  readonly text: string;
  readonly at: (index: number) => Num;
  readonly period?: Period;
  /** Its length, if it ends. */
  readonly end?: number;
  /** Present if the elements arrive one by one, so that `at` may wait, and `end` is known only once it has come. */
  readonly arrivals?: {
    /** Whether `at` can give this element without waiting. */
    has(index: number): boolean;
    /** Lets go of the elements before this one, and gives the bytes of those that stay. */
    keepFrom(index: number): number;
  };
  /** Whether it may end at a place that is not known yet, as one with `arrivals` may. */
  readonly isOpenEnded?: boolean;
  /** Where the data came from, for the card. */
  readonly provenance?: string;
  /** What else the card says about the data, a line each. */
  readonly notes?: readonly string[];
  /** What is said wherever the file is read, and not only on the card. */
  readonly warnings?: readonly string[];
  /** The column of a file. One of times holds seconds since 1970, which were written at this offset from UTC. */
  readonly column?: {
    readonly name: string;
    readonly time?: { readonly zoneMinutes: number; readonly dateless?: boolean };
  };
}

declare module "../node.js" {
  interface Parameters {
    input: InputSource;
  }
}

const INPUT: Operator<"input"> = {
  kind: "input",
  noun: "input",
  rule: "input",
  reach: () => SAME_INDEX,
  element: ({ parameters: source }, index) => source.at(index),
  extent: ({ parameters: { end, isOpenEnded, arrivals } }) =>
    end !== undefined ? endingAt(end) : isOpenEnded || arrivals ? UNFORESEEN_END : undefined,
  copies: false,
  stationary: false,
  strict: true,
  identity: ({ parameters: source }) => [source.key],
  notation: ({ parameters: { text } }) => ({ form: "text", text }),
};

export function input(source: InputSource, span?: Span): Stream {
  return new Node(INPUT, source, [], span);
}
