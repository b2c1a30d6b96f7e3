import assert from "node:assert/strict";
import * as vega from "vega";
import { compile } from "vega-lite";
import { chartDifference } from "#cli/check/charts";
import { VEGA_LITE } from "#src/display/chart";
import { renderGrid } from "#src/display/grid";
import { coordinateOf } from "#src/views/charts/series";
import { assertValidChart } from "../support/charts.js";

async function drawn(rows, { label = "rows", notes = [] } = {}) {
  const cells = rows.map((row) => row.map((value) => (value === undefined ? value : coordinateOf(BigInt(value)))));
  const output = await renderGrid({ label, rows: cells, notes }, false);
  return { output, spec: output.data[VEGA_LITE], text: output.data["text/plain"] };
}

/** The row, the index and the value in the tooltip of each cell, with the pointer in the row `pointed`. */
async function tooltips(spec, pointed) {
  const view = new vega.View(vega.parse(compile(structuredClone(spec)).spec), { renderer: "none" });
  await view.runAsync();
  if (pointed !== undefined) {
    const fields = [{ field: "row", type: "E" }];
    await view.data("hover_store", [{ unit: "", fields, values: [pointed] }]).runAsync();
  }
  const below = (item) => (item.tooltip ? [item.tooltip] : (item.items ?? []).flatMap(below));
  const found = below(view.scenegraph().root).map(({ row, index, value }) => `${row} ${index} ${value}`);
  view.finalize();
  return [...new Set(found)];
}

const expected = (rows) => rows.flatMap((row, at) => row.map((value, index) => `${at} ${index} ${value}`));
const grown = (count, next) => {
  const rows = [[1]];
  while (rows.length < count) rows.push(next(rows.at(-1)));
  return rows;
};
const rule30 = (row) => [0, 0, ...row].map((_, at) => (row[at - 2] ?? 0) ^ (row[at - 1] | row[at]));

describe("a grid", () => {
  it("has each value as a tooltip, and a triangle is centred", async () => {
    const rows = [[1], [undefined, -2], [0, 10, 3]];
    const { spec, text } = await drawn(rows);
    await assertValidChart(spec);
    assert.deepEqual(await tooltips(spec), expected(rows));
    assert.equal(text, "rows\n     1\n   ·   -2\n 0   10  3");
  });

  it("keeps 256 rows of rule 30 in under 120 KB, with the tooltips of the rows at the pointer", async () => {
    const rows = grown(256, rule30);
    const { output, spec, text } = await drawn(rows);
    assert.ok(JSON.stringify(output).length < 120_000);
    const inRow = (tooltip) => tooltip.startsWith("200 ");
    assert.deepEqual((await tooltips(spec, 200)).filter(inRow), expected(rows).filter(inRow));
    assert.match(text, /Thinned: one row in 4/);
  });

  it("rounds the long numbers of its key", async () => {
    const { spec } = await drawn([[7, 123456789012, -(10n ** 70n)]]);
    assert.deepEqual(Object.values(spec.params.find(({ name }) => name === "key").value), ["≈-1e70", "7", "≈1.23e11"]);
  });

  it("is valid with nothing to draw, and keeps a label as text", async () => {
    for (const rows of [[], [[]], [[undefined]]]) await assertValidChart((await drawn(rows)).spec);
    const { spec } = await drawn([[1]], { label: "'] + <b>", notes: ["constructor"] });
    assert.match(await assertValidChart(spec), /'\] \+ &lt;b&gt;.*constructor/s);
  });

  it("is compared by --check cell by cell", async () => {
    const specOf = async (last, notes) => (await drawn([[1], [2, last]], { notes })).spec;
    const stored = await specOf(3);
    assert.equal(chartDifference(stored, await specOf(3, ["A note."])), undefined);
    assert.deepEqual(chartDifference(stored, await specOf(4)), { where: "row 1, index 1", old: "3", now: "4" });
  });
});
