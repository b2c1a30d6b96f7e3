import assert from "node:assert/strict";
import { Inquiry } from "#src/algebra/equality";
import { identical } from "#src/numbers/num";
import { survey } from "../support/property.js";
import { define, EXACT_HEADS, pick, systems } from "../support/streams.js";

const HELPERS = `
w = 0:(w + 1 || w^)
settling(s, t) = 1:(if t < 4 then s else 2*settling(s, t))`;

describe("simplification", () => {
  it("gives identical streams", async () => {
    const lines = pick(
      "nat()",
      "(2*nat() - 3)",
      "floor(nat()/2)",
      "(9 - nat())",
      "(nat() % 3)",
      "(3*nat() + 1/2)",
      "repeat(2)",
    );
    const sources = pick("a", "c", "noise(1)", "(1/(nat() - 4))", "w");
    const shapes = pick(
      "S(L)",
      "S(3*nat() + 2)",
      "S(4*nat())",
      "binomial(L, M)",
      "if L > 1 then S else b",
      "if L % 2 == 0 then S else 1/L",
      "settling(S, L)",
      "min(w + L, 3) + (w*w == 4)",
    );
    const templates = pick("(_ + _)", "(_ || _)", "_^", "(_*from(1))", "conv(_, pow(2))");
    const counts = await survey(
      [systems({ heads: EXACT_HEADS, templates, depth: 1 }), shapes, sources, lines, lines],
      (code, shape, source, line, other) => {
        const system = define(code + HELPERS);
        if (!system) return "ill-defined";
        const stream = system.value(shape.replaceAll("S", source).replaceAll("L", line).replaceAll("M", other));
        const { elements } = system.workspace();
        const [simple] = new Inquiry(elements, 2e5).simplified([stream]);
        for (let n = 0; n < 24; n++)
          assert.ok(identical(elements.reader.at(stream, n), elements.reader.at(simple, n)), `at ${n}`);
        return simple === stream ? "kept" : "rewritten";
      },
      40,
    );
    assert.ok(counts.rewritten > 15, JSON.stringify(counts));
  });
});
