import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Ball } from "#src/elements/enclosures/ball";
import { CoarseEnclosing } from "#src/elements/enclosures/coarse";
import { compare, fraction } from "#src/numbers/exact";
import { significant } from "#src/numbers/format";
import { identical, Undefined } from "#src/numbers/num";
import { operate } from "#src/numbers/operations";
import { endsOf } from "#src/views/data/extremes";
import { useFolder } from "../support/folder.js";
import { forAll } from "../support/property.js";
import { Notebook } from "../support/session.js";
import { define } from "../support/streams.js";

const PROGRAM = `x = (nat()**2 % 1009) / 100
  s = smooth(0.123456789, x)
  y = 0:(y + 0.123456789*(x - y))
  p = 1:((p + 0.01)*4/(p + 4.01))
  e = 5:(e + p/4*(x - e))
  flat = smooth(0.923456789, 0:repeat(2))
  periodic = smooth(0.923456789, nat()%3)`;

describe("growing fractions", () => {
  const folder = useFolder();

  it("are held by balls, whatever is done to them", () => {
    const { arithmetic } = define("").workspace();
    const integers = fc.oneof(fc.bigInt(1n, 1000n), fc.bigInt(1n, 2n ** 53n), fc.bigInt(1n, 10n ** 120n));
    const numbers = fc.tuple(integers, integers, fc.boolean()).map(([a, b, minus]) => fraction(minus ? -a : a, b));
    const steps = fc.array(fc.tuple(fc.constantFrom("+", "-", "*", "/"), fc.nat(), fc.nat(), fc.boolean()), {
      minLength: 12,
      maxLength: 12,
    });
    let balls = 0;
    const check = (truths, program) => {
      const enclosing = new CoarseEnclosing(arithmetic);
      const values = truths.map((truth) => enclosing.ballOf(truth) ?? truth);
      for (const [operation, i, j, isKept] of program) {
        const [a, b] = [values.length - 1 - (i % 3), j % values.length];
        const truth = operate(arithmetic, { operation }, truths[a], truths[b]);
        const value = enclosing.operate({ operation }, values[a], values[b]);
        if (!(value instanceof Ball) || truth instanceof Undefined) continue;
        if (isKept) enclosing.kept(value);
        const [low, high] = endsOf(value);
        assert.ok(compare(low, truth) <= 0 && compare(truth, high) <= 0);
        [balls, values[truths.length], truths[truths.length]] = [balls + 1, value, truth];
      }
    };
    forAll(
      [fc.array(numbers, { minLength: 3, maxLength: 3 }), steps],
      (truths, program) => check([...truths], program),
      150,
    );
    assert.ok(balls > 800, `${balls} balls`);
  });

  it("give exact comparisons, roundings and floats, in time that is linear", () => {
    const { workspace, value } = define(PROGRAM);
    const texts = ["sum(s > 5)", "round(100*y)", "float(s)", "s*noise(1)", "flat < 2", "running_max(s) == s"];
    for (const text of [...texts, "(if s > 5 then s else y) >= s", "defined(s/(nat()%7))", "e > 5"]) {
      const [stream, count] = [value(text), text === "e > 5" ? 300 : 600];
      const truths = workspace().elements.exactly(stream, 0, count - 1, 1);
      for (const found of workspace().elements.range(stream, 0, count))
        assert.ok(identical(found, truths.next().value), text);
    }
    for (const text of ["sum(s > 5)", "sum(y > 5)", "sum(e > 5)"]) {
      const { elements, meter } = workspace();
      assert.ok(meter.attempt(2e7, () => elements.at(value(text), 20_000n)) > 5000n, text);
    }
  });

  it("have the summaries and histograms that exact numbers give", async () => {
    const notebook = new Notebook();
    await notebook.text(`${PROGRAM}\nexactly(s) = every(2, s || s)`);
    const lines = async (code) => (await notebook.text(code)).split("\n").filter((line) => !/^ *[a-z()]+$/.test(line));
    for (const name of ["s", "flat", "periodic"]) {
      for (const view of ["summary(_, n=400)", "histogram(_, n=400)", "histogram(_, n=400, bins=7)"])
        assert.deepEqual(await lines(view.replace("_", name)), await lines(view.replace("_", `exactly(${name})`)));
    }
    const tie = /greatest +≈1.9\d+ +at index \d+, or at a later one that agrees in these digits/;
    assert.match(await notebook.text("summary(periodic, n=30000)"), tie);
  });

  it("are saved in full at first, and then rightly rounded", async () => {
    const notebook = new Notebook({ directory: folder.path });
    const names = ["s", "y/(-1000)", "y*10**20", "flat"];
    const report = await notebook.text(`${PROGRAM}\nsave("o.csv", ${names}, n=400)`);
    assert.match(report, /The fractions of `s` pass 2,000 digits at index 22\d,/);
    const rows = readFileSync(join(folder.path, "o.csv"), "utf8").split("\n").slice(1, -1);
    assert.ok(rows[200].split(",")[0].length > 1700);
    const { workspace, value } = define(PROGRAM);
    names.forEach((name, column) => {
      const truths = [...workspace().elements.range(value(name), 230, 170)].map((truth) => significant(truth, 17));
      assert.deepEqual(
        rows.slice(230).map((row) => row.split(",")[column]),
        truths,
      );
    });
  });
});
