/** Holds `limit` and `decimal` to PARI/GP, which must be installed as `gp`. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { Notebook } from "../support/session.js";
import { DEFINITIONS } from "./cases.js";
import { FAMILIES } from "./families.js";
import { REAL_FAMILIES } from "./real-families.js";
import { SYMPY } from "./sympy.js";

const SEED = Number(process.env.COREC_SEED ?? 2108);
const EACH = 5 * Number(process.env.COREC_RUNS ?? 1);
/** The references are whole numbers, in units of this place. */
const PLACES = 60;

function references(expressions, precision = 500) {
  const lines = expressions.map((each) => `value() = ${each};\nprint(round(real(value()) * 10^${PLACES}))`);
  const input = `default(realprecision, ${precision})\n${DEFINITIONS}\n${lines.join("\n")}\n`;
  const output = execFileSync("gp", ["-q", "-f", "-s", "400M"], { input, encoding: "utf8" });
  const values = output.split("\n").filter(Boolean).map(BigInt);
  assert.equal(values.length, expressions.length, "GP rejected an expression");
  return values;
}

/** A decimal must be the reference correctly rounded, and a fraction must be the reference. */
function assertDigits(text, reference, message, isRounded = text.includes(".")) {
  const [whole, decimals] = text.split(".");
  const [top, bottom = 1n] = (whole + (decimals ?? "")).split("/").map(BigInt);
  const unit = 10n ** BigInt(PLACES - (decimals?.length ?? 0));
  const error = (top * unit) / bottom - reference;
  assert.ok((error < 0n ? -error : error) <= (isRounded ? unit / 2n : 2n), `${message}\nGP: ${reference}`);
}

async function check({ before = "", stream, must }, reference) {
  const code = `n = from(1)\n${before}\nlimit(${stream})`;
  const text = await new Notebook().text(code);
  const message = `${code}\n${text}`;
  const [, verdict, value] = text.match(
    /^(converges to|converges, to about|converges|seems to converge to|diverges|unknown) ?(.*)/,
  );
  if (must === "proved") assert.equal(verdict, reference === undefined ? "diverges" : "converges to", message);
  if (must === "decided") assert.match(verdict, reference === undefined ? /^diverges/ : /^converges/, message);
  if (must === "estimated") assert.match(value, /\.\d{4}/, message);
  if (verdict === "diverges" || verdict === "unknown") {
    return assert.ok(verdict === "unknown" || reference === undefined, message);
  }
  assert.notEqual(reference, undefined, message);
  if (verdict === "converges") return assert.equal(value, "", message);
  if (verdict === "converges to") assert.match(value, /^-?\d+(\.\d{30}|\/\d+)?$/, message);
  assertDigits(value, reference, message, verdict !== "converges to" || value.includes("."));
  const guess = text.match(/^A guess from the digits: (.*)/m)?.[1];
  if (guess) assertDigits(await new Notebook().text(`decimal(${guess}, 18)`), reference, message);
}

async function checkAll(cases, precision) {
  const values = references(
    cases.flatMap(({ limit }) => limit ?? []),
    precision,
  );
  for (const each of cases) await check(each, each.limit === undefined ? undefined : values.shift());
}

describe("limit, against PARI/GP", () => {
  [...FAMILIES, ...REAL_FAMILIES].forEach(({ name, cases }, at) => {
    const precision = at < FAMILIES.length ? 500 : 120;
    it(name, () => checkAll(fc.sample(fc.noBias(cases), { seed: SEED + at, numRuns: EACH }), precision));
  });

  it("decides the sequences of SymPy's tests", () => checkAll(SYMPY, 120));
});

describe("decimal, against PARI/GP", () => {
  const { constant } = fc.letrec((tie) => {
    const unary = (write) => tie("constant").map(write);
    const binary = (write) => fc.tuple(tie("constant"), tie("constant")).map(([x, y]) => write(x, y));
    return {
      constant: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("pi", "(1/3)", "(-7/2)", "163", "(10**23)", "(1 + 1/10**20)"),
        ...["sin", "cos", "atan"].map((f) => unary((x) => `${f}(${x})`)),
        ...["sqrt", "ln"].map((f) => unary((x) => `${f}(2 + abs(${x}))`)),
        unary((x) => `exp(9*atan(${x}))`),
        ...["+", "-", "*"].map((operator) => binary((x, y) => `(${x} ${operator} ${y})`)),
        binary((x, y) => `(1 + abs(${x}))**cos(${y})`),
        binary((x, y) => `(${x} / (2 + sin(${y})))`),
      ),
    };
  });

  it("gives every digit of a random constant", async () => {
    const sampled = fc.sample(constant, { seed: SEED, numRuns: 40 * EACH });
    const values = references(
      sampled.map((each) => each.replaceAll("pi", "Pi").replaceAll("**", "^").replaceAll("ln", "log")),
    );
    for (const [at, each] of sampled.entries()) {
      const text = await new Notebook().text(`decimal(${each}, 50)`);
      assertDigits(text, values[at], `${each}\n${text}`);
    }
  });
});
