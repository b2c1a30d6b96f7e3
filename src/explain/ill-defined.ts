/** What a failed wd check tells the user. */
import { CorecError, type Label } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import { grouped, listed, plural } from "../base/words.js";
import { cons } from "../calculus/at.js";
import { findWitness, type Witness } from "../calculus/wd.js";
import { componentsOf, reachable } from "../streams/graph.js";
import { operandsOf, type Stream } from "../streams/node.js";
import { labelOf } from "../streams/printer.js";
import { isTermwise, reaches, weightOf } from "../streams/reach.js";
import { cyclicNumber, shortText } from "./expect.js";

const MOST_NODES_OF_NUMBER = 10_000;

export class IllDefinedError extends CorecError {
  constructor(readonly witness: Witness) {
    const cycle = witness.steps.map((step) => step.node);
    super("IllDefinedError", `\`${labelOf(witness.variable)}\` is ill-defined: ${endlessAccess(witness)}`, {
      span: witness.variable.span,
      labels: sourcesOf(cycle),
      notes: [`The cycle ${routeOf(cycle)} has ${countsOf(cycle)}. ${requirement(cycle)}`],
    });
  }
}

/** Plain operators take a number that is still being defined for a stream, so `n = n + 1` fails the wd check too. */
export function rejectionError(witness: Witness): CorecError {
  const { variable } = witness;
  const nodes = [...reachable([variable], operandsOf, MOST_NODES_OF_NUMBER)];
  const isPlain = (node: Stream): boolean =>
    node.kind === "choice" || (node.kind === "pointwise" && !!node.span && !/^\[|^\w+\(/.test(shortText(node.span)));
  const couldBeNumber = (node: Stream): boolean =>
    node.kind === "variable" || (isTermwise(node) && !(node.span && shortText(node.span).startsWith("[")));
  const isNumber = nodes.length < MOST_NODES_OF_NUMBER && nodes.every(couldBeNumber) && nodes.some(isPlain);
  const cause = new IllDefinedError(witness);
  return isNumber ? Object.assign(cyclicNumber(variable, variable.span!), { cause }) : cause;
}

function requirement(cycle: readonly Stream[]): string {
  return tally(cycle).halvings > 0
    ? "Halving the index does not get it below this one."
    : "A cycle needs more constructors than tails.";
}

/** At most `most` items, with the middle left out. */
export function elided(items: readonly string[], most: number): readonly string[] {
  if (items.length <= most) return items;
  return [...items.slice(0, most - 3), `(${grouped(items.length - most + 1)} more)`, ...items.slice(-2)];
}

/** "`x(1)` needs `y(0)`, which needs `x(1)` again". */
export function endlessAccess({ variable, steps, again }: Witness): string {
  const accesses = [...steps, { node: variable, index: again }].flatMap(({ node, index }) =>
    node.kind === "variable" ? [`\`${labelOf(node)}(${index})\``] : [],
  );
  const [first, ...rest] = accesses.length > 5 ? [accesses[0], `${accesses.at(-1)} in the end`] : accesses;
  return `${first} needs ${rest.join(", which needs ")}${again > steps[0].index ? ", and so on for ever" : ""}`;
}

/** "`x → y → x`". The cycle starts at a variable. */
export function routeOf(cycle: readonly Stream[]): string {
  const names = [...cycle, cycle[0]].flatMap((node) => (node.kind === "variable" ? [labelOf(node)] : []));
  return `\`${elided(names, 8).join(" → ")}\``;
}

export interface Tally {
  constructors: number;
  tails: number;
  halvings: number;
}

export function tally(path: readonly Stream[], before: Tally = { constructors: 0, tails: 0, halvings: 0 }): Tally {
  const counts = { ...before };
  for (const node of path) {
    if (node.kind === "cons") counts.constructors += 1;
    if (node.kind === "tail") counts.tails += node.parameters.count;
    if (reaches(node, "turns")) counts.halvings += 1;
  }
  return counts;
}

export function countsOf(cycle: readonly Stream[]): string {
  const { constructors, tails, halvings } = tally(cycle);
  const halving = cycle.find((node) => reaches(node, "turns"));
  const others = halving ? [plural(halvings, halving.operator.noun)] : [];
  return listed([plural(constructors, "constructor"), plural(tails, "tail"), ...others]);
}

/** Where the steps of a cycle stand in the source: its constructors, tails and `||`, or else its variables. */
function sourcesOf(cycle: readonly Stream[]): Label[] {
  const labels = new Map<string, Label>();
  const sources = new Map<object, number>();
  const counted = cycle.some((node) => weightOf(node) !== 0 || reaches(node, "turns"));
  for (const node of cycle) {
    const text = stepOf(node);
    if (!node.span || text === undefined || (node === cycle[0] && counted)) continue;
    if (!sources.has(node.span.source)) sources.set(node.span.source, sources.size);
    labels.set(`${sources.get(node.span.source)} ${node.span.start} ${text}`, { span: node.span, text });
    if (labels.size === 12) break;
  }
  return [...labels.values()];
}

function stepOf(node: Stream): string | undefined {
  if (node.kind === "cons") return "constructor: +1";
  if (node.kind === "tail")
    return `${node.parameters.count === 1 ? "tail" : plural(node.parameters.count, "tail")}: −${node.parameters.count}`;
  if (reaches(node, "turns")) return `${node.operator.noun}: halves the index`;
  return node.kind === "variable" ? "on the cycle" : undefined;
}

/** Says how many more leading elements make the definition pass the check, having tried it. */
export function mendingAdvice(witness: Witness, meter: Meter): string {
  const name = `\`${labelOf(witness.variable)}\``;
  // In front of an equation of power series, `0:` would give another series.
  if (witness.steps.some(({ node }) => node.kind === "convolution")) {
    return "Element `i` of `conv(s, t)` reads element `i` of both. If `t` starts with 0, the same series is `0:conv(s, t^)`, and if both do, `0:0:conv(s^, t^)`.";
  }
  const count = meter.attempt(3e7, () => leastPadding(witness, meter));
  if (count === undefined) return `Put more leading elements, as in \`0:…\`, on each such cycle of ${name}.`;
  // What is not evaluated yet may hold further cycles.
  const isOpen = [...reachable([witness.variable])].some((node) => node.kind === "variable" && !node.body);
  const elements = count === 1 ? "1 more leading element" : `${grouped(count)} more leading elements`;
  return `${elements} in the definition of ${name}, as in \`${count <= 4 ? "0:".repeat(count) : "0:0:…:0:"}(…)\`, would mend ${isOpen ? "this cycle" : "it"}.`;
}

function leastPadding({ variable }: Witness, meter: Meter): number | undefined {
  const body = variable.body!;
  const passes = (count: number): boolean => {
    meter.spend(20 * count);
    let padded = body;
    for (let added = 0; added < count; added++) padded = cons(0n, padded);
    variable.operands = [padded];
    try {
      return componentsOf([variable]).every(({ nodes, cyclic }) => {
        meter.spend(10 * nodes.length);
        return !cyclic || !findWitness(nodes, meter);
      });
    } finally {
      variable.operands = [body];
    }
  };
  // No cycle loses more than all the tails. With `||` more elements can also do harm, so small counts go one by one.
  const tails = componentsOf([variable]).reduce((sum, { nodes }) => sum + tally(nodes).tails, 0);
  let [fails, enough] = [0, 1];
  for (; !passes(enough); [fails, enough] = [enough, enough < 16 ? enough + 1 : 2 * enough]) {
    if (enough > tails) return undefined;
  }
  while (enough - fails > 1) {
    const middle = Math.floor((fails + enough) / 2);
    if (passes(middle)) enough = middle;
    else fails = middle;
  }
  return enough;
}
