/** What `wd` says of the solutions of linear equations that it rejects. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { survey } from "../support/property.js";
import { examples, Notebook } from "../support/session.js";

describe("the solutions of rejected equations", () => {
  examples([
    ["zeros() = repeat(0)[*]zeros(); wd(zeros())", /exactly one solution.*\n {2}zeros\(\) = repeat\(0\)$/],
    ["half() = half()/2 + fib(); wd(half())", /\n {2}half\(\) = 0:2:\(half\(\)\^ \+ half\(\)\)$/],
    ["x() = x()/2 + y(); y() = y()/3 - x() + nat(); wd(x())", /exactly one solution.*\n {2}x\(\) = 0:3\/4:/],
    ["f() = 0:g(); g() = g() + f(); wd(f())", /exactly one solution.*\n {2}f\(\) = repeat\(0\)$/],
    ["x() = conv(x(), 2*one() + z()) + one(); wd(x())", /\n {2}x\(\) = -1:\(-x\(\)\)$/],
    ["x() = 1:2:(x()^^ + x() - x()^^); wd(x())", /\n {2}x\(\) = 1:2:x\(\)$/],
    ["x(k) = k*x(k) + 1; wd(x(3))", /\n {2}x = -1\/2:x$/],
    ["none() = none() + 1; wd(none())", /^ill-defined.*no solution/s],
    ["x() = x() + conv(x(), z()) + one(); wd(x())", /no solution/],
    ["x() = x() + conv(x(), z()) + z(); wd(x())", /\n {2}x\(\) = -1:repeat\(0\)$/],
    ["bad() = 0:bad()^; wd(bad())", /many solutions/],
    ["x() = x()^ + nat(); wd(x())", /many solutions/],
    ["x() = x(); wd(x())", /many solutions/],
    ["x() = x()[*]x(); wd(x())", /may still have a solution/],
    ["x() = x()/2 + float(1)*nat(); wd(x())", /may still have a solution/],
    ["x() = x()/2 + nat(); wd(x()*x())", /The equations of `x\(\)` are linear, and have exactly one/],
    ["none() = none() + 1; none()", "TypeError"],
    ["zeros() = repeat(0)[*]zeros(); zeros()", "IllDefinedError"],
  ]);

  it("are those that elimination finds among the first elements of random systems", async () => {
    const term = fc.record({
      factor: fc.constantFrom(1, 1, 1, -1, 2, 0),
      of: fc.constantFrom(0, 1),
      tails: fc.constantFrom(0, 0, 0, 1, 2),
    });
    const equation = fc.record({
      heads: fc.array(fc.nat(2), { maxLength: 2 }),
      terms: fc.array(term, { minLength: 1, maxLength: 3 }),
      slope: fc.nat(1),
    });
    const counts = await survey([fc.tuple(equation, equation)], compare, 80);
    assert.ok(counts.none > 2 && counts.one > 10 && counts.many > 10, JSON.stringify(counts));
  });
});

const [NAMES, EQUATIONS, ELEMENTS, FIRST] = [["x()", "y()"], 20, 23, 8];

async function compare(system) {
  const lines = system.map(({ heads, terms, slope }, at) => {
    const parts = terms.map(({ factor, of, tails }) => `${factor}[*]${NAMES[of]}${"^".repeat(tails)}`);
    return `${NAMES[at]} = ${[...heads, `(${parts.join(" + ")} + ${slope}*nat())`].join(":")}`;
  });
  const verdict = await new Notebook().text(`${lines.join("\n")}\nwd(x() + 0*y())`);
  if (verdict.startsWith("well-defined")) return "accepted";
  const rows = system.flatMap(({ heads, terms, slope }, at) =>
    Array.from({ length: EQUATIONS }, (_, i) => {
      const row = new Array(2 * ELEMENTS + 1).fill(0n);
      const rest = i - heads.length;
      row[2 * i + at] -= 1n;
      for (const { factor, of, tails } of rest < 0 ? [] : terms) row[2 * (rest + tails) + of] += BigInt(factor);
      row[2 * ELEMENTS] = BigInt(rest < 0 ? heads[i] : slope * rest);
      return row;
    }),
  );
  const { count, firsts } = eliminated(rows);
  assert.match(verdict, { none: /no solution/, one: /exactly one solution/, many: /many solutions/ }[count]);
  if (count === "one") {
    const sameAt = firsts.map((value, i) => `x(${i}) == ${value}`).join(" and ");
    assert.equal(await new Notebook().text(`${verdict.split("\n").at(-1)}\n${sameAt}`), "true");
  }
  return count;
}

/** Takes out the latest elements first, so that what is left says all that there is to say of the earliest. */
function eliminated(given) {
  const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
  const pivots = new Map();
  let rows = given;
  const cleared = (row, pivot, column) => {
    const sum = row.map((c, at) => c * pivot[column] - pivot[at] * row[column]);
    const common = sum.reduce(gcd) || 1n;
    return sum.map((c) => c / common);
  };
  for (let column = 2 * ELEMENTS - 1; column >= 0; column--) {
    const pivot = rows.find((row) => row[column] !== 0n);
    if (!pivot) continue;
    rows = rows.filter((row) => row !== pivot).map((row) => cleared(row, pivot, column));
    for (const [other, row] of pivots) pivots.set(other, cleared(row, pivot, column));
    pivots.set(column, pivot);
  }
  if (rows.some((row) => row.at(-1) !== 0n)) return { count: "none" };
  const early = Array.from({ length: 2 * FIRST }, (_, column) => pivots.get(column));
  if (early.includes(undefined)) return { count: "many" };
  return { count: "one", firsts: early.flatMap((row, at) => (at % 2 === 0 ? [`${-row.at(-1)}/(${row[at]})`] : [])) };
}
