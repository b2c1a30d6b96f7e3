/** The cells that `--load` and `-p` put before the code of `corec stream`. */
import { dirname, resolve } from "node:path";
import type { LoadedCell } from "../src/live/program.js";
import { hasTag, joined, type Cell, type Notebook } from "./notebook.js";
import type { Parameter } from "./parameter-option.js";
import { doubtsAbout, withParameters } from "./parameters.js";
import { opened } from "./run.js";
import { complain } from "./terminal.js";

export function cellsOf(files: readonly string[], parameters: readonly Parameter[], code: string): LoadedCell[] {
  const places = new Map<Cell, Pick<LoadedCell, "name" | "directory">>();
  for (const file of files) {
    const { stored, isNotebook } = opened(file);
    const directory = dirname(resolve(file));
    stored.cells.forEach((cell, at) =>
      places.set(cell, { name: isNotebook ? `${file}, cell ${at + 1}` : file, directory }),
    );
  }
  const own: Cell = { cell_type: "code", source: code };
  let notebook: Notebook = { metadata: {}, cells: [...places.keys(), own] };
  if (parameters.length > 0) {
    notebook = withParameters(notebook, parameters);
    for (const doubt of doubtsAbout(notebook, parameters)) complain(doubt);
  }
  return notebook.cells
    .filter((cell) => cell !== own && cell.cell_type === "code" && !hasTag(cell, "skip-execution"))
    .map((cell) => ({
      text: joined(cell.source),
      name: "-p",
      ...places.get(cell),
      fails: hasTag(cell, "raises-exception"),
    }));
}
