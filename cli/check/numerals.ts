/** Numbers as outputs write them, and when two of them say the same. */
import { abs } from "../../src/numbers/integers.js";
import { toExact } from "../../src/numbers/float.js";
import { denominatorOf, numeratorOf } from "../../src/numbers/num.js";

const FLOAT_DIGITS = 12;
const LONGEST_FLOAT = 17;

const INTEGER = String.raw`\d+…\d+ \([\d,]+ digits\)|\d{1,3}(?:,\d{3})+(?!\d)|\d+`;
/** An integer, a fraction or a decimal. An integer may be abbreviated or grouped. */
export const NUMERAL = String.raw`-?(?:\d+(?:\.\d+)?e[-+]?\d+|\d+\.\d+|(?:${INTEGER})(?:/(?:${INTEGER}))?)`;
/** A value as it stands in a list, a table or a tooltip. */
export const VALUE = `(?:(?:≈ ?)?${NUMERAL}(?: ≈ ${NUMERAL})?|undefined|true|false)`;

/** `top / bottom · 10^exponent` */
interface Quantity {
  readonly top: bigint;
  readonly bottom: bigint;
  readonly exponent: number;
}

interface Written {
  readonly text: string;
  readonly rounded: boolean;
}

/** Whether two values agree in every way that both are written: exactly, and after `≈`. */
export function sameValue(stored: string, now: string): boolean {
  if (stored === now) return true;
  const [before, after] = [stored, now].map((text) =>
    text.split("≈").flatMap((part, at) => (part.trim() === "" ? [] : { text: part.trim(), rounded: at > 0 })),
  );
  const same = (a: Written, b: Written): boolean => {
    const [x, y] = [b.rounded ? estimate(a.text) : a.text, a.rounded ? estimate(b.text) : b.text];
    return x === undefined || y === undefined || sameNumeral(x, y, a.rounded, b.rounded);
  };
  return before.length > 0 && after.length > 0 && before.every((a) => after.every((b) => same(a, b)));
}

/** A float for an abbreviated number, unless too few of its digits are shown. Any other stays as it is. */
function estimate(numeral: string): string | undefined {
  if (!numeral.includes("…")) return numeral;
  const [top, bottom = { size: 1, exponent: 0 }] = numeral.split("/").map((integer) => {
    const [, sign, head, count] = /^(-?)(\d*)(?:…\d+ \(([\d,]+))?/.exec(integer)!;
    const isVague = count !== undefined && head.length < FLOAT_DIGITS + 2;
    return {
      size: isVague ? NaN : Number(`${sign}0.${head}`),
      exponent: count ? Number(count.replaceAll(",", "")) : head.length,
    };
  });
  const [digits, exponent] = (top.size / bottom.size).toExponential(16).split("e");
  return exponent && `${digits}e${Number(exponent) + top.exponent - bottom.exponent}`;
}

/** A rounded number agrees with whatever rounds to it, and a stored float with what has its first 12 digits. */
export function sameNumeral(stored: string, now: string, storedRounded = false, nowRounded = false): boolean {
  if (stored === now) return true;
  const [a, b] = [quantityOf(stored), quantityOf(now)];
  if (!a || !b) return false;
  const within = (exponent: number, parts: bigint): number => compareGap(a, b, { top: 1n, bottom: parts, exponent });
  const rounds = (isRounded: boolean, { exponent }: Quantity): boolean => isRounded && within(exponent, 2n) <= 0;
  if (compareGap(a, b, { top: 0n, bottom: 1n, exponent: a.exponent }) === 0) return true;
  if (rounds(storedRounded, a) || rounds(nowRounded, b)) return true;
  const hasFloat = isFloat(stored, a) || (nowRounded && isFloat(now, b));
  return hasFloat && within(magnitudeOf(a.bottom === 1n ? a : b) - FLOAT_DIGITS, 1n) < 0;
}

/** The nearest double to a value, or NaN. */
export function approximate(value: string): number {
  return Number(value.split("≈").at(-1));
}

/** The number of digits before the point of a decimal. */
function magnitudeOf({ top, exponent }: Quantity): number {
  return exponent + String(abs(top)).length;
}

function quantityOf(numeral: string): Quantity | undefined {
  const match = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?(?:\/(0*[1-9]\d*))?$/.exec(numeral.replaceAll(",", ""));
  if (!match) return undefined;
  const [, whole, decimals = "", exponent = "0", bottom = "1"] = match;
  return { top: BigInt(whole + decimals), bottom: BigInt(bottom), exponent: Number(exponent) - decimals.length };
}

/** A longer decimal is a float only if it spells out a double, as `decimal` does with one. */
function isFloat(numeral: string, quantity: Quantity): boolean {
  if (!/[.e]/.test(numeral) || quantity.top === 0n) return false;
  if (String(abs(quantity.top)).length <= LONGEST_FLOAT || /^-?\d{1,21}\.0$/.test(numeral)) return true;
  if (!Number.isFinite(Number(numeral))) return false;
  const exact = toExact(Number(numeral));
  const double = { top: numeratorOf(exact), bottom: denominatorOf(exact), exponent: 0 };
  return compareGap(quantity, double, { top: 1n, bottom: 2n, exponent: quantity.exponent }) <= 0;
}

/** The sign of `|a − b| − bound`. */
function compareGap(a: Quantity, b: Quantity, bound: Quantity): number {
  const all = [a, b, bound];
  const exponents = all.map(({ exponent }) => exponent);
  const least = Math.min(...exponents);
  // Numbers so far apart in size differ, and bringing them to one exponent could exhaust the memory.
  const digits = all.reduce((sum, { top, bottom }) => sum + 2 * (top * bottom).toString(16).length, 1000);
  if (Math.max(...exponents) - least > digits) return 1;
  const common = a.bottom * b.bottom * bound.bottom;
  const [x, y, z] = all.map(({ top, bottom, exponent }) => top * (common / bottom) * 10n ** BigInt(exponent - least));
  return Math.sign(Number(abs(x - y) - z));
}
