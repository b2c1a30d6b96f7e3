import assert from "node:assert/strict";
import { chartDifference } from "#cli/check/charts";
import { compareComputed } from "#cli/check/computed";
import { Notebook } from "../support/session.js";
import { code } from "./support.js";

/** An output is a text, an error's name, or a bundle. */
function cellOf(outputs, tags = ["raises-exception"]) {
  const outputOf = (each) =>
    /^\w+Error$/.test(each) ? { ename: each } : { data: each.length ? { "text/plain": each } : each };
  return { ...code("…", { tags }), outputs: [outputs].flat().map(outputOf) };
}

function outcome(stored, now, tags) {
  const { difference, gains } = compareComputed(cellOf(stored, tags), cellOf(now));
  return difference ? "differs" : gains.length > 0 ? "gains" : "agrees";
}

describe("--check across versions", () => {
  const CUT = "Only 1 term of 10 shown: the next are too costly for a preview.";
  const CASES = {
    agrees: [
      ["0.123456789012345", "0.123456789012987"],
      ["[1.0, 1e-7]", "[0.9999999999999999, 1.0000000000000001e-7]"],
      ["3.141592653589793115997963468544", "3.141592653589793238462643383280"],
      ["123456789012345…1 (99 digits)/3 ≈ 4.1152263004115e+97", "≈ 4.1152263004115e+97"],
      ["1/3 ≈ 0.3333333333333333", "≈ 0.3333333333333333"],
      ["s = 1, ≈0.333, … · well-defined", "the s = 1, 1/3, 1/9, … · well-defined: as proved"],
      ["i  a\n0  1/2", "index  b\n    0  1/2\nA remark."],
      ["equal at every index\nThe order is 6.", "equal at every index\nThe order is 4."],
      ["The value is about 2.718.", "The value is about 2.71828."],
      ["Saved 2 rows", "Wrote 2 rows in 1 file"],
      [
        ["a graph", "ill-defined: no", "IllDefinedError"],
        ["a graph and a card", "IllDefinedError"],
      ],
      [`0  5\n${CUT}`, "0  5\n1  6"],
      ["1", ["`a` was computed from the old `k`.", "1"]],
    ],
    gains: [
      ["undecided after 9 elements\nNo proof.", "equal at every index"],
      [
        ["undecided after 9 elements", "1"],
        ["different at index 10\na  1\nb  2", "1"],
      ],
      ["f() · defined; too costly to check\nk = 1", "f() = 5\nk = 1"],
      ["s = 1, … · unproved\nk = 1", "s = 1, … · well-defined\nk = 1"],
      ["unproved: 30 elements have ended.", ["a → b  +1", "well-defined: each call gives 1 element"]],
      ["seems to converge to 0.5772156649", "seems to converge to 0.57721566490153286"],
      ["unknown: none follows", "order 1: a(n) = n*a(n-1)"],
      [
        ["1", "TypeError"],
        ["1", "s = 1, 2, …\nwell-defined: it ends", "2"],
      ],
      ["f() · defined; too costly to check\nk = 1", "f() = 1, 2, … · well-defined\nk = 1"],
    ],
    differs: [
      ["0.123456789012", "0.123456789013"],
      ["1000000000000000001", "1000000000000000000"],
      ["1/3", "0.3333333333333333"],
      ["0.500000000000000000000001", "0.500000000000000000000000"],
      ["1e+150000000", "1.0"],
      ["12…34 (2,000 digits) ≈ 1.2e+1999", "12…35 (2,000 digits) ≈ 1.2e+1999"],
      ["223456789012345…1 (99 digits)/3 ≈ 4.115226300411e+97", "≈ 4.115226300411e+97"],
      ["[1, 2]", "[1, 2, 3]"],
      ["[1, undefined]", "[1, 0]"],
      ['t = "a · b"', 't = "a · c"'],
      ["true", "false"],
      ["0  5", "0  5\n1  6"],
      ["s = ≈0.334, …", "s = ≈0.333, …"],
      ["s = 1, … · nonsense", "s = 1, … · well-defined"],
      ["s = 1, … · well-defined", "s = 1, … · unproved"],
      ["s = 1, … · unproved", "s = 2, … · well-defined"],
      ["unproved: it may search", "ill-defined: it does not end"],
      ["order 2: a(n) = a(n-1) + a(n-2)", "order 2: a(n) = a(n-1) - 2*a(n-2)"],
      ["equal at every index", "undecided after 9 elements"],
      [
        ["undecided after 9 elements", "1"],
        ["equal at every index", "2"],
      ],
      ["seems to converge to 0.5772156649", "seems to converge to 0.57721566500153286"],
      ["seems to converge to 0.5772156649", "seems to converge to 0.577"],
      ["converges to 2.718…", "converges to 2.719…"],
      ["f() · defined; a call would now raise NameError: g", "f() · defined; a call would now raise TypeError: g"],
      ["TypeError", "NameError"],
      ["IllDefinedError", "1"],
      [
        ["1", "TypeError"],
        ["2", "3"],
      ],
      ["1", "TypeError"],
      [[], "Saved 2 rows"],
      [{ "text/plain": "0  5", "text/html": "<td>0</td><td>6</td>" }, "0  5"],
    ],
  };
  for (const [expected, pairs] of Object.entries(CASES)) {
    it(`finds what ${expected}`, () => {
      for (const [stored, now] of pairs) assert.equal(outcome(stored, now), expected, JSON.stringify([stored, now]));
    });
  }

  it("fails for an error that its cell did not expect", () => assert.equal(outcome("TypeError", "1", []), "differs"));
});

