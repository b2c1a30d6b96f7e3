import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fc from "fast-check";
import gmp from "gmp-wasm";
import { floatPower } from "#src/numbers/power";
import { forAll } from "../support/property.js";
import { examples } from "../support/session.js";

const between = (low, high) => fc.noBias(fc.nat()).map((n) => low + ((high - low) * n) / 0x7fffffff);

describe("the float power", () => {
  it("is MPFR's, rounded to the nearest double", async () => {
    const { binding: mp } = await gmp.init();
    const [x, y, power] = [mp.mpfr_t(), mp.mpfr_t(), mp.mpfr_t()];
    for (const number of [x, y, power]) mp.mpfr_init2(number, 300);
    const base = fc.oneof(
      between(0.01, 10),
      between(-744, 709).map(Math.exp),
      between(0, 36).map((k) => 1 - Math.exp(-k) / 2),
      fc.integer({ min: 2, max: 1e6 }),
    );
    const logarithm = fc.oneof(between(-10, 10), between(-750, 715), between(-746, -705));
    const check = (a, size, whole) => {
      if (a === 1) return;
      const b = whole ? Math.round(size / Math.log(a)) : size / Math.log(a);
      mp.mpfr_set_d(x, a, 0);
      mp.mpfr_set_d(y, b, 0);
      mp.mpfr_pow(power, x, y, 0);
      assert.equal(floatPower(a, b), mp.mpfr_get_d(power, 0));
    };
    forAll([base, logarithm, fc.boolean()], check, 1500);
  });

  it("gives every power of ten as its literal does", () => {
    for (let k = -330; k < 315; k++) assert.equal(floatPower(10, k), Number(`1e${k}`));
  });

  it("rounds exact ties to even", () => {
    for (let n = 208065n; n < 208200n; n += 2n) {
      assert.equal(floatPower(Number(n), 3), Number(n ** 3n));
      assert.equal(floatPower(Number(n * n), 1.5), Number(n ** 3n));
    }
    assert.deepEqual([floatPower(2, -1075), floatPower(4, -537.5), floatPower(2, -1074)], [0, 0, 5e-324]);
  });

  it("treats signs, zeros and infinities as JavaScript does", () => {
    for (const base of [0, -0, 4, -4, 0.25, -0.25, Infinity, -Infinity, NaN]) {
      for (const exponent of [0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 1e300, Infinity, -Infinity, NaN]) {
        assert.equal(floatPower(base, exponent), Math.pow(base, exponent), `${base} ** ${exponent}`);
      }
    }
  });

  examples([
    ["float(10)**(-4)", "0.0001"],
    ["(-float(0))**3", "-0.0"],
    ["(-float(0))**2", "0.0"],
    ["(-float(0))**(1/2)", "0.0"],
    ["float(0)**0", "1.0"],
    ["(-float(1))**(10**400 + 1)", "-1.0"],
    ["(10**600)**(1/2)", "1e+300"],
    ["(1/10**800)**(-1/4)", "1e+200"],
    ["(10**600)**(3/2)", "UndefinedError"],
  ]);
});

describe("the engine's other float functions", () => {
  it("`2 ** k` is exact, as the constants in the sources assume", () => {
    for (let k = -1022; k < 1024; k++) assert.equal(2 ** k, floatPower(2, k));
  });

  const DIGESTS = {
    sqrt: "9265d06ddfa1fd1e",
    exp: "0a502dc8bc75e582",
    log: "9d90492bc791546e",
    log2: "ba75a8915753e275",
    log10: "113fbc9c416c4a2b",
    sin: "e9aeea3b1c23f22d",
    cos: "d65641c35eef14ad",
    tan: "6b64b2e18ebdeaa4",
    atan: "0039ebc5995b8a5d",
  };
  for (const [name, digest] of Object.entries(DIGESTS)) {
    it(`${name} has the bits that stored notebooks rely on`, () => {
      const scales = [1e-5, 1, 10, 700, 1e9, 1e200];
      const values = new Float64Array(30000).map((_, n) => Math[name](((n + 1) / 30011) * scales[n % scales.length]));
      assert.equal(createHash("sha256").update(values).digest("hex").slice(0, 16), digest);
    });
  }
});
