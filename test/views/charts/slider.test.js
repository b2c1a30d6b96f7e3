import assert from "node:assert/strict";
import * as vega from "vega";
import { compile } from "vega-lite";
import { examples, Notebook } from "../../support/session.js";
import { chartOf } from "./support.js";

/** What a spec draws with its slider at each value: the heading, the axes' ranges, and each series' points. */
async function dragged(spec, values) {
  const view = new vega.View(vega.parse(compile(structuredClone(spec)).spec), { renderer: "none" });
  const frames = [];
  for (const value of values) {
    const svg = await view.signal("slider", value).toSVG();
    const marks = view.scenegraph().root.items[0].items.find(({ marktype }) => marktype === "symbol");
    frames.push({
      heading: /role-title-text.*?>([^<>]+)</.exec(svg)[1],
      domains: ["x", "y"].map((scale) => view.scale(scale).domain()),
      points: marks.items.map(({ datum }) => `${datum.series}: ${datum.x}, ${datum.y}`),
    });
  }
  view.finalize();
  return frames;
}

const controlOf = async (code) => (await chartOf(code)).spec.params.find(({ bind }) => bind).bind;

describe("slider", () => {
  it("draws the frame that it is at, on axes that hold still", async () => {
    const { spec, text } = await chartOf("slider(a -> 1[/](nat()[-]a), 3, from=-1, to=1, step=1/2, n=2)");
    const frames = await dragged(spec, [-1, 0, 0.5]);
    assert.deepEqual(
      frames.map(({ heading, points }) => [heading, ...points.sort()]),
      [
        ["a = -1", "0: 0, 1", "0: 1, 0.5", "1: 0, 3", "1: 1, 3"],
        ["a = 0", "0: 1, 1", "1: 0, 3", "1: 1, 3"],
        ["a = 0.5", "0: 0, -2", "0: 1, 2", "1: 0, 3", "1: 1, 3"],
      ],
    );
    for (const { domains } of frames) assert.deepEqual(domains, frames[0].domains);
    assert.ok(frames[0].domains[1][0] < -2);
    assert.match(text, /^a = 1\n.*● 1\[\/\]\(nat\(\)\[-\]a\) {3}○ 3/s);
    assert.equal(spec.data.values.filter(({ series }) => series === 1).length, 1);
  });

  it("draws a level as a line with no symbols", async () => {
    const { spec } = await chartOf("slider(from, abs, to=1, step=1, n=3)");
    assert.deepEqual((await dragged(spec, [1]))[0].points, ["0: 0, 1", "0: 1, 2", "0: 2, 3"]);
  });

  it("takes a function for x, and one that gives a number", async () => {
    const { spec } = await chartOf("slider(abs, x=from, from=-2, to=2, n=2)");
    assert.deepEqual((await dragged(spec, [-1.5]))[0].points, ["0: -1.5, 1.5", "0: -0.5, 1.5"]);
  });

  it("chooses a round step, and counts frames where the values are no short decimals", async () => {
    const cases = {
      "slider(from, from=-3, to=3)": [-3, 3, 0.1, "k "],
      "slider(w -> avg(w, nat()), from=1, to=12)": [1, 12, 1, "w "],
      "slider(from)": [0, 10, 1, "k "],
      "slider(from, from=float(0.1), to=float(0.3), step=float(0.1))": [0.1, 0.3, 0.1, "k "],
      "slider(from, to=1, step=1/3)": [0, 3, 1, "frame "],
      "slider(from, to=pi, step=pi/6)": [0, 6, 1, "frame "],
    };
    for (const [code, expected] of Object.entries(cases)) {
      const { min, max, step, name } = await controlOf(code.replace(/\)$/, ", n=2)"));
      assert.deepEqual([min, max, step, name], expected, code);
    }
  });

  it("starts at the stop that is nearest to `start=`, in the spec and in the text", async () => {
    for (const [start, stop] of [
      ["-1", -1],
      ["0.3", 0.5],
      ["1.4", 1],
    ]) {
      const { spec, text } = await chartOf(`slider(from, from=-1, to=1.4, step=1/2, start=${start}, n=2)`);
      assert.equal(spec.params.find(({ bind }) => bind).value, stop);
      assert.equal(text.split("\n")[0], `k = ${stop}`);
    }
  });

  it("stores 151 frames of 100 terms in under 600 KB of a notebook", async () => {
    const { output, rows } = await chartOf("slider(sum_expn, from=-3, to=3, step=1/25, n=100)");
    assert.equal(rows.length, 151);
    assert.ok(JSON.stringify({ cells: [{ outputs: [output] }] }, null, 1).length < 600_000);
  });

  it("is valid with nothing to draw", async () => {
    assert.deepEqual((await chartOf("slider(k -> k[/]repeat(0), n=2)")).rows, []);
  });

  it("says which frame fails", async () => {
    const report = await new Notebook().failure("slider(k -> take(nat(), 1-k), to=3, step=1)");
    assert.match(report, /^IndexError.*frame for k = 2\./s);
  });

  examples([
    ["slider(fib())", "TypeError"],
    ["slider(avg)", "TypeError"],
    ['slider(k -> "text")', "TypeError"],
    ["slider(pow, from=1, to=1)", "TypeError"],
    ["slider(pow, step=0)", "TypeError"],
    ["slider(pow, start=11)", "TypeError"],
    ["slider(pow, from=1, start=0)", "TypeError"],
    ["slider(pow, step=1e-9)", "LimitError"],
  ]);
});
