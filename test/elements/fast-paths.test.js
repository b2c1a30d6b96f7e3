import assert from "node:assert/strict";
import fc from "fast-check";
import { byProductTree, byRecurrence, byRemainders } from "#src/elements/jumps";
import { productByPrimes } from "#src/elements/primes";
import { Sweep } from "#src/elements/sweep";
import { Undefined } from "#src/numbers/num";
import { survey } from "../support/property.js";
import { define, EXACT_HEADS, LINEAR, pick, systems } from "../support/streams.js";
import { againstPlain, comparable } from "./support.js";

function swept({ stream, index, elements, same }) {
  const { base, offset } = elements.reader.positions.locate(stream, index);
  if (base.kind === "pointwise") same(new Sweep(base, offset, 0, elements.reader, elements.scan).at(offset));
}

describe("fast paths agree with the plain reader", () => {
  it("in jumps along linear recurrences", async () => {
    const family = { heads: EXACT_HEADS, templates: LINEAR, inputs: ["nat()", "(fib()[*]nat())", "(1||pow(-1))"] };
    const counts = await againstPlain(family, 460, 80, ({ stream, index, elements, same }) => {
      const cursor = byRecurrence(stream, 1e9, elements.reader);
      for (const at of [index, 3, 100, 101, 120, 0]) same(cursor.at(at), at);
      return "jumped";
    });
    assert.ok(counts.jumped > 30, JSON.stringify(counts));
  });

  it("in jumps by remainders", async () => {
    const linear = systems({ heads: EXACT_HEADS, templates: LINEAR.filter((each) => !each.includes("/")) });
    const counts = await survey([linear, pick("1", "10", "-7", "(2**70+1)")], (code, modulus) => {
      const system = define(code);
      if (!system) return "ill-defined";
      const stream = system.value(`a[%]${modulus}`);
      const { reader } = system.workspace().elements;
      const cursor = byRemainders(stream, 1e9, reader);
      if (!cursor) return "declined";
      for (const index of [300, 0, 2, 150, 151, 170]) assert.equal(cursor.at(index), reader.at(stream, index));
      return "jumped";
    });
    assert.ok(counts.jumped > 30, JSON.stringify(counts));
  });

  it("behind a long run of tails (slow)", async () => {
    const templates = pick("(_[+]_)", "(_[%]7)", "(_[/]_)", "(_||_)", "_^", "(5:_)");
    const inputs = ["drop(1100, fib()[%]11)", "drop(1300, nat())", "sum(drop(1200, pow(-1)))", "drop(1500, 1||nat())"];
    const counts = await againstPlain({ heads: pick("1", "2", "float(3)"), templates, inputs }, 300, 30);
    assert.ok(counts.bigint + counts.number > 8, JSON.stringify(counts));
  });

  it("in products of small factors", async () => {
    const term = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -300, max: 300 }));
    const counts = await survey([term, term], (top, bottom) => {
      const system = define(`a = 1:(a[*]f); f = (${top.join("[*]nat()[+]")})[/](${bottom.join("[*]nat()[+]")})`);
      const { elements, arithmetic } = system.workspace();
      const product = productByPrimes(elements.range(system.value("f"), 0, 300), 300, arithmetic);
      const plain = elements.reader.at(system.value("a"), 300);
      if (product === undefined) assert.ok(plain === 0n || plain instanceof Undefined);
      else assert.deepEqual(product, plain);
      assert.deepEqual(comparable(system.workspace().elements.at(system.value("a"), 300n)), comparable(plain));
      return product === undefined ? "declined" : "multiplied";
    });
    assert.ok(counts.multiplied > 30 && counts.declined > 10, JSON.stringify(counts));
  });

  it("in product trees (slow)", async () => {
    const templates = pick(
      "(_[+]_)",
      "(_[-]_)",
      "(_[*]from(1))",
      "(_[/]from(2))",
      "(_[*](nat()[%]3))",
      "(_[/](nat()[-]420))",
      "(_[+]1[/]fact())",
      "(_[+]pow(2)[/]from(1))",
      "_^",
    );
    const counts = await againstPlain(
      { heads: EXACT_HEADS, templates },
      470,
      60,
      ({ stream, index, elements, same }) => {
        const tree = byProductTree(stream, index, elements.reader, elements.scan);
        const values = [50, index - 1, index].map((at) => [tree?.at(at), at]);
        for (const [value, at] of values) if (value !== undefined) same(value, at);
        return values[2][0] === undefined ? "declined" : "multiplied";
      },
    );
    assert.ok(counts.multiplied > 7, JSON.stringify(counts));
  });

  it("in compiled loops on floats (slow)", async () => {
    const templates = pick(
      ...[
        "(_[+]_)",
        "(_[-]_)",
        "(_[*]_)",
        "(_[/]_)",
        "(_[%]_)",
        "(_[*]0.37)",
        "(_[<]_)",
        "(_[**]2)",
        "(_[*]1.5)",
        "_^",
        "(0:0:0:0:0:_)",
      ],
      ...[
        "sin(_)",
        "cos(_)",
        "sqrt(abs(_))",
        "ln(_)",
        "exp(_)",
        "min(_, _)",
        "max(_, 1/3)",
        "floor(_)",
        "ceil(_)",
        "round(_)",
      ],
    );
    const heads = pick("float(0.3)", "float(-2.5)", "float(0)", "float(7)", "1");
    const inputs = ["noise(1)", "(nat()[%]5[-]2)", "(1[/](nat()[-]1400))"];
    const counts = await againstPlain({ heads, templates, inputs }, 2400, 80, swept);
    assert.ok(counts.number > 15 && counts.undefined > 4, JSON.stringify(counts));
  });

  it("in compiled loops on integers, also where they cross 2^53", async () => {
    const templates = pick(
      ...[
        "(_[+]_)",
        "(_[-]_)",
        "(_[*]_[%]9007199254740881)",
        "(_[*]48271[%]2147483647)",
        "(_[*]-3[%]1125899906842597)",
        "(_[%]-7)",
        "(_[%]_)",
      ],
      ...[
        "(_[+]4000000000000)",
        "(_[*]0)",
        "(_[>=]_)",
        "(_[==]0)",
        "floor(_[/]2)",
        "abs(_)",
        "min(_, _)",
        "float(_[*]0)",
        "_^",
        "(1:2:3:4:5:_)",
      ],
    );
    const heads = pick("0", "1", "-5", "94906265", "9007199254740991", "-9007199254739000", "4503599627370497");
    const counts = await againstPlain({ heads, templates, inputs: ["nat()", "from(2**53 - 2000)"] }, 2600, 80, swept);
    assert.ok(counts.bigint > 20, JSON.stringify(counts));
  });

  it("through interleaving and convolution", async () => {
    const templates = pick(
      "(_||_)",
      "(_||_)",
      "(_[+]_)",
      "(_[-]1)",
      "(_[*]_[%]101)",
      "_^",
      "(1:_)",
      "(conv(_, _)[%]97)",
    );
    const inputs = ["nat()", "noise(2)", "sum(noise(3))", "(1[/](nat()[%]50))"];
    const counts = await againstPlain({ heads: pick("0", "1", "2"), templates, inputs }, 1100, 50);
    assert.ok(counts.bigint + counts.number > 12, JSON.stringify(counts));
  });
});
