import assert from "node:assert/strict";
import fc from "fast-check";
import { Meter } from "#src/base/meter";
import { initialSettings } from "#src/base/settings";
import { Arithmetic } from "#src/numbers/arithmetic";
import { leadingDigits } from "#src/numbers/digits";
import * as exact from "#src/numbers/exact";
import { log10, toExact, toFloat } from "#src/numbers/float";
import { fixed, formatBrief, formatFloat, formatNum, significant, terminatingDecimal } from "#src/numbers/format";
import { bitLength, gcd, shortGcd } from "#src/numbers/integers";
import { denominatorOf, numeratorOf } from "#src/numbers/num";
import { forAll } from "../support/property.js";

const { fraction } = exact;
const ofBits = (most) => fc.nat(most).chain((bits) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits)));
const rational = (bits) => fc.tuple(ofBits(bits), ofBits(bits)).map(([n, d]) => fraction(n, d || 1n));
const double = fc.double({ noNaN: true, noDefaultInfinity: true });

function euclid(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

describe("short fractions", () => {
  it("have the sums, products and doubles that big integers give", () => {
    const arithmetic = new Arithmetic(new Meter(initialSettings()));
    const edges = fc.constantFrom(1n, -1n, 2n ** 31n - 1n, 2n ** 31n, -(2n ** 31n), 2n ** 32n + 1n, 2n ** 64n + 3n);
    const part = fc.oneof(ofBits(16), ofBits(33), edges);
    const short = fc.tuple(part, part).map(([n, d]) => fraction(n, d || 1n));
    const agrees = (x, y) => {
      assert.deepEqual([arithmetic.plus(x, y), arithmetic.times(x, y)], [exact.add(x, y), exact.multiply(x, y)]);
      assert.equal(arithmetic.minus(x, x), 0n);
      const across = numeratorOf(x) * denominatorOf(y) - numeratorOf(y) * denominatorOf(x);
      assert.equal(exact.compare(x, y), Math.sign(Number(across)));
      assert.ok(
        Math.abs(toFloat(x) - Number(numeratorOf(x)) / Number(denominatorOf(x))) <= Math.abs(toFloat(x)) / 1e15,
      );
    };
    forAll([short, short], agrees, 3000);
  });

  it("are told apart where their cross products round to one double", () => {
    const n = 2n ** 31n - 1n;
    assert.equal(exact.compare(fraction(n, n - 1n), fraction(n - 1n, n - 2n)), -1);
  });

  it("have the gcd that Euclid finds", () => {
    const part = fc.oneof(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 1 - 2 ** 31, max: 2 ** 31 - 1 }));
    forAll([part, part], (a, b) => assert.equal(shortGcd(a, b), Number(euclid(BigInt(a), BigInt(b)))), 2000);
  });
});

describe("integers", () => {
  it("counts bits", () => {
    forAll([ofBits(5000)], (n) => assert.equal(bitLength(n), n === 0n ? 0 : n.toString(2).replace("-", "").length));
    for (let k = 0; k < 1100; k++) {
      assert.deepEqual([bitLength((1n << BigInt(k)) - 1n), bitLength(1n << BigInt(k))], [k, k + 1]);
    }
  });

  it("finds the gcd that Euclid finds", () => {
    forAll([ofBits(9000), ofBits(9000), ofBits(3000)], (a, b, c) =>
      assert.equal(gcd(a * c, b * c), euclid(a * c, b * c)),
    );
  });

  it("finds the gcd of huge numbers", () => {
    const common = 7n ** 30000n;
    assert.equal(gcd(3n ** 200000n * common, 5n ** 150000n * common), common);
    assert.equal(gcd((1n << 360000n) - 1n, (1n << 252000n) - 1n), (1n << 36000n) - 1n);
  });
});

describe("fractions", () => {
  it("stay in lowest terms", () => {
    forAll([rational(80), rational(80)], (x, y) => {
      const [a, b, c, d] = [numeratorOf(x), denominatorOf(x), numeratorOf(y), denominatorOf(y)];
      assert.deepEqual(exact.add(x, y), fraction(a * d + c * b, b * d));
      assert.deepEqual(exact.multiply(x, y), fraction(a * c, b * d));
      assert.equal(exact.add(x, exact.negate(x)), 0n);
    });
  });

  it("convert to the double that the same decimal parses to, subnormals and overflow included", () => {
    forAll(
      [fc.bigInt(1n, 10n ** 19n), fc.integer({ min: -350, max: 320 })],
      (n, e) => {
        const x = e < 0 ? fraction(n, 10n ** BigInt(-e)) : fraction(n * 10n ** BigInt(e), 1n);
        assert.equal(toFloat(x), Number(`${n}e${e}`));
      },
      3000,
    );
  });

  it("round ties to even", () => {
    assert.equal(toFloat(fraction(2n ** 53n + 1n, 2n ** 60n)), 2 ** -7);
    assert.equal(toFloat(fraction(2n ** 53n + 3n, 2n ** 60n)), (2 ** 53 + 4) / 2 ** 60);
    assert.equal(toFloat(fraction(1n, 2n ** 1075n)), 0);
    assert.equal(toFloat(fraction(3n, 2n ** 1076n)), 5e-324);
  });

  it("hold every double exactly", () => forAll([double], (x) => assert.ok(toFloat(toExact(x)) === x), 1000));

  it("have logarithms outside the range of doubles", () => {
    assert.ok(Math.abs(log10(fraction(-1n, 10n ** 5000n)) + 5000) < 1e-9);
  });
});

describe("formats", () => {
  it("writes floats that read back", () => {
    forAll([double], (x) => assert.equal(Number(formatFloat(x)), x));
    assert.deepEqual([2, 1e21, 0.5].map(formatFloat), ["2.0", "1e+21", "0.5"]);
  });

  it("finds leading digits, also beside a power of ten", () => {
    const check = (n) => {
      const text = String(n);
      assert.deepEqual(leadingDigits(n, 20), { digits: text.padEnd(20, "0").slice(0, 20), exponent: text.length - 1 });
    };
    forAll([ofBits(9000)], (n) => check(n * n + 1n));
    for (const offset of [-1n, 0n, 1n]) check(10n ** 2000n + offset);
  });

  it("abbreviates past the limit only", () => {
    assert.equal(formatNum(10n ** 1000n - 1n, 1000), "9".repeat(1000));
    assert.equal(formatNum(-(10n ** 1000n) - 7n, 1000), `-1${"0".repeat(19)}…${"0".repeat(19)}7 (1,001 digits)`);
    assert.equal(formatBrief(fraction(10n ** 30n + 1n, 3n * 10n ** 30n)), "≈0.3333333333");
  });

  it("rounds to significant digits and to places", () => {
    assert.equal(significant(fraction(2n, 3n), 4), "0.6667");
    assert.equal(significant(fraction(99999n, 100n), 4), "1000");
    assert.equal(significant(fraction(-1n, 3n * 10n ** 400n), 3), "-3.33e-401");
    assert.deepEqual(
      [fixed(fraction(-1n, 8n), 2), fixed(fraction(-1n, 800n), 2), fixed(5n, 0)],
      ["-0.13", "0.00", "5"],
    );
  });

  it("knows which decimals end", () => {
    for (let k = 1n; k < 60n; k++)
      assert.equal(terminatingDecimal(fraction(1n, 10n ** k)), `0.${"0".repeat(Number(k) - 1)}1`);
    assert.deepEqual([fraction(-3n, 8n), fraction(1n, 15n)].map(terminatingDecimal), ["-0.375", undefined]);
  });
});
