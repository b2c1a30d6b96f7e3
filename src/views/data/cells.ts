/** How `table` and `save` write the elements of a column. */
import { isoTime } from "../../data/iso.js";
import { Rounded, SAVED_DIGITS, type Cell } from "../../data/save.js";
import { Ball } from "../../elements/enclosures/ball.js";
import { Enclosure, isLong } from "../../elements/enclosures/operations.js";
import { coarseRange, type Settle } from "../../elements/enclosures/range.js";
import { floor } from "../../numbers/exact.js";
import { significant } from "../../numbers/format.js";
import { Ratio, Undefined, type Num } from "../../numbers/num.js";
import { exactLow, magnitudeOf, upperEnd } from "../../numbers/reals/interval.js";
import { wordsOf } from "../../numbers/size.js";
import { datedIn } from "../../streams/dates.js";
import type { Stream } from "../../streams/node.js";
import type { Stretch } from "../sampling.js";
import type { Workspace } from "../workspace.js";

/** Fractions that keep growing are written in full until their denominators have this many digits. */
export const LONGEST_SAVED = 2000;
const LONGEST_WORDS = LONGEST_SAVED / (64 * Math.log10(2));
/** The powers of ten that are doubles. */
const TENS = Array.from({ length: 23 }, (_, power) => new Ball(Number(`1e${power}`), 0, 0));

/** Gives the text of a time for an element of `dates(…)`, and any other element as it is. */
export function dating(stream: Stream): (value: Num) => Num | string {
  const zone = datedIn(stream);
  if (!zone) return (value) => value;
  return (value) => (value instanceof Undefined ? value : (isoTime(value, zone.zoneMinutes) ?? value));
}

/** What `significant` gives, for a number of everyday size whose digits are certain. */
function digitsOf(ball: Ball): string | undefined {
  const places = SAVED_DIGITS - 1 - Math.floor(Math.log10(Math.abs(ball.high)));
  if (!(places > 0 && places < TENS.length)) return undefined;
  const { high, low, reach } = ball.times(TENS[places]);
  const isSure = Math.abs(high) > 1.0000001e16 && Math.abs(high) < 0.9999999e17;
  const rest = Math.round(low);
  if (!isSure || !(Math.abs(low - rest) + reach < 0.499999)) return undefined;
  const digits = String((BigInt(high) + BigInt(rest)) * (high < 0 ? -1n : 1n)).padStart(places + 1, "0");
  const text = `${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
  return high < 0 ? `-${text}` : text;
}

/** An integer keeps all its digits, so one that has more than are written must be ruled out. */
const rounding: Settle<Cell> = (element) => {
  if (!(element instanceof Enclosure))
    return element instanceof Ratio && isLong(element) ? new Rounded(significant(element, SAVED_DIGITS)) : element;
  const quick = element instanceof Ball ? digitsOf(element) : undefined;
  if (quick !== undefined) return new Rounded(quick);
  const { interval } = element;
  if (!interval || magnitudeOf(interval) === -Infinity) return undefined;
  const [low, high] = [interval, upperEnd(interval)].map(exactLow);
  const [text, other] = [low, high].map((end) => significant(end, SAVED_DIGITS));
  const mayBeWhole = text.includes("e+") && (typeof low === "bigint" || floor(low) !== floor(high));
  return text === other && !mayBeWhole ? new Rounded(text) : undefined;
};

/** A column as `save` writes it. `onGrown` is told the index from which its long fractions are rounded, if they are. */
export function cellsOf(
  { elements }: Workspace,
  stream: Stream,
  { from, count }: Stretch,
  onGrown: (index: number) => void,
): Iterator<Cell, void> {
  const values = elements.range(stream, from, count);
  const [isDated, dated] = [datedIn(stream) !== undefined, dating(stream)];
  if (!isDated && !elements.fractions.grows(stream)) return values;
  return (function* (): Generator<Cell, void> {
    let index = from;
    for (const value of values) {
      if (!isDated && value instanceof Ratio && wordsOf(value.denominator) > LONGEST_WORDS) {
        onGrown(index);
        return yield* coarseRange(elements, stream, { from: index, count: from + count - index }, rounding, 0);
      }
      yield dated(value);
      index++;
    }
  })();
}
