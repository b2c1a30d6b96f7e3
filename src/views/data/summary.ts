import { grouped, plural } from "../../base/words.js";
import { zoneText } from "../../data/column/calendar.js";
import { aside, document, line, type Shown } from "../../display/markup.js";
import { lengthOf } from "../../library/queries.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { toFloat } from "../../numbers/float.js";
import { formatBrief, significant } from "../../numbers/format.js";
import { bitLength } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, Undefined, type Exact, type Real } from "../../numbers/num.js";
import type { Request } from "../request.js";
import { sample } from "../sampling.js";
import { timeOf } from "./column.js";
import { Moments } from "./moments.js";

interface Extreme {
  readonly value: Real;
  readonly index: number;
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

export function summary(request: Request): Shown[] {
  const { workspace } = request;
  const { arithmetic } = workspace;
  const { stream } = request.stream(request.call.args[0]);
  const [asked, end] = [request.wholeOption("n", 1), lengthOf(workspace.elements, stream)];
  const isPreview = asked === undefined && end === Infinity;
  const count = isPreview ? workspace.meter.settings.preview : Math.min(asked ?? end, end);
  const moments = new Moments(arithmetic);
  let least: Extreme | undefined;
  let greatest: Extreme | undefined;
  let read = 0;
  const notes = sample(workspace, [stream], { from: 0, count, isPreview }, ([value], index) => {
    if (!(value instanceof Undefined)) {
      const isLeast = !least || arithmetic.compare(value, least.value) < 0;
      const isGreatest = !greatest || (!isLeast && arithmetic.compare(value, greatest.value) > 0);
      moments.add(value);
      if (isLeast) least = { value, index };
      if (isGreatest) greatest = { value, index };
    }
    read++;
  });
  if (isPreview && read === count)
    notes.push("These are the first of a stream with no known end. Ask for more with n=.");
  if (asked !== undefined && asked > end) notes.push(`The data ends before index ${grouped(end)}.`);
  const heading = line(`${plural(read, "element")}, ${grouped(read - moments.count)} undefined`);
  const asides = notes.map((note) => aside(note));
  if (!least || !greatest) return [document(heading, ...asides)];

  const zone = timeOf(stream)?.zoneMinutes;
  const when = (value: Real): string[] => (zone === undefined ? [] : [timeText(value, zone)]);
  const extreme = (name: string, { value, index }: Extreme): string[] => [
    name,
    formatBrief(value, WIDTH, true),
    [...when(value), `at index ${grouped(index)}`].join(", "),
  ];
  const { mean, spread } = moments.totals();
  const deviation = (divisor: number): string =>
    rootText(arithmetic, arithmetic.over(spread, BigInt(divisor)), moments.isExact);
  const rows = [
    extreme("least", least),
    extreme("greatest", greatest),
    ["mean", numberText(mean, moments.isExact), when(mean).join()],
    [
      "deviation",
      deviation(moments.count),
      moments.count > 1 ? `${deviation(moments.count - 1)} with the divisor n − 1` : "",
    ],
  ];
  return [document(heading, { kind: "table", rows, align: "left" }, ...asides)];
}
