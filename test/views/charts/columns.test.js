import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../../support/folder.js";
import { chartOf } from "./support.js";

const FILE = `when,year,level
2024-03-01T23:00+05:30,980,1.5
2024-03-02T00:00+05:30,1990,2.5
2024-03-02T01:00+05:30,2000,2
2024-03-02T06:00+05:30,2010,4
`;

describe("a chart of columns", () => {
  const folder = useFolder();
  const chart = (code) => {
    writeFileSync(join(folder.path, "d.csv"), FILE);
    const columns = 't = csv("d.csv", "when"); y = csv("d.csv", "year"); v = csv("d.csv", "level")';
    return chartOf(`${columns}\n${code}`, { directory: folder.path });
  };

  it("shows times as they were written, also after tails", async () => {
    const { rows, text, svg } = await chart("plot(v^, x=t^)");
    assert.deepEqual(
      rows.map(({ against }) => against),
      ["2024-03-02 00:00:00", "2024-03-02 01:00:00", "2024-03-02 06:00:00"],
    );
    for (const medium of [text, svg]) assert.match(medium, /Mar 2.*01:00.*06:00.*when \(2024-03-02, UTC\+05:30\)/s);
  });

  const timed = (...times) => {
    writeFileSync(join(folder.path, "t.csv"), `t,v\n${times.map((time, at) => `${time},${at}\n`).join("")}`);
    return chartOf('plot(csv("t.csv", "v"), x=csv("t.csv", "t"))', { directory: folder.path });
  };

  it("gives times of day no date, and the first day of 1970 its own", async () => {
    const { rows, text, svg } = await timed("00:00:00", "09:30:00", "17:00:00");
    assert.deepEqual(
      rows.map(({ against }) => against),
      ["00:00:00", "09:30:00", "17:00:00"],
    );
    for (const medium of [text, svg]) assert.ok(medium.includes("00:00") && !/1970|Jan/.test(medium), medium);
    assert.equal((await timed("1970-01-01 09:00", "1970-01-01 10:00")).rows[0].against, "1970-01-01 09:00:00");
  });

  it("tells apart times that are microseconds or nanoseconds apart", async () => {
    for (const [decimals, positions] of [
      [
        ["000010", "000020", "000040"],
        [0, 10, 30],
      ],
      [
        ["000000100", "000000101", "000000600"],
        [0, 0.001, 0.5],
      ],
    ]) {
      const times = decimals.map((digits) => `2024-03-01 10:00:00.${digits}`);
      const { rows, text } = await timed(...times);
      assert.deepEqual([rows.map(({ against }) => against), rows.map(({ x }) => x)], [times, positions]);
      assert.ok(text.includes(`t (µs after ${times[0]})`), text);
    }
    const { rows } = await timed("10:00:00.00001", "10:00:00.00002", "11:00:00");
    assert.deepEqual(
      rows.map(({ against }) => against),
      ["10:00:00.000010", "10:00:00.000020", "11:00:00"],
    );
  });

  it("takes a stream that is computed from times for numbers", async () => {
    assert.equal((await chart("plot(v, x=t[-]t(0))")).rows[1].against, "3600");
  });

  it("names them, unless two would read the same", async () => {
    assert.match((await chart("plot(v, avg(2, v))")).text, /● level {3}○ avg\(2, v\)/);
    assert.match((await chart("plot(v, v^)")).text, /● v {3}○ v\^/);
    assert.match((await chart("v")).text, /^level\n/);
    assert.match((await chart("histogram(v)")).text, /^ +level$/m);
  });

  it("writes years without a separator, and other numbers with one", async () => {
    const { text, svg } = await chart("plot(v, x=y)");
    for (const medium of [text, svg]) assert.match(medium, /[ >]1400[ <]/);
    assert.match((await chart("plot(v, x=y[+]1)")).text, / 1,400 /);
  });
});
