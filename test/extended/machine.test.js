import assert from "node:assert/strict";
import fc from "fast-check";
import { Undefined } from "#src/numbers/num";
import { doubleOf } from "#src/numbers/reals/constant";
import { survey } from "../support/property.js";
import { examples, Notebook } from "../support/session.js";
import { define, expressions, pick } from "../support/streams.js";

const STEPS = "steps(n) = if n == 1 then 0 else 1 + steps(if n%2 == 0 then n/2 else 3*n + 1)";
const SIEVE = "sieve(s) = s(0):sieve(filter(n -> n%s(0) != 0, s^))";

const FORMS = pick(
  ...["(_ + _)", "(_ - _)", "(_*_)", "(_%_)", "(_%7)", "(_%-3)", "(_/2)", "floor(_/_)", "floor(_/-4)", "(_**2)", "-_"],
  ...["gcd(_, _)", "abs(_)", "min(_, _)", "max(_, 3)", "ceil(_)", "(if _ < _ then x else 2)"],
  ...["(if _ == 0 or not _ >= 5 then 1 else n)", "(2**(_%60))"],
);
const numbers = expressions(pick("n", "x", "x", "1", "3", "1e3", "4503599627370495", "94906267", "k"), FORMS, 2);

describe("recursive functions of numbers, on streams", () => {
  it("give what the evaluator gives, also past 2^52 and on fractions", async () => {
    const shapes = pick("f(n - 1, #)", "# - f(n - 1, x + 1)", "g(n, #)");
    const counts = await survey(
      [numbers, shapes, fc.integer({ min: -9, max: 9 })],
      (number, shape, start) => {
        const system = define(
          `k = 12\ng(n, x) = f(n - 1, x)\nf(n, x) = if n <= 0 then x else ${shape.replace("#", number)}`,
        );
        const value = system.workspace().elements.at(system.value(`f(nat(), ${start})`), 3n);
        try {
          assert.deepEqual(value, doubleOf(system.value(`f(3, ${start})`)));
        } catch (error) {
          if (error.ename !== "UndefinedError") throw error;
          return value instanceof Undefined ? "undefined" : "not needed";
        }
        return typeof value === "bigint" && value < 2n ** 52n && value > -(2n ** 52n) ? "small" : "other";
      },
      150,
    );
    assert.ok(counts.small > 40 && counts.other > 5 && counts.undefined > 0, JSON.stringify(counts));
  });

  it("take about a step a call", () => {
    const system = define(STEPS);
    const { meter, elements } = system.workspace();
    assert.equal(elements.at(system.value("sum(steps(from(1)))"), 9999n), 849666n);
    assert.ok(meter.steps < 3e6, String(meter.steps));
  });

  examples([
    [`${STEPS}; steps(from(2**52 - 1))(0) == steps(2**52 - 1)`, "true"],
    ["t(n) = if n == 0 then 0 else n + t(n - 1); t(50000*nat())(1)", "1250025000"],
    ["%set work 100000\nw(n) = w(n + 1); f(n, x) = if n == 0 then 7 else f(n - 1, w(n)); f(nat(), 0)(2)", "7"],
    ["%set work 100000\nw(n) = if n < 0 then 0 else w(n + 1); w(nat())(0)", "LimitError"],
  ]);
});

describe("the machine pauses and goes on", () => {
  examples([
    [`${SIEVE}; sieve(from(2))(499)`, "3571"],
    [
      "f(a, b, c, d, e, s) = (a + s(0) + b + c + d + e)%7:f(b, c, d, e, a + 1, filter(n -> n + a + b + c + d > 0, s^))\nf(1, 2, 3, 4, 5, from(1))(300)",
      "0",
    ],
    ["f(s) = find(s > 2):f(filter(n -> true, s^)); f(filter(n -> true, nat()%5))(300)", "3"],
  ]);

  for (const code of [`${STEPS}; sum(steps(from(1)))(1e9)`, "merge(2*nat(), 3*nat())(1e9)"]) {
    it(`until it is interrupted in ${code.slice(-30)}`, async () => {
      let polls = 0;
      const { error } = await new Notebook({ interrupted: () => ++polls === 30 }).run(`%set calls 100\n${code}`);
      assert.equal(error?.ename, "Interrupted");
    });
  }
});

describe("whole numbers on the machine", () => {
  const EDGES = "[0, 1, -1, 2, -7, 8, 2**31 - 1, -2**31, 2**32 + 5, 2**52, -2**52, 2**52 - 1, 2**52 + 1, 3**40, 1/2]";
  for (const form of ["x + y", "x - y", "x*y", "x/y", "x%y", "floor(x/y)", "gcd(x, y)", "x%8 + y%2", "1/float(x*y)"]) {
    it(`give ${form} as the evaluator does`, async () => {
      const direct = `f(x, y) = ${form}; s = ${EDGES}; a = s(floor([0..224]/15)); b = s([0..224]%15); take(f(a, b), 225)`;
      const compiled = "take(fold((x, y) -> map2(f, a, b), 0, [0]), 225)";
      const notebook = new Notebook();
      const expected = await notebook.text(direct);
      assert.equal(await notebook.text(compiled), expected);
    });
  }
});
