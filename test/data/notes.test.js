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

  it("what was left out or taken for granted", () => {
    const content = "t,v\ns,mV\n0,1\nt,v\n1,2\nEnd of run\n";
    assert.deepEqual(notesOf(content, { column: "v" }), [
      "1 row under the header is not data: `mV`.",
      "The header comes again once, and is left out.",
      "The text from row 6 on is left out.",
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
