import { grouped, plural } from "../../base/words.js";
import { zoneText } from "../../data/column/calendar.js";
import { aside, document, line, type Shown } from "../../display/markup.js";
import { Enclosure, type Enclosed } from "../../elements/enclosures/operations.js";
import { reachOf, stallRemarks, THOROUGH } from "../ends.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { toFloat } from "../../numbers/float.js";
import { formatBrief, significant } from "../../numbers/format.js";
import { bitLength } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, signOf, Undefined, type Exact, type Real } from "../../numbers/num.js";
import type { Request } from "../request.js";
import { timeOf } from "./column.js";
import { formatDecimal, isData } from "./decimals.js";
import { EnclosedMoments } from "./enclosed-moments.js";
import { endsOf, Extremes, type Extreme } from "./extremes.js";
import { Moments } from "./moments.js";
import { byPasses, Doubt, type Pass } from "./passes.js";

interface Tally {
  readonly read: number;
  /** Of the defined elements. */
  readonly count: number;
  readonly notes: string[];
  readonly rows: string[][];
  /** The same with no fractions. */
  readonly decimalRows?: string[][];
}

const WIDTH = 24;
const DIGITS = 10;

function integerRoot(square: bigint): bigint {
  let root = 1n << BigInt((bitLength(square) >> 1) + 1);
  while (root * root > square) root = (root + square / root) >> 1n;
  return root;
}

/** A square root at any size, marked as rounded unless it is a short decimal. */
function rootText(arithmetic: Arithmetic, square: Exact, isExact: boolean): string {
  if (signOf(square) < 0) throw new Doubt();
  const [top, bottom] = [numeratorOf(square), denominatorOf(square)];
  const places = BigInt(2 * DIGITS + Math.ceil((bitLength(bottom) - bitLength(top)) * 0.151));
  const scale = arithmetic.integerPower(10n, places);
  const scaled = arithmetic.times(square, arithmetic.times(scale, scale));
  const root = integerRoot(numeratorOf(scaled) / denominatorOf(scaled));
  return numberText(arithmetic.over(root, scale), isExact && root * root === scaled);
}

function numberText(value: Exact, isExact: boolean): string {
  const text = formatBrief(value, WIDTH, true);
  return isExact && !text.includes("/") ? text : `≈${significant(value, DIGITS)}`;
}

/** As it would be written in the column, to the second. */
function timeText(seconds: Real, zoneMinutes: number): string {
  const date = new Date(1000 * (Math.floor(toFloat(seconds)) + 60 * zoneMinutes));
  if (Number.isNaN(date.getTime())) return "";
  return date.toISOString().slice(0, -5).replace("T", " ") + (zoneMinutes === 0 ? "" : zoneText(zoneMinutes));
}

/** The text that all the numbers between these have. */
function agreed(ends: readonly Exact[], write: (value: Exact) => string): string {
  const [text, ...others] = ends.map(write);
  if (others.some((other) => other !== text)) throw new Doubt();
  return text;
}

function tally(pass: Pass, arithmetic: Arithmetic, zone: number | undefined): Tally {
  const { enclosing } = pass;
  const moments = enclosing ? new EnclosedMoments(enclosing) : new Moments(arithmetic);
  const extremes = new Extremes(arithmetic, enclosing);
  let read = 0;
  const notes = pass.read((value, index) => {
    read++;
    if (value instanceof Undefined) return;
    moments.add(value as Real);
    extremes.add(value, index);
  });
  const { count } = moments;
  if (count === 0) return { read, count, notes, rows: [] };

  const when = (value: Enclosed): string[] =>
    zone === undefined ? [] : [agreed(endsOf(value), (end) => timeText(end, zone))];
  const extreme = (name: string, { value, element, index, isTied }: Extreme): string[] => {
    if (isTied && pass.isCheap) throw new Doubt();
    const text =
      value instanceof Enclosure
        ? agreed([value, element!].flatMap(endsOf), (end) => numberText(end, false))
        : formatBrief(value!, WIDTH, true);
    const place = `at index ${grouped(index)}${isTied ? ", or at a later one that agrees in these digits" : ""}`;
    return [name, text, [...when(value!), place].join(", ")];
  };
  const { mean, spread } = moments.totals();
  const deviation = (divisor: number): string =>
    agreed(endsOf(spread), (end) => rootText(arithmetic, arithmetic.over(end, BigInt(divisor)), moments.isExact));
  const rows = [
    extreme("least", extremes.least),
    extreme("greatest", extremes.greatest),
    ["mean", agreed(endsOf(mean), (end) => numberText(end, moments.isExact)), when(mean).join()],
    ["deviation", deviation(count), count > 1 ? `${deviation(count - 1)} with the divisor n − 1` : ""],
  ];
  const values = [extremes.least.value, extremes.greatest.value];
  const decimalRows = rows.map((row, at) =>
    row[1].includes("/") ? row.with(1, formatDecimal(values[at] as Exact, WIDTH)) : row,
  );
  return { read, count, notes, rows, decimalRows };
}

export function summary(request: Request): Shown[] {
  const { workspace } = request;
  const { stream } = request.stream(request.call.args[0]);
  const [asked, end] = [request.wholeOption("n", 1), reachOf(workspace, stream, THOROUGH)];
  const isPreview = asked === undefined && end === Infinity;
  const stretch = {
    from: 0,
    count: isPreview ? workspace.meter.settings.preview : Math.min(asked ?? end, end),
    isPreview,
  };
  const zone = timeOf(stream)?.zoneMinutes;
  const { read, count, notes, rows, decimalRows } = byPasses(workspace, stream, stretch, (pass) =>
    tally(pass, workspace.arithmetic, zone),
  );
  if (isPreview && read === stretch.count)
    notes.push("These are the first of a stream with no known end. Ask for more with n=.");
  if (asked !== undefined && asked > end) notes.push(`The data ends before index ${grouped(end)}.`);
  notes.push(...stallRemarks(workspace).map((remark) => remark.replaceAll("`", "")));
  const heading = line(`${plural(read, "element")}, ${grouped(read - count)} undefined`);
  const rich = decimalRows && isData(stream) ? { rows: decimalRows } : undefined;
  const table = count > 0 ? [{ kind: "table", rows, align: "left", rich } as const] : [];
  return [document(heading, ...table, ...notes.map((note) => aside(note)))];
}
