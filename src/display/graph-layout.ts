/** Places the nodes, edges and labels of an equation graph. */
import type { GraphPicture } from "./graph-model.js";
import { fitted, pixels, printable } from "./lettering.js";

export const NODE_FONT_SIZE = 13;
export const EDGE_FONT_SIZE = 12;

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** A text in a rectangle, placed by its centre. */
export interface Box extends Place {
  readonly text: string;
  readonly width: number;
  readonly height: number;
}

export interface Route {
  /** The control points of a curve from the border of one node to the border of the other. */
  readonly points: readonly Place[];
  readonly label: Box;
}

/** Nodes and routes are in the order of the graph's nodes and edges. */
export interface Layout {
  readonly nodes: readonly Box[];
  readonly routes: readonly Route[];
  readonly width: number;
  readonly height: number;
}

/** The part of dagre in use. Its own typings do not resolve as ES modules. */
interface Dagre {
  readonly Graph: new (options: object) => {
    setGraph(options: object): void;
    setNode(name: string, size: object): void;
    setEdge(from: string, to: string, label: object, name: string): void;
    node(name: string): Place;
    edge(from: string, to: string, name: string): Place & { readonly points: readonly Place[] };
  };
  readonly layout: (graph: object) => void;
}

/** What fits a notebook without being scaled down. */
const MAX_WIDTH = 820;
const NODE_HEIGHT = 30;
const LABEL_HEIGHT = 16;
/** The height that each loop adds above its node, with its label. */
const LOOP_HEIGHT = 36;

/** Left to right, as equations read, unless that is too wide and top to bottom is narrower. */
export async function layOut(graph: GraphPicture): Promise<Layout> {
  const dagre = (await import("@dagrejs/dagre")) as Dagre;
  const across = arrange(dagre, graph, "LR");
  if (across.width <= MAX_WIDTH) return across;
  const down = arrange(dagre, graph, "TB");
  return down.width < across.width ? down : across;
}

function sized(label: string, room: number, fontSize: number, padding: number, height: number): Box {
  const text = fitted(printable(label), room, pixels(fontSize));
  return { text, x: 0, y: 0, width: pixels(fontSize)(text) + 2 * padding, height };
}

/** Dagre misplaces loops, so each is drawn here, in room that is reserved as part of its node. */
function arrange(dagre: Dagre, { nodes, edges }: GraphPicture, rankdir: "LR" | "TB"): Layout {
  const boxes = nodes.map(({ label }) => sized(label, 190, NODE_FONT_SIZE, 15, NODE_HEIGHT));
  const labels = edges.map(({ label }) => sized(label, 110, EDGE_FONT_SIZE, 4, LABEL_HEIGHT));
  const loops = nodes.map((_, node) => edges.flatMap(({ from, to }, i) => (from === node && to === node ? [i] : [])));

  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({ rankdir, nodesep: 22, edgesep: 18, ranksep: rankdir === "LR" ? 56 : 36 });
  boxes.forEach(({ width, height }, node) => {
    const reach = loops[node].length * LOOP_HEIGHT;
    const widest = Math.max(0, ...loops[node].map((i) => labels[i].width));
    graph.setNode(
      `n${node}`,
      rankdir === "LR"
        ? { width: Math.max(width, widest, reach), height: height + 2 * reach }
        : { width: width + 2 * loops[node].reduce((sum, i) => sum + sideStep(labels[i]), 0), height },
    );
  });
  edges.forEach(({ from, to, marked }, i) => {
    const { width, height } = labels[i];
    // Heavier edges are kept shorter and straighter.
    if (from !== to)
      graph.setEdge(`n${from}`, `n${to}`, { width, height, labelpos: "c", weight: marked ? 3 : 1 }, `e${i}`);
  });
  dagre.layout(graph);

  const placed = boxes.map((box, node) => ({ ...box, x: graph.node(`n${node}`).x, y: graph.node(`n${node}`).y }));
  const routes = edges.map(({ from, to }, i): Route => {
    if (from === to) {
      const inner = loops[from].slice(0, loops[from].indexOf(i)).map((other) => labels[other]);
      return (rankdir === "LR" ? loopAbove : loopBeside)(placed[from], labels[i], inner);
    }
    const { points, x, y } = graph.edge(`n${from}`, `n${to}`, `e${i}`);
    const bends = points.slice(1, -1);
    return {
      points: [border(placed[from], bends[0]), ...bends, border(placed[to], bends.at(-1)!)],
      label: { ...labels[i], x, y },
    };
  });
  return cropped(placed, routes);
}

/** `inner` holds the labels of the node's earlier loops, which this one goes around. */
function loopAbove(node: Box, label: Box, inner: readonly Box[]): Route {
  const top = node.y - node.height / 2;
  const peak = top - (inner.length + 1) * LOOP_HEIGHT + 10;
  const foot = Math.min(node.width / 2 - 8, 8 + 8 * inner.length);
  const bulge = 18 + 20 * inner.length;
  const offsets = [
    [-foot, top],
    [-bulge, peak],
    [0, peak],
    [bulge, peak],
    [foot, top],
  ];
  return { points: offsets.map(([dx, y]) => ({ x: node.x + dx, y })), label: { ...label, x: node.x, y: peak - 10 } };
}

function sideStep(label: Box): number {
  return 28 + label.width;
}

function loopBeside(node: Box, label: Box, inner: readonly Box[]): Route {
  const side = node.x + node.width / 2;
  const peak = side + 26 + inner.reduce((sum, other) => sum + sideStep(other), 0);
  const foot = Math.min(12, 6 + 6 * inner.length);
  const bulge = 16 + 14 * inner.length;
  const offsets = [
    [side, -foot],
    [peak, -bulge],
    [peak, 0],
    [peak, bulge],
    [side, foot],
  ];
  return {
    points: offsets.map(([x, dy]) => ({ x, y: node.y + dy })),
    label: { ...label, x: peak + 2 + label.width / 2, y: node.y },
  };
}

/** Where the line from a box's centre to `target` leaves the box. */
function border(box: Box, target: Place): Place {
  const [dx, dy] = [target.x - box.x, target.y - box.y];
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
  return { x: box.x + dx * share, y: box.y + dy * share };
}

/** Moves everything to start at the origin, dropping the reserved room that nothing uses. */
function cropped(nodes: readonly Box[], routes: readonly Route[]): Layout {
  const corners = [...nodes, ...routes.map(({ label }) => label)].flatMap(({ x, y, width, height }) => [
    { x: x - width / 2, y: y - height / 2 },
    { x: x + width / 2, y: y + height / 2 },
  ]);
  const all = [...corners, ...routes.flatMap(({ points }) => points)];
  const [left, top] = [Math.min(...all.map(({ x }) => x)), Math.min(...all.map(({ y }) => y))];
  const moved = <T extends Place>(place: T): T => ({ ...place, x: place.x - left, y: place.y - top });
  return {
    nodes: nodes.map(moved),
    routes: routes.map(({ points, label }) => ({ points: points.map(moved), label: moved(label) })),
    width: Math.max(0, ...all.map(({ x }) => x - left)),
    height: Math.max(0, ...all.map(({ y }) => y - top)),
  };
}
