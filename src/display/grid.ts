/** Draws a grid in three media. `plan.ts` settles places and colours once, for `text.ts` and `spec.ts`. */
import type { Output } from "../base/api.js";
import { VEGA_LITE } from "./chart.js";
import { drawSpec } from "./chart/picture.js";
import type { Grid } from "./grid-model.js";
import { planGrid } from "./grid/plan.js";
import { toSpec } from "./grid/spec.js";
import { toText } from "./grid/text.js";
import { withPicture } from "./png.js";

export async function renderGrid(grid: Grid, textOnly: boolean): Promise<Output> {
  const plan = planGrid(grid);
  const text = { "text/plain": toText(plan) };
  if (textOnly) return { data: text, metadata: {} };
  const picture = await drawSpec(toSpec(plan, "still"));
  return withPicture({ [VEGA_LITE]: toSpec(plan, "interactive"), ...text }, picture);
}
