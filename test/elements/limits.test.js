import assert from "node:assert/strict";
import fc from "fast-check";
import { LimitError } from "#src/base/settings";
import { identical } from "#src/numbers/num";
import { survey } from "../support/property.js";
import { examples } from "../support/session.js";
import { define, EXACT_HEADS, pick, systems } from "../support/streams.js";

/** Whatever the plain reader answers under these limits, the fast paths must answer too, and in not much more work. */
function neverRefuses(family, settings, index, runs) {
  return survey(
    [systems(family), pick("a", "a[+]a^", "a^^[-]b", "a || c", "c[%]7[+]a"), settings, index],
    (code, text, limits, at) => {
      const system = define(code, limits);
      if (!system) return "ill-defined";
      const stream = system.value(text);
      const slow = system.workspace();
      const plain = slow.meter.attempt(3e6, () => [0, 1, 2].map((k) => slow.elements.reader.at(stream, at + k)));
      if (!plain) return "refused by the plain reader too";
      const quickly = (read) => {
        const { meter, elements } = system.workspace();
        return meter.attempt(3e7, () => read(elements)) ?? assert.fail("a fast path refused or stalled");
      };
      const one = quickly((elements) => elements.at(stream, BigInt(at)));
      const range = quickly((elements) => [...elements.range(stream, at, 3)]);
      assert.ok(identical(one, plain[0]) && range.every((value, k) => identical(value, plain[k])));
      return "answered";
    },
    runs,
  );
}

const SMALL_LIMITS = fc.record({ digits: pick(100, 300, 2000), memory: pick(1, 4, 400) });

describe("a fast path never refuses what the plain reader answers", () => {
  it("in linear streams with fractions, under small limits", async () => {
    const templates = pick(
      "(_[+]_)",
      "(_[-]_)",
      "(_[/]1000)",
      "(_[*]-1)",
      "(4[*]_[-]3)",
      "(0:0:0:0:_)",
      "(_[*]0)",
      "_^",
    );
    const index = fc.integer({ min: 260, max: 1200 });
    const counts = await neverRefuses({ heads: EXACT_HEADS, templates }, SMALL_LIMITS, index, 60);
    assert.ok(counts.answered > 15, JSON.stringify(counts));
  });

  it("in cycles that multiply their own elements", async () => {
    const templates = pick(
      "(_[*]_)",
      "(_[*]_)",
      "(_[/]_)",
      "(_[**]2)",
      "(_[+]0[*]nat())",
      "(_[-]1)",
      "(1:1:_)",
      "(0:_)",
    );
    const settings = fc.record({ digits: pick(100, 5000, 1e7) });
    const index = fc.oneof(fc.integer({ min: 12, max: 80 }), fc.integer({ min: 260, max: 900 }));
    const counts = await neverRefuses({ heads: pick("1", "1", "0", "2", "-1"), templates }, settings, index, 60);
    assert.ok(counts.answered > 15, JSON.stringify(counts));
  });

  it("in products with varying factors", async () => {
    const templates = pick("(_[*](300[-]nat()))", "(_[/]from(1))", "(_[*]from(1))", "(_[+]_)", "(_[*](nat()[<]9))");
    const index = fc.integer({ min: 260, max: 700 });
    const counts = await neverRefuses({ heads: EXACT_HEADS, templates, depth: 1 }, SMALL_LIMITS, index, 40);
    assert.ok(counts.answered > 8, JSON.stringify(counts));
  });

  it("at very far indices of cycles that halve the index, whatever the order of the operands", async () => {
    const templates = pick("(_[+]_)", "(_||_)", "(_||_)", "(_[%]11)", "_^");
    const family = { heads: pick("0", "1", "2"), templates, inputs: ["(1||2)", "drop(3, 5:(1||0))"] };
    const index = fc.integer({ min: 1e9, max: 1e12 });
    const counts = await survey(
      [systems(family), index],
      (code, at) => {
        const system = define(code);
        if (!system) return "ill-defined";
        const [stream, slow, fast] = [system.value("a"), system.workspace(), system.workspace()];
        const plain = slow.meter.attempt(1e5, () => slow.elements.reader.at(stream, at));
        if (plain === undefined) return "too far for the plain reader";
        assert.equal(
          fast.meter.attempt(1e7, () => fast.elements.at(stream, BigInt(at))),
          plain,
        );
        return "answered";
      },
      80,
    );
    assert.ok(counts.answered > 8, JSON.stringify(counts));
  });

  it("but an answer that is itself too long is refused", () => {
    const system = define("a = 1:(a[*]10)", { digits: 500 });
    assert.equal(system.workspace().elements.at(system.value("a"), 499n), 10n ** 499n);
    assert.throws(() => system.workspace().elements.at(system.value("a"), 500n), LimitError);
  });

  describe("in these programs", () =>
    examples([
      ["s = fib()[%]1000000007; x = 1:((x || x)[+]s); x(1e9)", "12902550667"],
      ["%set digits 400000\nx = 1:(x[+]delay(4, x)[/]1000); denominator(x(600000)) == 10**360000", "true"],
      ["%set digits 100\n(fib()[%]10)(30000)", "0"],
      ["x = 2:1:(x[*]x[+]0[*]nat()); x(100001)", "1"],
      ["x = 1/3:1:1:(x[*]x); (x^^[+]x^)(3000)", "2"],
      ["x = 2:((x[*]x[+]k)[/](1[+](x[*]x[-]1)[*](k[==]0))); k = 15:(k[-]1[+]0[*]x); x(16)", "1"],
      ["x = 2:(x[*]x[*]k); k = 17:(k[-]1[+]0[*]x); x(10000)", "0"],
      ["prod(10[-]nat())(1e12)", "0"],
      ["sum(prod(5[-]nat()))(1e12)", "325"],
      ["prod((1000[-]nat())[/](nat()[-]5000))(6000)", "UndefinedError"],
      ["prod(1000[-]float(nat()[/]1e9)[*]0[-]nat())(2000)", "UndefinedError"],
    ]));
});
