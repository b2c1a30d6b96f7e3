/** Settles what every medium must agree on: where each cell stands, and its shade. */
import type { Coordinate } from "../chart-model.js";
import { callsForLog } from "../chart/log-axis.js";
import { extent } from "../chart/ticks.js";
import { RAMP } from "../colours.js";
import type { Cell, Grid } from "../grid-model.js";
import { oneLine } from "../lettering.js";

/** Up to so many different values each get a colour, and a place in the key. */
const FEW_VALUES = 10;
/** More values than that share this many colours, of which the key shows a few. */
const [SHADES, IN_KEY] = [32, 5];

/** Zero is the ground that a pattern stands on, so it is barely there. */
const GROUND = "#80868e24";
export const GAP = "#00000000";

export interface Value {
  readonly text: string;
  /** An index into `colours`. */
  readonly shade: number;
  /** From 0 for the ground or a gap, to 1 for the greatest value. */
  readonly weight: number;
}

/** Each of its texts has passed `oneLine`. */
export interface Plan {
  readonly label: string;
  readonly title: string;
  readonly notes: readonly string[];
  /** Every different value, from the least, and last the gap if there is one. */
  readonly values: readonly Value[];
  /** Indices into `values`. */
  readonly rows: readonly (readonly number[])[];
  /** The length of the longest row, and at least 1. */
  readonly columns: number;
  /** Rows that grow steadily are a triangle, and are centred. Others start at the left. */
  readonly isCentred: boolean;
  /** As `#rrggbbaa`. */
  readonly colours: readonly string[];
  /** The values that explain the colours. */
  readonly key: readonly Value[];
}

/** How many cells' widths lie to the left of a row. It may end in a half. */
export function indentOf({ columns, isCentred }: Plan, row: readonly number[]): number {
  return isCentred ? (columns - row.length) / 2 : 0;
}

export function planGrid({ label, title = "", rows, notes }: Grid): Plan {
  const byText = new Map<string | undefined, Cell>();
  for (const row of rows) for (const cell of row) byText.set(cell?.text, cell);
  const sorted = [...byText.values()].filter((cell) => cell !== undefined).sort(compare);
  const { places, isLogarithmic } = placesOf(sorted);
  const colours = new Map<string, number>();
  const valueOf = (text: string, colour: string, weight: number): Value => {
    if (!colours.has(colour)) colours.set(colour, colours.size);
    return { text: oneLine(text), shade: colours.get(colour)!, weight };
  };
  const numbers = sorted.map(({ text }, at) => {
    const place = places[at];
    return place === undefined ? valueOf(text, GROUND, 0) : valueOf(text, colourAt(place), 0.25 + 0.75 * place);
  });
  const values = byText.has(undefined) ? [...numbers, valueOf("undefined", GAP, 0)] : numbers;
  const indices = new Map(sorted.map(({ text }, at) => [text, at]));
  const growth = rows.slice(1).map((row, above) => row.length - rows[above].length);
  return {
    label: oneLine(label),
    title: oneLine(title),
    notes: [...notes.map(oneLine), ...(isLogarithmic ? ["The colours follow a log scale."] : [])],
    values,
    rows: rows.map((row) => row.map((cell) => (cell ? indices.get(cell.text)! : numbers.length))),
    columns: rows.reduce((most, { length }) => Math.max(most, length), 1),
    isCentred: growth.length > 0 && growth[0] !== 0 && growth.every((step) => step === growth[0]),
    colours: [...colours.keys()],
    key: keyOf(numbers),
  };
}

function compare(a: Coordinate, b: Coordinate): number {
  return a.sign - b.sign || a.value - b.value || a.sign * (a.log10 - b.log10) || 0;
}

/** Where each value lies on the ramp of colours, from 0 to 1. The ground has no place on it. */
function placesOf(sorted: readonly Coordinate[]): { places: (number | undefined)[]; isLogarithmic: boolean } {
  const isFew = sorted.length <= FEW_VALUES;
  const coloured = sorted.filter(({ sign }, at) => sign !== 0 || (at > 0 && !isFew));
  const isLogarithmic = !isFew && callsForLog([coloured]);
  const [least] = extent(coloured.filter(({ sign }) => sign !== 0).map(({ log10 }) => log10));
  const sizes = coloured.map(({ value, sign, log10 }, rank) =>
    isFew ? rank : isLogarithmic ? sign && sign * (log10 - least + 0.3) : value / 2,
  );
  const [low, high] = extent(sizes);
  const placeOf = (size: number): number =>
    low === high ? 0 : isFew ? size / high : Math.round(((size - low) / (high - low)) * (SHADES - 1)) / (SHADES - 1);
  const places = new Map(coloured.map((value, at) => [value, placeOf(sizes[at])]));
  return { places: sorted.map((value) => places.get(value)), isLogarithmic };
}

function colourAt(place: number): string {
  const stop = Math.min(RAMP.length - 2, Math.floor(place * (RAMP.length - 1)));
  const part = place * (RAMP.length - 1) - stop;
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [RAMP[stop], RAMP[stop + 1]].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * part)
      .toString(16)
      .padStart(2, "0");
  });
  return `#${channels.join("")}ff`;
}

/** Of many values: the least, the greatest, and the least of a few shades between. */
function keyOf(values: readonly Value[]): readonly Value[] {
  if (values.length <= FEW_VALUES) return values;
  const last = values.at(-1)!;
  const steps = Array.from({ length: IN_KEY - 1 }, (_, at) => Math.round((at * last.shade) / (IN_KEY - 1)));
  const firsts = steps.map((step) => values.find(({ shade }) => shade === step)!);
  return [...new Set(firsts.filter(({ shade }) => shade !== last.shade)), last];
}
