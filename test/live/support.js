import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Unpacker } from "#src/live/rows";
import { runLive } from "#src/live/run";
import { Notebook, reportOf } from "../support/session.js";

/**
 * A live run in this thread, whose standard input comes in `pieces`. `written[k]` is the number of lines that were out
 * when it asked for piece `k`.
 */
export function live(code, pieces = [], options = {}) {
  const outcome = { text: "", notes: [], written: [], error: undefined };
  const input = (typeof pieces === "string" ? [pieces] : pieces)[Symbol.iterator]();
  let lines = 0;
  const pipes = {
    pipeAt: (path) => (path === "-" ? path : undefined),
    next() {
      outcome.written.push(lines);
      const { value } = input.next();
      return value === undefined ? undefined : Buffer.from(value);
    },
  };
  const unpacker = new Unpacker(options.format ?? "csv", (note) => outcome.notes.push(note));
  const credit = new Int32Array(new SharedArrayBuffer(4)).fill(2 ** 30);
  runLive({ code, directory: process.cwd(), credit, ...options }, pipes, ({ rows, notes, failure }) => {
    const text = String(unpacker.bytesOf(rows));
    outcome.text += text;
    lines += linesOf(text).length;
    outcome.notes.push(...notes);
    outcome.error = failure && reportOf(failure);
  });
  return outcome;
}

export const linesOf = (text) => text.split("\n").slice(0, -1);

/** What `save` writes of `columns` when `"-"` is a file with this data, as far as the shortest goes. Nothing if it fails. */
export async function saved(folder, definitions, columns, data, format = "csv") {
  writeFileSync(join(folder, "-"), data);
  const tables = [columns, ...columns].map((each, at) => ({ name: `${at}.${format}`, each }));
  const code = [definitions, ...tables.map(({ name, each }) => `save("${name}", ${[each].flat().join(", ")})`)];
  if ((await new Notebook({ directory: folder }).run(code.join("\n"))).error) return undefined;
  const written = tables.map(({ name }) => readFileSync(join(folder, name), "utf8").match(/.*\n/g) ?? []);
  return written[0].slice(0, Math.min(...written.map(({ length }) => length))).join("");
}
