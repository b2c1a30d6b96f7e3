/** A grid as text for a terminal, in under 80 columns: its numbers where they fit, or else its pattern. */
import { grouped } from "../../base/words.js";
import { Canvas } from "../chart/canvas.js";
import { packed } from "../chart/text.js";
import { columns as widthOf, fitted, wrapped } from "../lettering.js";
import { indentOf, type Plan, type Value } from "./plan.js";

const [WIDTH, MOST_LINES] = [78, 64];
const BLOCKS = " ░▒▓█";

interface Drawing {
  readonly lines: string[];
  readonly key?: readonly string[];
  /** One row and one element in so many are drawn. */
  readonly step?: number;
}

export function toText(plan: Plan): string {
  const { lines, key = [], step = 1 } = isPattern(plan) ? pattern(plan) : (numbers(plan) ?? blocks(plan, blockFor));
  const thinned = step > 1 ? `Thinned: one row in ${grouped(step)} is drawn, and one element in ${grouped(step)}.` : "";
  const remarks = [thinned, ...plan.notes].flatMap((note) => wrapped(note, WIDTH, widthOf));
  const all = [fitted(plan.title || plan.label, WIDTH, widthOf), ...lines, ...packed(key), ...remarks];
  return all.map((line) => line.trimEnd()).join("\n");
}

/** Whether one value stands on a ground of zeros. */
function isPattern({ key }: Plan): boolean {
  return key.length === 2 && key.some(({ weight }) => weight === 0);
}

function numbers(plan: Plan): Drawing | undefined {
  const texts = plan.values.map((value) => (isGap(value) ? "·" : value.text.replace(/ ≈.*/, "")));
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 1);
  // A centred row may be indented by half a cell.
  const cell = longest + 1 + (plan.isCentred ? (longest + 1) % 2 : 0);
  if (cell * plan.columns > WIDTH + 1 || plan.rows.length > MOST_LINES) return undefined;
  const written = (text: string): string =>
    text.padStart(plan.isCentred ? (cell + text.length) >> 1 : longest).padEnd(cell);
  return {
    lines: plan.rows.map(
      (row) => " ".repeat(cell * indentOf(plan, row)) + row.map((at) => written(texts[at])).join(""),
    ),
  };
}

function isGap({ text }: Value): boolean {
  return text === "undefined";
}

function blockFor({ weight }: Value): string {
  return BLOCKS[Math.round(weight * (BLOCKS.length - 1))];
}

/** A power of two keeps the look of a pattern that repeats itself at that scale, as many do. */
function stepFor({ columns, rows }: Plan, across: number, down: number): number {
  let step = 1;
  while (columns > step * across || rows.length > step * down) step *= 2;
  return step;
}

/** Visits the cells that are drawn, with their places counted in steps. */
function eachDrawn(plan: Plan, step: number, draw: (value: Value, across: number, down: number) => void): void {
  for (let at = 0; at < plan.rows.length; at += step) {
    const row = plan.rows[at];
    for (let index = 0; index < row.length; index += step) {
      draw(plan.values[row[index]], (indentOf(plan, row) + index) / step, at / step);
    }
  }
}

/** Two characters make a square cell. */
function blocks(plan: Plan, symbolOf: (value: Value) => string): Drawing {
  const step = stepFor(plan, WIDTH / 2, MOST_LINES);
  const lines = Array.from({ length: Math.ceil(plan.rows.length / step) }, () => Array<string>(WIDTH + 1).fill(" "));
  eachDrawn(plan, step, (value, across, down) =>
    lines[down].fill(symbolOf(value), Math.floor(2 * across), Math.floor(2 * across) + 2),
  );
  const key = plan.key
    .filter(({ weight }) => weight > 0)
    .map((value) => `${symbolOf(value)} ${fitted(value.text, 24, widthOf)}`);
  return { lines: lines.map((line) => line.join("")), key, step };
}

/** Braille has eight dots to a character, which is fine enough for a few hundred rows. */
function pattern(plan: Plan): Drawing {
  if (stepFor(plan, WIDTH / 2, MOST_LINES) === 1) return blocks(plan, ({ weight }) => (weight > 0 ? "█" : " "));
  const step = stepFor(plan, 2 * WIDTH, 4 * MOST_LINES);
  const canvas = new Canvas(Math.ceil(plan.columns / step / 2), Math.ceil(plan.rows.length / step / 4));
  eachDrawn(plan, step, ({ weight }, across, down) => {
    const spot = [(Math.floor(across) + 0.5) / (2 * canvas.width), 1 - (down + 0.5) / (4 * canvas.height)] as const;
    if (weight > 0) canvas.line(spot, spot);
  });
  return { lines: canvas.lines(), key: [`⠶ ${plan.key.find(({ weight }) => weight > 0)!.text}`], step };
}
