import assert from "node:assert/strict";
import fc from "fast-check";
import { initialSettings } from "#src/base/settings";
import { completeness } from "#src/syntax/completeness";
import { tokensOf } from "#src/syntax/tokens";

describe("completeness", () => {
  const CODE = {
    complete: ["", "// note", "1+1", "f(n) = n:f(n)\n", "%env", "fib?"],
    incomplete: ["f(n) =", "f(n) = // why\n", "1:", "plot(s,", "(1", "if a", "if a then b", "if a then b else", "not"],
    invalid: ["s^2", "1)", "1:;", '"open', "def f(n):", "a<b<c", "f(1\ng() = 2", "(".repeat(300), "f(n) =\n  \n  "],
  };
  for (const [status, cells] of Object.entries(CODE)) {
    it(`finds code ${status}`, () => {
      for (const code of cells) assert.equal(completeness(code, initialSettings()).status, status, code);
    });
  }

  it("indents a second line, and keeps the indent after that", () => {
    assert.equal(completeness("f(n) =", initialSettings()).indent, "  ");
    assert.equal(completeness("f(n) =\n    if n == 0 then", initialSettings()).indent, "    ");
  });
});

describe("tokensOf", () => {
  it("classifies the tokens of a broken cell", () => {
    const tokens = tokensOf("%load a b // c\r\nif x'[+]1.5 % 😀 csv(\"da");
    assert.deepEqual(
      tokens.map(({ kind, text }) => `${kind} ${text}`),
      [
        "command %load a b",
        "comment // c",
        "newline \r\n",
        "keyword if",
        "name x'",
        "symbol [+]",
        "number 1.5",
        "symbol %",
        "invalid 😀",
        "name csv",
        "symbol (",
        'string "da',
      ],
    );
  });

  it("covers everything but blanks in any text, in order", () => {
    const unit = fc.oneof(fc.constantFrom(...'"%/\\\n a1.[', "\uD83D"), fc.string({ unit: "binary", maxLength: 1 }));
    const check = (text) => {
      let covered = 0;
      for (const token of tokensOf(text)) {
        assert.match(text.slice(covered, token.start), /^\s*$/);
        assert.ok(token.start >= covered && token.end > token.start);
        assert.equal(text.slice(token.start, token.end), token.text);
        covered = token.end;
      }
      assert.match(text.slice(covered), /^\s*$/);
    };
    fc.assert(fc.property(fc.string({ unit, maxLength: 20 }), check), { seed: 3, numRuns: 1000 });
  });
});
