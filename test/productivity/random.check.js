/**
 * Whatever is called well-defined must run in the independent lazy evaluator. The programs are near misses on purpose:
 * many differ from a sound one by a tail or a bound, and stall only after dozens of elements.
 */
import assert from "node:assert/strict";
import fc from "fast-check";
import { CorecError } from "#src/base/errors";
import { prove } from "#src/productivity/prove";
import { Lazy, Loop, OutOfFuel } from "../support/lazy.js";
import { survey } from "../support/property.js";
import { define, expressions, pick } from "../support/streams.js";

const [COUNT, LATE] = [64, 20];

const LIBRARY = `naturals = 0:(naturals + 1)
each(f, s) = f(s(0)):each(f, s^)
those(p, s) = if p(s(0)) then s(0):those(p, s^) else those(p, s^)
mix(s, t) = if s(0) < t(0) then s(0):mix(s^, t) else t(0):mix(s, t^)
skip(n, s) = if n <= 0 then s else skip(n - 1, s^)
pad(n, s) = if n <= 0 then s else 1:pad(n - 1, s)`;

/** The lazy language has no division. */
const HALF = {
  corec: "half(n) = floor(n/2)",
  lazy: "half(n) = if n < 0 then half(n + 2) - 1 else if n < 2 then 0 else if n < 20 then 1 + half(n - 2) else 10 + half(n - 20)",
};

/** Fills each letter of a template from its own arbitrary. */
const filled = (templates, holes) =>
  pick(...templates).chain((template) =>
    fc
      .tuple(...template.split(/([A-Z])/).map((part) => holes[part] ?? fc.constant(part)))
      .map((parts) => parts.join("")),
  );

const K = pick("0", "1", "2", "3");
const L = pick("25", "33", "40");

const WALKS = filled(
  [
    "w(s, t, x) = R",
    "w(s, t, x) = if C then R else R",
    "w(s, t, x) = if C then R else R",
    "w(s, t, x) = if C then R else if C then R else R",
    "w(s, t, x) = if C then E:v(ST, ST, X) else R\nv(s, t, x) = if C then R else R",
    "w(s, t, x) = if x <= 0 then E:w(ST, ST, K) else w(ST, t, x - 1)",
    "w(s, t, x) = if x == 0 then w(ST, ST, 1 + s(0)%3 - K%2) else E:w(s, t, x - 1)",
    "w(s, t, x) = if x < L then E:w(s^, t, x + 1) else R",
  ],
  ((holes) => ({
    ...holes,
    R: filled(
      [
        ...["E:w(ST, ST, X)", "E:w(ST, ST, X)", "E:w(ST, ST, X)", "E:E:w(ST, ST, X)", "E:E:E:w(ST^, ST, X)"],
        ...["w(ST, ST, X)", "E:(w(ST, ST, X) + ST)%5", "E:E:w(ST, ST, X)^", "E:(w(ST, ST, X) || ST)", "E:ST"],
      ],
      holes,
    ),
  }))({
    K,
    L,
    S: pick("s", "s", "t"),
    T: pick("", "^", "^", "^", "^^"),
    X: pick("x", "x + 1", "x + 1", "x - 1", "(x + 1)%4", "s(0)"),
    E: pick("s(0)", "s(0)", "t(0)", "x%3", "1", "2", "s(1)", "(s(0) + t(0))%4", "s(x%2)"),
    C: filled(
      [
        "s(0) < t(0)",
        "s(0)%2 == 0",
        "s(0) == K",
        "x < L",
        "x == L",
        "x%4 == K",
        "0 <= x",
        "x < L or s(0) == 1",
        "t(0) < L and 0 < x",
      ],
      { K, L },
    ),
  }),
);

const FORMS = pick(
  ...[
    "w(_, _, 0)",
    "w(_, _, 2)",
    "w(_, naturals, 1)",
    "w(_, _, 1)",
    "mix(_, _)",
    "(_ + _)%7",
    "_^",
    "(_ || _)",
    "(1:_)",
  ],
  ...["each(n -> n*n%5, _)", "those(n -> n < 30, _)", "skip(2, _)", "pad(3, _)"],
).map((form) => `(${form})`);

