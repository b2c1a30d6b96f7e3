import assert from "node:assert/strict";
import fc from "fast-check";
import { Meter } from "#src/base/meter";
import { initialSettings } from "#src/base/settings";
import { Arithmetic } from "#src/numbers/arithmetic";
import * as exact from "#src/numbers/exact";
import { toFloat } from "#src/numbers/float";
import { fixed } from "#src/numbers/format";
import { Undefined } from "#src/numbers/num";
import { operate } from "#src/numbers/operations";
import { TrueValues } from "#src/limits/true/values";
import { define } from "../support/streams.js";
import { operateOnScalars, PI, RealConstant } from "#src/numbers/reals/constant";
import { ON_INTERVALS } from "#src/numbers/reals/functions";
import { exactLow, Imprecise, Intervals, upperEnd } from "#src/numbers/reals/interval";
import { forAll } from "../support/property.js";

const arithmetic = new Arithmetic(new Meter(initialSettings()));
const plain = (operation, x, y = x) => operate(arithmetic, { operation }, x, y);
const real = (operation, x, y = x) => operateOnScalars(arithmetic, { operation }, x, y);
const at = (bits) => new Intervals(arithmetic.meter, bits);
const holds = (interval, x) =>
  exact.compare(exactLow(interval), x) <= 0 && exact.compare(x, exactLow(upperEnd(interval))) <= 0;
const fractions = fc.tuple(fc.bigInt(-9999n, 9999n), fc.bigInt(1n, 999n)).map(([p, q]) => exact.fraction(p, q));

describe("intervals", () => {
  const RATIONAL = ["+", "-", "*", "/", "%", "min", "max", "negate", "abs", "floor", "ceil", "round"];

  it("hold the exact result of any chain of operations, however few their bits", () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...RATIONAL), fractions, fc.boolean()), { maxLength: 6 });
    forAll([fractions, steps, fc.integer({ min: 2, max: 40 })], (start, chain, bits) => {
      const intervals = at(bits);
      let [value, interval] = [start, intervals.of(start)];
      for (const [operation, operand, isLeft] of chain) {
        const order = (a, b) => (isLeft ? [a, b] : [b, a]);
        try {
          interval = ON_INTERVALS[operation](intervals, ...order(interval, intervals.of(operand)));
        } catch (error) {
          return assert.ok(error instanceof Imprecise);
        }
        value = plain(operation, ...order(value, operand));
        assert.ok(holds(interval, value));
      }
    });
  });

  it("hold the value of each function", () => {
    const names = fc.constantFrom("sqrt", "exp", "ln", "sin", "cos", "atan");
    forAll([names, fractions, fc.integer({ min: 8, max: 40 })], (name, x, bits) => {
      const argument = name === "sqrt" || name === "ln" ? exact.add(plain("abs", x), 1n) : x;
      const [coarse, fine] = [at(bits), at(200)].map((each) => ON_INTERVALS[name](each, each.of(argument)));
      assert.ok(holds(coarse, exactLow(fine)) && holds(coarse, exactLow(upperEnd(fine))));
    });
  });
});

describe("real constants", () => {
  const truth = (x, bits) => new TrueValues(define("").workspace().elements).constant(x).enclose(at(bits));

  it("keep the double, and know the true value", () => {
    const ramanujan = real("exp", real("*", PI, real("sqrt", 163n)));
    assert.equal(ramanujan.double, Math.exp(Math.PI * Math.sqrt(163)));
    assert.equal(fixed(exactLow(truth(ramanujan, 200)), 15), "262537412640768743.999999999999250");
  });

  it("have a key that tells apart those with one double", () => {
    const [a, b] = [real("+", PI, exact.fraction(1n, 10n ** 30n)), real("+", PI, 0n)];
    assert.equal(a.double, b.double);
    assert.notEqual(a.key, b.key);
    assert.equal(b.key, real("+", PI, 0n).key);
  });

  it("are plain doubles beside a float, and at the end of a long chain", () => {
    assert.equal(real("*", PI, 2), 2 * Math.PI);
    let [x, last] = [PI, PI];
    while (x instanceof RealConstant) [last, x] = [x, real("+", x, 1n)];
    assert.match(last.key, /^real#/);
    assert.equal(fixed(exactLow(truth(last, 128)), 20), "10002.14159265358979323846");
  });
});

describe("exact arguments", () => {
  const near = (x, y) => assert.ok(Math.abs(x - y) <= 4e-16 * Math.abs(y), `${x} is not ${y}`);
  const tiny = exact.fraction(1n, 10n ** 20n);

  it("are not rounded where that would spoil the result", () => {
    near(plain("sin", 10n ** 23n), 0.7011406398610784);
    near(plain("tan", 10n ** 23n), Number("-0.98333523138083649717"));
    near(plain("cos", 10n ** 4000n), Number("-0.87344205620877907397"));
    near(plain("sin", exact.fraction(314159265358979323846n, 10n ** 20n)), Number("2.643383279502884e-21"));
    near(plain("ln", exact.add(1n, tiny)), 1e-20);
    near(plain("**", exact.add(1n, tiny), 1e20), Math.E);
  });

  it("give 10 digits at the least", () => {
    const angles = fc.tuple(fractions, fc.bigInt(0n, 20n)).map(([x, power]) => exact.multiply(x, 10n ** power));
    forAll([fc.constantFrom("sin", "cos", "tan"), angles], (name, x) => {
      const truth = toFloat(exactLow(ON_INTERVALS[name](at(300), at(300).of(x))));
      assert.ok(Math.abs(plain(name, x) - truth) <= 2e-11 * Math.abs(truth));
    });
  });

  it("give the doubles of JavaScript where they are ordinary", () => {
    for (let k = 1n; k <= 2000n; k++) {
      const x = exact.fraction(k, 100n);
      for (const name of ["sin", "cos", "exp"]) assert.equal(plain(name, x), Math[name](toFloat(x)));
      assert.equal(plain("ln", x), Math.log(toFloat(x)));
    }
  });
});

describe("gcd and binomial", () => {
  it("take fractions, and whole floats", () => {
    assert.deepEqual(plain("gcd", exact.fraction(1n, 2n), exact.fraction(-3n, 4n)), exact.fraction(1n, 4n));
    assert.deepEqual([plain("gcd", 0n, 0n), plain("gcd", 12, 18n), plain("binomial", 5, 2n)], [0n, 6, 10]);
    assert.ok(plain("gcd", 1.5, 3n) instanceof Undefined);
    assert.ok(plain("binomial", 5n, exact.fraction(1n, 2n)) instanceof Undefined);
  });

  it("follow Pascal's rule for every exact number", () => {
    forAll([fc.oneof(fractions, fc.bigInt(-20n, 20n)), fc.bigInt(-2n, 25n)], (x, k) => {
      const sum = exact.add(plain("binomial", x, k), plain("binomial", x, k - 1n));
      assert.deepEqual(plain("binomial", exact.add(x, 1n), k), sum);
      assert.equal(plain("binomial", x, 0n), 1n);
    });
  });

  it("refuse a coefficient that is too long before they start on it", () => {
    assert.throws(() => plain("binomial", 10n ** 12n, 10n ** 11n), /digits in a number/);
  });
});
