import assert from "node:assert/strict";
import { textOf } from "#src/base/source";
import { items } from "./support.js";

describe("item boundaries", () => {
  /** `¦` stands between items, and is not part of the cell. */
  const CELLS = [
    "a;¦ b\n¦c",
    "f()=g()  ¦g()=1:f()",
    "f()=g(2:f())  ¦g(s)=1:s",
    "x = s^ ¦y = 1:y",
    "take(x, 3) ¦y = 1",
    "f(n) =   // why\n  if n <= 0 then a else b\n¦f(1)",
    "f(n) = if n <= 0\nthen a\n\nelse b",
    "f(n) = if\nn <= 0 then\na else\nb\n¦c",
    "x = 1:\n2:\nx",
    "f() =\n(1:f())",
    "f(n)\n  = n",
    "x = a\n[+] b\n: c\n|| d\nand e\n* f\n% g",
    "x = a\n  // between\n  - b",
    "x = a\n¦-b",
    "x = a\n  ¦(b)",
    "x = a\n¦not b",
    "plot(s,\nt,\nn=3\n)",
    "(a\n-b\n%m)",
    "n\n¦%env\n¦-1",
    "%set preview 20;¦ x",
    "x;¦ %env",
    "fib?\n¦sum?",
  ];
  for (const cell of CELLS) {
    it(JSON.stringify(cell), () => {
      for (const ending of ["\n", "\r\n", "\r"]) {
        const text = cell.replaceAll("\n", ending);
        const expected = text.split("¦").map((part) => part.trim().replace(/;$/, ""));
        assert.deepEqual(
          items(text.replaceAll("¦", "")).map(({ span }) => textOf(span)),
          expected,
        );
      }
    });
  }

  it("finds no item in comments, blanks and semicolons", () => {
    assert.deepEqual(items("\uFEFF// nothing\n\n ; ;\t"), []);
  });

  it("lets a name return in a later system, or replace a function that has been used", () => {
    assert.equal(items("x = 1\nx\nx = 2").length, 3);
    assert.equal(items("f() = 1\nf()\nf = 2").length, 3);
  });
});

describe("the paper's programs", () => {
  it("parse as printed", () => {
    const declarations = items(`repeat(n) = n:repeat(n) 
nat_to_pow(n) =                  //nat_to_pow(n)(i)=i^n 
  if n <= 0 then repeat(1) else nat_to_pow(n-1)[*]nat()
fact() = 1:((nat()[+]repeat(1))[*]fact())
pow(n) = 1:(repeat(n)[*]pow(n)) //pow(n)(i)=n^i
fib() = 0:1:(fib()[+]fib()^)
sum(s) = s(0):(s^[+]sum(s))
aggr(n,s) = if n<=0 then repeat(0) else s[+]aggr(n-1,s^) 
first2(s) = s(0):first2(s(0):s^) // does not work
zeros() = repeat(0) [*] zeros()
undef()=(undef()(0)):undef()`);
    assert.equal(
      declarations.map(({ name, parameters }) => `${name.name}/${parameters.length}`).join(" "),
      "repeat/1 nat_to_pow/1 fact/0 pow/1 fib/0 sum/1 aggr/2 first2/1 zeros/0 undef/0",
    );
  });
});

describe("commands and queries", () => {
  const COMMANDS = {
    "%env": ["env", ""],
    "  %set preview 20 // more": ["set", "preview 20"],
    "%load my file.corec\r\n": ["load", "my file.corec"],
    '%load "a;b//c.corec"': ["load", '"a;b//c.corec"'],
    "%load C:\\it's (new)\\é.corec": ["load", "C:\\it's (new)\\é.corec"],
  };
  for (const [text, expected] of Object.entries(COMMANDS)) {
    it(JSON.stringify(text), () => {
      assert.deepEqual(
        items(text).map(({ kind, name, argument }) => [kind, name, argument]),
        [["command", ...expected]],
      );
    });
  }

  it("asks about names and commands", () => {
    const asked = items("fib?\n%set?").map(({ kind, name }) => [kind, name.name, textOf(name.span)]);
    assert.deepEqual(asked, [
      ["query", "fib", "fib"],
      ["query", "%set", "%set"],
    ]);
  });
});

describe("doc comments", () => {
  const docs = (text) => items(text).map(({ doc }) => doc);

  it("are the comment lines directly above", () => {
    assert.deepEqual(docs("// far\n\n// One.\r\n//\r\n//   Two.\r\nf() = 1\n  //Three.\nx = 1"), [
      "One.\n\n  Two.",
      "Three.",
    ]);
  });

  it("leave out a comment that trails the line above, or that a blank line separates", () => {
    assert.deepEqual(docs("f() = 1 // of f\ng() = 2\n// loose\n\nh() = 3"), ["", "", ""]);
  });

  it("belong to the first definition on a line", () => {
    assert.deepEqual(docs("// Both?\nf()=g()  g()=1:f()"), ["Both?", ""]);
  });
});
