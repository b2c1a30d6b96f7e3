/** Random programs that are near misses on purpose: many differ from a sound one by a tail or a bound. */
import fc from "fast-check";
import { expressions, pick } from "../support/streams.js";

const SHARED = `naturals = 0:(naturals + 1)
each(f, s) = f(s(0)):each(f, s^)
those(p, s) = if p(s(0)) then s(0):those(p, s^) else those(p, s^)
mix(s, t) = if s(0) < t(0) then s(0):mix(s^, t) else t(0):mix(s, t^)
skip(n, s) = if n <= 0 then s else skip(n - 1, s^)
pad(n, s) = if n <= 0 then s else 1:pad(n - 1, s)`;

/** The lazy language has no division, and of lists only `nil` and `empty`. */
export const LIBRARY = {
  corec: `${SHARED}
half(n) = floor(n/2)
nil = []
upto(m, n) = [m..n]`,
  lazy: `${SHARED}
half(n) = if n < 0 then half(n + 2) - 1 else if n < 2 then 0 else if n < 20 then 1 + half(n - 2) else 10 + half(n - 20)
upto(m, n) = if n < m then nil else m:upto(m + 1, n)
take(s, n) = if n <= 0 then nil else s(0):take(s^, n - 1)
append(s, t) = if empty(s) then t else s(0):append(s^, t)
fold(f, x, s) = if empty(s) then x else fold(f, f(x, s(0)), s^)
length(s) = if empty(s) then 0 else 1 + length(s^)
total(s) = if empty(s) then 0 else s(0) + total(s^)
map(f, s) = each(f, s)
flatten(r) = if empty(r) then nil else append(r(0), flatten(r^))`,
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

export const counting = fc.tuple(WALKS, cycles).map((lines) => lines.join("\n"));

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

export const recursions = filled(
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

const LIST_HOLES = {
  K,
  L,
  S: pick(
    "s^",
    "s^",
    "s^",
    "s^",
    "s^^",
    "s",
    "(1:s^)",
    "(s(0):s^^)",
    "those(y -> y < s(0), s^)",
    "those(y -> y < L, s)",
    "each(y -> y + 1, s^)",
    "append(s^, s^^)",
    "(s^ + 1)",
    "take(s, x)",
  ),
  X: pick("x", "x", "x + 1", "x - 1"),
  E: pick("s(0)", "s(0)", "s(0) + x", "s(1)", "x", "1"),
  C: filled(
    [
      "empty(s)",
      "empty(s)",
      "empty(s^)",
      "s(0)%2 == 0",
      "s(0) < L",
      "x <= 0",
      "x == L",
      "empty(s) or x == L",
      "empty(s) and x < L",
    ],
    { K, L },
  ),
};
LIST_HOLES.S = LIST_HOLES.S.chain((text) => filled([text], { L }));

export const lists = filled(
  [
    "w(s, x) = R\nP",
    "w(s, x) = if C then B else R\nP",
    "w(s, x) = if C then B else R\nP",
    "w(s, x) = if C then R else R\nP",
    "w(s, x) = if C then B else if C then R else R\nP",
  ],
  {
    ...LIST_HOLES,
    B: pick("nil", "nil", "nil", "s", "1:nil", "naturals"),
    R: filled(
      [
        "E:w(S, X)",
        "E:w(S, X)",
        "w(S, X)",
        "E:E:w(S, X)",
        "E:(w(S, X) + 1)",
        "E:(w(S, X) + s^)",
        "append(w(S, X), E:nil)",
        "E:w(S, X)^",
      ],
      LIST_HOLES,
    ),
    P: filled(["a = each(n -> T(w(U, Z)), naturals)"], {
      T: pick("length", "total"),
      U: filled(
        [
          "upto(1, n)",
          "upto(K, n)",
          "take(naturals, n)",
          "upto(n, L)",
          "map(k -> k*n%7, upto(0, n))",
          "(if n < L then upto(1, n) else naturals)",
          "(1:2:n:nil)",
        ],
        { K, L },
      ),
      Z: pick("0", "2", "n", "30"),
    }),
  },
);

export const sums = filled(
  ["m(n, j) = if B then 1 else total(map(k -> m(A, j), upto(F, T)))%5\na = each(n -> m(n%6 + D, n), naturals)"],
  {
    B: pick("n == 0", "n <= 0", "n <= 1", "n == 1"),
    A: pick("k", "k", "n - 1 - k", "k - 1", "k + 1", "n - k", "half(k)"),
    F: pick("0", "0", "1"),
    T: pick("n - 1", "n - 1", "n - 2", "n", "half(n)", "(if j < 33 then n - 1 else n)"),
    D: pick("0", "0", "1", "(if n < 30 then 1 else 0 - 1)"),
  },
);

const ROW = filled(
  [
    "upto(K, n)",
    "upto(1, n + K)",
    "upto(n, L)",
    "n:nil",
    "n:1:nil",
    "(n:1:nil)^",
    "(n:nil)^",
    "take(naturals, n%2 + K)",
    "take(upto(n, L), 1)",
    "upto(0, L)(n):nil",
    "nil",
    "append(upto(n, L), upto(K, 1))",
    "(if n < L then n:nil else nil)",
    "upto(n, L) + 1",
  ],
  { K, L },
);

export const rows = filled(
  ["row(n) = R\na = Hflatten(map(row, S))", "row(n) = if C then R else R\na = Hflatten(map(row, S))"],
  {
    R: ROW,
    C: filled(["n < L", "n%2 == 0", "n == K", "L < n"], { K, L }),
    H: pick("1:", "1:2:", "2:0:1:"),
    S: pick("naturals", "naturals", "naturals + 1", "a", "a^", "a + naturals"),
  },
);
