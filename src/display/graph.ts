/** Draws an equation graph as a picture, and as a list of edges for a terminal. */
import type { Output } from "../base/api.js";
import type { GraphPicture } from "./graph-model.js";
import { toSvg } from "./graph-svg.js";
import { layOut } from "./graph-layout.js";
import { columns, fitted, oneLine, wrapped } from "./lettering.js";
import { rasterize, withPicture } from "./png.js";

const WIDTH = 78;

export async function renderGraph(graph: GraphPicture, textOnly: boolean): Promise<Output> {
  const text = { "text/plain": toText(graph) };
  if (textOnly) return { data: text, metadata: {} };
  return withPicture(text, await rasterize(toSvg(graph, await layOut(graph))));
}

function toText({ nodes, edges, wellDefined, caption }: GraphPicture): string {
  const names = nodes.map(({ label }) => fitted(oneLine(label), 21, columns));
  const weights = edges.map(({ label }) => fitted(oneLine(label), 12, columns));
  const [fromWidth, toWidth, weightWidth] = [
    edges.map(({ from }) => names[from]),
    edges.map(({ to }) => names[to]),
    weights,
  ].map((texts) => Math.max(0, ...texts.map(columns)));
  const padded = (text: string, width: number): string => text + " ".repeat(width - columns(text));
  const cycle = `◀ ${wellDefined ? "tightest" : "guilty"} cycle`;
  const lines = edges.map(({ from, to, marked }, i) =>
    `${padded(names[from], fromWidth)} → ${padded(names[to], toWidth)}  ${padded(weights[i], weightWidth)}  ${marked ? cycle : ""}`.trimEnd(),
  );
  const unconnected = names.filter((_, node) => !edges.some(({ from, to }) => from === node || to === node));
  return [...lines, ...unconnected, ...wrapped(oneLine(caption), WIDTH, columns)].join("\n");
}
