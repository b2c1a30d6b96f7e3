/**
 * Draws a chart in three media. `plot.ts` settles scales and marks once; `text.ts` and `spec.ts` then describe
 * the same plots, and `picture.ts` runs the spec for front ends that cannot.
 */
import type { Output } from "../base/api.js";
import type { Chart } from "./chart-model.js";
import { drawSpec } from "./chart/picture.js";
import { planFigure } from "./chart/plot.js";
import { toSpec } from "./chart/spec.js";
import { toText } from "./chart/text.js";
import { withPicture } from "./png.js";

export const VEGA_LITE = "application/vnd.vegalite.v5+json";

export async function renderChart(chart: Chart, textOnly: boolean): Promise<Output> {
  const figure = planFigure(chart);
  const text = { "text/plain": toText(figure) };
  if (textOnly) return { data: text, metadata: {} };
  const picture = await drawSpec(toSpec(figure, "still"));
  return withPicture({ [VEGA_LITE]: toSpec(figure, "interactive"), ...text }, picture);
}

/** Loads and exercises the libraries, so that the first chart a user asks for does not wait for them. */
export async function warmUpCharts(): Promise<void> {
  const points = [1, 2, 3].map((value, index) => ({
    index,
    y: { value, sign: 1 as const, log10: Math.log10(value), text: String(value) },
  }));
  await renderChart({ panels: [{ series: [{ label: "s", points }] }], notes: [] }, false);
}
