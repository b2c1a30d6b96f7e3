/**
 * One column of a file, as people and instruments really save it. The top of the file gives its structure, and every
 * row is then checked against that; whatever can be read in two ways is a `DataError` that names the option which
 * settles it.
 *
 *     column/open.ts → rows.ts → sample.ts → delimiter.ts, top.ts, header.ts → table.ts → body.ts → column/values.ts
 */
import type { Choice, Column, ColumnRequest, Reading } from "./column/column.js";
import { Doubt } from "./column/doubt.js";
import { readWithHints } from "./column/hints.js";
import { columnsNamed, columnsStarting } from "./column/names.js";
import type { DataFile } from "./column/open.js";
import type { Options } from "./column/options.js";
import { linesOf } from "./column/pieces.js";
import { labelsOf, readLabelled } from "./csv/labelled.js";
import { readTable } from "./csv/read.js";
import { fileError } from "./files.js";

function read(file: DataFile, column: Choice | undefined, options: Options): Reading {
  const [first] = linesOf(file);
  if (/\.(?:jsonl?|ndjson)$/i.test(file.path) || /^\{\s*"[^"]*"\s*:.*\}$/.test(first?.text ?? "")) {
    throw fileError(
      "read",
      file.path,
      "`csv` does not read JSON",
      "`jsonl` reads a file with a JSON object on each line.",
    );
  }
  const labels = options.header || /[:=]/.test(options.delimiter ?? "") ? undefined : labelsOf(file, options);
  if (!labels) return readTable(file, column, options);

  // The lines of a table may have labelled cells too, so it is a log only for a label, or where it is no table.
  const names = [...labels.keys()];
  const cells = first.text.split(/[,;|\t]/).map((cell) => cell.trim());
  const isLabel =
    typeof column === "string" &&
    !cells.includes(column) &&
    [columnsNamed, columnsStarting].some((find) => find(column, names).length > 0);
  try {
    if (!isLabel) return readTable(file, column, options);
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
  }
  return readLabelled(file, labels, column, options);
}

export function readCsv(request: ColumnRequest): Column {
  return readWithHints("csv", request, read);
}
