import assert from "node:assert/strict";
import { Notebook, reportOf } from "../support/session.js";

/** Holds Corec to a plain array, on a stream whose function reads its own elements and gives `end` after some rounds. */
async function check(rounds, end, after, settings = "") {
  const elements = [2];
  for (let n = 0; n < rounds; n++) elements.push(...(elements[n] === 1 ? [2] : [1, 2]));
  const all = elements.concat(after);
  const code = `${settings}
k(n, s) = if n == ${rounds} then ${end} else if s(0) == 1 then 2:k(n + 1, s^) else 1:2:k(n + 1, s^)
a = 2:k(0, a); sum(a*nat())(${all.length - 1})`;
  const { result, error } = await new Notebook().run(code, { textOnly: true });
  const expected = all.reduce((sum, element, index) => sum + element * index, 0);
  assert.equal(error ? reportOf(error) : result.data["text/plain"], String(expected));
}

describe("a stream with a reader far behind", () => {
  // As cells, the elements between its two readers would take 160 MB.
  it("keeps the elements in between packed (slow)", () => check(4e6, "[]", [], "%set memory 50"));

  it("may go on as a constant (slow)", () => check(5e5, "repeat(7)", Array(30_000).fill(7)));

  it("may go on in a circle (slow)", () => check(5e5, "cycle([1, 2, 3])", Array(10_000).fill([1, 2, 3]).flat()));
});
