import assert from "node:assert/strict";
import { createRequire } from "node:module";
import Ajv from "ajv";
import * as vega from "vega";
import { compile } from "vega-lite";

const schema = createRequire(import.meta.url)("vega-lite/build/vega-lite-schema.json");
const ajv = new Ajv({ strict: false, validateFormats: false, inlineRefs: false, code: { optimize: false } });
ajv.addSchema(schema, "vega-lite");

/**
 * Asserts that a spec survives JSON, fits the Vega-Lite schema, and compiles and runs with no warning.
 * Returns what it draws, as SVG.
 */
export async function assertValidChart(spec) {
  const sent = JSON.parse(JSON.stringify(spec));
  assert.deepEqual(sent, spec, "the spec changes on its way through JSON");
  const validate = ajv.getSchema("vega-lite");
  assert.ok(validate(sent), `the spec breaks the schema: ${ajv.errorsText(validate.errors?.slice(0, 5))}`);

  const complaints = [];
  const logger = vega.logger(vega.Warn);
  logger.warn = logger.error = (...parts) => complaints.push(parts.join(" "));
  const view = new vega.View(vega.parse(compile(sent, { logger }).spec), { renderer: "none", logger });
  const svg = await view.toSVG();
  view.finalize();
  // Panning follows the pointer over the whole window, and Node has none.
  assert.deepEqual(
    complaints.filter((text) => text !== "Can not resolve event source: window"),
    [],
  );
  assert.doesNotMatch(svg, / (d|transform)="[^"]*(NaN|Infinity)/);
  return svg;
}
