import type { Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";

/** Reads one closed stream at rising indices, keeping only what later elements need. */
export interface Cursor {
  /** Nothing if this cursor cannot get there, in which case it must not be used again. */
  at(index: number): Num | undefined;
  /** Lets go of the memory that it holds. */
  close?(): void;
}

/** The elements at `from`, `from + step`, … up to `last`, computed ahead in blocks but never beyond `last`. */
export type Scan = (stream: Stream, from: number, last: number, step: number) => Generator<Num, void>;

/** The ways to elements that `Elements` offers to its own parts. */
export interface Paths {
  readonly reader: Reader;
  readonly scan: Scan;
  /** A scan that does not go through enclosures. */
  readonly exactly: Scan;
  readonly fractions: { hasGrown(stream: Stream): boolean };
  at(stream: Stream, index: bigint): Num;
  isForeseeable(stream: Stream): boolean;
}

/** Up to this index the plain reader is as quick as anything that has to be set up. */
export const NEAR = 256;
