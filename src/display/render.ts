import { onFirstUse } from "../base/first-use.js";
import type { Output } from "../base/api.js";
import { toHtml } from "./html.js";
import { line, styled, type Shown, type Words } from "./markup.js";
import { printable, toText } from "./text.js";
import type * as Charts from "./chart.js";
import type * as Graphs from "./graph.js";
import type * as Grids from "./grid.js";

const charts = onFirstUse<typeof Charts>(import.meta.url, "./chart.js");
const graphs = onFirstUse<typeof Graphs>(import.meta.url, "./graph.js");
const grids = onFirstUse<typeof Grids>(import.meta.url, "./grid.js");

/** In characters: a line that fits any window, and a text too long to be read, or worth sending twice. */
const [SHORT_LINE, LONG_TEXT] = [64, 100_000];

/** JupyterLab breaks a line of plain text anywhere, even inside a number, and a line of HTML at its blanks. */
function richer({ text, latex, rich = text }: Words & { kind: "text" }): Record<string, string> {
  if (latex !== undefined) return { "text/latex": latex };
  const wraps =
    text.length <= LONG_TEXT && text.split("\n").some((row) => row.length > SHORT_LINE && row.includes(" "));
  return wraps || rich !== text ? { "text/html": toHtml([line(styled("code", rich))], false) } : {};
}

export function renderWords(shown: Words, textOnly = false): Output {
  if (shown.kind === "text") {
    return { data: { "text/plain": printable(shown.text), ...(!textOnly && richer(shown)) }, metadata: {} };
  }
  const html = textOnly ? {} : { "text/html": toHtml(shown.blocks, shown.framed ?? false) };
  return { data: { "text/plain": toText(shown.blocks), ...html }, metadata: {} };
}

export async function render(shown: Shown, textOnly: boolean): Promise<Output> {
  if (shown.kind === "graph") return graphs().renderGraph(shown.graph, textOnly);
  if (shown.kind === "grid") return grids().renderGrid(shown.grid, textOnly);
  if (shown.kind !== "chart") return renderWords(shown, textOnly);
  const output = await charts().renderChart(shown.chart, textOnly);
  return shown.text === undefined
    ? output
    : { ...output, data: { ...output.data, "text/plain": printable(shown.text) } };
}

export async function warmUpPictures(): Promise<void> {
  await charts().warmUpCharts();
}
