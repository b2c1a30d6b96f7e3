import assert from "node:assert/strict";
import fc from "fast-check";
import { useFolder } from "../support/folder.js";
import { survey } from "../support/property.js";
import { linesOf, live, saved } from "./support.js";

const DEFINITIONS = `
x = csv("-", "x")
y = csv("-", "y")
rises(s) = s > (0:s)
held(s) = let h = if defined(s) then s else 0:h in h
steps(s) = (s(1) - s(0)):steps(s^)
latch(on, s) = on:latch(if s(0) > 5 then 1 else if s(0) < -5 then 0 else on, s^)`;

const small = fc.integer({ min: 1, max: 4 });
const reducer = fc.constantFrom("mean", "maximum", "median", "w -> last(w) - w(0)");
const form = (parts, write) => fc.tuple(...parts).map((values) => write(...values));

/** Every one reads the data. */
const { expression } = fc.letrec((tie) => {
  const e = tie("expression");
  const other = fc.oneof(e, fc.constantFrom("2", "nat()", "noise(1)", "fib()%7"));
  const unary = ["sum", "diff", "abs", "running_max", "rises", "held", "steps", "defined", "float", "floor"];
  return {
    expression: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.constantFrom("x", "y"),
      form([e, fc.constantFrom("+", "-", "*", "/", ">", "==", "||"), other], (a, op, b) => `((${a}) ${op} (${b}))`),
      form([fc.constantFrom(...unary), e], (f, a) => `${f}(${a})`),
      form([fc.constantFrom("avg", "delay", "drop", "every"), small, e], (f, n, a) => `${f}(${n}, ${a})`),
      form([small, e], (n, a) => `(${n}:${a})`),
      form([e], (a) => `smooth(0.5, float(${a}))`),
      form([e, e, other], (c, a, b) => `(if ${c} > 0 then ${a} else ${b})`),
      form([e], (a) => `conv(${a}, nat())`),
      form([fc.constantFrom("map(v -> v*v, #)", "scan((a, v) -> a + v, 0, #)", "latch(0, held(#))"), e], (f, a) =>
        f.replace("#", a),
      ),
      form([reducer, small, e], (f, n, a) => `rolling(${f}, ${n}, ${a})`),
      form([reducer, small, e], (f, n, a) => `rolling(${f}, ${10 * n}, ${a}, by=sum(abs(held(y))))`),
      form([e, e], (a, b) => `when(${a} > 0, ${b})`),
      form([small, e], (n, a) => `map(total, windows(${n}, ${a}))`),
      form([small, e], (n, a) => `take(${a}, ${5 * n})`),
      form([e], (a) => `append([1, 2], ${a})`),
      form([e], (a) => `filter(v -> v > 0, held(${a}))`),
    ),
  };
});

const reading = fc.integer({ min: -999, max: 999 }).map((value) => String(value / 10));
const cell = fc.oneof({ arbitrary: reading, weight: 15 }, fc.constant("NA"));
const table = fc
  .tuple(fc.tuple(reading, reading), fc.array(fc.tuple(cell, cell), { minLength: 12, maxLength: 30 }))
  .map(([first, rest]) => ["x,y", first, ...rest].map((row) => `${row}\n`));
const columns = fc.array(expression, { minLength: 1, maxLength: 3 });

describe("a live run, on random programs", () => {
  const folder = useFolder();
  const codeOf = (columns) => `${DEFINITIONS}\n${columns.join("; ")}`;

  it("writes what `save` writes, however the data is cut into pieces (slow)", async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    const counts = await survey(
      [columns, table, sizes, fc.constantFrom("csv", "jsonl"), fc.constantFrom("\n", "\r\n")],
      async (columns, lines, sizes, format, lineEnd) => {
        const data = lines.join("").replaceAll("\n", lineEnd);
        const expected = await saved(folder.path, DEFINITIONS, columns, data, format);
        if (expected === undefined) return "refused";
        const pieces = [];
        for (let at = 0; at < data.length; at += pieces.at(-1).length)
          pieces.push(data.slice(at, at + sizes[pieces.length % sizes.length]));
        const { text, error } = live(codeOf(columns), pieces, { format, rows: 1000 });
        assert.deepEqual({ text, error }, { text: expected, error: undefined });
        return "compared";
      },
      15,
    );
    assert.ok(counts.compared > 3 * (counts.refused ?? 0));
  });

  it("has written each row that `save` can write of the lines so far, before it waits for another (slow)", async () => {
    const counts = await survey(
      [columns, table, fc.integer({ min: 2, max: 12 })],
      async (columns, lines, count) => {
        const expected = await saved(folder.path, DEFINITIONS, columns, lines.slice(0, count).join(""));
        if (expected === undefined) return "refused";
        const { text, written, error } = live(codeOf(columns), lines, { rows: 1000 });
        assert.equal(error, undefined);
        const due = linesOf(expected).length;
        const out = written[count] ?? linesOf(text).length;
        // These take the first element of their stream when they are defined, which comes before every row.
        if (out === 0 && /sum|smooth|running_max/.test(columns.join())) return "starting";
        assert.ok(due < 2 || out >= due, `${out} lines are out, of ${due}`);
        return "compared";
      },
      15,
    );
    assert.ok(counts.compared > 2 * ((counts.refused ?? 0) + (counts.starting ?? 0)));
  });
});
