import type { Output } from "../base/api.js";
import { toHtml } from "./html.js";
import type { Shown, Words } from "./markup.js";
import { printable, toText } from "./text.js";

export function renderWords(shown: Words, textOnly = false): Output {
  if (shown.kind === "text") {
    const latex = textOnly || shown.latex === undefined ? {} : { "text/latex": shown.latex };
    return { data: { "text/plain": printable(shown.text), ...latex }, metadata: {} };
  }
  const html = textOnly ? {} : { "text/html": toHtml(shown.blocks, shown.framed ?? false) };
  return { data: { "text/plain": toText(shown.blocks), ...html }, metadata: {} };
}

/** The code that draws is loaded when it is first needed, which keeps it off the way to the first result. */
export async function render(shown: Shown, textOnly: boolean): Promise<Output> {
  if (shown.kind === "graph") return (await import("./graph.js")).renderGraph(shown.graph, textOnly);
  if (shown.kind !== "chart") return renderWords(shown, textOnly);
  const output = await (await import("./chart.js")).renderChart(shown.chart, textOnly);
  return shown.text === undefined
    ? output
    : { ...output, data: { ...output.data, "text/plain": printable(shown.text) } };
}

export async function warmUpPictures(): Promise<void> {
  await (await import("./chart.js")).warmUpCharts();
}
