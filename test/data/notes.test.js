import assert from "node:assert/strict";
import { scratchFolder } from "./support.js";

describe("what a column's card points out", () => {
  const folder = scratchFolder();
  const notesOf = (content, options) => {
    folder.write("t.csv", content);
    return folder.read("t.csv", options).notes;
  };
  const markers = (...values) => notesOf(`v\n${values.join("\n")}\n`).map((note) => /`missing=(.*)`/.exec(note)[1]);

  it("a likely marker of gaps, until it is declared", () => {
    const content = "v\n1.5\n-999\n-999.0\n2.5\n";
    const note = "-999 stands in 2 rows, and looks like a marker. If it marks a gap, add `missing=-999`.";
    assert.deepEqual(notesOf(content), [note]);
    assert.deepEqual(notesOf(content, { missing: -999 }), []);
    assert.deepEqual(markers(315.7, -99.99, 317.4), ["-99.99"]);
    assert.deepEqual(markers(10, 350, 999), ["999"]);
    assert.deepEqual(markers(1, -9999, -8888, "9.9E+37"), ["-9999", "-8888", "9.9e37"]);
  });

  it("no number that only has nines", () => {
    assert.deepEqual(markers(97, 98, 99), []);
    assert.deepEqual(markers(-2000, -999, 500), []);
    assert.deepEqual(markers(1003, 999, 1002), []);
  });

  it("every row that gives no element", () => {
    assert.deepEqual(notesOf("k,v\na,0\na,1\n# x\n\nb,2\nb,3\na,4\na,5\n", { first: 3, last: 8, where: "k=a" }), [
      "Left out: 1 row above the data (row 2), 1 comment (row 4), 1 empty row (row 5), 2 rows that `where=` rules out (from row 6) and 1 row below the data (row 9).",
    ]);
    assert.deepEqual(notesOf("Ready\nt:1\nh:5\n# x\nt:2\nh:6\n", { column: "t" }), [
      "Left out: 1 row above the data (row 1), 2 rows with other labels (from row 3) and 1 comment (row 4).",
    ]);
  });

  it("a last line with no line end", () => {
    const note = "Row 3 has no line end, so it may be cut short. `last=2` leaves it out.";
    for (const content of ["v\n1.5\n2", "v\r\n1.5\r\n2", "t:1\nt:1.5\nt:2", Buffer.from("\uFEFFv\n1.5\n2", "utf16le")])
      assert.deepEqual(notesOf(content), [note]);
    for (const content of ["5", "v\n1\n2\r", "v\n1\n2\n\x1A", Buffer.from("\uFEFFv\n1.5\n2\n", "utf16le")])
      assert.deepEqual(notesOf(content), []);
    assert.deepEqual(notesOf("v\n1\n2", { last: 2 }), ["Left out: 1 row below the data (row 3)."]);
    const jsonl = (content) => (folder.write("t.jsonl", content), folder.read("t.jsonl").notes);
    assert.deepEqual([jsonl("1\n1.5\n2"), jsonl('{"v":1}\n{"v":2}')], [[note], []]);
  });

  it("an option that can have no effect", () => {
    const [NUMBERS, TIMES, LOG] = ["v\n1.5\n", "t\n2024-01-31T09:00Z\n", "t:1\nt:2\n"];
    const idle = (content, options) => {
      folder.write("t.csv", content);
      return folder.read("t.csv", options).warnings.map((warning) => /^`(\w+)=` has no effect/.exec(warning)[1]);
    };
    // prettier-ignore
    const CASES = [
      [NUMBERS, { dates: "ymd", zone: "CET", rownames: true }], ["t,v\n0,1\n", { column: "v", first: 1 }], ["v\n999999\n", { dates: "ymd" }],
      [`\uFEFF${NUMBERS}`, { encoding: "cp850" }], ["v\nyes\nno\n", { decimal: ",", dates: "unix", zone: "CET" }],
      [TIMES, { decimal: ",", dates: "unix", zone: "CET" }], [TIMES, { dates: "mdy" }],
      [LOG, { delimiter: ";", header: false, ragged: true, blank: "gap", day: 1, rownames: true }],
    ];
    for (const [content, options] of CASES)
      assert.deepEqual(
        idle(content, options).sort(),
        Object.keys(options)
          .filter((name) => name !== "column")
          .sort(),
      );
    assert.deepEqual(idle(NUMBERS, { dates: "unix", zone: "CET", decimal: ".", first: 2, encoding: "UTF-8" }), []);
    for (const date of ["01/02/2024", "01022024"])
      assert.deepEqual(idle(`t\n${date}\n`, { dates: "dmy", zone: "CET" }), []);
  });

  it("what was left out or taken for granted", () => {
    const content = "t,v\ns,mV\n0,1\nt,v\n1,2\nEnd of run\n";
    assert.deepEqual(notesOf(content, { column: "v" }), [
      "Left out: 1 row of units (row 2), 1 repeated row of the heading (row 4) and 1 row of text (row 6).",
      "Under its name stands `mV`.",
    ]);
    assert.deepEqual(notesOf("v\n5%\n6%\n"), ["Every number has the unit `%`, and is read without it."]);
    assert.deepEqual(notesOf("v\n512 498\n"), ["`512 498` is read as one number."]);
    assert.match(notesOf("date\n43833\n43834.5\n")[0], /`dates="serial"`/);
    assert.match(notesOf("ts\n1579910400\n")[0], /`dates="unix"`/);
    assert.deepEqual(notesOf("Date,Time\n2020-01-25,10:00\n", { column: "Time" }), [
      "Times in seconds since midnight.",
      'To put them on their dates, add `day="Date"`.',
    ]);
  });
});
