import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { linesOf, live } from "./support.js";

/** The rows below the header, with a blank between them and `_` for a gap. */
function rowsOf({ text, error }) {
  assert.equal(error, undefined);
  return linesOf(text).slice(1).join(" ").replaceAll('""', "_");
}
const linesIn = ({ notes }) => notes.map((note) => Number(/line (\d+):/.exec(note)[1]));

describe("a monitor", () => {
  for (const [what, code, input, rows, reported] of [
    ["a garbled cell", 'csv("-", "v")', "t,v\n1,20\n2,2\0\xff#\n3,21\n", "20 _ 21", [3]],
    ["rows of other widths", 'csv("-", "v")', "t,v\n1,20\n2\n3,4,5\n4,21\n", "20 _ _ 21", [3, 4]],
    ["a quote that is not closed", 'csv("-", "v")', 't,v\n1,20\n2,"2\n3,21\n', "20 _ 21", [3]],
    ["a repeated header", 'csv("-", "v")', "t,v\n1,20\nt,v\n2,21\n", "20 21", []],
    ["a header that moves the columns", 'csv("-", "v")', "t,v\n1,20\nv,t\n21,2\n", "20 21", [3]],
    ["a line of two million digits", 'csv("-")', `v\n1\n${"7".repeat(2e6)}\n2\n`, "1 _ 2", [3]],
    ["a last line without its end", 'csv("-")', "v\n1\n2", "1 2", []],
    ["broken JSON", 'jsonl("-", "a")', '{"a":1}\n{"a":\n{"b":2}\n{"a":"x"}\n{"a":3}\n', "1 _ _ _ 3", [2, 4]],
    ["a gap under `fill`", 'sum(csv("-", fill="hold"))', "1\n2\nerr\n4\n", "1 3 5 9", [3]],
    ["a line that spoils two columns", 'csv("-", 1); csv("-", 2)', "a,b\n1,2\n3\n4,5\n", "1,2 _,_ 4,5", [3]],
    ["another sensor's rows", 'csv("-", "v", where="s=hall")', "s,v\nattic,1\nhall,2\nattic,3\nhall,4\n", "2 4", []],
    ["decimal commas", 'csv("-", "v")', "t;v\n1;20\n2;20,5\n3;1.5\n4;1,25\n", "20 20.5 _ 1.25", [4]],
  ]) {
    it(`goes on after ${what}`, () => {
      for (const pieces of [input, input.match(/[^]{1,3}(?:7{9999})?/g)]) {
        const outcome = live(code, pieces);
        assert.deepEqual([rowsOf(outcome), linesIn(outcome)], [rows, reported]);
      }
    });
  }

  it("reads UTF-16 that comes a byte at a time", () => {
    const bytes = [...Buffer.from("\uFEFFt\t°C\r\n1\t20\r\n2\t21\r\n", "utf16le")].map((byte) => [byte]);
    assert.equal(rowsOf(live('csv("-", "°C")', bytes)), "20 21");
  });

  it("refuses a line that never ends, after the rows before it", () => {
    function* pieces() {
      yield "v\n1\n";
      for (;;) yield "7".repeat(1e5);
    }
    const { text, error } = live('%set file 2\nx = csv("-"); x', pieces());
    assert.match(text, /^x\n1\n/);
    assert.match(error, /line 3 has no line end after 2 MB/);
  });

  it("tells of a mistake, and of memory without a bound, before it reads", () => {
    const mistaken = live('sum(csv("-")) + typo', "1\n");
    assert.deepEqual([mistaken.error.split(":")[0], mistaken.written], ["NameError", []]);
    const { notes, written } = live('x = csv("-"); conv(sum(x), x)', [], { rows: 0 });
    assert.match(notes[0], /memory has no bound/);
    assert.deepEqual(written, [0]);
  });

  it("warns of a definition that needs the whole input, before it waits for that", () => {
    const outcome = live('x = csv("-"); m = mean(x); x - m', "1\n2\n3\n");
    assert.equal(rowsOf(outcome), "-1 0 1");
    assert.match(outcome.notes.join(), /^`x` or `m` may read far ahead/);
  });

  it("does not outrun its input where a search has met a gap", () => {
    const outcome = live('filter(v -> v > 0, csv("-"))', "v\n1\nNA\n3\n4\n", { rows: 99 });
    assert.equal(rowsOf(outcome), "1 _ _ _");
    assert.match(outcome.notes.at(-1), /cannot go past a gap/);
  });

  it("writes a group as soon as the next one begins, and the last at the end", () => {
    const outcome = live('group(total, csv("-", "k"), csv("-", "v"))', "k,v\n1,1\n1,2\n2,4\n2,8\n".match(/.*\n/g));
    assert.deepEqual([rowsOf(outcome), outcome.written.slice(3)], ["3 12", [1, 2, 2]]);
  });

  it("does not guess the column where the first row leaves that open", () => {
    for (const [code, input] of [
      ['csv("-")', "day,level\n1,\n2,4.5\n"],
      ['csv("-")', "time,door\n00:00,true\n00:01,false\n"],
      ['jsonl("-")', '{"day":1,"level":null}\n{"day":2,"level":4.5}\n'],
    ])
      assert.match(live(code, input).error, /does not show which column|several numeric/, input);
  });

  it("places a name without a header only where there is one reading in a row", () => {
    const outcome = live('csv("-", "time"); csv("-", "temp")', "1970-01-01 00:01;20,5\n1970-01-01 00:02;21\n");
    assert.equal(rowsOf(outcome), "60,20.5 120,21");
    assert.match(outcome.notes[1], /no header, so `temp` is taken to be column 2/);
    assert.equal(rowsOf(live('csv("-", "temp")', "4711\nwet,temp\n55,20\n")), "20");
    assert.match(live('csv("-", "temp"); csv("-", "wet")', "20\n21\n").error, /no column `wet`/);
    assert.match(live('csv("-", "temp")', "2024-01-31,20,55\n2024-02-01,21,56\n").error, /no column `temp`/);
  });

  it("says how to get the header from `tail`", () => {
    assert.match(live('csv("-", "temp")', "1,20\n2,21\n").error, /tail -n \+1 -F/);
  });

  it("goes on in floats where fractions keep growing, and says so once", () => {
    const readings = Array.from({ length: 500 }, (_, index) => (index * 7) % 11);
    const { text, notes } = live('smooth(0.1, csv("-"))', `${readings.join("\n")}\n`);
    const expected = readings.reduce((mean, reading) => 0.9 * mean + 0.1 * reading);
    assert.ok(Math.abs(Number(linesOf(text).at(-1)) - expected) < 1e-12);
    assert.equal(notes.length, 1);
    assert.match(notes[0], /goes on in floats/);
    const filtered = live('filter(v -> v > -1, smooth(0.1, csv("-")))', `${readings.join("\n")}\n`);
    assert.deepEqual(linesOf(filtered.text).slice(1), linesOf(text).slice(1));
  });
});

