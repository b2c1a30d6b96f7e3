/** `-p NAME VALUE` and `-r NAME TEXT`. The values become cells of their own, with the tags that papermill uses. */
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

/**
 * A copy in which cells for these parameters replace any from an earlier run. A value follows each cell of defaults that
 * sets its name, or all of them if none does. With no such cell it comes first.
 */
export function withParameters(notebook: Notebook, parameters: readonly Parameter[]): Notebook {
  const equations = new Map(parameters.map((parameter) => [parameter[0], equationOf(parameter)]));
  const earlier = notebook.cells.filter((cell) => hasTag(cell, INJECTED));
  const cells = notebook.cells.filter((cell) => !hasTag(cell, INJECTED));
  const defaults = new Map(cells.filter((cell) => hasTag(cell, DEFAULTS)).map((cell) => [cell, namesSetBy(cell)]));
  const known = new Set([...defaults.values()].flat());
  const ids = new Set(notebook.cells.map(({ id }) => id));

  function cellsFor(set: readonly string[]): Cell[] {
    const lines = [...equations].flatMap(([name, equation]) =>
      set.includes(name) || !known.has(name) ? equation : [],
    );
    if (lines.length === 0) return [];
    let id = INJECTED;
    while (ids.has(id)) id += "-";
    ids.add(id);
    const injected: Cell = {
      cell_type: "code",
      execution_count: null,
      ...(Number(notebook.nbformat_minor) >= 5 && { id }),
      metadata: { tags: [INJECTED] },
      outputs: [],
      // Its stored outputs are kept, for `--check`.
      ...earlier.shift(),
      source: ["// Set by corec run -p", ...lines].join("\n").split(/(?<=\n)/),
    };
    return [injected];
  }

  if (defaults.size === 0) return { ...notebook, cells: [...cellsFor([]), ...cells] };
  return {
    ...notebook,
    cells: cells.flatMap((cell) => (defaults.has(cell) ? [cell, ...cellsFor(defaults.get(cell)!)] : cell)),
  };
}

/** Why a parameter of a notebook from `withParameters` may have no effect. */
export function doubtsAbout({ cells }: Notebook, parameters: readonly Parameter[]): string[] {
  const [given, overridden] = [new Set<string>(), new Set<string>()];
  for (const cell of cells.filter((one) => !hasTag(one, DEFAULTS))) {
    for (const name of namesSetBy(cell)) {
      if (hasTag(cell, INJECTED)) given.add(name);
      else if (given.has(name)) overridden.add(name);
    }
  }
  const text = cells.flatMap((cell) => (hasTag(cell, INJECTED) ? [] : joined(cell.source))).join("\n");
  const words = new Set(text.match(/[\p{L}\p{M}\p{N}_]+/gu));
  return [...new Set(parameters.map(([name]) => name))].flatMap((name) => {
    if (overridden.has(name)) {
      return `\`${name}\` is defined again after -p sets it. Defaults belong in a notebook's cell with the tag "${DEFAULTS}".`;
    }
    return words.has(name) || text.includes("%load") ? [] : `-p sets \`${name}\`, which nothing uses.`;
  });
}

/** It is parsed again, to be sure that it says what was meant and nothing more. */
function equationOf([name, value, raw]: Parameter): string {
  const flag = raw ? "-r" : "-p";
  const [named] = itemsOf(`${name} = 0`);
  if (named?.kind !== "equation" || named.name.name !== name) {
    throw new Problem(`${flag} needs a name and then a value, and ${JSON.stringify(name)} cannot be a name`);
  }
  if (!raw && NUMBER.test(value)) return `${name} = ${value.replace(/^\+|\.(?!\d)/g, "").replace(/(?<!\d)\./, "0.")}`;
  if (!raw && /^(true|false)$/i.test(value)) return `${name} = ${value.toLowerCase()}`;
  const equation = `${name} = ${writeString(value)}`;
  const [item] = itemsOf(equation);
  if (item?.kind === "equation" && item.body.kind === "string" && item.body.value === value) return equation;
  throw new Problem(`${flag} cannot set \`${name}\` to ${JSON.stringify(value)}: a text in Corec is one line`);
}

function namesSetBy(cell: Cell): string[] {
  const items = cell.cell_type === "code" && !hasTag(cell, "skip-execution") ? itemsOf(joined(cell.source)) : [];
  return items.flatMap((item) => (item.kind === "equation" || item.kind === "declaration" ? item.name.name : []));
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
