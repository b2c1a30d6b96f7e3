import assert from "node:assert/strict";
import fc from "fast-check";
import { renderGraph } from "#src/display/graph";
import { layOut } from "#src/display/graph-layout";
import { toSvg } from "#src/display/graph-svg";
import { columns } from "#src/display/lettering";
import { graph, GRAPHS } from "./graph-examples.js";

/** How far a place lies outside a box; negative inside it. */
const outside = (box, { x, y }) => Math.max(Math.abs(x - box.x) - box.width / 2, Math.abs(y - box.y) - box.height / 2);
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

describe("an equation graph", () => {
  for (const [name, example] of Object.entries(GRAPHS)) {
    it(`is a PNG that fits a notebook, and text that fits a terminal: ${name}`, async () => {
      const output = await renderGraph(example, false);
      assert.deepEqual(Object.keys(output.data).sort(), ["image/png", "text/plain"]);
      const { width, height } = output.metadata["image/png"];
      assert.ok(width <= 860 && height <= 800, `${width} by ${height}`);
      for (const line of output.data["text/plain"].split("\n")) assert.ok(columns(line) < 80, line);
      assert.deepEqual(await renderGraph(example, false), output);
    });
  }

  it("lists its edges as text, with the cycle marked", async () => {
    const example = graph(
      ["x", "ones", "noise(1)"],
      [
        [0, 0, "+1 −1", true],
        [0, 1, "+1"],
      ],
      false,
      "Weight 0.",
    );
    const text = ["x → x     +1 −1  ◀ guilty cycle", "x → ones  +1", "noise(1)", "Weight 0."].join("\n");
    assert.deepEqual(await renderGraph(example, true), { data: { "text/plain": text }, metadata: {} });
  });

  it("draws the cycle and its key with heavier strokes", async () => {
    const example = GRAPHS["parallel edges"];
    const svg = toSvg(example, await layOut(example));
    const widths = [...svg.matchAll(/<path[^>]*stroke-width="([\d.]+)"/g)].map((match) => Number(match[1]));
    assert.deepEqual(widths, [1.2, 1.2, 1.2, 3, 3, 3]);
  });

  it("joins the right nodes, and keeps nodes and labels apart", async () => {
    const node = fc.nat(15);
    const edges = fc.array(fc.tuple(node, node, fc.constantFrom("+1", "+12 −11"), fc.boolean()), {
      maxLength: 24,
      size: "max",
    });
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 16 }), edges, async (count, list) => {
      const labels = Array.from({ length: count }, (_, i) => "x".repeat(1 + ((i * 7) % 20)));
      const example = graph(
        labels,
        list.map(([from, to, ...rest]) => [from % count, to % count, ...rest]),
      );
      const layout = await layOut(example);
      example.edges.forEach(({ from, to }, i) => {
        const { points } = layout.routes[i];
        assert.ok(Math.abs(outside(layout.nodes[from], points[0])) < 0.01);
        assert.ok(Math.abs(outside(layout.nodes[to], points.at(-1))) < 0.01);
      });
      const boxes = [...layout.nodes, ...layout.routes.map(({ label }) => label)];
      assert.ok(boxes.every((a, i) => boxes.slice(0, i).every((b) => !overlap(a, b))));
      assert.doesNotMatch(toSvg(example, layout), /NaN|Infinity/);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
