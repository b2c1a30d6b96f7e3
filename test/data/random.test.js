import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { gaussAt, noiseAt } from "#src/data/random";

// The specification in docs/data.md, in BigInt arithmetic.
const WORD = 1n << 32n;

function philox([a, b, c, d], [k0, k1]) {
  for (let round = 0n; round < 10n; round++) {
    const [p, q] = [0xd2511f53n * a, 0xcd9e8d57n * c];
    const [first, second] = [(k0 + round * 0x9e3779b9n) % WORD, (k1 + round * 0xbb67ae85n) % WORD];
    [a, b, c, d] = [(q / WORD) ^ b ^ first, q % WORD, (p / WORD) ^ d ^ second, p % WORD];
  }
  return [a, b, c, d];
}

function uniforms(stream, seed, index, attempt) {
  const key = BigInt(`0x${createHash("sha256").update(`${stream}:${seed}`).digest("hex").slice(0, 16)}`);
  const [a, b, c, d] = philox([index % WORD, index / WORD, attempt, 0n], [key / WORD, key % WORD]);
  return [a * WORD + b, c * WORD + d].map((bits) => Number(bits >> 11n) / 2 ** 53);
}

function specifiedLog(x, k = 0) {
  if (x < 0.75) return specifiedLog(2 * x, k + 1);
  const z = (x - 1) / (x + 1);
  const p = [23, 21, 19, 17, 15, 13, 11, 9, 7, 5, 3, 1].reduce((sum, j) => sum * (z * z) + 1 / j, 0);
  return 2 * z * p - k * 0.6931471805599453;
}

function gauss(seed, index, log, attempt = 0n) {
  const [u, v] = uniforms("gauss", seed, index, attempt).map((x) => 2 * x - 1);
  const s = u * u + v * v;
  return s > 0 && s < 1 ? u * Math.sqrt((-2 * log(s)) / s) : gauss(seed, index, log, attempt + 1n);
}

describe("noise and gauss", () => {
  it("have a reference that gives the known answer which Random123 publishes for Philox", () => {
    const block = philox([0x243f6a88n, 0x85a308d3n, 0x13198a2en, 0x03707344n], [0xa4093822n, 0x299f31d0n]);
    assert.deepEqual(block, [0xd16cfe09n, 0x94fdccebn, 0x5001e420n, 0x24126ea1n]);
  });

  it("never change", () => {
    assert.deepEqual([0, 1, 2].map(noiseAt(1n)), [0.7099770544434103, 0.22117108543106434, 0.8972922587099246]);
    assert.deepEqual([0, 1, 2].map(gaussAt(1n)), [-0.6642479240731607, 0.9630348338688355, 0.8137475272435252]);
  });

  it("follow the specification to the bit, for any seed and index", () => {
    const check = (seed, index) => {
      assert.equal(noiseAt(seed)(Number(index)), uniforms("noise", seed, index, 0n)[0]);
      const normal = gaussAt(seed)(Number(index));
      assert.equal(normal, gauss(seed, index, specifiedLog));
      assert.ok(Math.abs(normal - gauss(seed, index, Math.log)) <= 1e-15 * Math.abs(normal));
    };
    fc.assert(fc.property(fc.bigInt(), fc.bigInt(0n, 2n ** 53n - 1n), check), { seed: 7, numRuns: 1000 });
  });

  const COUNT = 100_000;
  /** Within four standard errors, given the standard deviation of one term. */
  function assertMean(term, expected, deviation) {
    let sum = 0;
    for (let index = 0; index < COUNT; index++) sum += term(index);
    assert.ok(
      Math.abs(sum / COUNT - expected) < (4 * deviation) / Math.sqrt(COUNT),
      `${sum / COUNT} is not ${expected}`,
    );
  }

  it("have the moments of their distributions", () => {
    const [uniform, normal] = [noiseAt(0n), gaussAt(0n)];
    assertMean(uniform, 1 / 2, Math.sqrt(1 / 12));
    assertMean((i) => uniform(i) ** 2, 1 / 3, Math.sqrt(4 / 45));
    assertMean(normal, 0, 1);
    assertMean((i) => normal(i) ** 2, 1, Math.sqrt(2));
    assertMean((i) => normal(i) ** 4, 3, Math.sqrt(96));
  });

  it("are uncorrelated across indices, seeds and the two streams", () => {
    const [one, normal] = [noiseAt(1n), gaussAt(1n)];
    const others = [(i) => one(i + 1), (i) => one(i + 2 ** 32), noiseAt(2n), noiseAt(-1n), noiseAt(1n + 2n ** 64n)];
    for (const other of others) assertMean((i) => (one(i) - 0.5) * (other(i) - 0.5), 0, 1 / 12);
    assertMean((i) => (one(i) - 0.5) * normal(i), 0, Math.sqrt(1 / 12));
  });
});
