import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { formatNum } from "#src/numbers/format";
import { useFolder } from "../support/folder.js";
import { forAll } from "../support/property.js";
import { examples, Notebook } from "../support/session.js";
import { define, pick } from "../support/streams.js";
import { assertElements, clocks, tableOf } from "./support.js";

const STANDARD = ["total", "mean", "minimum", "maximum", "median", "deviation", "sample_deviation"];
/** Decimals, floats, both at once, and fractions with no common denominator. */
const KINDS = ["v", "float(v)", "-float(v)/3", "(if nat()%3 == 0 then float(v) else v)", "v/(7**40 + nat())"];

describe("rolling and group", () => {
  const folder = useFolder();

  it("give `f` of each window, to the bit", () => {
    const readings = fc.array(pick(0, 0, 1, -1, 0.1, 0.3, 2.5, 69.88083514, 1e17, null), {
      minLength: 12,
      maxLength: 12,
    });
    const inputs = [pick(...STANDARD, "last"), pick(...KINDS), fc.integer({ min: 1, max: 5 }), readings];
    const check = (f, kind, n, numbers, later, jumps) => {
      const t = [0, ...later];
      const path = JSON.stringify(join(folder.path, "log.csv"));
      writeFileSync(JSON.parse(path), tableOf({ t, v: [1, ...numbers] }));
      const session = define(`t = csv(${path}, "t"); v = csv(${path}, "v"); x = ${kind}`);
      const of = (rows) => {
        const stream = session.value(`repeat(${f}(x([${rows}])))`);
        return formatNum(session.workspace().elements.at(stream, 0n), Infinity);
      };
      const rows = [...t.keys()];
      const timed = rows.filter((row) => t[row] !== null);
      const counted = rows.map((row) => (row + 1 < n ? "undefined" : of(rows.slice(row + 1 - n, row + 1))));
      assertElements(session, `rolling(${f}, ${n}, x)`, counted, jumps);
      const within = (row) => timed.filter((other) => other <= row && t[other] > t[row] - n);
      const spanned = rows.map((row) => (t[row] === null ? "undefined" : of(within(row))));
      assertElements(session, `rolling(${f}, ${n}, x, by=t)`, spanned, jumps);
      const runs = [];
      const keyOf = (row) => Math.floor(t[row] / n) % 2;
      timed.forEach((row, at) =>
        at > 0 && keyOf(row) === keyOf(timed[at - 1]) ? runs.at(-1).push(row) : runs.push([row]),
      );
      const groups = `group(${f}, floor(t/${n})%2, x)`;
      assertElements(session, groups, runs.map(of), jumps);
      assert.equal(session.value(`length(${groups})`), BigInt(runs.length));
    };
    forAll([...inputs, clocks({ maxLength: 12, size: "max" }), fc.array(fc.nat(), { maxLength: 4 })], check, 15);
  });

  it("cost about the same for a long window as for a short one", () => {
    const { workspace, value } = define("x = (nat()**2 % 1009)/100");
    const steps = (f, n) => {
      const { elements, meter } = workspace();
      assert.equal([...elements.range(value(`rolling(${f}, ${n}, x)`), 0, 5000)].length, 5000);
      return meter.steps;
    };
    for (const f of STANDARD) assert.ok(steps(f, 1000) < 1.5 * steps(f, 10), f);
  });

  examples([
    ["s = rolling(total, 3, nat()); s(1e12) + s(5)", "3000000000009"],
    ["%set memory 2\nrolling(maximum, 5, nat()%7, by=nat())(100000)", "5"],
    ["%set memory 2\ngroup(total, floor(nat()/2), nat())(50000)", "200001"],
    ["y = 1:1:rolling(total, 2, y)^; y(30)", "1346269"],
    ["y = 1:rolling(total, 2, y)^; y(3)", "IllDefinedError"],
    ["k = 2; s = rolling(w -> k*w(0), 2, nat())\n%set work 1e6\nk = 3; s(5)", "8"],
    ["mean(s) = 7; rolling(mean, 2, nat())(1)", "7"],
    ["f(k) = rolling(w -> k*w(0), 2, nat())(3); map(f, [1..3])", /\[2, 4, 6\]/],
    ["f(k) = total(rolling(w -> k*last(w), 1, [1..k])); map(f, [1..3])", /\[1, 6, 18\]/],
    ["take(rolling(w -> w(2), 2, nat()), 3)", "[undefined, undefined, undefined]"],
    ["length(rolling(w -> w(2), 2, [1..5]))", "5"],
    ["take(rolling(w -> any(w > 2), 2, nat()), 5)", "[undefined, 0, 0, 1, 1]"],
    ["length(group(total, [], [])) + length(rolling(mean, 9, [1, 2]))", "2"],
    ["group(total, [1, 1, 2, 2], [1, 2, 3])", /\[3, 3\]/],
    ["take(group(length, primes() % 4, nat()), 5)", "[1, 1, 1, 2, 2]"],
    ["wd(rolling(w -> last(w) - w(0), 2, nat()))", /^well-defined/m],
    ["wd(group(w -> mean(filter(defined, w)), nat()%5 < 2, nat()))", /^well-defined/m],
    ["wd(group(mean, when(fib()%2, [1..9]), nat()))", /^well-defined/m],
    ["wd(group(mean, repeat(1), [1..9]))", /^well-defined/m],
    ["%set work 9999\nwd(rolling(w -> if length(w) == 1 then 0 else find(nat() < 0), 2, nat()))", /^unproved/m],
    ["%set work 9999\ny = 1:group(total, y, y); wd(y)", /^unproved/m],
    ["y = 1:1:2:3:group(total, y, y); take(y, 7)", "[1, 1, 2, 3, 2, 2, 3]"],
    ["%set work 9999\nwd(rolling(w -> find(nat() == w(0)), 2, -nat()))", /^unproved/m],
    ["%set work 9999\nf(w) = f(w + 1); wd(rolling(f, 2, nat()))", /^unproved/m],
    ["%set work 9999\nwd(group(total, min(nat(), 5), nat()))", /^unproved/m],
    ["%set work 100000\ngroup(total, repeat(1), nat())(0)", "LimitError"],
    ["rolling(total, 2, nat(), by=-nat())(1)", "DataError"],
    ["rolling(w -> nosuch(w), 2, nat())(1)", "NameError"],
    ["g(s) = s(0):g(rolling(total, 1, s^)); take(g(nat()), 3)", "[0, 1, 2]"],
    ["f(s, n) = if n == 0 then s else f(rolling(total, 1, s) + s, n - 1); sum(f(repeat(1), 20))(499)/2**20", "500"],
    ["derive(rolling(total, 2, nat())(1))", /^stuck/m],
    ["rolling(3, mean, nat())", "TypeError"],
    ["rolling(mean, 0, nat())", "TypeError"],
    ["rolling(mean, 2.5, nat())", "TypeError"],
    ["rolling(mean, 0, nat(), by=nat())", "TypeError"],
    ["rolling((a, b) -> a, 2, nat())", "TypeError"],
  ]);

  it("say that the function must give a number", async () => {
    const report = await new Notebook().failure("rolling(sum, 2, nat())(1)");
    assert.match(report, /^TypeError: each window must give one number, but `sum` gives a stream[^]*`total`/);
  });
});
