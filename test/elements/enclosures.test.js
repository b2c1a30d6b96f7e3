import assert from "node:assert/strict";
import fc from "fast-check";
import { approaching } from "#src/elements/enclosures/distances";
import { Estimate } from "#src/elements/enclosures/estimate";
import { coarseRange, estimated, settledRange } from "#src/elements/enclosures/range";
import { Plan } from "#src/elements/enclosures/sweep";
import { log10, toFloat } from "#src/numbers/float";
import { identical, isExact, signOf } from "#src/numbers/num";
import { survey } from "../support/property.js";
import { Notebook } from "../support/session.js";
import { define, expressions, pick, systems } from "../support/streams.js";

/** Turns to intervals at once. */
const IMPATIENT = -Infinity;

/** Asserts that what was found stands for the true number, and says whether it is an estimate. */
function assertStandsFor(found, truth, what) {
  if (!(found instanceof Estimate)) return (assert.ok(found === truth || identical(found, truth), what), false);
  assert.ok(isExact(truth), what);
  assert.deepEqual([found.nearest, found.sign], [toFloat(truth), signOf(truth)], what);
  assert.ok(Math.abs(found.log10 - log10(truth)) < 1e-9, what);
  return true;
}

/** Holds a range to the plain reader, and counts its estimates. Nothing where the plain reader takes too long. */
function compare({ workspace, value }, text, range) {
  const [stream, { elements, meter }] = [value(text), workspace()];
  const truths = meter.attempt(3e5, () => elements.reader.prefix(stream, range.from + range.count).slice(range.from));
  const countWith = (read) => {
    const found = [...read(workspace().elements, stream, range, estimated, IMPATIENT)];
    return truths.filter((truth, at) => assertStandsFor(found[at], truth, `${text} at ${range.from + at}`)).length;
  };
  return truths && Math.min(countWith(settledRange), countWith(coarseRange));
}

const ranges = (count) => fc.record({ from: pick(0, 0, 3), count: fc.constant(count) });
const LONG = ["(7/3)**250", "(-(2/3)**400)", "(1 + 1/10**200)", "10**330", "(1/10**316)"];

