/** The results that the paper prints. Its derivation figures are in `views/derive.test.js`. */
import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

const PROGRAM = `
repeat(n) = n:repeat(n)
one_two() = 1:two_one()
two_one() = 2:one_two()
nat() = 0:(nat()[+]repeat(1))
nat_to_pow(n) =                  //nat_to_pow(n)(i)=i^n
  if n <= 0 then repeat(1) else nat_to_pow(n-1)[*]nat()
fact() = 1:((nat()[+]repeat(1))[*]fact())
pow(n) = 1:(repeat(n)[*]pow(n)) //pow(n)(i)=n^i
fib() = 0:1:(fib()[+]fib()^)
incr(s) = s[+]repeat(1)
incr_reg(s) = (s(0)+1):incr_reg(s^)
sum(s) = s(0):(s^[+]sum(s))
sum_expn(n) = sum(pow(n)[/]fact())
aggr(n,s) = if n<=0 then repeat(0) else s[+]aggr(n-1,s^)
avg(n,s) = aggr(n,s)[/]repeat(n)
first(s) = s(0):first(s) // works with syntactic equivalence
first2(s) = s(0):first2(s(0):s^) // does not work
from(n)=n:(from(n)[+]repeat(1))
`;

describe("the paper", () => {
  const notebook = new Notebook();
  before(() => notebook.text(PROGRAM));

  // The paper has a copy of repeat(1) for each call, where we share one; and its fact() lacks the leading `1:`.
  const RESULTS = {
    "repeat(0)": "x = 0:x; x",
    "one_two()": "x = 1:y; y = 2:x; x",
    "nat()": "x = 0:(x[+]y); y = 1:y; x",
    "nat_to_pow(2)": "x = y[*]z; y = x1[*]z; x1 = y1; y1 = 1:y1; z = 0:(z[+]y1); x",
    "fact()": "x = 1:((y[+]z)[*]x); y = 0:(y[+]z); z = 1:z; x",
    "incr(5:repeat(0))": "x = (5:y)[+]z; y = 0:y; z = 1:z; x",
    "first(repeat(1))": "x = 1:x; x",
    "first2(repeat(1))": "x = 1:x; x",
    "incr_reg(one_two())": "x = 2:y; y = 3:x; x",
  };
  for (const [call, result] of Object.entries(RESULTS)) {
    it(`gives the result of ${call}`, async () => {
      assert.equal((await notebook.text(`equations(${call})`)).replace(/ *\/\/.*/g, "").replaceAll("\n", "; "), result);
    });
  }

  it("gives its functions the meanings that it states, as the prelude does", async () => {
    const MEANINGS = {
      "from(0)": "[0, 1, 2, 3, 4]",
      "nat_to_pow(3)": "[0, 1, 8, 27, 64]",
      "fact()": "[1, 1, 2, 6, 24]",
      "pow(3)": "[1, 3, 9, 27, 81]",
      "incr(fib())": "[1, 2, 2, 3, 4]",
      "sum(nat())": "[0, 1, 3, 6, 10]",
      "sum_expn(2)": "[1, 3, 5, 19/3, 7]",
      "aggr(3, fib())": "[2, 4, 6, 10, 16]",
      "avg(3, nat())": "[1, 2, 3, 4, 5]",
    };
    for (const [stream, terms] of Object.entries(MEANINGS)) {
      for (const each of [notebook, new Notebook()]) assert.equal(await each.text(`take(${stream}, 5)`), terms);
    }
  });

  examples([
    ["f()=g()  g()=1:f()\nequations(f())", /^x = y .*\ny = 1:x .*\nx$/],
    ["f()=g(2:f())  g(s)=1:s\nequations(f())", /^x = y .*\ny = 1:2:x .*\nx$/],
    ["x = 0:1:(2:x^)^; take(x, 5)", "[0, 1, 1, 1, 1]"],
    ["y = 0:(y[+]x); x = 1:x; y(1000)", "1000"],
    ["x = x", "IllDefinedError"],
    ["x = x[+]y; y = 1:y", "IllDefinedError"],
    ["x = 1[+]x", "IllDefinedError"],
    ["x = 0:x^", "IllDefinedError"],
    ["zeros() = repeat(0) [*] zeros(); zeros()", "IllDefinedError"],
  ]);
});
