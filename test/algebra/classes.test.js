/** Each decision procedure on its own, with no search for a difference ahead of it, against the elements themselves. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { Evidence } from "#src/algebra/comparison";
import { residual } from "#src/algebra/d-finite/recurrence";
import { decideDFinite, decideRegular, decideSeries } from "#src/algebra/decisions";
import { Inquiry } from "#src/algebra/equality";
import { valueAt } from "#src/algebra/polynomials/univariate";
import { polynomialRecurrence } from "#src/algebra/recurrences";
import { RegularStreams } from "#src/algebra/regular/analysis";
import { ifInClass } from "#src/algebra/survey";
import { identical, isExact } from "#src/numbers/num";
import { forAll, survey } from "../support/property.js";
import { define, EXACT_HEADS, expressions, pick, systems } from "../support/streams.js";

const BUDGET = 7e5;
const renamed = (code) => code.replace(/\b[abc]\b/g, "$&2");

const decideRegularly = (s, t, { survey: shared }, evidence) => decideRegular(s, t, shared, evidence);
const decideAsSeries = (s, t, { dFinite }, evidence) => decideSeries(s, t, dFinite, evidence);
const decideByRecurrence = (s, t, { dFinite }, evidence) => decideDFinite(s, t, dFinite, evidence);

/** What `decide` says, once that has been held against the first `count` elements and the difference that it names. */
function checked(decide, code, left, right, count) {
  const system = define(`alternate(s) = 0:1:(s[-]alternate(s))\n${code}\n${renamed(code)}`);
  if (!system) return "ill-defined";
  const [s, t] = [left, right].map(system.value);
  const { elements, meter } = system.workspace();
  const evidence = new Evidence([s, t], elements, identical);
  const proof = meter.attempt(BUDGET, () => ifInClass(() => decide(s, t, new Inquiry(elements, BUDGET), evidence)));
  const { index = Infinity, values } = evidence.difference ?? {};
  const { reader } = system.workspace().elements;
  const agreed = Math.min(count, proof ? Infinity : evidence.difference ? Number(index) : evidence.compared);
  for (let n = 0; n < agreed; n++) assert.ok(identical(reader.at(s, n), reader.at(t, n)), `${right} at ${n}`);
  if (index < count) {
    assert.ok(!identical(reader.at(s, index), reader.at(t, index)));
    assert.ok([s, t].every((side, at) => values[at] === undefined || identical(values[at], reader.at(side, index))));
  }
  return proof ? "equal" : evidence.difference ? "different" : "undecided";
}

/** Compares a random stream with a rewritten copy, and with that copy spoiled by a plant from the late index `L` on. */
async function tryClass(decide, { systems: equations, streams, rewrites, plants, count, runs }) {
  const arbitraries = [equations, streams, rewrites, plants, fc.integer({ min: 3, max: count - 12 })];
  const counts = await survey(
    arbitraries,
    (code, stream, rewrite, plant, late) => {
      const copy = rewrite.replaceAll("@", `(${renamed(stream)})`);
      return ["", plant.replaceAll("L", late)].map((more) => checked(decide, code, stream, copy + more, count)).join();
    },
    runs,
  );
  assert.ok(counts["equal,different"] >= runs / 4, JSON.stringify(counts));
}

const D_FINITE = {
  systems: systems({
    heads: EXACT_HEADS,
    inputs: ["fib()", "(1[/]from(1))"],
    templates: pick("(_[+]_)", "(_[*]from(1))", "(_[/]from(2))", "(_[*](nat()[-]7))", "(_[/](2[*]nat()[-]5))", "(2:_)"),
    depth: 1,
  }),
  streams: expressions(
    pick("a", "c", "fact()", "(1[/](nat()[-]4))"),
    pick(
      "(_[+]_)",
      "(_[*]_)",
      "conv(_, _)",
      "(_||_)",
      "_^^",
      "(3:_)",
      "(_[/]fact())",
      "sum(_)",
      "(_[/](nat()[-]9))",
      "every(2, _^)",
    ),
    1,
  ),
  rewrites: pick(
    "diff(0:sum(@))",
    "@[*]fact()[/]fact()",
    "(@[+]1)[*]harmonic()[-]harmonic()[-]@[*](harmonic()[-]1)",
    "@",
  ),
  plants: pick(
    "[+]delay(L, 1:repeat(0))",
    "[+]delay(L, fact())",
    "[*](nat()[-]L)[/](nat()[-]L)",
    "[+]sum(0[/](nat()[-]L))",
  ),
  count: 50,
  runs: 8,
};

