/**
 * Runs `.cases` files. `# name` starts a case in a fresh session, `>` lines make a cell, and the next line
 * says what it does: `.` succeeds, `=` gives this text (up to any " ≈"), `~` starts with one of these texts,
 * `?` contains it, and `!` raises this error.
 */
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Notebook } from "./session.js";

async function check(notebook, code, mark, wanted) {
  if (mark === "!") return assert.equal((await notebook.run(code)).error?.ename, wanted, code);
  const text = await notebook.text(code);
  if (mark === "=") assert.equal(text.split(" ≈")[0], wanted, code);
  else if (mark === "~")
    assert.ok(
      wanted.split(" | ").some((start) => text.startsWith(start)),
      `${code}: ${text}`,
    );
  else if (mark === "?") assert.ok(text.includes(wanted), `${code}: ${text}`);
  else assert.equal(mark, ".");
}

export function casesIn(folder) {
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".cases"))) {
    describe(file, () => {
      for (const text of readFileSync(join(folder, file), "utf8").split(/^# /m).slice(1)) {
        const [name, ...lines] = text.split("\n").filter(Boolean);
        it(name, async () => {
          const notebook = new Notebook();
          const cell = [];
          for (const line of lines) {
            if (line[0] === ">") cell.push(line.slice(2).replaceAll("{here}", folder));
            else await check(notebook, cell.splice(0).join("\n"), line[0], line.slice(2));
          }
        });
      }
    });
  }
}
