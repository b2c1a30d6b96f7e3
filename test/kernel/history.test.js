import assert from "node:assert/strict";
import { Fields } from "#kernel/fields";
import { History } from "#kernel/history";

function historyOf(inputs) {
  const history = new History();
  inputs.forEach((input, index) => history.add(index + 1, input, input === "x = 1" ? undefined : `out ${index + 1}`));
  return (type, fields) => history.query(new Fields({ hist_access_type: type, ...fields }));
}

const lines = (rows) => rows.map(([, line]) => line);

describe("history", () => {
  const query = historyOf(["fib()", "x = 1", "fib()(3)", "fib()", "a\n😀b"]);

  it("gives the tail, with outputs on request", () => {
    assert.deepEqual(query("tail", { n: 1 }), [[1, 5, "a\n😀b"]]);
    assert.deepEqual(query("tail", { n: 0 }), []);
    assert.deepEqual(query("tail", { n: 9, output: true }).slice(0, 2), [
      [1, 1, ["fib()", "out 1"]],
      [1, 2, ["x = 1", null]],
    ]);
  });

  it("gives a range of this session, without its end", () => {
    assert.deepEqual(lines(query("range", { session: 1, start: 2, stop: 4 })), [2, 3]);
    assert.deepEqual(lines(query("range", { session: 0, start: 4, stop: null })), [4, 5]);
    assert.deepEqual(query("range", { session: -1 }), []);
  });

  it("searches by glob", () => {
    assert.deepEqual(lines(query("search", { pattern: "fib()*" })), [1, 3, 4]);
    assert.deepEqual(lines(query("search", { pattern: "*(?)" })), [3]);
    assert.deepEqual(lines(query("search", { pattern: "a??b" })), [5]);
    assert.deepEqual(lines(query("search", { pattern: "fib*", unique: true })), [3, 4]);
    assert.deepEqual(lines(query("search", { pattern: "fib*", n: 1 })), [4]);
  });

  it("forgets the oldest cells, by their number and by their size", () => {
    const kept = lines(historyOf(Array(10_000).fill("1"))("tail"));
    assert.deepEqual([kept.length, kept.at(-1)], [1000, 10_000]);
    assert.deepEqual(lines(historyOf(Array(10).fill("1".repeat(1.5e6)))("tail")), [9, 10]);
  });
});
