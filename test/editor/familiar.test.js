import assert from "node:assert/strict";
import { FAMILIAR } from "#src/explain/familiar";
import { Notebook } from "../support/session.js";

const textOf = async (code) => (await new Notebook().run(code)).result.data["text/plain"];

describe("names from Haskell and Python", () => {
  it("lead to code that runs", async () => {
    const notebook = new Notebook();
    await notebook.run("s = [3, 1, 2]; t = [1, 0, 1]; a = 1; b = 4; n = 2; p(x) = x > 1; f(x, y) = x + y");
    for (const code of FAMILIAR.flatMap(({ ours }) => ours))
      assert.equal((await notebook.run(code)).error?.evalue, undefined, code);
  });

  for (const [typed, ours] of [
    ["takeWhile(n -> n < 5, nat())", "`take_while(p, s)`"],
    ["itertools = 1; takewhile", "`take_while(p, s)`"],
    ["len([1])", "`length(s)`"],
    ["range(10)", "`[a..b]`"],
    ["zip_with(max, nat(), fib())", "`map2(f, s, t)`"],
    ["f(n) = m + 1 where m = n*n", "`let m = n*n in m + 1`"],
    ["max([1, 2])", "`maximum(s)`"],
  ]) {
    it(`give a hint for ${typed}`, async () => {
      const hint = (await new Notebook().failure(typed)).split("Hint: ")[1];
      assert.ok(hint.includes(ours), hint);
    });
  }

  it("are answered by %help, unless the user has defined them", async () => {
    assert.equal(await textOf("%help len"), "For `len`, write `length(s)`.");
    assert.match(await textOf("where?"), /`let m = n\*n in m \+ 1`/);
    assert.match(await textOf("len(s) = 0; len?"), /your function/);
    assert.match(await textOf("%help"), /takeWhile +`take_while\(p, s\)`/);
  });
});
