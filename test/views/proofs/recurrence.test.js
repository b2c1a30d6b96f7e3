import assert from "node:assert/strict";
import temml from "temml";
import { examples, Notebook } from "../../support/session.js";

const closedFormIn = (text) => /^closed form: a\(n\) = (.*?)(?: for n ≥ (\d+))?$/m.exec(text);

describe("recurrence, with polynomial coefficients", () => {
  examples([
    ["recurrence(fact())", "order 1: a(n) = n*a(n-1) for n ≥ 1\ninitial values: a(0) = 1\nclosed form: a(n) = n!"],
    [
      "m = 1:(m + (0:conv(m, m))); recurrence(m)",
      "order 2: (n + 2)*a(n) = (2*n + 1)*a(n-1) + (3*n - 3)*a(n-2) for n ≥ 2\ninitial values: a(0) = 1, a(1) = 1",
    ],
    ["recurrence(1/nat())", /for n ≥ 2\ninitial values: a\(0\) = undefined, a\(1\) = 1\n.*1 \/ n for n ≥ 1$/],
    ["recurrence(1/(nat() - 1e6))", /^order 1: .* for n ≥ 1000002$/],
    ["recurrence(fact()*(nat()**2 + 1))", /the product of \(k\*\*3 .*\) \/ \(k\*\*2 \+ 1\) for k from 0 to n - 1/],
    ["x = 1:(x*(3*nat() + 1)); recurrence(x)", /closed form: a\(n\) = 3\*\*n\*rising\(1\/3, n\)$/],
    ["recurrence(fact()^/fact())", /^order 2: .*polynomial: a\(n\) = n \+ 1$/s],
    ["recurrence(binomial(3, nat()))", /^order 4: .*generating function: 1 \+ 3\*z \+ 3\*z\*\*2 \+ z\*\*3\n/s],
    ["recurrence(sum(1/(nat() - 3)))", /^unknown/],
    // The first 64 terms are those of a linear stream.
    ["recurrence(fib() + floor(pow(3/2)/2**60))", /^unknown/],
  ]);
});

describe("a closed form", () => {
  const streams = [
    "fib()**2",
    "7:conv(fib(), fib())",
    "nat()*pow(2) + 3 - pow(-1/3)",
    "inverse(conv(1:-2:-1:repeat(0), 1:-4:one())) + fib()",
    "inverse(3:-1:-1:repeat(0))",
    "binomial(3*nat(), nat())/(2*nat() + 1)",
    "7:8:prod(2*nat() + 1)",
    "binomial(1/2, nat())",
    "pow(-2/3)*fact()^^/fact()(2*nat() + 1)",
  ];
  for (const stream of streams) {
    it(`gives the elements of ${stream}`, async () => {
      const notebook = new Notebook();
      const [, formula, from = 0] = closedFormIn(await notebook.text(`s = ${stream}; recurrence(s)`));
      const code = formula.replace(/(n|\(\d+\*n\))!/g, "fact()($1)");
      const errors = `f(n) = abs((${code})/s(n) - 1) < 1e-12`;
      assert.equal(await notebook.text(`${errors}\nf(${from} + 3) and f(${from} + 4) and f(15)`), "true", formula);
    });
  }

  examples([
    ["recurrence(pow(-1) || 0)", /closed form: a\(n\) = 1\/2\*i\*\*n \+ 1\/2\*\(-i\)\*\*n\n/],
    ["x = 0:0:1:(x + x^ + x^^); recurrence(x)", /generating function: [^\n]*$/],
  ]);
});

describe("a typeset recurrence", () => {
  const latexOf = async (code) => (await new Notebook().run(code, {})).result.data["text/latex"];
  const typeset = (latex) => temml.renderToString(latex.slice(1, -1), { throwOnError: true });

  it("is named, and takes nothing in the name for a command", async () => {
    const latex = await latexOf("my_fib = fib(); recurrence(my_fib^ % 2 || 1)");
    assert.match(latex, /\\mathtt\{my\\_fib/);
    assert.match(typeset(latex), /^<math/);
  });

  it("breaks long sums into lines", async () => {
    const latex = await latexOf("recurrence(fib()**12)");
    const lines = latex.split(/\\\\|\\begin\{array\}\{l+\}|\}\{\\begin/).filter((line) => line.includes("a_{n-"));
    assert.ok(lines.length >= 2, latex);
    assert.ok(lines.every((line) => line.split("a_{n-").length <= 6));
    assert.match(typeset(latex), /^<math/);
  });
});
