import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { devNull } from "node:os";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { plainNumber, valueOf } from "#src/data/column/cells";
import { Store } from "#src/data/column/store";
import { rowsOf } from "#src/data/csv/rows";
import { fraction } from "#src/numbers/exact";
import { ratioOf, Undefined } from "#src/numbers/num";
import { forAll } from "../support/property.js";
import { elementsOf, scratchFolder } from "./support.js";

describe("readCsv", () => {
  const folder = scratchFolder();

  it("describes the column, and names the row of each gap", () => {
    const content = "Title\n\nday,Value\nMon,0.1\n\nTue,\nWed,3\n";
    folder.write("t.csv", content);
    const { at, ...facts } = folder.read("./t.csv", { column: "value" });
    const hash = createHash("sha256").update(content).digest("hex");
    const notes = ["Left out: 2 rows above the data (from row 1) and 1 empty row (row 5)."];
    assert.deepEqual(facts, {
      file: "./t.csv",
      column: "Value",
      name: "Value",
      rows: 3,
      gaps: 1,
      notes,
      warnings: [],
      hash,
    });
    assert.deepEqual([0, 1, 2].map(at), [ratioOf(1n, 10n), new Undefined("a missing value in row 6 of `./t.csv`"), 3n]);
  });

  it("keeps every row in its place in a long file, and polls on the way", () => {
    const expected = Array.from({ length: 50_001 }, (_, row) => (row % 97 === 0 ? "" : String(row)));
    folder.write("t.csv", `note,v\r\n${expected.map((value) => `"é\r\n😀",${value}\r\n`).join("")}`);
    const reports = [];
    const column = folder.read("t.csv", { poll: (describe) => reports.push(describe()) });
    assert.deepEqual(
      elementsOf(column).map((value) => (value instanceof Undefined ? "" : String(value))),
      expected,
    );
    assert.ok(new Set(reports.filter((line) => line.startsWith("reading t.csv, row "))).size > 10);
  });

  it("stops when `poll` throws", () => {
    folder.write("t.csv", "1\n");
    const interrupt = new Error("stop");
    const poll = () => {
      throw interrupt;
    };
    assert.throws(() => folder.read("t.csv", { poll }), interrupt);
  });

  it("takes two columns from one reading of a file, even if it grows in between", () => {
    const files = new Map();
    folder.write("t.csv", "t,v\n0,1\n");
    const t = folder.read("t.csv", { column: "t", files });
    folder.write("t.csv", "t,v\n0,1\n1,2\n");
    const v = folder.read("t.csv", { column: "v", files });
    assert.deepEqual([v.rows, v.hash], [1, t.hash]);
    assert.equal(folder.read("t.csv", { column: "v" }).rows, 2);
  });

  it("obeys the `file` limit", () => {
    folder.write("t.csv", "1".padEnd(2 ** 20));
    assert.equal(folder.read("t.csv", { settings: { file: 1 } }).rows, 1);
    folder.write("t.csv", "1".padEnd(2 ** 20 + 1));
    assert.throws(() => folder.read("t.csv", { settings: { file: 1 } }), { ename: "LimitError", limit: "file" });
  });

  it("says why a file cannot be read", () => {
    mkdirSync(folder.at("folder"));
    folder.write("book.xlsx", "PK\x03\x04");
    folder.write("picture.png", Buffer.from([0x89, 0x50, 0, 0, 0, 0x0d]));
    const CAUSES = {
      "absent.csv": "there is no such file",
      folder: "it is a folder",
      [devNull]: "it is not a regular file",
      "book.xlsx": "it is a spreadsheet or a zip archive",
      "picture.png": "it is not a text file",
      "https://data.invalid/t.csv": "it is a web address",
    };
    for (const [path, cause] of Object.entries(CAUSES)) {
      assert.throws(() => folder.read(path), { ename: "DataError", message: `cannot read \`${path}\`: ${cause}` });
    }
    assert.throws(() => folder.read("bok.xlsx"), { hint: "Did you mean `book.xlsx`?" });
  });
});

describe("the parts of the reader", () => {
  it("splits rows as csv-parse does, wherever a piece of the file ends", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1é😀,;" \n\r'), maxLength: 5 });
    const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 });
    const check = (table, delimiter, ending, overhang) => {
      const written = (text) => (/^[a1é]+$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`);
      const tail = table.map((row) => row.map(written).join(delimiter)).join(ending);
      const bytes = Buffer.from("a".repeat(2 ** 16 - overhang) + ending + tail);
      const expected = parse(bytes, { delimiter, record_delimiter: ending, relax_column_count: true });
      const actual = [...rowsOf({ path: "t.csv", bytes, encoding: "utf-8", poll() {} }, delimiter)];
      assert.deepEqual(
        actual.map(({ cells }) => cells),
        expected.map((row) => row.map((text) => text.trim())),
      );
      assert.ok(actual.every(({ unclosed }, at) => !unclosed && actual[at].number === at + 1));
    };
    const property = fc.property(
      rows,
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.nat(30),
      check,
    );
    fc.assert(property, { seed: 4, numRuns: 150 });
  });

  it("keeps any decimal as it was written, under either mark", () => {
    const digits = fc.stringMatching(/^\d{1,9}$/);
    const cells = fc.array(fc.tuple(fc.constantFrom("", "-", "+"), digits, digits), { maxLength: 40 });
    const check = (parts, mark) => {
      const texts = parts.flatMap(([sign, whole, part]) => [sign + whole + mark + part, sign + whole + part]);
      texts.push(mark === "." ? "1,250" : "1.250");
      const store = new Store();
      texts.forEach((text) => store.push(text));
      texts.forEach((text, at) => {
        assert.deepEqual(store.exact(at, mark), valueOf(text, mark), text);
        assert.ok(store.float(at, mark) === Number(plainNumber(text, mark)), text);
      });
    };
    forAll([cells, fc.constantFrom(".", ",")], check, 100);
  });

  it("gives any decimal its exact value in lowest terms", () => {
    const digits = fc.oneof(fc.bigInt(0n, 5000n), fc.bigInt(0n, 10n ** 25n));
    const check = (sign, whole, places, exponent) => {
      const text = String(whole).padStart(places + 1, "0");
      const cell = `${sign}${text.slice(0, text.length - places)}.${text.slice(text.length - places)}e${exponent}`;
      const expected = fraction(BigInt(sign + whole) * 10n ** BigInt(exponent + 20), 10n ** BigInt(places + 20));
      assert.deepEqual(valueOf(cell, "."), expected);
    };
    fc.assert(
      fc.property(fc.constantFrom("", "-", "+"), digits, fc.nat(20), fc.integer({ min: -20, max: 20 }), check),
      { seed: 5, numRuns: 1000 },
    );
  });
});
