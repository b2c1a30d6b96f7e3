import assert from "node:assert/strict";
import fc from "fast-check";
import { fraction } from "#src/numbers/exact";
import { fromSafe, safeDouble } from "#src/numbers/integers";
import { Sums } from "#src/series/sums";
import { Moments } from "#src/views/data/moments";
import { forAll } from "../support/property.js";
import { define, pick } from "../support/streams.js";

/** On both sides of each size at which doubles give way to BigInts. */
const integers = fc
  .tuple(pick(0n, 23n, 31n, 32n, 46n, 50n, 53n, 64n, 130n), fc.bigInt(-3n, 3n), pick(1n, -1n))
  .map(([power, offset, sign]) => sign * (2n ** power + offset));
const numbers = fc.tuple(integers, pick(1n, 1n, 10n, 3n, 10n ** 8n, 10n ** 16n)).map(([a, b]) => fraction(a, b));

describe("sums that are kept in doubles", () => {
  const { arithmetic } = define("").workspace();
  const total = (values) => values.reduce((sum, value) => arithmetic.plus(sum, value), 0n);

  it("convert safe integers both ways", () => {
    forAll([integers], (n) => {
      const isSafe = Number.isSafeInteger(Number(n));
      assert.equal(safeDouble(n), isSafe ? Number(n) : NaN);
      if (isSafe) assert.equal(fromSafe(Number(n)), n);
    });
  });

  it("are exact in a window", () => {
    forAll([fc.array(numbers, { minLength: 8 }), fc.boolean()], (values, hasSquares) => {
      const sums = new Sums(arithmetic, hasSquares);
      values.forEach((value, at) => {
        if (at >= 3) sums.change(values[at - 3], -1);
        sums.change(value, 1);
        assert.deepEqual(sums.over(3), arithmetic.over(total(values.slice(Math.max(0, at - 2), at + 1)), 3n));
      });
    });
  });

  it("are exact in a summary", () => {
    const check = (some) => {
      const values = Array.from({ length: 300 }, (_, at) => some[at % some.length]);
      const moments = new Moments(arithmetic);
      for (const value of values) moments.add(value);
      const mean = arithmetic.over(total(values), 300n);
      const spread = total(values.map((value) => arithmetic.power(arithmetic.minus(value, mean), 2n)));
      assert.deepEqual(moments.totals(), { mean, spread });
    };
    forAll([fc.array(numbers, { minLength: 1, maxLength: 3 })], check, 60);
  });
});
