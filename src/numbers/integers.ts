/** What BigInt lacks: sizes, and a gcd that stays fast at a million digits. */

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const SHIFTS = Array.from({ length: 30 }, (_, power) => 1n << BigInt(power));

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function isSafe(n: bigint): boolean {
  return n <= SAFE && n >= -SAFE;
}

const WIDE = new BigInt64Array([1n]);
const HALVES = new Int32Array(WIDE.buffer);
const LOW_HALF = HALVES.indexOf(1);

/** The number, if it has at most 31 bits and a sign; otherwise NaN. This is several times quicker than `Number`. */
export function narrowed(n: bigint): number {
  if (n >= 0x80000000n || n <= -0x80000000n) return NaN;
  WIDE[0] = n;
  return HALVES[LOW_HALF];
}

/** The number, if a double holds it and all below it; otherwise NaN. This too is quicker than `Number`. */
export function safeDouble(n: bigint): number {
  if (n > 0x1fffffffffffffn || n < -0x1fffffffffffffn) return NaN;
  WIDE[0] = n;
  return HALVES[1 - LOW_HALF] * 0x100000000 + (HALVES[LOW_HALF] >>> 0);
}

/** `BigInt` of a safe integer, which is slow unless that is known to have 32 bits. */
export function fromSafe(n: number): bigint {
  HALVES[LOW_HALF] = n;
  HALVES[1 - LOW_HALF] = Math.floor(n / 0x100000000);
  return WIDE[0];
}

export function bitLength(n: bigint): number {
  let rest = abs(n);
  let bits = 0;
  if (rest > SAFE) {
    // A shift past the end costs nothing, so this search copies the number about once in all.
    for (let power = rest >> SHIFTS[14] === 0n ? 13 : 29; power >= 5; power--) {
      const top = rest >> SHIFTS[power];
      if (top === 0n) continue;
      rest = top;
      bits += 1 << power;
    }
  }
  const small = Number(rest);
  return bits + (small < 2 ** 32 ? 32 - Math.clz32(small) : 64 - Math.clz32(small / 2 ** 32));
}

/** Rounds towards minus infinity, where BigInt division truncates. */
export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

/** Of two whole doubles that are not negative. */
export function smallGcd(a: number, b: number): number {
  while (b !== 0 && (a >= 2 ** 31 || b >= 2 ** 31)) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return b === 0 ? a : shortGcd(a, b);
}

/** Of two numbers of at most 31 bits and a sign, by Stein's method, which does not divide. */
export function shortGcd(first: number, second: number): number {
  const x = Math.abs(first | 0) | 0;
  const y = Math.abs(second | 0) | 0;
  if (x <= 1 || y <= 1) return x === 0 || y === 0 ? x | y : 1;
  const twos = 31 - Math.clz32((x | y) & -(x | y));
  let a = x >> (31 - Math.clz32(x & -x));
  for (let b = y; b !== 0 && a !== 1;) {
    const difference = ((b >> (31 - Math.clz32(b & -b))) - a) | 0;
    const sign = difference >> 31;
    a = (a + (difference & sign)) | 0;
    b = ((difference ^ sign) - sign) | 0;
  }
  return a << twos;
}

export function gcd(first: bigint, second: bigint): bigint {
  if (first === 1n || second === 1n) return 1n;
  let a = abs(first);
  let b = abs(second);
  if (a < b) [a, b] = [b, a];
  while (b > SAFE) {
    const size = bitLength(a);
    ({ a, b } = advance(a, b, size, size > RECURSE_ABOVE ? size >> 1 : DOUBLE_BITS));
  }
  if (b <= 1n) return b === 0n ? a : b;
  return BigInt(smallGcd(Number(b), Number(a % b)));
}

/** The pair `(p·x + q·y, r·x + s·y)` made from some `(x, y)`. The determinant is ±1, so the gcd is the same. */
interface Reduction {
  a: bigint;
  b: bigint;
  p: bigint;
  q: bigint;
  r: bigint;
  s: bigint;
}

const DOUBLE_BITS = 52;
const RECURSE_ABOVE = 1500;

/**
 * One stride of Euclid's algorithm on `a ≥ b > 0`. The quotients depend mostly on the leading bits, so it finds them
 * from the top `window` bits alone. A wrong quotient costs time but never the result.
 */
function advance(a: bigint, b: bigint, size: number, window: number): Reduction {
  const shift = BigInt(Math.max(0, size - window));
  const [x, y] = [a >> shift, b >> shift];
  let { p, q, r, s } = window <= DOUBLE_BITS ? halveDoubles(Number(x), Number(y)) : halve(x, y);
  if (q !== 0n) {
    let u = p * a + q * b;
    let v = r * a + s * b;
    if (u < 0n) [u, p, q] = [-u, -p, -q];
    if (v < 0n) [v, r, s] = [-v, -r, -s];
    if (u < a && v < a) return u >= v ? { a: u, b: v, p, q, r, s } : { a: v, b: u, p: r, q: s, r: p, s: q };
  }
  const quotient = a / b;
  return { a: b, b: a - quotient * b, p: 0n, q: 1n, r: 1n, s: -quotient };
}

/** Reduces `a ≥ b` to about half its length. */
function halve(a: bigint, b: bigint): Reduction {
  const length = bitLength(a);
  const target = (length >> 1) + 2;
  const floor = 1n << BigInt(target);
  const widest = length > RECURSE_ABOVE ? (length >> 1) + 1 : DOUBLE_BITS;
  let all: Reduction = { a, b, p: 1n, q: 0n, r: 0n, s: 1n };
  while (all.b >= floor) {
    const size = bitLength(all.a);
    const step = advance(all.a, all.b, size, Math.min(widest, 2 * (size - target)));
    all = {
      a: step.a,
      b: step.b,
      p: step.p * all.p + step.q * all.r,
      q: step.p * all.q + step.q * all.s,
      r: step.r * all.p + step.s * all.r,
      s: step.r * all.q + step.s * all.s,
    };
  }
  return all;
}

function halveDoubles(a: number, b: number): Omit<Reduction, "a" | "b"> {
  const floor = 2 * Math.sqrt(a);
  let [p, q, r, s] = [1, 0, 0, 1];
  while (b > floor) {
    const quotient = Math.floor(a / b);
    const [rest, nextR, nextS] = [a - quotient * b, p - quotient * r, q - quotient * s];
    a = b;
    b = rest;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  return { p: BigInt(p), q: BigInt(q), r: BigInt(r), s: BigInt(s) };
}
