/** Notebook files, format 4. Whatever is not named here passes through unchanged. */
import { LosslessNumber, parse, stringify } from "lossless-json";
import { DISPLAY_NAME, KERNEL_NAME } from "../kernel/about.js";
import { isObject, type JsonObject } from "../kernel/json.js";
import { clipped } from "../src/base/words.js";
import { Problem } from "./problem.js";

/** The format allows any text as one string or as a list of lines. */
export type Multiline = string | string[];

export interface CellOutput extends JsonObject {
  output_type: string;
  data?: JsonObject;
  metadata?: JsonObject;
}

export interface Cell extends JsonObject {
  cell_type: string;
  source: Multiline;
  metadata?: JsonObject;
  outputs?: CellOutput[];
  execution_count?: number | null;
  attachments?: unknown;
}

export interface Notebook extends JsonObject {
  cells: Cell[];
  metadata: JsonObject;
}

export const KERNELSPEC = { display_name: DISPLAY_NAME, language: KERNEL_NAME, name: KERNEL_NAME } as const;

export function joined(text: unknown): string {
  return Array.isArray(text) ? text.join("") : typeof text === "string" ? text : "";
}

/** A note on standard error is advice, and no result. */
export function isNote({ output_type: type, name }: CellOutput): boolean {
  return type === "stream" && name === "stderr";
}

export function hasTag(cell: Cell, tag: string): boolean {
  const tags = cell.metadata?.tags;
  return Array.isArray(tags) && tags.includes(tag);
}

/** Cells count from the top, Markdown included, since execution counts change and ids are not on screen. */
export function cellName(file: string, notebook: Notebook, index: number): string {
  const [firstLine] = joined(notebook.cells[index].source)
    .trim()
    .split(/[\r\n]/, 1);
  return `${file}: cell ${index + 1} (${clipped(firstLine, 50)})`;
}

/** Whichever kernel it is for. */
export function parseAnyNotebook(text: string, name: string): Notebook {
  const json = parseJson(text, name);
  const fault = faultOf(json);
  if (fault) throw new Problem(`${name} is not a notebook that Corec can read: ${fault}`);
  return json as Notebook;
}

export function parseNotebook(text: string, name: string): Notebook {
  const notebook = parseAnyNotebook(text, name);
  const { kernelspec } = notebook.metadata;
  if (!isObject(kernelspec) || typeof kernelspec.name !== "string" || kernelspec.name === "") return notebook;
  if ([kernelspec.name, kernelspec.language].some((word) => String(word).toLowerCase() === KERNEL_NAME))
    return notebook;
  throw new Problem(`${name} is not a notebook that Corec can run: it is for the kernel "${kernelspec.name}"`);
}

/** Laid out as Jupyter does it, so that running a notebook here or there makes a small difference. */
export function formatNotebook(notebook: Notebook): string {
  return `${stringify(notebook, (_key, value) => (isPlain(value) ? sorted(value) : value), 1)}\n`;
}

/** A bundle as Jupyter stores it, with text cut into lines. */
export function storedBundle(data: JsonObject): JsonObject {
  const stored = Object.entries(data).map(([type, value]) => {
    const isText = typeof value === "string" && (type.startsWith("text/") || type === "image/svg+xml");
    return [type, isText ? (value.match(/[^\n]*\n|[^\n]+/g) ?? []) : value] as const;
  });
  return Object.fromEntries(stored);
}

function isPlain(value: unknown): value is JsonObject {
  return isObject(value) && !(value instanceof LosslessNumber);
}

function sorted(object: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Python writes these in a notebook, and reads them back. The parser gets numerals that no program writes. */
const NOT_JSON = ["NaN", "Infinity", "-Infinity"];
const standIn = (word: string): string => `-0.0E-00000${NOT_JSON.indexOf(word)}`;

function withStandIns(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (match) =>
    match[0] === '"' ? match : standIn(match),
  );
}

/** A number that JavaScript would print differently, such as `1.0` or a 64-bit id, keeps its text. */
function parseNumber(text: string): number | LosslessNumber {
  const name = NOT_JSON.find((word) => text === standIn(word));
  if (name) return Object.assign(new LosslessNumber("0"), { value: name });
  return String(Number(text)) === text ? Number(text) : new LosslessNumber(text);
}

function parseJson(original: string, name: string): unknown {
  const text = withStandIns(original);
  if (text.trim() === "") throw new Problem(`${name} is empty`);
  try {
    return parse(text, null, parseNumber);
  } catch (error) {
    if (error instanceof RangeError) throw new Problem(`${name} is nested too deeply to be a notebook`);
    const lineAt = (position: number): number => text.slice(0, position).split(/\r\n?|\n/).length;
    const conflict = /^<{7} /m.exec(text);
    if (conflict) throw new Problem(`${name} has an unresolved merge conflict at line ${lineAt(conflict.index)}`);
    const cause = (error as Error).message.replace(/at position (\d+)/, (_, at) => `at line ${lineAt(Number(at))}`);
    throw new Problem(`${name} is not valid JSON: ${cause}`);
  }
}

function faultOf(json: unknown): string | undefined {
  if (!isObject(json) || typeof json.nbformat !== "number") return 'it has no "nbformat", as a whole number';
  if (json.nbformat !== 4) return `it has format ${json.nbformat}, not 4; opening and saving it in Jupyter converts it`;
  if (!Array.isArray(json.cells)) return 'it has no list of "cells"';
  if (!isPlain(json.metadata)) return 'it has no "metadata" object';
  for (const [index, cell] of json.cells.entries()) {
    const fault = cellFault(cell);
    if (fault) return `cell ${index + 1} ${fault}`;
  }
  return undefined;
}

function cellFault(cell: unknown): string | undefined {
  if (!isObject(cell)) return "is not an object";
  const { cell_type: type, source, metadata = {}, outputs = [] } = cell;
  if (type !== "code" && type !== "markdown" && type !== "raw") return 'has no "cell_type" of code, markdown or raw';
  if (![source].flat().every((line) => typeof line === "string")) return 'has no "source" text';
  if (!isPlain(metadata)) return 'has "metadata" that is not an object';
  const isOutput = (output: unknown): boolean =>
    isObject(output) && typeof output.output_type === "string" && isPlain(output.data ?? {});
  return Array.isArray(outputs) && outputs.every(isOutput) ? undefined : 'has broken "outputs"';
}
