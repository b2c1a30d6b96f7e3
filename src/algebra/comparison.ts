/** What a comparison of two streams can come to, and the elements that it has looked at. */
import { toExact } from "../numbers/float.js";
import { identical, Undefined, type Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import type { Period } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import type { Gaps } from "./d-finite/gaps.js";
import type { Induction } from "./induction/coinduction.js";

export type Proof =
  | { readonly method: "congruence" }
  | { readonly method: "linear"; readonly order: number }
  | { readonly method: "periods"; readonly periods: readonly [Period, Period]; readonly compared: number }
  | ({ readonly method: "coinduction" } & Induction)
  /** Their difference has a recurrence that leaves so many elements free. */
  | { readonly method: "d-finite"; readonly order: number; readonly free: number }
  | { readonly method: "ring" }
  /** The indices at which the difference of their generating functions could start. */
  | { readonly method: "series"; readonly starts: readonly number[] }
  | { readonly method: "regular"; readonly base: number; readonly dimension: number }
  /** Both are undefined from `end` on. */
  | { readonly method: "ends"; readonly end: number }
  | { readonly method: "lists"; readonly length: number }
  | { readonly method: "operands"; readonly steps: readonly Proof[] }
  | { readonly method: "strands"; readonly steps: readonly Proof[] }
  /** The other stream solves the equation of stream number `side`. */
  | { readonly method: "solution"; readonly side: 0 | 1; readonly step: Proof };

export interface Difference {
  readonly verdict: "different";
  /** A bigint only where a number could not hold it. */
  readonly index: number | bigint;
  /** One is left out where it is known to be a number, but is too costly to compute. */
  readonly values: readonly (Num | undefined)[];
}

export type Comparison =
  /** `gaps` tells whether both were seen to be undefined somewhere. */
  | { readonly verdict: "equal"; readonly proof: Proof; readonly gaps: boolean }
  | Difference
  | { readonly verdict: "undecided"; readonly compared: number };

/** The plain reader, and a quicker way through a long range. */
export interface Ranges {
  readonly reader: Reader;
  range(stream: Stream, from: number, count: number): Generator<Num, void>;
}

export function sameValue(a: Num, b: Num): boolean {
  if (a instanceof Undefined || b instanceof Undefined) return identical(a, b);
  return typeof a === "number" && typeof b === "number" ? a === b : identical(toExact(a), toExact(b));
}

const LAST_READ = 2 ** 50;
/** The steps that one element may take, and one that is only wanted for showing. */
const READING_BUDGET = 5e6;
const SHOWING_BUDGET = 1e6;

export class Evidence {
  /** The streams agree below this index. */
  compared = 0;
  gaps = false;
  difference: Difference | undefined;

  constructor(
    private readonly sides: readonly [Stream, Stream],
    private readonly elements: Ranges,
    readonly same: (a: Num, b: Num) => boolean,
  ) {}

  agreeUpTo(end: number): boolean {
    if (end <= this.compared) return true;
    const [some, others] = this.sides.map((side) => this.elements.range(side, this.compared, end - this.compared));
    for (const a of some) {
      const b = others.next().value as Num;
      this.elements.reader.meter.spend(4);
      if (!this.same(a, b)) return this.differ(this.compared, [a, b]);
      this.gaps ||= a instanceof Undefined;
      this.compared += 1;
    }
    return true;
  }

  /** For streams that can first differ only at these rising `indices`. A gap is compared without being computed. */
  agreeAt(indices: readonly number[], gaps: readonly Gaps[] = []): boolean {
    for (const index of indices) {
      if (index > LAST_READ) return false;
      if (index < this.compared) continue;
      this.compared = index;
      const missing = gaps.map(({ at }) => at.get(index));
      if (!missing.some(Boolean)) {
        if (!this.elements.reader.meter.attempt(READING_BUDGET, () => this.agreeUpTo(index + 1))) return false;
      } else if (missing.every(Boolean)) {
        this.gaps = true;
      } else {
        return this.differ(
          index,
          missing.map((gap, side) => gap ?? this.shown(side, index)),
        );
      }
    }
    return true;
  }

  /** Records the first difference. */
  differ(index: number | bigint, values: Difference["values"]): false {
    this.difference = { verdict: "different", index: index <= Number.MAX_SAFE_INTEGER ? Number(index) : index, values };
    return false;
  }

  private shown(side: number, index: number): Num | undefined {
    const read = (): Num => this.elements.range(this.sides[side], index, 1).next().value as Num;
    return this.elements.reader.meter.attempt(SHOWING_BUDGET, read);
  }
}
