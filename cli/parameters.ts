/** `-p NAME VALUE`. The values become a cell of their own, with the tags that papermill uses. */
import { CorecError } from "../src/base/errors.js";
import { initialSettings } from "../src/base/settings.js";
import { writeString } from "../src/streams/printer.js";
import type { Item } from "../src/syntax/ast.js";
import { parse } from "../src/syntax/parse.js";
import { type Cell, hasTag, joined, type Notebook } from "./notebook.js";
import type { Parameter } from "./parameter-option.js";
import { Problem } from "./problem.js";

const DEFAULTS = "parameters";
const INJECTED = "injected-parameters";
const NUMBER = /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|\d+\/0*[1-9]\d*)$/i;

/** A copy in which the cell for these parameters replaces any from an earlier run. */
export function withParameters(notebook: Notebook, parameters: readonly Parameter[]): Notebook {
  const equations = [...new Map(parameters)].map(([name, value]) => equationOf(name, value));
  const cells = notebook.cells.filter((cell) => !hasTag(cell, INJECTED));
  const ids = new Set(cells.map(({ id }) => id));
  let id = INJECTED;
  while (ids.has(id)) id += "-";
  const injected: Cell = {
    cell_type: "code",
    execution_count: null,
    ...(Number(notebook.nbformat_minor) >= 5 && { id }),
    metadata: { tags: [INJECTED] },
    outputs: [],
    // Its stored outputs are kept, for `--check`.
    ...notebook.cells.find((cell) => hasTag(cell, INJECTED)),
    source: ["// Set by corec run -p", ...equations].join("\n").split(/(?<=\n)/),
  };
  cells.splice(cells.findLastIndex((cell) => hasTag(cell, DEFAULTS)) + 1, 0, injected);
  return { ...notebook, cells };
}

/** Why a parameter of a notebook from `withParameters` may have no effect. */
export function doubtsAbout({ cells }: Notebook, parameters: readonly Parameter[]): string[] {
  const later = cells
    .slice(cells.findIndex((cell) => hasTag(cell, INJECTED)) + 1)
    .filter((cell) => cell.cell_type === "code" && !hasTag(cell, "skip-execution"));
  const defined = new Set(later.flatMap((cell) => itemsOf(joined(cell.source))).map(nameDefinedBy));
  const text = cells.flatMap((cell) => (hasTag(cell, INJECTED) ? [] : joined(cell.source))).join("\n");
  const words = new Set(text.match(/[\p{L}\p{M}\p{N}_]+/gu));
  return [...new Map(parameters).keys()].flatMap((name) => {
    if (defined.has(name)) {
      return `\`${name}\` is defined again after -p sets it. Defaults belong in a notebook's cell with the tag "${DEFAULTS}".`;
    }
    return words.has(name) || text.includes("%load") ? [] : `-p sets \`${name}\`, which nothing uses.`;
  });
}

/** It is parsed again, to be sure that it says what was meant and nothing more. */
function equationOf(name: string, value: string): string {
  const [named] = itemsOf(`${name} = 0`);
  if (named?.kind !== "equation" || named.name.name !== name) {
    throw new Problem(`-p needs a name and then a value, and ${JSON.stringify(name)} cannot be a name`);
  }
  if (NUMBER.test(value)) return `${name} = ${value.replace(/^\+|\.(?!\d)/g, "").replace(/(?<!\d)\./, "0.")}`;
  if (/^(true|false)$/i.test(value)) return `${name} = ${value.toLowerCase()}`;
  const equation = `${name} = ${writeString(value)}`;
  const [item] = itemsOf(equation);
  if (item?.kind === "equation" && item.body.kind === "string" && item.body.value === value) return equation;
  throw new Problem(`-p cannot set \`${name}\` to ${JSON.stringify(value)}: a text in Corec is one line`);
}

function nameDefinedBy(item: Item): string | undefined {
  return item.kind === "equation" || item.kind === "declaration" ? item.name.name : undefined;
}

function itemsOf(text: string): readonly Item[] {
  try {
    return parse({ text }, initialSettings());
  } catch (error) {
    // Only the worker has the stack for the deepest nesting.
    if (error instanceof CorecError || error instanceof RangeError) return [];
    throw error;
  }
}
