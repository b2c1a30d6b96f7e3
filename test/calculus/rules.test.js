import assert from "node:assert/strict";
import fc from "fast-check";
import { accessEnds, OutOfFuel, Paper, Stuck, textOf } from "../support/paper.js";
import { survey } from "../support/property.js";
import { Notebook } from "../support/session.js";
import { pick } from "../support/streams.js";

const small = fc.bigInt(-2n, 3n);
const node = (tag, ...parts) => fc.tuple(fc.constant(tag), ...parts);
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** The body of a function among `f()`, `g()`, `h(n)` and `k(s)`. */
function body(parameter, depth) {
  const leaves = [
    ["call", "f"],
    ["call", "g"],
    ["call", "h", 0n],
    ...(parameter === "s"
      ? [
          ["var", "s"],
          ["var", "s"],
        ]
      : []),
  ];
  if (depth === 0) return pick(...leaves);
  const stream = body(parameter, depth - 1);
  const n = parameter === "n" ? pick(["var", "n"], ["op", "-", 1n, ["var", "n"]]) : fc.bigInt(0n, 2n);
  const number = weighted([6, small], [2, n], [1, node("at", stream, fc.bigInt(0n, 2n))]);
  return weighted(
    [1, pick(...leaves)],
    [7, node("cons", number, stream)],
    [2, node("tail", stream)],
    [2, node("pw", pick("+", "-", "*"), stream, stream)],
    [1, node("if", number, stream, stream)],
    [1, node("call", fc.constant("h"), n)],
    [1, node("call", fc.constant("k"), stream)],
  );
}

const programs = fc.record(
  Object.fromEntries(
    Object.entries({ f: [], g: [], h: ["n"], k: ["s"] }).map(([name, parameters]) => [
      name,
      fc.record({ parameters: fc.constant(parameters), body: body(parameters[0], 3) }),
    ]),
  ),
);

function values(names, operators, depth) {
  const leaf = node("var", pick(...names));
  if (depth === 0) return leaf;
  const s = values(names, operators, depth - 1);
  const binary = operators.map((tag) => [2, tag === "pw" ? node(tag, pick("+", "-"), s, s) : node(tag, s, s)]);
  return weighted([1, leaf], [7, node("cons", small, s)], [2, node("tail", s)], ...binary);
}

const environments = (...operators) => {
  const value = values(["x", "y", "z"], operators, 4);
  return fc.record({ x: value, y: value, z: value });
};
const equationsOf = (rho) => Object.entries(rho).map(([name, value]) => `${name} = ${textOf(value)}`);
const prefixOf = (rho, stream, count) =>
  `[${Array.from({ length: count }, (_, i) => new Paper({}, 300_000).at(rho, stream, i)).join(", ")}]`;

/** What `compute` gives, or the error that it is stuck with, or nothing if it takes too long. */
function outcomeOf(compute) {
  try {
    return compute();
  } catch (error) {
    if (error instanceof OutOfFuel) return undefined;
    if (error instanceof Stuck) return error.message;
    throw error;
  }
}

describe("the paper's rules, on random input", () => {
  const notebook = new Notebook();
  const outcome = async (code, rules = "extended") => {
    const { result, error } = await notebook.run(`%reset\n%set calls 300\n%set rules ${rules}\n${code}`);
    return error?.ename ?? result.data["text/plain"];
  };

  it("gives a program the paper's value, or the error for where the paper is stuck", async () => {
    const counts = await survey(
      [programs],
      async (program) => {
        const expected = outcomeOf(() => {
          const [value, rho] = new Paper(program, 3000).evaluate(["call", "f"]);
          return prefixOf(rho, value, 5);
        });
        if (expected === undefined) return "too long";
        const text = Object.entries(program).map(([name, f]) => `${name}(${f.parameters}) = ${textOf(f.body)}`);
        const code = `${text.join("\n")}\ntake(f(), 5)`;
        const actual = await outcome(code, "paper");
        // Reusing a finished call may get past an open read.
        if (expected === "OpenStreamError" && actual !== expected) return "reused";
        assert.equal(actual, expected, text.join("\n"));
        // Going further changes no value, and accepts nothing that is rejected.
        if (expected !== "OpenStreamError") assert.equal(await outcome(code), expected, code);
        return expected.startsWith("[") ? "value" : expected;
      },
      250,
    );
    assert.ok(counts.value > 35 && counts.IllDefinedError > 17 && counts.OpenStreamError > 10, JSON.stringify(counts));
    assert.ok((counts.reused ?? 0) < counts.OpenStreamError / 10);
  });

  it("accepts a system exactly when the wd judgment does, in any order of its equations", async () => {
    const counts = await survey(
      [environments("pw"), fc.boolean()],
      async (rho, reversed) => {
        const paper = new Paper({}, 1e6);
        const holds = Object.keys(rho).every((x) => paper.wd(["var", x], rho, {}));
        const expected = holds ? outcomeOf(() => prefixOf(rho, ["var", "x"], 7)) : "IllDefinedError";
        const lines = reversed ? equationsOf(rho).reverse() : equationsOf(rho);
        if (expected) assert.equal(await outcome(`${lines.join("\n")}\ntake(x, 7)`), expected);
        return holds;
      },
      500,
    );
    assert.ok(counts.true > 100 && counts.false > 100, JSON.stringify(counts));
  });

  it("accepts a system with || and conv exactly when every access ends (slow)", async () => {
    const counts = await survey(
      [environments("pw", "mix", "mix", "conv")],
      async (rho) => {
        const seen = new Map();
        const ends = (x) => Array.from({ length: 70 }).every((_, i) => accessEnds(rho, ["var", x], i, 140, seen));
        const holds = Object.keys(rho).every(ends);
        const expected = holds ? outcomeOf(() => prefixOf(rho, ["var", "x"], 6)) : "IllDefinedError";
        if (expected) assert.equal(await outcome(`${equationsOf(rho).join("\n")}\ntake(x, 6)`), expected);
        return holds;
      },
      300,
    );
    assert.ok(counts.true > 35 && counts.false > 35, JSON.stringify(counts));
  });

  it("names an access that does not end, and a number of leading elements that mends it", async () => {
    const counts = await survey(
      [environments("pw", "mix")],
      async (rho) => {
        const { error } = await notebook.run(equationsOf(rho).join("\n"));
        if (!error) return "accepted";
        const [, name, index] = /`(\w)\((\d+)\)` needs/.exec(error.evalue);
        assert.equal(accessEnds(rho, ["var", name], Number(index), 200), false);
        const count = /(\d+) more leading.*mend it/.exec(error.traceback.at(-1))?.[1];
        if (!count) return "rejected";
        const padded = (k) =>
          notebook.run(
            `${name} = ${"0:".repeat(k)}${textOf(rho[name])}\n${equationsOf(rho)
              .filter((text) => text[0] !== name)
              .join("\n")}`,
          );
        const blamed = async (k) => /`(\w)` is ill/.exec((await padded(k)).error?.evalue ?? "")?.[1];
        assert.notEqual(await blamed(Number(count)), name);
        assert.ok(await blamed(count - 1));
        return "mended";
      },
      300,
    );
    assert.ok(counts.mended > 30, JSON.stringify(counts));
  });
});
