import assert from "node:assert/strict";
import { Notebook } from "../support/session.js";

describe("a line of numbers", () => {
  const dataOf = async (code) => (await new Notebook().run(code, {})).result.data;

  it("is also sent as HTML, which wraps at blanks, where a narrow window might break it", async () => {
    for (const code of ["take(fib(), 40)", "fib()(1e4)"]) {
      const data = await dataOf(code);
      assert.equal(data["text/html"].replace(/<[^>]*>/g, ""), data["text/plain"]);
    }
  });

  it("stays plain if it is short, one number, or huge", async () => {
    for (const code of ["take(fib(), 5)", "2**400", "take(nat(), 20000)"]) {
      assert.deepEqual(Object.keys(await dataOf(code)), ["text/plain"]);
    }
  });
});
