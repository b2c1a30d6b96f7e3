import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { valueOf } from "#src/data/column/cells";
import { saveRows } from "#src/data/save";
import { RowWriter } from "#src/data/writer";
import { fraction } from "#src/numbers/exact";
import { toFloat } from "#src/numbers/float";
import { Undefined } from "#src/numbers/num";
import { forAll } from "../support/property.js";
import { elementsOf, scratchFolder } from "./support.js";

const GAP = new Undefined("a test");

describe("saveRows", () => {
  const folder = scratchFolder();
  const save = (path, labels, rows) => saveRows({ path, directory: folder.directory, labels, rows });
  const content = (path) => readFileSync(folder.at(path), "utf8");
  const ROWS = [
    [10n ** 21n, 2],
    [fraction(-1n, 8n), GAP],
    [GAP, GAP],
    [fraction(2n, 3n), 1e-7],
  ];

  it("writes every digit of a finite decimal, and no more", () => {
    const top = fc.oneof(fc.bigInt(-5000n, 5000n), fc.bigInt(-(2n ** 54n), 2n ** 54n), fc.bigInt(0n, 10n ** 30n));
    const writer = new RowWriter("csv", ["s"]);
    const keeps = (numerator, twos, fives) => {
      const value = fraction(numerator, 2n ** BigInt(twos) * 5n ** BigInt(fives));
      const text = writer.line([value]).trim();
      assert.match(text, /^-?\d+(\.\d*[1-9])?$/);
      assert.deepEqual(valueOf(text, "."), value);
    };
    forAll([top, fc.nat(18), fc.nat(18)], keeps, 2000);
  });

  it("writes text as text", () => {
    const lines = ["csv", "jsonl"].map((format) =>
      new RowWriter(format, ["t", "v"]).line(["2024-01-31T09:00:00Z", 1n]),
    );
    assert.deepEqual(lines, ["2024-01-31T09:00:00Z,1\n", '{"t":"2024-01-31T09:00:00Z","v":1}\n']);
  });

  it("writes CSV, and counts the fractions that it rounds", () => {
    const saved = save("out.csv", ["s", 'f(1, "a")'], ROWS);
    const expected = 's,"f(1, ""a"")"\n1000000000000000000000,2.0\n-0.125,\n"",""\n0.66666666666666667,1e-7\n';
    assert.equal(content("out.csv"), expected);
    assert.deepEqual(saved, { rows: 4, rounded: 1, hash: createHash("sha256").update(expected).digest("hex") });
  });

  it("writes JSON Lines", () => {
    save("out.JSONL", ["s", "s"], ROWS);
    assert.deepEqual(
      content("out.JSONL")
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
      [
        { s: 1e21, "s (2)": 2 },
        { s: -0.125, "s (2)": null },
        { s: null, "s (2)": null },
        { s: 2 / 3, "s (2)": 1e-7 },
      ],
    );
  });

  it("keeps labels from becoming formulas", () => {
    save("out.csv", ["-1[*]s", "=a", " +a", "@a", "a-b"], []);
    assert.equal(content("out.csv"), "'-1[*]s,'=a,'+a,'@a,a-b\n");
  });

  it("writes what `csv` reads back under the same labels, with the gaps in their places (slow)", () => {
    const label = fc.oneof(
      fc.constantFrom(
        "x",
        "X",
        "1",
        "2024",
        "1.234",
        "-1",
        "nan",
        "none",
        "inf",
        "total",
        "sep",
        "x'",
        "(1)",
        "1/3",
        "φ",
        "a || b",
        "f(1, 2)",
        'csv("a;b.csv")',
        "a\n  [+] b",
      ),
      fc.stringMatching(/^[a1(-][a1,;|."' -]{0,4}[a1)]$/),
    );
    const value = fc.oneof(
      fc.constant(GAP),
      fc.bigInt(-2000n, 2000n),
      fc.bigInt(-99_999n, 99_999n).map((top) => fraction(top, 1000n)),
      fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => !Object.is(x, -0)),
    );
    const table = fc
      .uniqueArray(label, { minLength: 1, maxLength: 3 })
      .chain((labels) =>
        fc.tuple(fc.constant(labels), fc.array(fc.tuple(...labels.map(() => value)), { minLength: 1, maxLength: 4 })),
      );
    const check = ([labels, rows]) => {
      save("out.csv", labels, rows);
      labels.forEach((name, at) => {
        for (const column of labels.length === 1 ? [name, 1, undefined] : [name, at + 1]) {
          const read = folder.read("out.csv", { column });
          const values = elementsOf(read).map((x, row) =>
            x instanceof Undefined ? GAP : typeof rows[row][at] === "number" ? toFloat(x) : x,
          );
          assert.deepEqual([read.column, values], [name, rows.map((row) => row[at])]);
        }
      });
    };
    fc.assert(fc.property(table, check), { seed: 6, numRuns: 300 });
  });

  it("streams to disk, and leaves the old file and nothing else if the rows fail", () => {
    folder.write("out.csv", "old");
    const failure = new Error("interrupted");
    function* rows() {
      for (let row = 0n; row < 50_000n; row++) yield [row];
      const [draft] = readdirSync(folder.directory).filter((name) => name !== "out.csv");
      assert.ok(statSync(folder.at(draft)).size > 200_000);
      throw failure;
    }
    assert.throws(() => save("out.csv", ["s"], rows()), failure);
    assert.deepEqual([readdirSync(folder.directory), content("out.csv")], [["out.csv"], "old"]);
  });

  it("writes through a link, and keeps the file's permissions", () => {
    folder.write("real.csv", "old");
    chmodSync(folder.at("real.csv"), 0o600);
    const { mode } = statSync(folder.at("real.csv"));
    symlinkSync("real.csv", folder.at("link.csv"));
    save("link.csv", ["s"], [[1n]]);
    assert.ok(lstatSync(folder.at("link.csv")).isSymbolicLink());
    assert.deepEqual([content("real.csv"), statSync(folder.at("real.csv")).mode], ["s\n1\n", mode]);
  });

  it("says why it cannot write", () => {
    mkdirSync(folder.at("folder.csv"));
    const CAUSES = {
      "out.txt": "its name does not say the format",
      "absent/out.csv": "its folder does not exist",
      "folder.csv": "it is a folder",
    };
    for (const [path, cause] of Object.entries(CAUSES)) {
      assert.throws(() => save(path, ["s"], [[1n]]), {
        ename: "DataError",
        message: `cannot write \`${path}\`: ${cause}`,
      });
    }
  });
});