describe("D-finite streams", () => {
  it("decides equality, undefined elements included", () => tryClass(decideByRecurrence, D_FINITE));

  it("gets recurrences that hold, with a leading coefficient that is never zero", async () => {
    const counts = await survey(
      [D_FINITE.systems, D_FINITE.streams],
      (code, expression) => {
        const system = define(code);
        if (!system) return "ill-defined";
        const { arithmetic, elements } = system.workspace();
        const stream = system.value(expression);
        const found = polynomialRecurrence(stream, elements.reader, BUDGET);
        if (!found) return "none";
        const terms = elements.reader.prefix(stream, found.from + 60);
        assert.ok(terms.slice(found.from).every(isExact));
        for (let n = found.from; n + found.coefficients.length <= terms.length; n++) {
          assert.equal(
            residual(arithmetic, found.coefficients, (index) => terms[index], n),
            0n,
          );
          assert.notEqual(valueAt(arithmetic, found.coefficients.at(-1), BigInt(n)), 0n);
        }
        return "holds";
      },
      12,
    );
    assert.ok(counts.holds >= 6, JSON.stringify(counts));
  });
});

describe("power series", () => {
  it("decides equality", () =>
    tryClass(decideAsSeries, {
      systems: systems({
        heads: EXACT_HEADS,
        inputs: ["fib()"],
        templates: pick("conv(_, _)", "(_[+]conv(_, c))", "(conv(_, _)[/]from(1))", "(_[-]2[*]_)"),
        depth: 1,
      }),
      streams: expressions(
        pick("a", "c", "fact()", "floor(pow(3/2))"),
        pick("(_[+]_)", "conv(_, _)", "_^", "(_[*]nat())", "(_[*]pow(2))", "(_[/]fact())"),
        1,
      ),
      rewrites: pick(
        "conv(sum(@), 1:-1:repeat(0))",
        "conv(@[+]c, 1:c2)[-]conv(0:c, @)[-]conv(1:c, c)",
        "conv(conv(@, 1[/]fact()), pow(-1)[/]fact())",
      ),
      plants: pick("[+]delay(L, 1:repeat(0))", "[+]delay(L, 1:c)", "[+]conv(delay(L, fib()), 1[/]fact())"),
      count: 30,
      runs: 8,
    }));
});

describe("regular streams", () => {
  const woven = (templates) =>
    systems({
      heads: pick("0", "1", "2", "-1"),
      inputs: ["nat()", "pow(-1)"],
      templates: pick(...templates),
      depth: 1,
    });
  const REGULAR = {
    systems: woven(["(_||_)", "(_[+]1||_)", "(_||1[-]_)", "(_^||2[*]_)", "((_[+]1)[%]3||_[%]2)", "(_[*]pow(-1)||_)"]),
    streams: expressions(
      pick("a", "c", "(c||1)"),
      pick(
        ..."(_[+]_) (_[*]_) conv(_,_) (_||_) _^^^ (3:_) every(3,_) sum(_) alternate(_) (_[%]4) floor(_[/]3) (1[/](_[%]3)) sqrt(_[%]2) max(_[%]2,_[%]3)".split(
          " ",
        ),
      ),
      1,
    ),
    rewrites: pick("(1:2:@)^^", "@[+]c[-]c2", "@[*](c[%]2)[+]@[*]((c2[+]1)[%]2)"),
    plants: pick("[+]delay(L, 1:repeat(0))", "[+](nat()[%]L[==]L-1)", "[+]0[/](nat()[%]8[-]7)", "[+]delay(L, c[%]2)"),
    count: 48,
    runs: 8,
  };

  it("decides equality, also through floats and undefined elements", () => tryClass(decideRegularly, REGULAR));

  it("gives the far elements of comparisons and remainders of the index", () => {
    const shapes = pick("(L) % 2**21", "floor((L)/2**14)", "ceil((L)/2**14)", "L <= 10**9", "(L) % 10 + (L == 10**9)");
    const near = fc.oneof(fc.bigInt(0n, 2n ** 45n), fc.bigInt(10n ** 9n - 9n, 10n ** 9n + 9n));
    const arbitraries = [
      shapes,
      pick("nat()", "nat() - 3", "5*nat() - 7/4", "2 - 3*nat()"),
      fc.array(near, { minLength: 4 }),
    ];
    const system = define("");
    forAll(
      arbitraries,
      (shape, line, indices) => {
        const text = shape.replaceAll("L", line);
        const regular = new RegularStreams(new Inquiry(system.workspace().elements, 1e4).survey, 2);
        const stream = regular.of(system.value(text));
        for (const index of indices) {
          const expected = system.value(`(${text.replaceAll("nat()", `repeat(${index})`)})(0)`);
          assert.deepEqual(regular.space.element(stream, index), expected);
        }
      },
      3,
    );
  });

  it("finds a first difference at any power of two", async () => {
    const counts = await survey(
      [REGULAR.systems, fc.integer({ min: 20, max: 45 })],
      (code, bits) => {
        const system = define(`${code}\n${renamed(code)}\nr = 0 || r[+]1`);
        if (!system) return "ill-defined";
        const { elements } = system.workspace();
        const sides = ["c", `c2[+]r[-]r[%]${bits}`].map(system.value);
        const evidence = new Evidence(sides, elements, identical);
        assert.equal(decideRegularly(...sides, new Inquiry(elements, BUDGET), evidence), undefined);
        if (!evidence.difference) return "undecided";
        assert.equal(evidence.difference.index, 2 ** bits - 1);
        return "different";
      },
      6,
    );
    assert.ok(counts.different >= 3, JSON.stringify(counts));
  });
});
