import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readColumn } from "#src/data/csv";
import { formatNum, terminatingDecimal } from "#src/numbers/format";
import { isExact } from "#src/numbers/num";
import { initialSettings } from "#src/base/settings";
import { useFolder } from "../support/folder.js";

/** Gives each test in the surrounding `describe` an empty folder. */
export function scratchFolder() {
  const made = useFolder();
  const folder = {
    get directory() {
      return made.path;
    },
    at: (name) => join(folder.directory, name),
    write: (name, content) => writeFileSync(folder.at(name), content),
    read: (path, { column, settings, poll = () => {}, ...options } = {}) =>
      readColumn({
        path,
        directory: folder.directory,
        column,
        options,
        poll,
        settings: { ...initialSettings(), ...settings },
      }),
  };
  return folder;
}

export function elementsOf(column) {
  return Array.from({ length: column.rows }, (_, row) => column.at(row));
}

/** The elements as decimals, with `_` for a gap. */
export function listOf(column) {
  return elementsOf(column)
    .map((value) => (isExact(value) ? terminatingDecimal(value) : formatNum(value, 100).replace("undefined", "_")))
    .join(" ");
}
