import assert from "node:assert/strict";
import fc from "fast-check";
import { CorecError } from "#src/base/errors";
import { textOf } from "#src/base/source";
import { bracketed, failureOf, items } from "./support.js";

function expression(text) {
  const parsed = items(text);
  assert.equal(parsed.length, 1);
  return parsed[0].expression;
}

describe("precedence", () => {
  const GROUPINGS = {
    "1 + 2 * 3 - 4": "((1 + (2 * 3)) - 4)",
    "a / b % c [*] d": "(((a / b) % c) [*] d)",
    "2**-1": "(2 ** (-1))",
    "-2**2": "(-(2 ** 2))",
    "2**-1*3": "((2 ** (-1)) * 3)",
    "2**-3**2": "(2 ** (-(3 ** 2)))",
    "a**b[**]c": "(a ** (b [**] c))",
    "-a*b": "((-a) * b)",
    "s[*]-1": "(s [*] (-1))",
    "1--1": "(1 - (-1))",
    "1:-1:x": "(1 : ((-1) : x))",
    "n+1:s[+]t": "((n + 1) : (s [+] t))",
    "0:s[<]t||u[+]v": "(0 : (s [<] (t || (u [+] v))))",
    "1:a||b": "(1 : (a || b))",
    "a == 1:b": "(a == (1 : b))",
    "a or b and not c < d or e": "((a or (b and (not (c < d)))) or e)",
    "a < b and b < c": "((a < b) and (b < c))",
    "(a < b) == true": "((a < b) == true)",
    "1:if a then b else 2:c": "(1 : (if a then b else (2 : c)))",
    "2 * if a then b else c + 1": "(2 * (if a then b else (c + 1)))",
    "if a then if b then 1 else 2 else if c then 3 else 4":
      "(if a then (if b then 1 else 2) else (if c then 3 else 4))",
    "-s^^(0)^": "(-((s^^)(0)^))",
    "s^-1": "((s^) - 1)",
    "fib()(3)**2": "(fib()(3) ** 2)",
    "n % m": "(n % m)",
    "n %m": "(n % m)",
    'plot(s, t, n=1+2, title="a")': 'plot(s, t, n=(1 + 2), title="a")',
  };
  for (const [text, grouped] of Object.entries(GROUPINGS)) {
    it(text, () => assert.equal(bracketed(expression(text)), grouped));
  }

  it("tells the kinds of operator apart", () => {
    const kinds = ["a or b", "a<=b", "a[<=]b", "a:b", "a||b"].map(expression).map((node) => [node.kind, node.operator]);
    assert.deepEqual(kinds, [
      ["logic", "or"],
      ["scalar", "<="],
      ["pointwise", "<="],
      ["cons", ":"],
      ["turns", "||"],
    ]);
  });

  it("reads back any tree that is written with only the parentheses that the documented table needs", () => {
    const levels = [
      ["or"],
      ["and"],
      [],
      ["==", "<"],
      [":"],
      ["[!=]", "[>=]"],
      ["||"],
      ["+", "[-]"],
      ["*", "[%]"],
      [],
      ["**"],
    ];
    const [left, right] = [new Set([0, 1, 7, 8]), new Set([4, 10])];
    const within = (node, least) => (node.level < least ? `(${node.text})` : node.text);
    const operators = levels.flatMap((spellings, level) => spellings.map((spelling) => [spelling, level]));
    const { tree } = fc.letrec((self) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom("x", "1").map((text) => ({ text, full: text, level: 11 })),
        self("tree").map((a) => ({ text: `-${within(a, 9)}`, full: `(-${a.full})`, level: 9 })),
        self("tree").map((a) => ({ text: `not ${within(a, 2)}`, full: `(not ${a.full})`, level: 2 })),
        {
          weight: 5,
          arbitrary: fc.tuple(self("tree"), fc.constantFrom(...operators), self("tree")).map(([a, [op, level], b]) => ({
            text: `${within(a, left.has(level) ? level : level + 1)} ${op} ${within(b, right.has(level) ? level : level + 1)}`,
            full: `(${a.full} ${op} ${b.full})`,
            level,
          })),
        },
      ),
    }));
    fc.assert(
      fc.property(tree, ({ text, full }) => assert.equal(bracketed(expression(text)), full)),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("literals and names", () => {
  it("keeps a number's digits", () => {
    assert.deepEqual(
      ["12", "0.50", ".5", "1e-6", "2.5E+3"].map((text) => expression(text).text),
      ["12", "0.50", "0.5", "1e-6", "2.5E+3"],
    );
  });

  it("takes a backslash literally, except before a quote", () => {
    assert.equal(expression(String.raw`"C:\new\table.csv"`).value, String.raw`C:\new\table.csv`);
    assert.equal(expression(String.raw`"\\server\a // b;"`).value, String.raw`\\server\a // b;`);
    assert.equal(expression(String.raw`"csv(\"a\")"`).value, 'csv("a")');
  });

  it("allows letters of any script, primes and subscripts", () => {
    for (const name of ["φ", "größe", "x''", "x′", "x₁", "_a1", "数列", "𝑠", "धारा", "iffy", "notes"]) {
      assert.equal(expression(name).name, name);
    }
    assert.equal(expression("e\u0301").name, "\u00e9");
  });
});

describe("spans", () => {
  it("cover the parentheses around operands, but not those around the expression", () => {
    const [item] = items(" ((a + b) * (c)^) ");
    const { left, right, operatorSpan, span } = item.expression;
    assert.deepEqual([item.span, span, left.span, operatorSpan, right.span].map(textOf), [
      "((a + b) * (c)^)",
      "(a + b) * (c)^",
      "a + b",
      "*",
      "(c)^",
    ]);
  });

  it("count UTF-16 units", () => {
    const [, argument] = expression('f("😀", 𝑠 + 1)').args;
    assert.deepEqual([argument.span.start, textOf(argument.span)], [8, "𝑠 + 1"]);
  });
});

describe("limits", () => {
  const NESTINGS = {
    parentheses: (n) => `${"(".repeat(n)}1${")".repeat(n)}`,
    calls: (n) => `${"f(".repeat(n)}1${")".repeat(n)}`,
    conditions: (n) => `${"if ".repeat(n)}a${" then b else c".repeat(n)}`,
    branches: (n) => `${"if a then ".repeat(n)}b${" else c".repeat(n)}`,
    signs: (n) => `${"-".repeat(n)}1`,
    negations: (n) => `${"not ".repeat(n)}a`,
    powers: (n) => `${"2**".repeat(n)}2`,
    mixtures: (n) => `${"-(".repeat(n >> 1)}${"-".repeat(n % 2)}1${")".repeat(n >> 1)}`,
  };
  for (const [kind, nested] of Object.entries(NESTINGS)) {
    it(`counts nested ${kind}, and has stack enough at the highest setting`, () => {
      assert.equal(items(nested(1000), { nesting: 1000 }).length, 1);
      assert.equal(failureOf(nested(1001), { nesting: 1000 }).limit, "nesting");
      assert.equal(failureOf(nested(20_000)).limit, "nesting");
    });
  }

  it("counts a ladder of `else if` as a chain", () => {
    const ladder = `${"if a then 1 else ".repeat(5000)}0`;
    assert.equal(items(ladder, { nesting: 1 }).length, 1);
    assert.equal(failureOf(ladder, { chain: 4999 }).limit, "chain");
  });

  it("counts the terms of each chain, not the operators inside them", () => {
    assert.equal(items("1/2:1/3:1/4:x", { chain: 4 }).length, 1);
    for (const text of ["1:2:3:4:x", "1+2-3+4-5", "s(0)(0)(0)(0)(0)"])
      assert.equal(failureOf(text, { chain: 4 }).limit, "chain");
  });

  it("parses a chain of 100,000 terms, a run of as many tails, and 50,000 equations", () => {
    let terms = 1;
    for (let node = expression(`${"1:".repeat(99_999)}x`); node.kind === "cons"; node = node.right) terms++;
    assert.equal(terms, 100_000);
    assert.equal(expression(`s${"^".repeat(100_000)}`).count, 100_000);
    assert.equal(items(Array.from({ length: 50_000 }, (_, i) => `x${i} = 1:x${i + 1}`).join("\n")).length, 50_000);
  });

  it("bounds a cell's length", () => {
    assert.equal(items(" ".repeat(100), { cell: 100 }).length, 0);
    assert.equal(failureOf(" ".repeat(101), { cell: 100 }).limit, "cell");
  });
});

describe("any text", () => {
  it("parses, or gets a syntax error with a hint and a span inside the text", () => {
    const pieces = [
      ..."()[],;=?^-%:'\"\\#.!|\n\r \t¦😀",
      ..."f x 1 if then else not [+] ** || < %env // -- let f(x)=".split(" "),
    ];
    const texts = fc
      .array(fc.constantFrom(...pieces, " ", " "), { maxLength: 14, size: "max" })
      .map((parts) => parts.join(""));
    const check = (text) => {
      try {
        for (const item of items(text)) assert.equal(textOf(item.span), textOf(item.span).trim());
      } catch (error) {
        if (!(error instanceof CorecError)) throw error;
        assert.equal(error.ename, "SyntaxError");
        assert.match(error.hint, /^[A-Z`].*\.$/);
        assert.ok(0 <= error.span.start && error.span.start < error.span.end && error.span.end <= text.length);
      }
    };
    fc.assert(fc.property(texts, check), { seed: 2, numRuns: 3000 });
  });
});
