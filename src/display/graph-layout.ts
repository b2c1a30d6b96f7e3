/** Places the nodes, edges and labels of an equation graph. */
import type { GraphPicture } from "./graph-model.js";
import {
  border,
  type Box,
  LOOP_HEIGHT,
  loopAbove,
  loopBeside,
  type Place,
  type Route,
  sideStep,
} from "./graph-geometry.js";
import { fitted, pixels, oneLine } from "./lettering.js";

export const NODE_FONT_SIZE = 13;
export const EDGE_FONT_SIZE = 12;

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

/** Left to right, as equations read, where that fits. Otherwise whichever layout overflows least and is lowest. */
export async function layOut(graph: GraphPicture): Promise<Layout> {
  const dagre = (await import("@dagrejs/dagre")) as Dagre;
  const forward = graph.edges.map(() => false);
  const across = arrange(dagre, graph, "LR", forward);
  if (across.width <= MAX_WIDTH) return across;
  const folded = inward(graph);
  const others = [
    arrange(dagre, graph, "TB", forward),
    arrange(dagre, graph, "LR", folded),
    arrange(dagre, graph, "TB", folded),
  ];
  const cost = ({ width, height }: Layout): number => height + 5 * Math.max(0, width - MAX_WIDTH);
  return others.reduce((best, layout) => (cost(layout) < cost(best) ? layout : best), across);
}

/**
 * Which edges lead towards the first node, counting steps in either direction. Laying those out in reverse folds
 * a long cycle into two rows, where dagre would stretch it into one.
 */
function inward({ edges }: GraphPicture): boolean[] {
  const depths = new Map([[0, 0]]);
  for (const [node, depth] of depths) {
    const neighbours = edges.flatMap(({ from, to }) => (from === node ? [to] : to === node ? [from] : []));
    for (const next of neighbours) if (!depths.has(next)) depths.set(next, depth + 1);
  }
  return edges.map(({ from, to }) => (depths.get(to) ?? 0) < (depths.get(from) ?? 0));
}

function sized(label: string, room: number, fontSize: number, padding: number, height: number): Box {
  const text = fitted(oneLine(label), room, pixels(fontSize));
  return { text, x: 0, y: 0, width: pixels(fontSize)(text) + 2 * padding, height };
}

/** Dagre misplaces loops, so each is drawn here, in room that is reserved as part of its node. */
function arrange(
  dagre: Dagre,
  { nodes, edges }: GraphPicture,
  rankdir: "LR" | "TB",
  reversed: readonly boolean[],
): Layout {
  const boxes = nodes.map(({ label }) => sized(label, 190, NODE_FONT_SIZE, 15, NODE_HEIGHT));
  const labels = edges.map(({ label }) => sized(label, 110, EDGE_FONT_SIZE, 4, LABEL_HEIGHT));
  const loops = nodes.map((_, node) => edges.flatMap(({ from, to }, i) => (from === node && to === node ? [i] : [])));
  const ends = edges.map(({ from, to }, i) => (reversed[i] ? [`n${to}`, `n${from}`] : [`n${from}`, `n${to}`]));

  const graph = new dagre.Graph({ multigraph: true });
  graph.setGraph({ rankdir, nodesep: 22, edgesep: 18, ranksep: rankdir === "LR" ? 52 : 40 });
  boxes.forEach(({ width, height }, node) => {
    const reach = loops[node].length * LOOP_HEIGHT;
    const widest = Math.max(loops[node].length * 40, ...loops[node].map((i) => labels[i].width));
    graph.setNode(
      `n${node}`,
      rankdir === "LR"
        ? { width: Math.max(width, widest), height: height + 2 * reach }
        : { width: width + 2 * loops[node].reduce((sum, i) => sum + sideStep(labels[i]), 0), height },
    );
  });
  edges.forEach(({ from, to, marked }, i) => {
    const { width, height } = labels[i];
    // Heavier edges are kept shorter and straighter.
    if (from !== to)
      graph.setEdge(ends[i][0], ends[i][1], { width, height, labelpos: "c", weight: marked ? 3 : 1 }, `e${i}`);
  });
  dagre.layout(graph);

  const placed = boxes.map((box, node) => ({ ...box, x: graph.node(`n${node}`).x, y: graph.node(`n${node}`).y }));
  const routes = edges.map(({ from, to }, i): Route => {
    if (from === to) {
      const inner = loops[from].slice(0, loops[from].indexOf(i)).map((other) => labels[other]);
      return (rankdir === "LR" ? loopAbove : loopBeside)(placed[from], labels[i], inner);
    }
    const { points, x, y } = graph.edge(ends[i][0], ends[i][1], `e${i}`);
    // A curve cuts corners, so the one at the label becomes a short level stretch through it.
    const bends = points.slice(1, -1).flatMap((point, k) => {
      if (point.x !== x || point.y !== y) return [point];
      const [dx, dy] = rankdir === "LR" ? [Math.sign(x - points[k].x) * 14, 0] : [0, Math.sign(y - points[k].y) * 6];
      return [
        { x: x - dx, y: y - dy },
        { x: x + dx, y: y + dy },
      ];
    });
    if (reversed[i]) bends.reverse();
    return {
      points: [border(placed[from], bends[0]), ...bends, border(placed[to], bends.at(-1)!)],
      label: { ...labels[i], x, y },
    };
  });
  return cropped(placed, routes);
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
