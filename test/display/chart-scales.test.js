import assert from "node:assert/strict";
import { planFigure } from "#src/display/chart/plot";
import { chart, EXAMPLES, fact, fib, nat, sensor, series, tenTo } from "./chart-examples.js";

const plan = (example) => planFigure(example).plots[0];
const heights = (plot) => plot.traces[0].runs.flat().map(({ y }) => y);

describe("the choice of scale", () => {
  const [LINEAR, LOG, SYMMETRIC] = ["", " (log scale)", " (symmetric log scale)"];
  const cases = [
    ["Fibonacci numbers", LOG, series("s", 30, fib)],
    ["factorials", LOG, series("s", 30, fact)],
    ["halving", LOG, series("s", 30, (n) => 0.5 ** n)],
    ["repeated squaring", LOG, series("s", 9, (n) => 2 ** (2 ** n))],
    ["powers of −2", SYMMETRIC, series("s", 30, (n) => (-2) ** n)],
    ["a constant beyond doubles", LOG, series("s", 30, () => tenTo(400))],
    ["series of very different sizes", LOG, [series("s", 30, nat), series("t", 30, (n) => 1e6 * n)]],
    ["a million naturals", LINEAR, series("s", 5000, nat, { stride: 200 })],
    ["squares", LINEAR, series("s", 5000, (n) => n * n)],
    ["naturals beside squares", LINEAR, [series("s", 30, nat), series("t", 30, (n) => n * n)]],
    ["readings", LINEAR, series("s", 1000, sensor)],
    ["readings with a spike", LINEAR, series("s", 1000, (n) => (n === 7 ? 1e6 : sensor(n)))],
    ["a wave with rounding noise for zeros", LINEAR, series("s", 1001, (n) => Math.sin((n * Math.PI) / 2))],
    [
      "a wave beside rounding noise",
      LINEAR,
      [series("s", 30, Math.sin), series("t", 30, (n) => Math.sin(n * Math.PI))],
    ],
  ];
  for (const [name, qualifier, list] of cases) {
    it(`is${qualifier || " (linear)"} for ${name}`, () => assert.equal(plan(chart(list)).y.qualifier, qualifier));
  }

  it("follows the user", () => {
    assert.equal(plan(chart(series("s", 30, fib), { log: false })).y.qualifier, LINEAR);
    assert.equal(plan(chart(series("s", 30, nat), { log: true })).y.qualifier, LOG);
  });

  it("keeps zero and negative values in order on a log axis", () => {
    const values = [-1e9, -1, -1e-9, 0, 1e-9, 1, 1e9];
    const placed = heights(
      plan(
        chart(
          series("s", 7, (n) => values[n]),
          { log: true },
        ),
      ),
    );
    assert.equal(placed.length, 7);
    assert.ok(placed.every((y, i) => i === 0 || placed[i - 1] < y));
  });

  it("leaves out zero for readings far from it, except under bars and areas", () => {
    const foot = (mark) => plan(chart(series("s", 100, sensor), { mark })).y.domain[0];
    assert.ok(foot("line") > 65);
    assert.deepEqual([foot("bar"), foot("area")], [0, 0]);
  });

  it("moves shared digits to the title", () => {
    assert.equal(plan(EXAMPLES["late digits"]).y.qualifier, " − 2.71828182845");
    const integers = plan(chart(series("s", 3, (n) => -(10n ** 20n) - BigInt(n))));
    assert.equal(integers.y.qualifier, " + 100,000,000,000,000,000,000");
    assert.deepEqual(heights(integers), [0, -1, -2]);
  });
});

describe("the choice of mark", () => {
  it("is steps for a signal of 0 and 1, and otherwise a line", () => {
    assert.deepEqual(
      ["signal", "nat", "constant", "two points"].map((name) => plan(EXAMPLES[name]).mark),
      ["step", "line", "line", "line"],
    );
  });
});
