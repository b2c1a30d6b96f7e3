/** A notebook on its way to Lab and back. Saving changes on disk only what was changed in Lab. */
import { isDeepStrictEqual } from "node:util";
import { isObject, type JsonObject } from "../../kernel/json.js";
import { type Cell, type CellOutput, formatNotebook, joined, type Notebook, storedBundle } from "../notebook.js";

export const EMPTY_NOTEBOOK = formatNotebook({ cells: [], metadata: {}, nbformat: 4, nbformat_minor: 5 });

/** The first minor version of the format in which cells have ids. */
const MINOR_WITH_IDS = 5;

/** Texts whole, and numbers as JavaScript has them. No cell is trusted, whatever the file says of itself. */
export function servedNotebook(stored: Notebook): Notebook {
  return plain(recut(stored, joined)) as Notebook;
}

/** The file's new text, or nothing if it already holds this notebook. */
export function savedNotebook(sent: Notebook, stored: Notebook | undefined): string | undefined {
  if (stored && isDeepStrictEqual(edited(sent), edited(stored))) return undefined;
  const fresh = recut(sent, (text) => storedBundle({ "text/plain": joined(text) })["text/plain"]);
  if (!stored) return formatNotebook(fresh);
  const byId = new Map(stored.cells.map((cell, index) => [cell.id ?? sent.cells[index]?.id, cell]));
  const cells = fresh.cells.map((cell) => {
    const { id, ...rest } = withStoredNumbers(cell, byId.get(cell.id)) as Cell;
    return Number(sent.nbformat_minor) < MINOR_WITH_IDS ? rest : { id, ...rest };
  });
  return formatNotebook({
    ...fresh,
    metadata: withStoredNumbers(fresh.metadata, stored.metadata) as JsonObject,
    cells,
  });
}

/**
 * A notebook less what Lab changes by merely opening it: it names the language anew, gives the cells ids, and writes
 * that outputs are hidden in both of the format's ways.
 */
function edited(notebook: Notebook): unknown {
  const { cells, metadata } = servedNotebook(notebook);
  const filled = cells.map(({ metadata: { collapsed, jupyter, ...others } = {}, ...cell }) => {
    const view = { outputs_hidden: collapsed ?? false, ...(isObject(jupyter) && jupyter) };
    return { attachments: {}, ...cell, id: null, others, view };
  });
  return { cells: filled, metadata: { ...metadata, language_info: null } };
}

/** Applies `cut` to every text that the format allows as a list of lines. */
function recut(notebook: Notebook, cut: (text: unknown) => unknown): Notebook {
  const bundle = (data: JsonObject): JsonObject => {
    const whole = mapValues(data, (value, type) =>
      Array.isArray(value) && !/[/+]json$/.test(type) ? joined(value) : value,
    );
    return mapValues(storedBundle(whole), (value, type) => (value === whole[type] ? value : cut(value)));
  };
  const output = (one: CellOutput): CellOutput => ({
    ...one,
    ...(one.data && { data: bundle(one.data) }),
    ...(one.text !== undefined && { text: cut(one.text) }),
  });
  const cell = ({ metadata = {}, attachments, outputs, ...rest }: Cell): Cell => ({
    ...rest,
    source: cut(rest.source) as Cell["source"],
    metadata: Object.fromEntries(Object.entries(metadata).filter(([key]) => key !== "trusted")),
    ...(outputs && { outputs: outputs.map(output) }),
    ...(isObject(attachments) && { attachments: mapValues(attachments, (one) => (isObject(one) ? bundle(one) : one)) }),
  });
  return { ...notebook, cells: notebook.cells.map(cell) };
}

/** The reader keeps a number such as `1.0` or a 64-bit id as an object with its text, which a browser cannot. */
function isKeptNumber(value: unknown): boolean {
  return isObject(value) && Object.getPrototypeOf(value) !== Object.prototype;
}

function plain(value: unknown): unknown {
  // By way of JSON, in which what is not finite is null, and there is one zero.
  if (isKeptNumber(value) || typeof value === "number") return JSON.parse(JSON.stringify(Number(String(value))));
  if (Array.isArray(value)) return value.map(plain);
  return isObject(value) ? mapValues(value, plain) : value;
}

function withStoredNumbers(sent: unknown, stored: unknown): unknown {
  if (isKeptNumber(stored)) return plain(stored) === sent ? stored : sent;
  if (Array.isArray(sent) && Array.isArray(stored)) return sent.map((one, at) => withStoredNumbers(one, stored[at]));
  if (isObject(sent) && isObject(stored)) return mapValues(sent, (one, key) => withStoredNumbers(one, stored[key]));
  return sent;
}

function mapValues(object: JsonObject, change: (value: unknown, key: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}
