/** Cuts a stream's graph down to a picture: its variables, with edges that count the operators between them. */
import { grouped, plural } from "../../base/words.js";
import type { GraphPicture } from "../../display/graph-model.js";
import { tally, type Tally } from "../../explain/ill-defined.js";
import { reachable } from "../../streams/graph.js";
import { operandsOf, type Stream } from "../../streams/node.js";
import { describe } from "../../streams/printer.js";

const MOST_NODES = 12;
const MOST_ON_CYCLE = 8;
/** How many ways between two variables are drawn, at most. */
const MOST_WAYS = 3;

function isVertex({ kind }: Stream): boolean {
  return kind === "variable" || kind === "input";
}

function labelOf({ constructors, tails, halvings }: Tally): string {
  const parts = [constructors && `+${grouped(constructors)}`, tails && `−${grouped(tails)}`, halvings && "||"];
  return parts.filter(Boolean).join(" ") || "0";
}

function waysFrom(start: Stream): { to: Stream; label: string }[] {
  const seen = new Map<Stream, Set<string>>();
  const ways: { to: Stream; label: string }[] = [];
  const queue = (isVertex(start) ? operandsOf(start) : [start]).map((node) => ({ node, counts: tally([]) }));
  for (const { node, counts } of queue) {
    const labels = seen.get(node) ?? new Set();
    const label = labelOf(counts);
    if (labels.has(label) || labels.size === MOST_WAYS) continue;
    seen.set(node, labels.add(label));
    if (isVertex(node)) ways.push({ to: node, label });
    else for (const operand of operandsOf(node)) queue.push({ node: operand, counts: tally([node], counts) });
  }
  return ways;
}

/** `cycle` starts at a variable, and may be empty. */
export function pictureOf(root: Stream, cycle: readonly Stream[], wellDefined: boolean): GraphPicture {
  const starts = [...cycle.keys()].filter((at) => isVertex(cycle[at]));
  const onCycle = starts.map((at) => cycle[at]);
  const shown = new Set([
    root,
    ...(onCycle.length > MOST_ON_CYCLE ? [...onCycle.slice(0, 4), ...onCycle.slice(-2)] : onCycle),
  ]);
  const skipped = new Set(onCycle.filter((node) => !shown.has(node)));
  const ways = new Map<Stream, ReturnType<typeof waysFrom>>();
  for (const node of shown) {
    ways.set(node, waysFrom(node));
    for (const { to } of ways.get(node)!) if (shown.size < MOST_NODES && !skipped.has(to)) shown.add(to);
  }
  const places = new Map([...shown].map((node, place) => [node, place]));
  const placeOf = (node: Stream): number => places.get(node) ?? shown.size;
  const edges = new Map<string, GraphPicture["edges"][number]>();
  const draw = (from: number, to: number, label: string, marked: boolean): void => {
    const key = `${from} ${to} ${to === shown.size && !marked ? "" : label}`;
    const covered = to === shown.size && [...edges.values()].some((edge) => edge.from === from && edge.to === to);
    if (!edges.has(key) && !covered && (from !== to || from < shown.size)) edges.set(key, { from, to, label, marked });
  };
  starts.forEach((at, k) => {
    const label = labelOf(tally(cycle.slice(at, starts[k + 1])));
    draw(placeOf(onCycle[k]), placeOf(onCycle[(k + 1) % starts.length]), label, true);
  });
  for (const [from, list] of ways) for (const { to, label } of list) draw(placeOf(from), placeOf(to), label, false);

  const hidden = [...reachable([root])].filter((node) => isVertex(node) && !shown.has(node)).length;
  const joined = reachable([root], (node) => (ways.get(node) ?? []).map(({ to }) => to));
  if (hidden > 0 && onCycle.length > 0 && !joined.has(onCycle[0])) draw(shown.size, placeOf(onCycle[0]), "", false);
  const nodes = [...shown].map(
    (node) => ({ label: describe(node, 40), role: node === root ? "root" : "variable" }) as const,
  );
  const halves = [...edges.values()].some(({ label }) => label.includes("||"));
  return {
    nodes: hidden > 0 ? [...nodes, { label: plural(hidden, "more stream"), role: "elision" }] : nodes,
    edges: [...edges.values()],
    wellDefined,
    caption: `An edge counts +1 for each constructor and −1 for each tail${halves ? "; || halves the index" : ""}.`,
  };
}