describe("the memory of a live run", () => {
  const ROWS = 30_000;
  const input = `${Array.from({ length: ROWS }, (_, index) => `${(index * 7) % 11}.5`).join("\n")}\n`;
  const inOneMegabyte = (column) => live(`%set memory 1\nx = csv("-")\n${column}`, input, { rows: ROWS });

  for (const column of [
    "sum(x) - delay(9, x)",
    "if nat() == 29999 then sum(x) else x",
    "every(6, avg(6, x))",
    "rolling(median, 9, x) - delay(300, rolling(w -> w(0), 3, x))",
    "rolling(mean, 60, x, by=sum(x))",
    "group(mean, floor(nat()/5), x)",
    "when(x > 3, x)",
    "lookup(sum(x), x, 5*nat())",
    "if nat() == 29999 then interpolate(nat(), x, nat() - 1/2) else x",
    "filter(v -> v > 3, x)",
  ]) {
    it(`is bounded for ${column}`, () => {
      const { text, error } = inOneMegabyte(column);
      assert.equal(error, undefined);
      assert.ok(linesOf(text).length > ROWS / 6);
    });
  }

  it("lets a search go on as long as input comes, and no longer", () => {
    const searched = (column) => live(`%set work 100000\n%set memory 1\nx = csv("-")\n${column}`, `${input}99\n`);
    assert.equal(rowsOf(searched("when(x > 50, x)")), "99");
    assert.match(searched("x; filter(n -> n*n == 2, nat())").error, /^LimitError.*100,000 steps/);
  });

  it("is held to its limit where it has no bound", () => {
    assert.match(inOneMegabyte("x + every(2, x)").error, /^LimitError.*1 MB/);
  });
});

describe("loaded cells", () => {
  const folder = useFolder();

  it("give only the definitions that the columns need, as they stood", () => {
    const cells = [
      'k = 2; unread = csv("nowhere.csv")',
      'x = k*csv("-"); plot(x); save("out.csv", nat(), n=3)',
      "k = 10; shifted(s) = s + k",
    ].map((text) => ({ text }));
    assert.equal(rowsOf(live("shifted(x)", "1\n2\n", { cells, directory: folder.path })), "12 14");
    assert.equal(existsSync(join(folder.path, "out.csv")), false);
  });
});