describe("--check of charts across versions", () => {
  const panel = (values, { place = (y) => y, domain = [0, 9], limit } = {}) => ({
    data: {
      values: values.flatMap((value, x) =>
        value === null ? [] : { series: 0, x, y: place(value), value: String(value) },
      ),
    },
    layer: [{ encoding: { y: { scale: { domain } } } }, ...(limit ? [{ data: { values: [{ y: limit }] } }] : [])],
  });

  it("lets points move only with their axis", () => {
    const place = Math.log10;
    assert.equal(chartDifference(panel([2, 3]), { vconcat: [panel([2, 3], { place, domain: [0, 1] })] }), undefined);
    assert.equal(chartDifference(panel([2, 3]), panel([2, 3], { place })).where, "series 1, index 0, y");
    assert.equal(chartDifference(panel([2], { limit: 4 }), panel([2], { limit: 5 })).where, "the limit, y");
  });

  it("misses a point, unless the chart is partial", () => {
    const specs = [panel([1, null, 3]), panel([1, 2, 3])];
    assert.deepEqual(chartDifference(...specs, false), { where: "series 1, index 1", old: "nothing", now: "2" });
    assert.equal(chartDifference(...specs, true), undefined);
  });

  it("reads the frames of a slider and the bins of a histogram", async () => {
    const specOf = async (cell) => (await new Notebook().run(cell, {})).result.data["application/vnd.vegalite.v5+json"];
    const slider = (power) => specOf(`slider(k -> k**${power} * nat(), from=1, to=2, step=1, n=3)`);
    assert.deepEqual(chartDifference(await slider(1), await slider(2)), {
      where: "frame 2, series 1, index 1",
      old: "2",
      now: "4",
    });
    const histogram = (start) => specOf(`histogram(from(${start}), n=4, bins=2)`);
    assert.equal(chartDifference(await histogram(0), await histogram(100)).where, "series 1, bin 1");
  });

  it("tells a limit that is known better from an altered error", () => {
    const converge = (errors) => ({ hconcat: [panel([1, 2, 2, 2], { limit: 2 }), panel(errors)] });
    const now = converge([1, 1e-10, 1e-17, 1e-30]);
    assert.equal(chartDifference(converge([1, 1e-10 - 2e-16, 1.9e-16, 2e-16]), now), "corrected");
    assert.match(chartDifference(converge([1, 1e-10, 1e-17, 2e-30]), now).where, /panel 2, .* index 3/);
  });
});
