import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv } from "#src/data/csv";
import { readJsonLines } from "#src/data/jsonl";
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
    read: (path, { column, settings, files, poll = () => {}, ...options } = {}) =>
      (path.endsWith(".jsonl") ? readJsonLines : readCsv)({
        path,
        directory: folder.directory,
        column,
        options,
        poll,
        files,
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

/** The options in backticks in an error's hint, each as an object that `read` takes. */
export function hintedOptions(error) {
  return [...(error.hint ?? "").matchAll(/add `([^`]+)`/g)].map(([, text]) => {
    const options = {};
    for (const [, name, value] of text.matchAll(/(\w+)=("[^"]*"|[^,]+)/g)) {
      options[name] = name === "missing" ? [...(options.missing ?? []), JSON.parse(value)] : JSON.parse(value);
    }
    return [text, options];
  });
}

/**
 * What reading gives: the elements, or for a `DataError` its message after the file's name, with what each option in its
 * hint gives in turn.
 */
export function outcomeOf(folder, path, options) {
  try {
    return listOf(folder.read(path, options));
  } catch (error) {
    if (error.ename !== "DataError") throw error;
    const hinted = hintedOptions(error).map(([text, more]) => {
      const markers = more.missing && { missing: [options?.missing ?? [], more.missing].flat() };
      return [text, outcomeOf(folder, path, { ...options, ...more, ...markers })];
    });
    return { error: error.message.replace(/^`[^`]*`[,:]? /, ""), ...Object.fromEntries(hinted) };
  }
}

/** One test for each `[what is special, the file, …cases]`, where a case is `[the column or options, the outcome]`. */
export function readings(path, files) {
  const folder = scratchFolder();
  for (const [name, content, ...cases] of files) {
    it(name, () => {
      folder.write(path, content);
      const outcomes = cases.map(([asked]) => [
        asked,
        outcomeOf(folder, path, typeof asked === "object" ? asked : { column: asked }),
      ]);
      assert.deepEqual(outcomes, cases);
    });
  }
}
