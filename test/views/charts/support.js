import assert from "node:assert/strict";
import { VEGA_LITE } from "#src/display/chart";
import { assertValidChart } from "../../support/charts.js";
import { Notebook, reportOf } from "../../support/session.js";

/** A cell's chart, which must be valid: its spec, the rows of its first panel, its text and its SVG. */
export async function chartOf(code, options) {
  const { result, error } = await new Notebook(options).run(code, {});
  assert.equal(error && reportOf(error), undefined);
  const spec = result.data[VEGA_LITE];
  const rows = (spec.vconcat?.[0] ?? spec).data.values;
  return { spec, rows, output: result, text: result.data["text/plain"], svg: await assertValidChart(spec) };
}
