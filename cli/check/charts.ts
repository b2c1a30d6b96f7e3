/** Compares the data of two Vega-Lite specs, and nothing of their looks. */
import { isObject, type JsonObject } from "../../kernel/json.js";
import { SEPARATOR, unpack } from "../../src/display/grid/packing.js";
import { approximate, sameNumeral, sameValue } from "./numerals.js";
import type { Difference } from "./verbatim.js";

interface Panel {
  /** By their series and index, in words. */
  readonly points: ReadonlyMap<string, JsonObject>;
  /** The row of a horizontal line, such as a limit. */
  readonly rule?: JsonObject;
  /** The scales, by channel. */
  readonly scales: JsonObject;
}

/** The fields of a row that hold values. Its `x` and `y` are only positions, which depend on the axes. */
const VALUES = ["value", "against", "left", "right"];

/**
 * A `partial` pair is compared at the points that both have. `"corrected"` is for the errors of `converge` towards a
 * limit that was a double and is now known better.
 */
export function chartDifference(
  stored: JsonObject,
  now: JsonObject,
  partial: boolean,
): Difference | "corrected" | undefined {
  const [before, after] = [panelsOf(stored), panelsOf(now)];
  if (before.length !== after.length) return { where: "panels", old: `${before.length}`, now: `${after.length}` };
  for (const [at, panel] of before.entries()) {
    const found = valueDifference(panel, after[at], partial) ?? positionDifference(panel, after[at]);
    if (!found) continue;
    if (at === 1 && before[0].rule && hasMovedLimit(panel, after[at], before[0])) return "corrected";
    return before.length > 1 ? { ...found, where: `panel ${at + 1}, ${found.where}` } : found;
  }
  return undefined;
}

function rowsOf({ data }: JsonObject): JsonObject[] {
  return isObject(data) ? objectsIn(data.values) : [];
}

/** The rows of a grid hold their cells packed, each as a place in the list of `texts`. */
function gridOf(rows: readonly JsonObject[], texts: readonly string[]): Panel {
  const points = new Map<string, JsonObject>();
  for (const { row, count, cells } of rows) {
    // A stored count that its cells cannot hold is cut, and then differs.
    const length = Math.min(Number(count), 6 * String(cells).length);
    for (const [index, entry] of unpack(String(cells), length, texts.length).entries())
      points.set(`row ${Number(row)}, index ${index}`, { value: texts[entry] });
  }
  return { points, scales: {} };
}

function panelsOf(spec: JsonObject): Panel[] {
  const parts = objectsIn(spec.hconcat ?? spec.vconcat);
  const texts = objectsIn(spec.params).find(({ name }) => name === "texts")?.value;
  if (typeof texts === "string") return [gridOf(rowsOf(parts[0] ?? spec), texts.split(SEPARATOR))];
  if (parts.length > 0) return parts.flatMap(panelsOf);
  const layers = objectsIn(spec.layer);
  const encoding = layers.map((layer) => layer.encoding).find(isObject) ?? {};
  const scales = Object.entries(encoding).map(([channel, guide]) => [channel, isObject(guide) && guide.scale]);
  const points = new Map<string, JsonObject>();
  for (const row of rowsOf(spec).flatMap(unpacked)) {
    const frame = row.frame === undefined ? "" : `frame ${Number(row.frame) + 1}, `;
    const place = "left" in row ? `bin ${points.size + 1}` : `index ${Number(row.index ?? row.x)}`;
    let name = `${frame}series ${Number(row.series) + 1}, ${place}`;
    while (points.has(name)) name += " again";
    points.set(name, row);
  }
  return [{ points, rule: layers.flatMap(rowsOf)[0], scales: Object.fromEntries(scales) as JsonObject }];
}

function objectsIn(list: unknown): JsonObject[] {
  return Array.isArray(list) ? list.filter(isObject) : [];
}

/** A slider's row holds a whole run of points, with the `x` of each in `xs`, and so on. */
function unpacked(row: JsonObject): JsonObject[] {
  if (typeof row.values !== "string") return [row];
  const columns = Object.entries(row).flatMap(([name, list]) =>
    name.endsWith("s") && typeof list === "string" ? { name: name.slice(0, -1), fields: list.split("|") } : [],
  );
  const fieldsAt = (at: number): JsonObject =>
    Object.fromEntries(columns.map(({ name, fields }) => [name, fields[at]]));
  return row.values.split("|").map((_, at) => ({ ...row, ...fieldsAt(at) }));
}

/** A field is text, or a number of the JSON parser's. */
function textOf(field: unknown): string {
  return typeof field === "string" ? field : field === undefined ? "nothing" : String(Number(field));
}

function valueDifference(stored: Panel, now: Panel, partial: boolean): Difference | undefined {
  for (const where of new Set([...stored.points.keys(), ...now.points.keys()])) {
    const [a, b] = [stored.points.get(where), now.points.get(where)];
    for (const field of partial && !(a && b) ? [] : VALUES) {
      const [old, fresh] = [textOf(a?.[field]), textOf(b?.[field])];
      if (!sameValue(old, fresh)) return { where, old, now: fresh };
    }
  }
  return undefined;
}

/** Points of the same values may stand elsewhere only if their axis has changed, and then most of them do. */
function positionDifference(stored: Panel, now: Panel): Difference | undefined {
  const pairs = [...stored.points].map(([where, row]) => ({ where, a: row, b: now.points.get(where) }));
  if (stored.rule) pairs.push({ where: "the limit", a: stored.rule, b: now.rule });
  for (const channel of ["x", "y"]) {
    const placed = pairs
      .flatMap(({ where, a, b }) =>
        b ? { where: `${where}, ${channel}`, old: textOf(a[channel]), now: textOf(b[channel]) } : [],
      )
      .filter(({ old, now }) => old !== "0" || now !== "0");
    const moved = placed.filter(({ old, now }) => !samePosition(old, now));
    const [was, is] = [stored, now].map(({ scales }) => JSON.stringify(scales[channel], ["type", "domain"]));
    if (moved.length > 0 && (was === is || 2 * moved.length <= placed.length)) return moved[0];
  }
  return undefined;
}

/** A position is a float even where it is written as an integer. */
function samePosition(old: string, now: string): boolean {
  return sameNumeral(Number(old).toExponential(), Number(now).toExponential());
}

/** Whether every error has changed by one and the same amount, of the size of the rounding of a double. */
function hasMovedLimit(stored: Panel, now: Panel, terms: Panel): boolean {
  const errorOf = (row: JsonObject | undefined): number => (row ? approximate(textOf(row.value)) : NaN);
  const pairs = [...new Set([...stored.points.keys(), ...now.points.keys()])].map((name) =>
    [stored, now].map(({ points }) => errorOf(points.get(name))),
  );
  const hasOneValue = (row: JsonObject): boolean => sameValue(textOf(row.value), `≈ ${errorOf(row).toExponential(16)}`);
  if (![...stored.points.values()].every(hasOneValue)) return false;
  const [old, least] = pairs.reduce((best, pair) => (pair[1] < best[1] ? pair : best), [NaN, Infinity]);
  const limit = Math.abs(errorOf([...terms.points.values()].at(-1)));
  const fits = (shift: number): boolean =>
    pairs.every(([a, b]) => [b + shift, b - shift].some((moved) => Math.abs(Math.abs(moved) - a) <= 1e-13 * (a + b)));
  return [Math.abs(old - least), old + least].some(
    (shift) => shift > Math.max(1e-12 * least, 1e-21 * limit) && shift < 1e-12 * limit && fits(shift),
  );
}
