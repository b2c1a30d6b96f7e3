import assert from "node:assert/strict";
import { highlighted } from "#cli/page/highlight";

const styled = (source, style) =>
  [...highlighted(source).matchAll(new RegExp(`<span class="${style}">(.*?)</span>`, "g"))]
    .map(([, text]) => text)
    .join(" ");

describe("highlighting", () => {
  for (const [source, style, expected] of [
    ["f(n) = let a = 1, g(x) = h(x, k=2) in a", "keyword", "let in"],
    ["f(n) = let a = 1, g(x) = h(x, k=2) in a", "def", "f a g"],
    ["s = let\n  a = let b = 1 in b, // why\n  c = a^\nin c", "keyword", "let let in in"],
    ["let = 1; in = let + 2; f(in, let) = in * let; let(x) = x", "keyword", ""],
    ["let in = 1 in in", "keyword", "let in"],
    ["[1..10] [+] [-1, .5]", "operator", ".. [+] -"],
    ["[1..10] [+] [-1, .5]", "number", "1 10 1 .5"],
    ["[a\n%b]\n%env", "meta", "%env"],
    ['"a // b" // c', "comment", "// c"],
  ]) {
    it(`finds each ${style} in ${JSON.stringify(source)}`, () => assert.equal(styled(source, style), expected));
  }

  it("keeps every character, as text", () => {
    const source = 'a = "<b>" // <i> & 😀\n\t😀 <script>';
    const text = highlighted(source).replace(/<\/?span[^>]*>/g, "");
    assert.doesNotMatch(text, /[<>]/);
    assert.equal(
      text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
      source,
    );
  });
});
