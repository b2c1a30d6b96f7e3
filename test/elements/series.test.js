import assert from "node:assert/strict";
import fc from "fast-check";
import { Meter } from "#src/base/meter";
import { initialSettings } from "#src/base/settings";
import { byUnrolling } from "#src/elements/jumps";
import { packedProduct } from "#src/elements/series/packing";
import { seriesRemainders } from "#src/elements/series/remainders";
import { forAll, survey } from "../support/property.js";
import { examples } from "../support/session.js";
import { define, EXACT_HEADS, pick, systems } from "../support/streams.js";
import { againstPlain, comparable, plainReader } from "./support.js";

const SQUARES = "(floor(sqrt(nat()))**2 == nat())";

/** The steps that an element takes. */
function stepsFor(code, text, index) {
  const system = define(code);
  const { meter, elements } = system.workspace();
  elements.at(system.value(text), BigInt(index));
  return meter.steps;
}

describe("products of power series", () => {
  it("are the same when packed into one integer", () => {
    const meter = new Meter(initialSettings());
    const extreme = pick(0n, 1n, -1n, 2n ** 64n - 1n, 1n - 2n ** 64n);
    const factor = fc.oneof(
      fc.array(fc.oneof(extreme, fc.bigInt()), { minLength: 8, maxLength: 8 }),
      extreme.map((each) => Array(8).fill(each)),
    );
    forAll([factor, factor], (a, b) => {
      const sums = Array.from({ length: 16 }, (_, n) => a.reduce((sum, x, k) => sum + x * (b[n - k] ?? 0n), 0n));
      assert.deepEqual(packedProduct(a, b, meter), sums);
    });
  });

  it("agree with the plain reader on whole numbers", async () => {
    const templates = pick("(conv(_, _)%1009)", "(conv(_, _)%(2**70) - 2**69)", "(_ - _)", "(_||0)", "_^", "(0:_)");
    const family = { heads: pick("0", "1", "-2"), templates, inputs: ["nat()", SQUARES, "z()"], depth: 1 };
    const counts = await againstPlain(family, 300, 10);
    assert.ok(counts.bigint > 4, JSON.stringify(counts));
  });

  it("agree with it on fractions, floats and undefined elements, in and out of cycles", () => {
    const factors = ["1/from(1)", "pow(-2/3)", "1/(nat()%7 + 1)", "noise(1)", "0*noise(2)", "1/(nat() - 150)"];
    const more = ["(if nat() < 140 then 1/from(2) else noise(3))", "pow(float(30))", "pow(1/1000)", "1:noise(4)"];
    const factor = pick(...factors, ...more, SQUARES);
    const form = pick("conv(s, t)", "conv(s, s)", "1:conv(a%3, t)", "1/2:(conv(a, a)%(5/6) + s%1*0)");
    forAll(
      [factor, factor, form, pick(1, 400)],
      (s, t, body, memory) => {
        const code = `s = ${s}; t = ${t}; a = ${body}`;
        const [system, tight] = [define(code), define(code, { memory })];
        const reader = plainReader(system);
        const values = [...tight.workspace().elements.range(tight.value("a"), 0, 200)];
        for (const at of [13, 90, 127, 128, 139, 141, 150, 199]) {
          const plain = reader.meter.attempt(1e6, () => reader.at(system.value("a"), at));
          if (plain !== undefined) assert.deepEqual(comparable(values[at]), comparable(plain), `element ${at}`);
        }
      },
      10,
    );
  });

  it("agree with it in remainders", async () => {
    const templates = pick("conv(_, _)", "conv(_, _)", "(_ - _)", "(-3*_)", "(_||_)", "_^", "(_*nat())");
    const family = systems({
      heads: EXACT_HEADS,
      templates,
      inputs: [SQUARES, "(fib()%5)", "(if nat() < 12 then 1 else 1/2)"],
      depth: 1,
    });
    const counts = await survey(
      [family, pick(1n, 10n, -7n, 2n ** 70n + 1n)],
      (code, modulus) => {
        const system = define(code);
        if (!system) return "ill-defined";
        const stream = system.value(`a%(${modulus})`);
        const cursor = seriesRemainders(stream, modulus, system.workspace().elements.reader);
        const value = cursor?.at(24);
        if (value === undefined) return cursor ? "gave up" : "declined";
        const reader = plainReader(system);
        const plain = reader.meter.attempt(2e5, () => reader.at(stream, 24));
        if (plain !== undefined) assert.equal(value, plain);
        return plain === undefined ? "too costly" : "reduced";
      },
      120,
    );
    assert.ok(counts.reduced > 8 && counts["gave up"] > 0, JSON.stringify(counts));
  });

  it("agree with it where a recurrence is proved", () => {
    const bodies = ["1:conv(a, a)", "1:(a + (0:conv(a, a)))", "3:1/2:conv(a, a)", "series_exp(0:1:1/2:repeat(0))"];
    for (const body of [...bodies, "conv(fact(), pow(-2))", "0:0:0:1:conv(a, a)"]) {
      const system = define(`a = ${body}`);
      const [stream, { elements }, plain] = [system.value("a"), system.workspace(), plainReader(system)];
      const cursor = byUnrolling(stream, 1e5, elements.reader, elements.scan);
      for (const at of [70, 0, 1, 2, 5, 40, 41, 71]) assert.deepEqual(cursor.at(at), plain.at(stream, at), body);
    }
  });

  it("take far fewer steps than there are terms, whatever the function is called", () => {
    const inv = "inv(s) = 1:(0 - conv(s^, inv(s)))";
    assert.ok(stepsFor("c = 1:conv(c, c)", "c", 3000) < 3e6);
    assert.ok(stepsFor(inv, `inv(${SQUARES})`, 3000) < 3e6);
    assert.ok(stepsFor(inv, "inv(fact())%1009", 3000) < 4e6);
  });

  it("leave remainders of fractions to the jumps", () =>
    assert.ok(stepsFor("", "conv(pow(1/2), nat())%7", 20000) < 1e6));

  it("can be interrupted", () => {
    const system = define("");
    const { meter, elements } = system.workspace();
    assert.equal(
      meter.attempt(1e6, () => elements.at(system.value("inverse(fact())"), 5000n)),
      undefined,
    );
    assert.ok(meter.steps <= 1e6);
  });

  describe("in these programs, as in PARI/GP", () =>
    examples([
      ["c = 1:conv(c, c); c(3000) == binomial(6000, 3000)/3001", "true"],
      ["c = 1:conv(c, c); (c%1000000007)(3000)", "631551667"],
      ["numerator((fact()*inverse(1/fact()^))(300))%1000000007", "195992946"],
      ["inverse(fact())(400)%1000000007", "915692272"],
    ]));
});
