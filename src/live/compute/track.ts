import { CorecError } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import { fitsFloat, toFloat } from "../../numbers/float.js";
import { Ratio, type Num } from "../../numbers/num.js";
import { bytesOf } from "../../numbers/size.js";

/** The recent part of a stream. Elements may be set in any order, and those before `first` are gone. */
export class Track {
  first = 0;
  private values: (Num | undefined)[] = [];

  constructor(private readonly name: () => string) {}

  /** No element from here on has been set. */
  get end(): number {
    return this.first + this.values.length;
  }

  get(index: number): Num | undefined {
    if (index >= this.first) return this.values[index - this.first];
    throw new CorecError("LimitError", `element ${grouped(index)} of ${this.name()} is no longer kept`, {
      notes: [`The program went back to it after a long time, and only those from ${grouped(this.first)} on are left.`],
      hint: "Give what is needed of the early rows a name of its own, as in `start = x(0)`.",
    });
  }

  set(index: number, value: Num | undefined): void {
    if (index >= this.first) this.values[index - this.first] = value;
  }

  /** The first element from `index` on that has not been set. */
  missingFrom(index: number): number {
    let at = Math.max(0, index - this.first);
    while (this.values[at] !== undefined) at++;
    return this.first + at;
  }

  /** Gives about the bytes that stay. */
  keepFrom(index: number): number {
    if (index > this.first) [this.values, this.first] = [this.values.slice(index - this.first), index];
    return this.values.length * bytesOf(this.values.at(-1) ?? 0);
  }
}

const LONG_DENOMINATOR = 10n ** 100n;
const MOST_RECORDS = 8;

/**
 * The nodes of a cycle. Its fractions keep growing once a denominator has more than 100 digits and has set a new record
 * 8 times. Whole numbers stay exact, since a float would soon overflow.
 */
export class Cycle {
  isInFloats = false;
  private longest = 1n;
  private records = 0;

  constructor(private readonly onSwitch: () => void) {}

  /** The value to go on with. */
  admit(value: Num): Num {
    if (!(value instanceof Ratio)) return value;
    if (!this.isInFloats && value.denominator > this.longest) {
      this.longest = value.denominator;
      this.isInFloats = ++this.records >= MOST_RECORDS && this.longest > LONG_DENOMINATOR;
      if (this.isInFloats) this.onSwitch();
    }
    if (!this.isInFloats) return value;
    const nearest = toFloat(value);
    return Math.abs(nearest) < 1 || fitsFloat(value, nearest) ? nearest : value;
  }
}
