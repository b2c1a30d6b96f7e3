import assert from "node:assert/strict";
import fc from "fast-check";
import { Analysis } from "#src/algebra/linear/analysis";
import { compareStreams } from "#src/algebra/equality";
import { leastPeriod } from "#src/algebra/linear/periods";
import { SignProof } from "#src/algebra/induction/signs";
import { reachable } from "#src/streams/graph";
import { identical, isExact } from "#src/numbers/num";
import { survey } from "../support/property.js";
import { define, EXACT_HEADS, expressions, LINEAR, pick, systems } from "../support/streams.js";

const linearSystems = systems({ heads: EXACT_HEADS, templates: LINEAR });
/** Each is the identity on exact streams. */
const rewrites = expressions(
  pick("@"),
  pick(
    "(7:_)^",
    "diff(0:sum(_))",
    "(3[*]_[-]2[*]_)",
    "((_[+]fib())[-]fib())",
    "conv(_, 1:repeat(0))",
    "(_[*]pow(2)[/]pow(2))",
    "((_[*]_[+]@)[-]@[*]@)",
  ),
  2,
);
const renamed = (code) => code.replace(/\b[abc]\b/g, "$&2");

function compare(system, s, t, effort = 2e7) {
  return compareStreams(system.value(s), system.value(t), system.workspace().elements, {
    effort,
    strict: true,
    search: 300,
  });
}

describe("equal, on random streams", () => {
  it("proves a linear stream equal to a rewritten copy", async () => {
    const counts = await survey(
      [linearSystems, rewrites],
      (code, rewrite) => {
        const system = define(`${code}\n${renamed(code)}`);
        if (!system) return "ill-defined";
        const { verdict, proof } = compare(system, "a", rewrite.replaceAll("@", "a2"));
        assert.equal(verdict, "equal");
        return proof.method;
      },
      150,
    );
    assert.ok(counts.linear > 40, JSON.stringify(counts));
  });

  it("finds a planted late difference in linear streams, at its index", async () => {
    const counts = await survey(
      [linearSystems, rewrites, fc.integer({ min: 30, max: 700 })],
      (code, rewrite, late) => {
        const system = define(`${code}\n${renamed(code)}`);
        if (!system) return "ill-defined";
        const { verdict, index } = compare(
          system,
          "a",
          `${rewrite.replaceAll("@", "a2")} [+] delay(${late}, 1:repeat(0))`,
        );
        assert.deepEqual([verdict, index], ["different", late]);
        return verdict;
      },
      60,
    );
    assert.ok(counts.different > 20, JSON.stringify(counts));
  });

  const templates = pick(
    "(_[+]_)",
    "(_[*]from(1))",
    "(_[/]from(2))",
    "(_[*]_[%]11)",
    "(1[/]_)",
    "abs(_[-]2)",
    "(_||_)",
    "_^",
    "(2:_)",
    "float(_)",
  );
  const anySystems = systems({ heads: EXACT_HEADS, templates, inputs: ["nat()", "fact()"] });

  it("never proves a pair with a difference beyond what it looks at", async () => {
    const plants = pick(
      "[+](nat()[==]10**9)",
      "[+]floor(nat()[/]10**12)",
      "[+]0[/](nat()[-]10**7)",
      "[-]max(nat()[-]10**10, 0)",
    );
    const counts = await survey(
      [anySystems, plants],
      (code, plant) => {
        const system = define(`${code}\n${renamed(code)}`);
        if (!system) return "ill-defined";
        const { verdict } = compare(system, "a", `a2${plant}`, 1e5);
        if (verdict !== "equal") return verdict;
        // The one way for the plant to make no difference.
        assert.ok(system.workspace().elements.reader.at(system.value("a"), 5000).reason);
        return "undefined anyway";
      },
      50,
    );
    assert.ok(counts.undecided > 15, JSON.stringify(counts));
  });

  it("claims only equalities that hold far past those it compared (slow)", async () => {
    const variants = pick(
      "(a2[+]b)[-]b2",
      "a2[*]c[/]c2",
      "diff(0:sum(a2))",
      "a2(0):a2^",
      "a2[+](c[-]c2)[*]b",
      "(a2[*]a2)[/]a",
      "a2[*]from(1)[/]from(1)",
      "b2",
      "abs(a2)",
    );
    const counts = await survey(
      [anySystems, variants],
      (code, variant) => {
        const system = define(`${code}\n${renamed(code)}`);
        if (!system) return "ill-defined";
        const { verdict, proof } = compare(system, "a", variant, 4e5);
        if (verdict !== "equal") return verdict;
        const { meter, elements } = system.workspace();
        const [s, t] = [system.value("a"), system.value(variant)];
        meter.attempt(2e6, () => {
          for (let i = 0; i < 600; i++)
            assert.ok(identical(elements.reader.at(s, i), elements.reader.at(t, i)), `at ${i}`);
        });
        return proof.method;
      },
      200,
    );
    assert.ok(counts.coinduction > 5 && counts.different > 10, JSON.stringify(counts));
  });
});

