import assert from "node:assert/strict";
import { pagesFor } from "#src/elements/pages/pages";
import { examples } from "../support/session.js";
import { define, pick } from "../support/streams.js";
import { againstPlain, plainReader } from "./support.js";

function paged({ stream, index, elements, same }) {
  const pages = pagesFor(stream, 1e6, elements.reader, elements.scan);
  const value = pages?.at(index);
  if (value === undefined) return "declined";
  same(value);
  return "paged";
}

describe("pages of streams that take turns", () => {
  it("agree with the plain reader", async () => {
    const turns = ["(_||_)", "((_ + 1)||_^)", "interleave(_, 2, _)", "(_||(_ - a)^^)", "(_*3||_%7)", "(_*1000||_/2)"];
    const templates = pick(...turns, "(if _ > 1 then _ else 0 || a)", "(_||drop(700, c))");
    const inputs = ["nat()", "noise(2)", "repeat(1/3)", "(1/(nat() - 1500))", "(1:2:3:repeat(4))"];
    const family = { heads: pick("0", "1", "float(2)", "2**52"), templates, inputs, depth: 1, budget: 4e5 };
    const counts = await againstPlain(family, 4300, 10, paged);
    assert.ok(counts.paged > 2, JSON.stringify(counts));
  });

  it("agree with it far out", () => {
    const system = define("s = 1:(s || s + s^)");
    const [stream, plain] = [system.value("s"), plainReader(system)];
    const values = [...system.workspace().elements.range(stream, 1e12, 3000)];
    for (const at of [0, 1, 1023, 1024, 2999]) assert.equal(values[at], plain.at(stream, 1e12 + at));
  });

  it("take about a step an element, in bounded memory, and can be interrupted", () => {
    const system = define("s = 1:(s || s + s^); total = sum(s)", { memory: 4 });
    const { meter, elements } = system.workspace();
    const read = (budget, index) => meter.attempt(budget, () => elements.at(system.value("total"), index));
    assert.equal(read(3e6, 2n ** 20n - 2n), (3n ** 20n - 1n) / 2n);
    assert.equal(read(1e6, 10n ** 12n), undefined);
  });

  describe("give way", () =>
    examples([
      ["x = 2:(x*x || x); sum(x%2)(3000)", "0"],
      ["x = 2:(x*x); sum((if nat() < 3 then x else 1) || 0)(5000)", "2520"],
    ]));
});
