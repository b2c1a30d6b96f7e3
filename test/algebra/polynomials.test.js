import assert from "node:assert/strict";
import fc from "fast-check";
import { gcd, primitive } from "#src/algebra/polynomials/gcd";
import { RationalFunctions } from "#src/algebra/polynomials/rational";
import { rationalRoots } from "#src/algebra/polynomials/roots";
import { add, divide, multiply, trimmed } from "#src/algebra/polynomials/univariate";
import { Meter } from "#src/base/meter";
import { initialSettings } from "#src/base/settings";
import { Arithmetic } from "#src/numbers/arithmetic";
import { compare, fraction, negate } from "#src/numbers/exact";
import { forAll } from "../support/property.js";

const arithmetic = new Arithmetic(new Meter(initialSettings()));
const functions = new RationalFunctions(arithmetic);
const rational = (most) => fc.tuple(fc.bigInt(-most, most), fc.bigInt(1n, 6n)).map(([n, d]) => fraction(n, d));
const polynomial = fc.array(rational(9n), { maxLength: 5 }).map(trimmed);
const nonzero = polynomial.filter((p) => p.length > 0);
const times = (...factors) => factors.reduce((p, q) => multiply(arithmetic, p, q));

function euclid(p, q) {
  while (q.length > 0) [p, q] = [q, divide(arithmetic, p, q).remainder];
  return primitive(arithmetic, p);
}

describe("polynomials", () => {
  it("divides with a remainder of lower degree", () => {
    forAll([polynomial, nonzero], (p, q) => {
      const { quotient, remainder } = divide(arithmetic, p, q);
      assert.ok(remainder.length < q.length);
      assert.deepEqual(add(arithmetic, times(quotient, q), remainder), p);
    });
  });

  it("finds the gcd that Euclid finds", () => {
    forAll([polynomial, polynomial, nonzero], (p, q, r) =>
      assert.deepEqual(gcd(arithmetic, times(p, r), times(q, r)), euclid(times(p, r), times(q, r))),
    );
  });

  it("finds every rational root, repeated or huge, and no other", () => {
    const roots = fc.array(fc.oneof(rational(20n), rational(10n ** 30n)), { maxLength: 7 });
    forAll([roots], (planted) => {
      const p = times([-2n, 0n, 1n], ...[...planted, ...planted.slice(4)].map((root) => [negate(root), 1n]));
      const distinct = planted.toSorted(compare).filter((root, k, all) => k === 0 || compare(root, all[k - 1]) !== 0);
      assert.deepEqual(rationalRoots(arithmetic, p), distinct);
    });
  });

  it("keeps rational functions in one form", () => {
    const quotient = fc.tuple(nonzero, nonzero).map(([p, q]) => functions.of(p, q));
    forAll([quotient, quotient], (f, g) => {
      assert.deepEqual(functions.minus(functions.plus(f, g), g), f);
      assert.deepEqual(functions.over(functions.times(f, g), g), f);
      assert.deepEqual(
        functions.derivative(functions.times(f, g)),
        functions.plus(functions.times(functions.derivative(f), g), functions.times(f, functions.derivative(g))),
      );
    });
  });
});
