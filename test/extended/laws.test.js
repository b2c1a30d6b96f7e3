/** One meaning: random programs with lists, rows, gaps and `let` give what the lazy evaluator does, however they are written. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { GAP, Lazy, Loop, OutOfFuel, Stall } from "../support/lazy.js";
import { survey } from "../support/property.js";
import { Notebook, reportOf } from "../support/session.js";
import { pick } from "../support/streams.js";

/** The prelude and the built-ins, as a Haskell user would write them. */
const STANDARD = `nat() = 0:(nat() + 1)
take(s, n) = if n <= 0 then [] else s(0):take(s^, n - 1)
map(f, s) = (if empty(s) then s(0) else f(s(0))):map(f, s^)
filter(p, s) = if empty(s) then [] else if p(s(0)) then s(0):filter(p, s^) else filter(p, s^)
take_while(p, s) = if empty(s) then [] else if p(s(0)) then s(0):take_while(p, s^) else []
append(s, t) = if empty(s) then t else s(0):append(s^, t)
flatten(s) = if empty(s) then [] else append(s(0), flatten(s^))
fold(f, x, s) = if empty(s) then x else fold(f, f(x, s(0)), s^)
length(s) = fold((n, x) -> n + 1, 0, s)
total(s) = fold((n, x) -> n + x, 0, s)
reverse(s) = fold((t, x) -> x:t, [], s)
sum(s) = s(0):(s^ + sum(s))
iterate(f, x) = x:iterate(f, f(x))
windows(n, s) = if length(take(s, n)) < n then [] else take(s, n):windows(n, s^)`;

/** Each line is written with the parameters `P` and `Q`, so that they can be renamed. */
const FUNCTIONS = `down(P, Q) = if P <= 0 then Q else P:down(P - 1, Q)
up(P) = if P < 0 then [] else P%5:up(P + 1)
odds(P) = if P(0)%2 then P(0):odds(P^) else odds(P^)
pairs(P) = (P(0) + P(1)):pairs(P^^)
size(P) = if empty(P) then 0 else 1 + size(P^)
twice(P) = Q -> P(P(Q))
scaled(P, Q) = (P -> P*Q)(P + 1)
rising(P) = let x = 1:(x*P%7), y = x^ + z, z = 2 in y`.split("\n");

/** `N` is a number, `L` a list, `S` a stream that may or may not end, and `R` a list of rows. `n` is a number in scope. */
const FORMS = {
  N: [
    ...["(N + N)", "(N*N%7)", "(N%(N%3))", "(N < N)", "(N and N)", "(N or N)", "(not (N))", "(if N then N else N)"],
    ...[
      "length(L)",
      "total(L)",
      "size(L)",
      "S(1)",
      "R(0)(0)",
      "empty(S)",
      "defined(N)",
      "fold((a, n) -> a*2 + N, 1, L)",
    ],
    ...["(let n = 3, m = n + 1 in N*m)", "(n -> N)(2)", "twice(n -> n + 1)(N)"],
  ],
  L: [
    ...[
      "[1..4]",
      "[0..n]",
      "take(S, 4)",
      "take(S, 1)",
      "(L + S)",
      "(2*L)",
      "L^",
      "(7:L)",
      "append(L, L)",
      "reverse(L)",
    ],
    ...["filter(n -> n%3, L)", "filter(defined, L)", "map(n -> N, L)", "odds(L)", "pairs(L)", "down(2, L)", "sum(L)"],
    ...["flatten(R)", "map(total, R)", "map(length, R)", "(L || S)", "(6%L)", "(if L%2 then L else S)", "scaled(2, L)"],
  ],
  S: [
    ...["L", "L", "(S + S)", "S^", "(S || S)", "map(n -> N, S)", "take_while(n -> n < 4, S)", "append(L, S)", "sum(S)"],
    ...[
      "pairs(S)",
      "down(3, S)",
      "(if S%2 then S else 1)",
      "(let t = S in t + t^)",
      "(let t = 1:(t + S)%9 in t)",
      "S(L%4)",
    ],
  ],
  R: [
    "[L, L]",
    "windows(2, L)",
    "map(n -> [1..n%4], take(nat(), 3))",
    "(R%3)",
    "(R + L)",
    "take(iterate(r -> 1:r, L), 3)",
    "R^",
  ],
};
const LEAVES = {
  N: ["0", "2", "3", "true", "n", "n"],
  L: ["[]", "[3, 0, 2]", "[1..3]", "[5, 1%0, 4]"],
  S: ["nat()", "up(2)", "rising(3)", "[2, 4, 1]"],
  R: ["[[1], [2, 3]]", "[[], [4]]"],
};

