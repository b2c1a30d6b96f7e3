/**
 * Random streams whose element `i` is a pure function of the seed and `i`. docs/data.md specifies them to the bit, and
 * notebooks depend on the values: nothing here may change them.
 */
import { createHash } from "node:crypto";

const WORD = 2 ** 32;

/** Fills `block` with Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011) of a counter. */
function philox(key0: number, key1: number, index: number, attempt: number, block: Uint32Array): void {
  let a = index | 0;
  let b = Math.floor(index / WORD) | 0;
  let c = attempt;
  let d = 0;
  for (let round = 0; round < 10; round++) {
    const nextA = productHigh(0xcd9e, 0x8d57, c) ^ b ^ key0;
    b = Math.imul(0xcd9e8d57, c);
    c = productHigh(0xd251, 0x1f53, a) ^ d ^ key1;
    d = Math.imul(0xd2511f53, a);
    a = nextA;
    key0 = (key0 + 0x9e3779b9) | 0;
    key1 = (key1 + 0xbb67ae85) | 0;
  }
  block[0] = a;
  block[1] = b;
  block[2] = c;
  block[3] = d;
}

/** The upper word of an unsigned product, one factor of which is given in 16-bit halves. */
function productHigh(high: number, low: number, x: number): number {
  const upper = x >>> 16;
  const lower = x & 0xffff;
  const first = (Math.imul(high, lower) + (Math.imul(low, lower) >>> 16)) | 0;
  const second = (Math.imul(low, upper) + (first & 0xffff)) | 0;
  return (Math.imul(high, upper) + (first >>> 16) + (second >>> 16)) | 0;
}

/** Hashing admits a seed of any size, and makes `noise(1)` and `gauss(1)` unrelated. */
function keyOf(stream: "noise" | "gauss", seed: bigint): [number, number] {
  const digest = createHash("sha256").update(`${stream}:${seed}`).digest();
  return [digest.readInt32BE(0), digest.readInt32BE(4)];
}

/** 53 bits as a float in [0, 1). */
function uniform(high: number, low: number): number {
  return (high * 2 ** 21 + (low >>> 11)) / 2 ** 53;
}

/** For 0 < x < 1. `Math.log` may round differently from one engine to the next; `+ - * /` may not. */
function logarithm(x: number): number {
  let doublings = 0;
  for (; x < 0.75; doublings++) x *= 2;
  const z = (x - 1) / (x + 1);
  const square = z * z;
  let series = 0;
  for (let odd = 23; odd >= 1; odd -= 2) series = series * square + 1 / odd;
  return 2 * z * series - doublings * Math.LN2;
}

/** Uniform on [0, 1), for indices below 2^53. */
export function noiseAt(seed: bigint): (index: number) => number {
  const [key0, key1] = keyOf("noise", seed);
  const block = new Uint32Array(4);
  return (index) => {
    philox(key0, key1, index, 0, block);
    return uniform(block[0], block[1]);
  };
}

/** Standard normal, by Marsaglia's polar method. */
export function gaussAt(seed: bigint): (index: number) => number {
  const [key0, key1] = keyOf("gauss", seed);
  const block = new Uint32Array(4);
  return (index) => {
    for (let attempt = 0; ; attempt++) {
      philox(key0, key1, index, attempt, block);
      const u = 2 * uniform(block[0], block[1]) - 1;
      const v = 2 * uniform(block[2], block[3]) - 1;
      const s = u * u + v * v;
      if (s > 0 && s < 1) return u * Math.sqrt((-2 * logarithm(s)) / s);
    }
  };
}