describe("enclosures", () => {
  it("give the plain reader's doubles, in systems of long fractions", async () => {
    const arithmetic = ["(_[+]_)", "(_[-]_)", "(_[*](5/7))", "(_[/]from(-2))", "(_[/]-3)", "_^", "(5:_)", "max(_, _)"];
    const equations = systems({
      heads: pick("0", "1", "-1/2", ...LONG),
      inputs: ["nat()"],
      templates: pick(...arithmetic),
    });
    const binary = ["[+]", "[-]", "[*]", "[/]", "[%]", "[<]", "[==]", "[>=]", "||"].map(
      (operator) => `(_${operator}_)`,
    );
    const unary = ["abs", "floor", "round", "float", "sqrt", "ln", "exp", "sin", "numerator"].map(
      (name) => `${name}(_)`,
    );
    const leaves = pick("a", "a", "b", "c", "noise(1)", "repeat(0)");
    const outer = expressions(
      leaves,
      pick(
        ...binary,
        ...unary,
        "min(_, _)",
        "every(2, _)",
        "_(3*nat() + 1)",
        "(if nat() % 2 == 0 then _ else _)",
        "(_[**]-3)",
        "(_[**](1/2))",
      ),
      2,
    );
    const check = (code, text, range) => {
      const system = define(code);
      const estimates = system && compare(system, text, range);
      return estimates === undefined ? "skipped" : estimates > 0 ? "estimated" : "plain";
    };
    const counts = await survey([equations, outer, ranges(12)], check, 120);
    assert.ok(counts.estimated > 8 && counts.plain > 20, JSON.stringify(counts));
  });

  it("sum windows as written: floats bit for bit, and exact terms and gaps too", async () => {
    const system = define(`
      backwards(n, s) = if n == 1 then s else backwards(n-1, s) [+] drop(n-1, s)
      onto(n, s, t) = if n == 0 then t else s [+] onto(n-1, s^, t)`);
    const floats = [
      "gauss(1)",
      "(1e308[*]noise(1))",
      "(noise(1)[/](nat()[%]19))",
      "(1/3:2:gauss(2))",
      "(float(1):nat())",
    ];
    const terms = pick(...floats, "(nat()[/]10)", "(1[/](nat()[-]12))", "pow(-(3/7)**40)", "(nat()||noise(1))");
    const sums = pick(
      "avg(N, S)",
      "backwards(N, S)",
      "onto(N, S, T)",
      "aggr(N, aggr(9, S))",
      "sum(0:aggr(N, S)) [-] S^",
    );
    const check = (sum, length, s, t, range) => {
      const text = sum.replace("N", length).replaceAll("S", s).replace("T", t);
      assert.ok(new Plan(system.workspace().elements, system.value(text), 40).windows.size > 0, text);
      return compare(system, text, range) === undefined ? "skipped" : "compared";
    };
    const counts = await survey([sums, fc.integer({ min: 10, max: 14 }), terms, terms, ranges(30)], check, 50);
    assert.ok(counts.compared > 35, JSON.stringify(counts));
  });

  it("take more bits where terms cancel, and round subnormal numbers once", () => {
    const system = define("");
    for (const text of ["sum_expn(-150)", "diff(sum_expn(1))", "(7/3)**250 [*] pow(1/40)"]) {
      const { elements } = system.workspace();
      const stream = system.value(text);
      const found = [...settledRange(elements, stream, { from: 0, count: 300 }, estimated, IMPATIENT)];
      const estimates = found.filter((each, at) => assertStandsFor(each, elements.reader.at(stream, at), text));
      assert.ok(estimates.length > 200, text);
    }
  });

  it("find distances from a limit and from neighbours", () => {
    const { workspace, value } = define("");
    for (const [text, to] of [
      ["sum_expn(1)"],
      ["sum_expn(1)", "sum_expn(1)(120)"],
      ["sum_atan(1/5)", "float(1/5)"],
      ["sum_expn(1)[/](nat()[-]99)"],
    ]) {
      const read = (patience) => [
        ...settledRange(
          workspace().elements,
          value(text),
          { from: 0, count: 160 },
          approaching(to && value(to)),
          patience,
        ),
      ];
      const [found, truths] = [read(IMPATIENT), read(Infinity)];
      found.forEach((each, at) => assertStandsFor(each.value, truths[at].value, text));
      assert.ok(found.filter(({ distance }, at) => assertStandsFor(distance, truths[at].distance, text)).length > 50);
    }
  });

  it("make a user's own long series cheap", () => {
    const { workspace, value } = define("t = 1:(t[/]from(1))\ne = 0:(e[+]t)");
    const { elements, meter } = workspace();
    const last = [...settledRange(elements, value("e"), { from: 0, count: 3000 }, estimated)].at(-1);
    assert.equal(last.nearest, Math.E);
    assert.ok(meter.steps < 3e6, `${meter.steps} steps`);
  });

  it("compute no element that is not needed, where one might never end", () => {
    const system = define("never = filter(n -> n < 0, nat())");
    assert.equal(compare(system, "if nat() < 0 then never else harmonic()", { from: 0, count: 20 }), 0);
  });

  it("reach through strides", () => {
    assert.ok(compare(define(""), "every(3, 1:2:3:4:every(2, harmonic()))^ - 1", { from: 0, count: 80 }) > 30);
  });

  it("can be interrupted", () => {
    const { workspace, value } = define("");
    for (const text of ["harmonic()", "avg(1440, noise(1))"]) {
      const { elements, meter } = workspace();
      const range = settledRange(elements, value(text), { from: 0, count: 1e9 }, estimated, IMPATIENT);
      range.next();
      meter.onPoll = () => assert.fail("stopped");
      assert.throws(() => {
        for (let read = 0; read < 5000; read++) range.next();
      }, /stopped/);
    }
  });

  it("leave a chart's first tooltips exact, and mark the rest", async () => {
    const { result } = await new Notebook().run("plot(sum_expn(1), -1[/]fact(), n=900)", {});
    const rows = Object.values(result.data)[0].data.values;
    assert.deepEqual([rows[3].value, rows[899].value], ["8/3 ≈ 2.6666666666666665", "≈ 2.718281828459045"]);
  });
});