const cycles = filled(["a = HG", "a = HG", "a = H(G + I)%7", "a = HG\nb = HF"], {
  H: fc
    .oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 8, max: 24 }))
    .map((count) => "1:2:0:".repeat(8).slice(0, 2 * count)),
  G: expressions(pick("a", "a", "a", "naturals"), FORMS, 2).map((text) =>
    text.includes("w(") ? text : `w(${text}, a, 0)`,
  ),
  F: expressions(pick("a", "b"), FORMS, 1),
  I: pick("a(naturals%5)", "a(naturals%30)", "(0:a(2*naturals) || a)", "a(half(naturals))", "a(2*naturals)"),
}).map((text) => (text.includes("b =") ? text.replace(/\(a, /, "(b, ") : text));

const counting = fc.tuple(WALKS, cycles).map((lines) => lines.join("\n"));

const NUMBERS = {
  K,
  L,
  B: filled(
    [
      "n == K",
      "n <= K",
      "n < K",
      "n <= K",
      "n == k",
      "k <= n",
      "n < k",
      "L < n",
      "n == L",
      "k == 0",
      "k <= 0",
      "n == 1 or n == 0",
      "n <= 0 or k <= 0",
      "n < k*k",
      "n <= 0 and k <= 0",
      "n%2 == 1",
    ],
    { K, L },
  ),
  N: pick("n - 1", "n - 1", "n - 1", "n - 2", "n + 1", "half(n)", "half(n + 1)", "n - k", "n", "k", "n%4"),
  M: pick("k", "k", "k", "k - 1", "k + 1", "n%(k*k + 1)", "n", "2"),
  A: filled(["n", "n", "n + K", "n - K", "L - n", "n%L", "2*n", "(n - L)*(n - L)%50"], { K, L }),
  Z: pick("0", "1", "2", "n", "30", "n%3"),
};

const recursions = filled(
  [
    "m(n, k) = if B then 1 else 1 + m(N, M)\nP",
    "m(n, k) = if n == K then 1 else 1 + m(n - 1, M)\na = each(n -> m(L - n, Z), naturals)",
    "m(n, k) = if B then k else if B then m(N, M) else m(N, M)\nP",
    "m(n, k) = if B then 0 else if B then 1 else m(N, M) + 1\nP",
    "m(n, k) = if B then 0 else o(N, M)\no(n, k) = if B then 1 else m(N, M)\nP",
    "m(n, k) = if B then 1 else m(N, m(0, M)%3)\nP",
  ],
  { ...NUMBERS, P: filled(["a = each(n -> m(A, Z), naturals)", "h(n) = m(A, Z)\na = h(naturals)"], NUMBERS) },
);

/** How many elements come, and which. */
function lazily(program) {
  const lazy = new Lazy(`${LIBRARY}\n${HALF.lazy}\n${program}`, 2e6);
  let elements = [];
  try {
    for (const count of [LATE, COUNT]) elements = lazy.take("a", count);
  } catch (error) {
    if (!(error instanceof Loop || error instanceof OutOfFuel || error instanceof RangeError)) throw error;
  }
  return elements;
}

function judged(program) {
  let system;
  try {
    system = define(`${LIBRARY}\n${HALF.corec}\n${program}`, { calls: 300, work: 2e5 });
  } catch (error) {
    if (!(error instanceof CorecError)) throw error;
  }
  const stream = system?.value("a");
  if (!stream?.obstacle) return "not on demand";
  const { meter, elements } = system.workspace();
  const finding = meter.attempt(3e6, () => prove(stream, elements.reader));
  const expected = lazily(program);
  if (!finding?.isProved) return { 0: "stalls early", [LATE]: "stalls late", [COUNT]: "runs" }[expected.length];
  finding.picture();
  assert.equal(expected.length, COUNT, "a stream that is called well-defined stalls");
  meter.settings.work = 1e8;
  assert.deepEqual(elements.reader.prefix(stream, COUNT), expected);
  return "proved";
}

describe("a stream on demand that is called well-defined", () => {
  for (const [kind, programs] of Object.entries({
    "walks along its own cycle": counting,
    "recurses on numbers": recursions,
  })) {
    it(`runs in a lazy language, where it ${kind}`, async () => {
      const counts = await survey([programs], judged, 150);
      assert.ok(counts.proved > 15 && counts["stalls late"] > 3 && counts["stalls early"] > 10, JSON.stringify(counts));
    });
  }
});
