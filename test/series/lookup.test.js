import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { fraction } from "#src/numbers/exact";
import { formatNum } from "#src/numbers/format";
import { useFolder } from "../support/folder.js";
import { forAll } from "../support/property.js";
import { examples, Notebook } from "../support/session.js";
import { define } from "../support/streams.js";
import { assertElements, clocks, tableOf } from "./support.js";

describe("lookup and interpolate", () => {
  const folder = useFolder();

  it("agree with their definitions on logs with gaps and repeated times", () => {
    const values = fc.array(fc.option(fc.integer({ min: -9, max: 9 })), { minLength: 13, maxLength: 13 });
    const logs = [clocks({ maxLength: 12 }), values, fc.array(fc.nat(), { maxLength: 6 })];
    const check = (later, numbers, jumps) => {
      const [t, x] = [[0, ...later], numbers.with(0, 1)];
      const path = join(folder.path, "log.csv");
      writeFileSync(path, tableOf({ t, x }));
      const session = define(`t = csv(${JSON.stringify(path)}, "t"); x = csv(${JSON.stringify(path)}, "x")`);
      const rows = t.flatMap((time, row) => (time === null ? [] : [{ time: 2 * time, value: x[row] }]));
      const halves = Array.from({ length: rows.at(-1).time + 4 }, (_, index) => index - 1);
      const held = (half) => String(rows.findLast(({ time }) => time <= half)?.value ?? undefined);
      const between = (half) => {
        const [a, b] = [rows.findLast(({ time }) => time <= half), rows.find(({ time }) => time > half)];
        if (a?.time === half) return held(half);
        if (!a || !b || a.value === null || b.value === null) return "undefined";
        const top = a.value * (b.time - half) + b.value * (half - a.time);
        return formatNum(fraction(BigInt(top), BigInt(b.time - a.time)), Infinity);
      };
      assertElements(session, "lookup(t, x, (nat() - 1)/2)", halves.map(held), jumps);
      assertElements(session, "interpolate(t, x, (nat() - 1)/2)", halves.map(between), jumps);
    };
    forAll(logs, check, 40);
  });

  examples([
    ["summary(rolling(mean, 2, 1 + lookup([0, 50, 100], nat(), 2*nat())))", /^51 elements, 1 undefined/],
    ["length(lookup([0], [1], [1..5]))", "5"],
    ["lookup(nat(), nat(), 3)", "TypeError"],
    ["s = lookup(3*nat(), nat(), nat()); s(30000) + s(700) + s(29000) + s(2)", "19899"],
    ["y = 1:(1 + lookup(nat(), y, nat())); y(2000)", "2001"],
    ["y = lookup(t, nat(), nat()); t = 2*nat(); wd(y)", /^well-defined/m],
    ["wd(lookup(60*floor(nat()/700) - 5, nat(), nat()))", /^well-defined/m],
    ["wd(lookup(1 - 1/from(1), nat(), nat()))", /^unproved.*may search for ever, since nothing shows that the times/m],
    ["wd(lookup(nat(), merge(nat(), fib()), nat()))", /^well-defined/m],
    ["y = 1:lookup(nat(), y, 2*nat()); wd(y)", /^unproved/m],
    ["wd(lookup(float(1e30) + nat(), nat(), nat()))", /^unproved/m],
    ["take(approx(lookup(1e30 + nat(), nat(), 1e30 + nat()))^, 1)", "[1.0]"],
    ["%set work 100000\nlookup(repeat(1), nat(), nat())(1)", "LimitError"],
  ]);

  it("name the index at which times fall", async () => {
    const failure = (code) => new Notebook().failure(`late = 0:1:5:4:from(6); take(${code}, 9)`);
    for (const code of ["lookup(late, nat(), nat())", "interpolate(nat(), nat(), late)"])
      assert.match(await failure(code), /^DataError: the times of `late` fall at index 3, from 5 to 4/);
  });
});
