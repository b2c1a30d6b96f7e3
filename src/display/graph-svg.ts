/** A laid-out equation graph as SVG. The marked cycle is told by its heavy strokes as well as by its colour. */
import { escapeHtml } from "../base/words.js";
import { BAD_INK, FILLS, GOOD_INK, INK } from "./colours.js";
import type { Box, Place } from "./graph-geometry.js";
import { EDGE_FONT_SIZE, type Layout, NODE_FONT_SIZE } from "./graph-layout.js";
import type { GraphPicture } from "./graph-model.js";
import { pixels, oneLine, wrapped } from "./lettering.js";
import { FONT } from "./png.js";

interface Pen {
  readonly ink: string;
  readonly width: number;
  /** Of a node, under its white text. */
  readonly fill: string;
}

const PLAIN: Pen = { ink: INK, width: 1.2, fill: FILLS.plain };
const TIGHTEST: Pen = { ink: GOOD_INK, width: 3, fill: FILLS.good };
const GUILTY: Pen = { ink: BAD_INK, width: 3, fill: FILLS.bad };

const MARGIN = 16;
const LINE_HEIGHT = 17;

export function toSvg(graph: GraphPicture, layout: Layout): string {
  const pen = graph.wellDefined ? TIGHTEST : GUILTY;
  const cycle = graph.edges.filter(({ marked }) => marked);
  const measure = pixels(EDGE_FONT_SIZE);
  const caption = wrapped(oneLine(graph.caption), Math.max(layout.width, 440), measure);
  const key = cycle.length === 0 ? "" : `${graph.wellDefined ? "tightest" : "guilty"} cycle`;
  const width = Math.max(layout.width, measure(key) + 40, ...caption.map(measure));

  // Marked edges come last, to lie on top where edges cross.
  const edges = layout.routes
    .map((route, i) => ({ ...route, pen: graph.edges[i].marked ? pen : PLAIN }))
    .sort((a, b) => a.pen.width - b.pen.width);
  const labelled = edges.filter(({ label }) => label.text !== "");
  const drawing = [
    holes(
      labelled.map(({ label }) => label),
      layout,
    ),
    element("g", { mask: "url(#holes)" }, edges.map((edge) => arrow(edge.points, edge.pen)).join("")),
    ...labelled.map(({ label, pen }) => text(label.text, label, EDGE_FONT_SIZE, pen.ink, "middle")),
    ...layout.nodes.map((box, i) => node(box, graph.nodes[i].role, cycle.some(({ from }) => from === i) ? pen : PLAIN)),
  ];

  const footer: string[] = [];
  let y = layout.height + 8;
  if (key !== "") {
    y += LINE_HEIGHT;
    footer.push(
      arrow(
        [
          { x: 0, y },
          { x: 32, y },
        ],
        pen,
      ),
      text(key, { x: 40, y }, EDGE_FONT_SIZE, pen.ink, "start"),
    );
  }
  for (const line of caption) footer.push(text(line, { x: 0, y: (y += LINE_HEIGHT) }, EDGE_FONT_SIZE, INK, "start"));

  const size = { width: Math.ceil(width) + 2 * MARGIN, height: Math.ceil(y) + 4 + 2 * MARGIN };
  const centred = element("g", { transform: `translate(${(width - layout.width) / 2})` }, drawing.join(""));
  const page = element("g", { transform: `translate(${MARGIN} ${MARGIN})` }, centred + footer.join(""));
  return element("svg", { xmlns: "http://www.w3.org/2000/svg", ...size, "font-family": FONT }, page);
}

/** The root has an inner outline, and an elision is hollow and dashed. */
function node(box: Box, role: GraphPicture["nodes"][number]["role"], pen: Pen): string {
  const isHollow = role === "elision";
  return [
    rectangle(box, 0, isHollow ? { stroke: pen.ink, fill: "none", "stroke-dasharray": "4 3" } : { fill: pen.fill }),
    role === "root" ? rectangle(box, 3, { stroke: "white", fill: "none" }) : "",
    text(box.text, box, NODE_FONT_SIZE, isHollow ? INK : "white", "middle"),
  ].join("");
}

/** A mask that keeps edges out from under their labels, as there is no paper to cover them with. */
function holes(labels: readonly Box[], { width, height }: Layout): string {
  const area = { x: -MARGIN, y: -MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  const shapes = [element("rect", { ...area, fill: "white" }), ...labels.map((box) => rectangle(box, 0, {}))];
  return element("mask", { id: "holes", maskUnits: "userSpaceOnUse", ...area }, shapes.join(""));
}

/** A curve that rounds off the corners of `points`, and stops short so that the head alone makes the tip. */
function arrow(points: readonly Place[], pen: Pen): string {
  const [before, tip] = points.slice(-2);
  const length = Math.hypot(tip.x - before.x, tip.y - before.y);
  const [dx, dy] = [(tip.x - before.x) / length, (tip.y - before.y) / length];
  const size = 6.5 + 1.5 * pen.width;
  const base = { x: tip.x - dx * size, y: tip.y - dy * size };
  const at = ({ x, y }: Place): string => `${x.toFixed(2)},${y.toFixed(2)}`;
  const corners = points.slice(1, -1).map((corner, i, all) => {
    const next = all.at(i + 1);
    return `Q${at(corner)} ${at(next ? { x: (corner.x + next.x) / 2, y: (corner.y + next.y) / 2 } : base)}`;
  });
  const wings = [0.42, -0.42].map((side) => ({ x: base.x - dy * size * side, y: base.y + dx * size * side }));
  const d = `M${at(points[0])}${corners.join("")}L${at(base)}`;
  return (
    element("path", { d, fill: "none", stroke: pen.ink, "stroke-width": pen.width }) +
    element("polygon", { points: [tip, ...wings].map(at).join(" "), fill: pen.ink })
  );
}

type Attributes = Readonly<Record<string, string | number>>;

function rectangle({ x, y, width, height }: Box, inset: number, style: Attributes): string {
  const corner = { x: x - width / 2 + inset, y: y - height / 2 + inset };
  return element("rect", { ...corner, width: width - 2 * inset, height: height - 2 * inset, rx: 7 - inset, ...style });
}

/** The only way that users' text enters the picture. `y` is the middle of the line. */
function text(content: string, { x, y }: Place, size: number, fill: string, anchor: "start" | "middle"): string {
  return element(
    "text",
    { x, y: y + 0.35 * size, "font-size": size, fill, "text-anchor": anchor },
    escapeHtml(content),
  );
}

function element(name: string, attributes: Attributes, content = ""): string {
  const list = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${list.join("")}>${content}</${name}>`;
}
