import assert from "node:assert/strict";
import { survey } from "../support/property.js";
import { examples, Notebook } from "../support/session.js";
import { expressions, pick } from "../support/streams.js";

const LOOP = "loop(n, total) = if n == 0 then total else loop(n - 1, total + n)";
const SMALL = "%set calls 200\n%set memory 1\n";

const FORMS = pick(
  ...["(_ + _)", "(_ - 1)", "(_*_%1000003)", "(_/(n - 20))", "floor(_/3)", "sin(_)", "-_", "twice(_)", "(_ + s(n))"],
  ...["(if _ < _ then x else 2)", "(if n%7 == 0 and not _ == 1 then 1 else x)", "count(n%9)", "(_ + (n == 30))"],
);
const numbers = expressions(pick("n", "x", "x", "1/2", "2**70", "pi", "float(3)"), FORMS, 2);
const HELPERS = "s = 1/(nat() - 10); twice(x) = 2*x; count(n) = if n == 0 then 0 else 1 + count(n - 1)";

describe("a function of numbers that calls itself last", () => {
  it("has the result, or the error, that the paper's rules give", async () => {
    const [paper, extended] = [new Notebook(), new Notebook()];
    await paper.run("%set rules paper");
    const counts = await survey(
      [
        numbers,
        pick("f(n - 1, #)", "g(#, n)", "f((n + 1)%90 + 1, 0)", "(if n%2 == 0 then f(n - 1, #) else f(n - 1, x))"),
      ],
      async (number, shape) => {
        const code = `${HELPERS}\ng(x, n) = f(n - 1, x)\nf(n, x) = if n == 0 then x else ${shape.replace("#", number)}`;
        const outcomeIn = async (notebook) => {
          const { result, error } = await notebook.run(`%set digits 500\n${code}\ndecimal(f(110, 1), 20)`);
          // The rules stop where a gap is read, and the machine where it is shown. Both name its cause.
          const cause = error?.evalue.replace(/^.* is undefined because/, "");
          return error ? [error.ename, cause] : ["number", result.data["text/plain"]];
        };
        const expected = await outcomeIn(paper);
        assert.deepEqual(await outcomeIn(extended), expected);
        return expected[0];
      },
      50,
    );
    assert.ok(counts.number > 10 && counts.IllDefinedError > 5 && counts.UndefinedError > 0, JSON.stringify(counts));
  });

  describe("runs in constant space", () =>
    examples([
      [`${SMALL}${LOOP}; loop(1e5, 2**80) - 2**80`, "5000050000"],
      [
        `${SMALL}f(n, x) = if n == 0 then x else f(n - 1, if n%2 == 0 then x + sqrt(4) else x); f(2e4, float(0))`,
        "20000.0",
      ],
      [`${SMALL}even(n) = n == 0 or odd(n - 1); odd(n) = n != 0 and even(n - 1); even(50001)`, "false"],
      [`${SMALL}times(n, f, x) = if n == 0 then x else times(n - 1, f, f(x)); times(2e4, x -> x + 2, 0)`, "40000"],
      [`%set rules paper\n${SMALL}${LOOP}; loop(1e5, 0)`, "LimitError"],
      [
        `${SMALL}f(s, n) = if n == 0 then s(0) else f(s^, n - 1); if defined(f([1..5], 100)) then 0 else f(nat(), 2e4)`,
        "20000",
      ],
    ]));

  describe("reads the zeros of `defined` past the end, however long the list is", () =>
    examples(
      [5, 200, 5000].flatMap((length) => [
        [`f(d, n) = if d(0) == 0 then n else f(d^, n + 1); f(defined([1..${length}]), 0)`, `${length}`],
        [`d = defined([1..${length}]); f(n) = if d(n) == 0 then n else f(n + 1); f(0)`, `${length}`],
        [`f(s, n) = if s(0) == 0 then n else f(s^, n + 1); f([1..${length}], 0)`, "UndefinedError"],
      ]),
    ));

  describe("stops if it never ends", () =>
    examples([
      [`%set work 1e6\n${LOOP}; loop(-1, 0)`, "LimitError"],
      [`%set work 1e6\n${LOOP}; f(n) = loop(1e4, n) + f(n + 1); f(0)`, "LimitError"],
      ["f(n) = if n < 0 then 0 else f((n + 1)%500); f(0)", "IllDefinedError"],
    ]));

  it("can be interrupted, and says how far it is", async () => {
    const reports = [];
    const notebook = new Notebook({ interrupted: () => reports.length === 5 });
    const { error } = await notebook.run(`${LOOP}; loop(-1, 0)`, { progress: (describe) => reports.push(describe()) });
    assert.equal(error?.ename, "Interrupted");
    assert.match(reports.at(-1), /step [\d,]+ of `loop`/);
  });
});
