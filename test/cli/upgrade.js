import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkNotebook } from "#cli/check/check";
import { compareComputed } from "#cli/check/computed";
import { executeNotebook } from "#cli/execute";
import { joined, parseNotebook } from "#cli/notebook";
import { localEngine, storedBy } from "./support.js";

const VEGA_LITE = "application/vnd.vegalite.v5+json";
const next = (digit) => String((Number(digit) + 1) % 10);
const OPPOSITES = {
  "well-defined": "ill-defined",
  "ill-defined": "well-defined",
  equal: "undecided",
  different: "equal",
};
/** The start of each number in a value, a list, a row or a definition, and of each that a sentence gives as a result. */
const NUMBERS =
  /(?<=^[-\d.…,/ [\]≈]*|^\S.* = [-\d.,/ ≈]*|is about |at index |period |^reading +)(?<![\d.,])\d(?!.*[:[=].*\w)/gm;

/** Each copy of an output with one value altered. */
function* alterations(output) {
  if (output.ename) return yield { ...output, ename: "NameError" };
  const text = joined(output.data["text/plain"]);
  const spec = output.data[VEGA_LITE];
  // Without the HTML, only the text can give an alteration away.
  const altered = (at, length, by) => ({
    data: { ...(spec && { [VEGA_LITE]: spec }), "text/plain": text.slice(0, at) + by + text.slice(at + length) },
  });
  for (const { 0: digit, index } of text.includes("┤") ? [] : text.matchAll(NUMBERS))
    yield altered(index, 1, next(digit));
  for (const { 0: word, index } of text.matchAll(/\w+-defined|^(equal|different)/g))
    yield altered(index, word.length, OPPOSITES[word]);
  for (const [panel, { data }] of (spec ? (spec.hconcat ?? spec.vconcat ?? [spec]) : []).entries()) {
    for (const row of [1, data.values.length - 1]) {
      const { x, y, value } = data.values[row];
      for (const change of [{ x: x + 1000 }, { y: y * (1 + 1e-9) || 1 }, { value: value.replace(/\d/, next) }]) {
        const copy = JSON.parse(JSON.stringify(spec));
        Object.assign(((copy.hconcat ?? copy.vconcat)?.[panel] ?? copy).data.values[row], change);
        yield { data: { ...output.data, [VEGA_LITE]: copy } };
      }
    }
  }
}

/** Tests that these notebooks of a release pass `--check`, and that the `altered` ones fail once any value is changed. */
export function describeUpgrade(version, names, altered = []) {
  describe(`--check of a notebook that ${version} stored`, () => {
    const runs = {};
    let folder;
    before(() => (folder = mkdtempSync(join(tmpdir(), "corec test "))));
    after(() => rmSync(folder, { recursive: true, force: true }));

    async function run(name) {
      const stored = parseNotebook(storedBy(version, name), name);
      const { notebook, failure } = await executeNotebook(stored, localEngine(folder), { stopped: { aborted: false } });
      assert.equal(failure, undefined);
      return notebook;
    }

    for (const name of names) {
      it(`passes for ${name}`, async () => {
        const { lines, passed } = checkNotebook(
          name,
          JSON.parse(storedBy(version, name)),
          await (runs[name] ??= run(name)),
        );
        assert.ok(passed, lines.join("\n"));
        assert.match(lines.at(-1), /are reproduced$/);
        if (lines.length > 1) assert.ok(lines.at(-2).includes(`stored by Corec ${version},`), lines.at(-2));
      });
    }

    for (const name of altered) {
      it(`fails for ${name} once any value is altered`, async () => {
        const fresh = await (runs[name] ??= run(name));
        let count = 0;
        for (const [index, cell] of JSON.parse(storedBy(version, name)).cells.entries()) {
          for (const [at, output] of (cell.outputs ?? []).entries()) {
            for (const changed of alterations(output)) {
              const { difference } = compareComputed(
                { ...cell, outputs: cell.outputs.with(at, changed) },
                fresh.cells[index],
              );
              assert.ok(difference, `cell ${index + 1}, output ${at + 1}: ${joined(changed.data?.["text/plain"])}`);
              count++;
            }
          }
        }
        assert.ok(count > 80, `only ${count} alterations`);
      });
    }
  });
}
