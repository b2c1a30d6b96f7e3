/** The arithmetic that the proofs rest on, held to plain computation. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { compare, fraction } from "#src/numbers/exact";
import { toExact } from "#src/numbers/float";
import { isExact, Undefined } from "#src/numbers/num";
import { operate } from "#src/numbers/operations";
import { ANY, inTurn, Need, stepping } from "#src/productivity/need";
import { Form } from "#src/productivity/numbers/form";
import { Quantities } from "#src/productivity/numbers/quantity";
import { either, rangeOf, widened } from "#src/productivity/numbers/range";
import { forAll } from "../support/property.js";
import { define, pick } from "../support/streams.js";

describe("counts of elements", () => {
  const small = fc.integer({ min: -9, max: 9 });
  const { need } = fc.letrec((tie) => ({
    need: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        small.map((by) => [Need.shifted(by), (n) => Math.max(0, n + by)]),
        fc.nat(30).map((count) => [Need.constant(count), () => count]),
        fc.nat(2).map((place) => [inTurn(place, 3), (n) => Math.floor((n + 2 - place) / 3)]),
        fc
          .tuple(fc.nat(3), small, pick(1, 2, 5))
          .map(([a, b, c]) => [stepping(a, b, c), (n) => 1 + Math.max(0, Math.floor((a * (n - 1) + b) / c))]),
      ),
      fc.tuple(tie("need"), tie("need")).map(([[a, f], [b, g]]) => [a.after(b), (n) => (g(n) === 0 ? 0 : f(g(n)))]),
      fc.tuple(tie("need"), tie("need")).map(([[a, f], [b, g]]) => [a.and(b), (n) => Math.max(f(n), g(n))]),
    ),
  }));
  const counts = Array.from({ length: 3000 }, (_, n) => n + 1);

  it("compose and compare as the functions that they stand for", () => {
    forAll([need, need], ([a, f], [b, g]) => {
      const isCut = a.at(1e6) === Infinity || b.at(1e6) === Infinity;
      assert.ok(counts.every((n) => (isCut ? a.at(n) >= f(n) : a.at(n) === f(n))));
      if (!isCut)
        assert.equal(
          a.isWithin(b),
          [...counts, 1e6].every((n) => f(n) <= g(n)),
        );
    });
  });

  it("err upwards where a pattern is too long", () => {
    assert.ok(Need.shifted(-1e5).at(2e5) >= 1e5);
    assert.ok(Need.constant(1e5).and(Need.shifted(0)).isWithin(ANY));
  });
});

describe("numbers that are not known", () => {
  const value = fc.oneof(
    fc.bigInt(-6n, 12n),
    fc.tuple(fc.bigInt(-20n, 20n), fc.bigInt(1n, 7n)).map(([p, q]) => fraction(p, q)),
    pick(0, 1, -1, 0.1, 2.5, 7, 2 ** 53, 2 ** 60, 1e308, 5e-324, -1e-20),
    pick(2n ** 53n + 1n, 10n ** 400n, -(10n ** 30n), fraction(1n, 10n ** 400n)),
  );
  const operations = pick(
    ..."+ - * / % ** == != < <= > >= min max gcd binomial".split(" ").map((name) => [name, 2]),
    ..."negate abs floor ceil round numerator denominator float sqrt exp sin".split(" ").map((name) => [name, 1]),
  );
  const operand = fc.tuple(value, value, pick("constant", "point", "between", "between", "loose"));

  it("have ranges, forms and facts that every value bears out", () => {
    const { arithmetic, meter } = define("").workspace();
    forAll(
      [operations, operand, operand],
      ([operation, arity], first, second) => {
        const [quantities, values] = [new Quantities(meter), new Map()];
        const termOf = (form, name) => Form.constant(values.get(name)).times(form.factorOf(name));
        const at = (form) =>
          form.unknowns
            .reduce((sum, name) => sum.plus(termOf(form, name)), Form.constant(form.offset))
            .times(fraction(1n, form.over)).value;
        const holds = ({ form, isNonzero }) => (isNonzero ? at(form) !== 0n : compare(at(form), 0n) >= 0);
        const known = (quantity, x) => {
          for (const name of quantity.form.unknowns) if (!values.has(name)) values.set(name, toExact(x));
          return quantity;
        };
        const [[x, a], [y, b]] = [first, arity === 2 ? second : undefined]
          .filter(Boolean)
          .map(([own, other, kind]) => {
            const range = kind === "point" ? rangeOf(own) : either(rangeOf(own), rangeOf(other));
            const quantity =
              kind === "constant"
                ? quantities.constant(own)
                : quantities.unknown(kind === "loose" ? widened(range, []) : range);
            return [own, known(quantity, own)];
          })
          .flatMap((pair) => (arity === 2 ? [pair] : [pair, pair]));
        const exactly = meter.attempt(1e5, () => operate(arithmetic, { operation }, x, y));
        if (exactly instanceof Undefined) assert.ok(!quantities.operate(operation, a, b, []).range.isDefined);
        if (exactly === undefined || exactly instanceof Undefined) return;
        const { range, form, lemmas, test } = known(quantities.operate(operation, a, b, []), exactly);
        const result = toExact(exactly);
        assert.ok(range.low === -Infinity || compare(toExact(range.low), result) <= 0);
        assert.ok(range.high === Infinity || compare(toExact(range.high), result) >= 0);
        assert.ok((!range.isExact || isExact(exactly)) && (!range.isWhole || typeof result === "bigint"));
        assert.deepEqual(at(form), result);
        assert.ok(lemmas.every(holds));
        if (test) assert.ok(test[result === 1n ? 0 : 1].some((facts) => facts.every(holds)));
      },
      3000,
    );
  });
});