/** A tree of a form and its parts. */
const trees = fc.memo((depth) => {
  const smaller = (sort) => trees(depth - 1).chain((bySort) => bySort[sort]);
  const of = (sort) => {
    const leaf = pick(...LEAVES[sort]).map((form) => [form]);
    const inner = () =>
      pick(...FORMS[sort]).chain((form) =>
        fc.tuple(fc.constant(form), ...(form.match(/\b[NLSR]\b/g) ?? []).map(smaller)),
      );
    return depth <= 1 ? leaf : fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: inner(), weight: 6 });
  };
  return fc.constant({ N: of("N"), L: of("L"), S: of("S"), R: of("R") });
});

/** `wrap` may write each part in another way. */
function written([form, ...parts], wrap = (text) => text) {
  const texts = parts.map((part) => written(part, wrap));
  return wrap(form.replace(/\b[NLSR]\b/g, () => texts.shift()));
}

const definitions = (first, second, lines = FUNCTIONS) =>
  ["n = 2", ...lines].join("\n").replace(/\bP\b/g, first).replace(/\bQ\b/g, second);

const WAYS = {
  plainly: (tree) => `${definitions("p", "q")}\na = ${written(tree)}`,
  "renamed and reordered": (tree) => `a = ${written(tree)}\n${definitions("n", "sum", FUNCTIONS.toReversed())}`,
  "with its parts named": (tree) =>
    `${definitions("p", "q")}\na = ${written(tree, (text) => `(let part = ${text} in part)`)}`,
  "on the machine": (tree) => `${definitions("p", "q")}\na = fold((p, q) -> [${written(tree)}], 0, [1])(0)`,
};

const COUNT = 6;
const textOf = (item) =>
  Array.isArray(item) ? `[${item.map(textOf).join(", ")}]` : item === GAP ? "undefined" : `${item}`;

describe("a program", () => {
  it("has its call-by-need value, however it is written and evaluated (slow)", async () => {
    const programs = fc
      .tuple(trees(4), pick("N", "L", "S", "S", "R"))
      .chain(([bySort, sort]) =>
        bySort[sort].map((tree) =>
          sort === "N" ? ["[N]", tree] : sort === "R" ? ["map(r -> take(r, 6), R)", tree] : tree,
        ),
      );
    const notebook = new Notebook();
    const counts = await survey(
      [programs],
      async (tree) => {
        let expected;
        try {
          expected = new Lazy(`${STANDARD}\n${WAYS.plainly(tree)}`, 20_000).take("a", COUNT);
        } catch (error) {
          if (error instanceof Stall) return "stalls";
          if (error instanceof Loop || error instanceof OutOfFuel || error instanceof RangeError) return "too long";
          throw error;
        }
        for (const [way, program] of Object.entries(WAYS)) {
          const code = `${program(tree)}\nb = take(a, ${COUNT}); b`;
          const { result, error } = await notebook.run(code);
          assert.equal(
            error ? reportOf(error) : result.data["text/plain"],
            textOf(expected),
            `${way}: ${written(tree)}`,
          );
        }
        return expected.some(Array.isArray) ? "rows" : expected.length < COUNT ? "ends" : "goes on";
      },
      40,
    );
    assert.ok(counts.rows > 1 && counts.ends > 10 && counts["goes on"] > 2, JSON.stringify(counts));
  });
});
