/** What a single cell can mean. */
import { fraction } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import { clipped } from "../../base/words.js";

export type DecimalMark = "." | ",";

/** Groups are of three digits with the same separator throughout, or of two and then three, as in India. */
function numberPattern(mark: string, other: string): RegExp {
  const plain = String.raw`(?:\d+(?:[${mark}]\d${mark === "." ? "*" : "+"})?|[${mark}]\d+)(?:[eE][-+−]?\d+)?`;
  const thousands = String.raw`[1-9]\d{0,2}([${other} '’\u00A0\u2009\u202F])\d{3}(?:\1\d{3}){0,100}`;
  const lakhs = String.raw`[1-9]\d?(?:[${other}]\d\d){1,100}[${other}]\d{3}`;
  const groups = mark === "." ? `${thousands}|${lakhs}` : thousands;
  return new RegExp(String.raw`^[-+−]?(?:${plain}|(?:${groups})(?:[${mark}]\d+)?)$`);
}

const NUMBERS = { ".": numberPattern(".", ","), ",": numberPattern(",", ".") };

/** How statistics packages, databases, spreadsheets, monitors, weather stations and Fortran write a value that is missing or not finite. */
const GAP =
  /^(?:|[-–—?.#]|--|\/{2,}|\*{3,}|n\/?a|n\.a\.|<na>|[-+]?nan|null|none|nil|missing|undefined|\\n|[-+]?inf(?:inity)?|#(?:n\/a|div\/0!|value!|num!|ref!|null!|name\?))$/i;
const DRESSING = /^[-+−(]?\p{Sc} ?|^\(|\s?(?:\p{Sc}|%|° ?[CF]?|[-)])$/gu;

/** Digits, with at most a minus before them and a point among them. Nearly every cell is so, and needs no pattern. */
function isPlain(cell: string): boolean {
  let digits = 0;
  let points = 0;
  for (let at = cell.charCodeAt(0) === 45 ? 1 : 0; at < cell.length; at++) {
    const unit = cell.charCodeAt(at);
    if (unit >= 48 && unit <= 57) digits++;
    else if (unit !== 46 || points++ > 0) return false;
  }
  return digits > 0;
}

export function isNumber(cell: string, mark?: DecimalMark): boolean {
  if (mark !== "," && isPlain(cell)) return true;
  return mark ? NUMBERS[mark].test(cell) : NUMBERS["."].test(cell) || NUMBERS[","].test(cell);
}

/** A number dressed up, as in `$5`, `5%`, `5°C`, `(5)` or `5-`. Unlike `5m`, it cannot be a name. */
function isDressed(cell: string): boolean {
  const bare = cell.normalize("NFKC").replace(DRESSING, "");
  return bare !== cell && isNumber(bare);
}

const UNIT_BEFORE = /^([-+−]?)(\p{Sc})\s?(.+)$/u;
const UNIT_AFTER =
  /^([-+−.,\d].*?)\s?((?:[°*] ?|deg )?\p{L}[\p{L}·²³]{0,9}(?:\/\p{L}{1,6}(?:[²³]|\^?[23])?)?|[%‰°℃℉\p{Sc}](?: ?RH)?)$/u;

/** A number with a unit, as in `21.5C`, `3 m/s` or `$5`. */
export function quantityOf(cell: string): { number: string; unit: string } | undefined {
  if (cell.length > 80) return undefined;
  const before = UNIT_BEFORE.exec(cell);
  const [number, unit] = before ? [before[1] + before[3], before[2]] : (UNIT_AFTER.exec(cell)?.slice(1) ?? []);
  return unit !== undefined && isNumber(number) && !/^(?:NA|NaN)$/.test(unit) ? { number, unit } : undefined;
}

const TRUTHS = ["false", "true", "no", "yes", "off", "on"];

/** `pair` tells true and false from yes and no, and from on and off. */
export function truthOf(cell: string): { value: number; pair: number } | undefined {
  const at = TRUTHS.indexOf(cell.toLowerCase());
  return at < 0 ? undefined : { value: at % 2, pair: at >> 1 };
}

export function isGap(cell: string): boolean {
  return GAP.test(cell) || cell === "NaT";
}

const FAULT = /^(?:err|fault|fail|bad|invalid|o(?:ver|vl|vf|l$)|under|time ?out|offline|no |unknown|pending|n\W?d$)/i;
/** As in `<0.5` and `about 1.5`. */
const VAGUE = /^[<>≤≥~≈]=?\s*[-+]?\.?\d|(?:^|\s)-?\d+[.,]\d/;

/** Whether a word stands for a reading that failed. */
export function isFault(cell: string): boolean {
  return FAULT.test(cell) || VAGUE.test(cell);
}

export type CellKind = "gap" | "number" | "text";

/** `missing` has the user's own markers of gaps. */
export function kindOf(cell: string | undefined, missing: readonly (string | number)[] = []): CellKind {
  if (cell === undefined || missing.includes(cell) || isGap(cell)) return "gap";
  return isNumber(cell) || isDressed(cell) ? "number" : "text";
}

/** A cell that is a number under `mark`, as JavaScript would write it. */
export function plainNumber(cell: string, mark: DecimalMark): string {
  if (mark === "." && /^[-\d.e]*$/.test(cell)) return cell;
  const signed = cell.replaceAll("−", "-").toLowerCase();
  return mark === "." ? signed.replace(/[^-\d.e]/g, "") : signed.replace(/[^-\d,e]/g, "").replace(",", ".");
}

/** An upper bound on the digits of the number's numerator and denominator. */
export function digitsOf(cell: string): number {
  const at = isPlain(cell) ? -1 : cell.search(/e/i);
  return at < 0 ? cell.length : at + Math.abs(Number(cell.slice(at + 1).replace("−", "-")));
}

export function valueOf(cell: string, mark: DecimalMark): Exact {
  const text = plainNumber(cell, mark);
  const e = text.indexOf("e");
  const mantissa = e < 0 ? text : text.slice(0, e);
  const point = mantissa.indexOf(".");
  const digits = point < 0 ? mantissa : mantissa.slice(0, point) + mantissa.slice(point + 1);
  const places = (point < 0 ? 0 : mantissa.length - point - 1) - (e < 0 ? 0 : Number(text.slice(e + 1)));
  if (places <= 0) return BigInt(digits) * 10n ** BigInt(-places);
  return fraction(BigInt(digits), 10n ** BigInt(places));
}

/** A cell as a message quotes it. */
export function shown(cell: string): string {
  return `\`${clipped(cell, 40)
    .replace(/[\p{Cc}\s]+/gu, " ")
    .replaceAll("`", "'")}\``;
}
