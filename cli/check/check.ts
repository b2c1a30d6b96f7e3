/** `--check`. Outputs that this version stored must come out the same; of another's, only what was computed. */
import { VERSION } from "../../kernel/about.js";
import { isObject } from "../../kernel/json.js";
import { listed, plural } from "../../src/base/words.js";
import { cellName, type Notebook } from "../notebook.js";
import { compareComputed } from "./computed.js";
import { linesOf, verbatimDifference } from "./verbatim.js";

export interface Report {
  readonly lines: readonly string[];
  readonly passed: boolean;
}

/** `fresh` ends early if one of its cells failed, and then nothing is said to be reproduced. */
export function checkNotebook(file: string, stored: Notebook, fresh: Notebook): Report {
  const info = stored.metadata.language_info;
  const other = isObject(info) && typeof info.version === "string" && info.version !== VERSION && info.version;
  const lines: string[] = [];
  const reworded: string[] = [];
  let [differing, changed] = [0, false];
  for (const [index, cell] of fresh.cells.entries()) {
    let found = verbatimDifference(stored.cells[index], cell);
    if (!found) continue;
    changed = true;
    const name = cellName(file, stored, index);
    if (other) {
      const { difference, gains } = compareComputed(stored.cells[index], cell);
      found = difference && linesOf(difference);
      if (!found) lines.push(...gains.map((gain) => `${name} ${gain}`));
      if (!found && gains.length === 0) reworded.push(String(index + 1));
    }
    if (!found) continue;
    differing++;
    lines.push([`${name} differs`, ...found].join("\n  "));
  }

  if (reworded.length > 0) {
    const cells = `${reworded.length === 1 ? "cell" : "cells"} ${listed(reworded)}`;
    lines.push(`${file}: only wording or style has changed in ${cells}`);
  }
  if (other && changed) lines.push(`The outputs were stored by Corec ${other}, and this is ${VERSION}.`);
  if (differing > 0) lines.push(`${plural(differing, "cell differs", "cells differ")}.`);
  if (fresh.cells.length < stored.cells.length) return { lines, passed: false };
  if (differing > 0) lines.push("To store the new outputs, run with --inplace.");
  else lines.push(`${file}: the stored ${changed ? "values" : "outputs"} are reproduced`);
  return { lines, passed: differing === 0 };
}