describe("analysis, on random streams", () => {
  it("finds recurrences that hold, and that no shorter one could replace", async () => {
    const shapes = pick(
      "a",
      "a[*]b",
      "a||c",
      "conv(a, b)",
      "c[**]3",
      "c[*]c^[**]2[*](4:c)",
      "(c[*]nat())[**]2[*]nat()^",
      "b[/]pow(-2)",
      "a[+]2[**]nat()",
      "a[*](nat()[%]3)",
    );
    const counts = await survey(
      [linearSystems, shapes],
      (code, shape) => {
        const system = define(code);
        if (!system) return "ill-defined";
        const { elements, arithmetic, meter } = system.workspace();
        const stream = system.value(shape);
        const found = meter.attempt(3e6, () => new Analysis(elements.reader, 1e5).recurrence(stream));
        if (!found) return "too costly";
        const order = found.coefficients.length;
        const terms = elements.reader.prefix(stream, 3 * order + 60);
        for (let n = order; n < terms.length; n++) {
          const sum = found.coefficients.reduce(
            (total, c, k) => arithmetic.plus(total, arithmetic.times(c, terms[n - 1 - k])),
            0n,
          );
          assert.deepEqual(sum, terms[n]);
        }
        if (order > 10) return "holds";
        // The Hankel matrix has full rank.
        const rows = Array.from({ length: order }, (_, i) => terms.slice(i, i + order));
        for (let column = 0; column < order; column++) {
          const [pivot] = rows.splice(
            rows.findIndex((row) => row[column] !== 0n),
            1,
          );
          assert.notEqual(pivot[column], 0n);
          for (const row of rows) {
            const factor = arithmetic.over(row[column], pivot[column]);
            row.forEach((x, k) => (row[k] = arithmetic.minus(x, arithmetic.times(factor, pivot[k]))));
          }
        }
        return "minimal";
      },
      120,
    );
    assert.ok(counts.minimal > 30, JSON.stringify(counts));
  });

  it("proves that a quotient is defined only where it is", async () => {
    const divisors = pick("a[-]a(K)", "a[+]1", "c[-]c(K)", "sum(c)[-]sum(c)(K)", "c[+]c(K)");
    const arbitraries = [linearSystems, divisors, fc.nat(30), fc.nat(12)];
    const counts = await survey(arbitraries, (code, divisor, zeroAt, start) => {
      const system = define(code);
      if (!system) return "ill-defined";
      const { reader } = system.workspace().elements;
      const stream = system.value(`1[/](${divisor.replace("K", zeroAt)})`);
      const signs = new SignProof([...reachable([stream])], new Analysis(reader, 1e4));
      if (!signs.isExactFrom(start, stream)) return "not proved";
      assert.ok(reader.prefix(stream, 60).slice(start).every(isExact));
      return "proved";
    });
    assert.ok(counts.proved > 20 && counts["not proved"] > 20, JSON.stringify(counts));
  });

  it("finds least periods that hold", async () => {
    const templates = pick(
      "((_[+]_)[%]5)",
      "(_[*]_[%]7)",
      "(1[/]_)",
      "(_[*]-1)",
      "(_[-]_)",
      "(_[>]_)",
      "_^",
      "(2:_)",
      "float(_)",
    );
    const inputs = ["(fib()[%]4)", "(1||pow(-1))", "(nat()[<]9)"];
    const counts = await survey([systems({ heads: EXACT_HEADS, templates, inputs })], (code) => {
      const system = define(code);
      if (!system) return "ill-defined";
      const { reader } = system.workspace().elements;
      const stream = system.value("a");
      const some = reader.meter.attempt(3e5, () => new Analysis(reader, 1e5).period(stream));
      if (!some) return "none";
      const { start, length } = leastPeriod(stream, some, reader);
      const terms = reader.prefix(stream, start + 4 * length + 100);
      const repeats = (from, distance) => terms.slice(from + distance).every((x, k) => identical(x, terms[from + k]));
      assert.ok(repeats(start, length));
      assert.ok(start === 0 || !repeats(start - 1, length));
      for (let shorter = 1; shorter < Math.min(length, 200); shorter++) assert.ok(!repeats(start, shorter));
      return "periodic";
    });
    assert.ok(counts.periodic > 60, JSON.stringify(counts));
  });
});
