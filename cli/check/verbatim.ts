/** Compares stored outputs with fresh ones: their text and their chart specs, but no pixels, notes or execution counts. */
import { stripVTControlCharacters } from "node:util";
import { LosslessNumber } from "lossless-json";
import { isObject } from "../../kernel/json.js";
import { clipped, plural } from "../../src/base/words.js";
import { type Cell, type CellOutput, isNote, joined } from "../notebook.js";

export const WIDTH = 100;

export interface Difference {
  readonly where: string;
  readonly old: string;
  readonly now: string;
}

export function linesOf({ where, old, now }: Difference): string[] {
  return [where, `stored: ${old}`, `now:    ${now}`];
}

export function resultsOf({ outputs = [] }: Cell): CellOutput[] {
  return outputs.filter((output) => !isNote(output));
}

/** Says where the two first part, if they do. */
export function verbatimDifference(stored: Cell, fresh: Cell): string[] | undefined {
  const [before, after] = [stored, fresh].map(resultsOf);
  for (let index = 0; index < Math.min(before.length, after.length); index++) {
    const [old, now] = [partsOf(before[index]), partsOf(after[index])];
    // A chart's numbers say more than its text plot does.
    const specs = [...now.keys()].filter((part) => part.endsWith("json"));
    for (const part of new Set(["kind", ...specs, "text/plain", ...now.keys(), ...old.keys()])) {
      const found = valueDifference(old.get(part), now.get(part), "");
      if (found) return linesOf({ ...found, where: `output ${index + 1}, ${part}${found.where}` });
    }
  }
  if (before.length === after.length) return undefined;
  return [`${plural(before.length, "output")} stored, ${after.length} now`];
}

function partsOf(output: CellOutput): Map<string, unknown> {
  const parts = new Map<string, unknown>([["kind", output.output_type]]);
  if (output.output_type === "error") {
    parts.set("error", `${joined(output.ename)}: ${joined(output.evalue)}`);
    parts.set("traceback", stripVTControlCharacters([output.traceback].flat().map(joined).join("\n")));
  }
  for (const [type, value] of Object.entries(output.data ?? {})) {
    if (type === "image/png") parts.set(type, "a picture");
    else parts.set(type, type.endsWith("json") ? value : joined(value));
  }
  return parts;
}

function valueDifference(stored: unknown, now: unknown, path: string): Difference | undefined {
  // Python writes 1e-07 where JavaScript writes 1e-7.
  const old = stored instanceof LosslessNumber ? Number(stored.value) : stored;
  if (old === now) return undefined;
  if ((isObject(old) && isObject(now)) || (Array.isArray(old) && Array.isArray(now))) {
    for (const key of new Set([...Object.keys(now), ...Object.keys(old)])) {
      const found = valueDifference(Reflect.get(old, key), Reflect.get(now, key), `${path}/${key}`);
      if (found) return found;
    }
    return undefined;
  }
  const where = path && ` at ${path}`;
  if (typeof old === "string" && typeof now === "string") return { where, ...textDifference(old, now) };
  const shown = (value: unknown): string => (value === undefined ? "nothing" : clipped(JSON.stringify(value), WIDTH));
  return { where, old: shown(old), now: shown(now) };
}

/** The first lines that differ, from a little before the difference. */
function textDifference(old: string, now: string): Omit<Difference, "where"> {
  let at = 0;
  while (old[at] === now[at]) at++;
  const lineStart = old.slice(0, at).lastIndexOf("\n") + 1;
  const start = Math.max(lineStart, at - WIDTH / 2);
  const excerpt = (text: string): string => {
    const line = text.slice(start, Math.max(at + 1, `${text}\n`.indexOf("\n", at)));
    return (start > lineStart ? "…" : "") + clipped(line.replace("\n", "⏎"), WIDTH);
  };
  return { old: excerpt(old), now: excerpt(now) };
}
