/** Derivation trees for the paper's auxiliary judgments, wd and at, rule by rule. */
import type { Num } from "../numbers/num.js";
import { formatBrief } from "../numbers/format.js";
import { reachable } from "../streams/graph.js";
import { operandsOf, tailOf, weightOf, type Stream, type Variable } from "../streams/node.js";
import { needs } from "../calculus/wd.js";

export interface Derivation {
  /** The paper's name for the rule; absent where none applies or the tree is cut. */
  readonly rule?: string;
  readonly judgment: string;
  readonly premises: readonly Derivation[];
  readonly stuck?: boolean;
  /** Set on the root of a side condition's tree. */
  readonly auxiliary?: boolean;
}

const MOST_NODES = 60;
const CUT: Derivation = { judgment: "⋮ (the rest is left out)", premises: [] };

type Show = (stream: Stream) => string;

/** Derives premises from left to right, and stops after one that is stuck. */
function inTurn<T>(goals: readonly T[], derive: (goal: T) => Derivation): Derivation[] {
  const premises: Derivation[] = [];
  for (const goal of goals) {
    if (premises.at(-1)?.stuck || premises.at(-1) === CUT) break;
    premises.push(derive(goal));
  }
  return premises;
}

/** The side condition wd(ρ, x, s) of rule (invk), in the environment of the variables that are `bound`. */
export function deriveWd(variable: Variable, holds: boolean, bound: (x: Variable) => boolean, show: Show): Derivation {
  const visible = (node: Stream): readonly Stream[] =>
    node.kind === "variable" && !bound(node) ? [] : operandsOf(node);
  let room = MOST_NODES;
  const derive = (node: Stream, counts: ReadonlyMap<Stream, number>): Derivation => {
    if (room-- <= 0) return CUT;
    const map = [...counts].map(([x, count]) => `${show(x)} ↦ ${count}`).join(", ");
    const judgment = `wd(${show(node)}, ρ, ${map ? `{${map}}` : "∅"})`;
    const count = counts.get(node);
    if (count !== undefined)
      return { rule: count > 0 ? "wf-corec" : undefined, judgment, premises: [], stuck: count <= 0 };
    const next = new Map([...counts].map(([x, before]) => [x, before + Math.sign(weightOf(node))]));
    if (node.kind === "variable") next.set(node, 0);
    const premises = inTurn(oneTailAtATime(node) ?? visible(node), (operand) => derive(operand, next));
    const rule = node.kind === "variable" && !bound(node) ? "fv" : RULES[node.kind];
    return { rule: `wf-${rule}`, judgment, premises, stuck: premises.at(-1)?.stuck };
  };
  const interleaves = [...reachable([variable], visible)].some(({ kind }) => kind === "interleave");
  const search = { judgment: "the paper has no rule for ||, so a search of the accesses decides", premises: [] };
  return {
    rule: "main",
    judgment: `wd(ρ, ${show(variable)}, ${show(variable.body!)})`,
    premises: [interleaves ? search : derive(variable, new Map())],
    stuck: !holds,
    auxiliary: true,
  };
}

const RULES: Record<Stream["kind"], string> = {
  variable: "var",
  cons: "cons",
  tail: "tail",
  pointwise: "pw",
  interleave: "interleave",
  convolution: "conv",
  constant: "const",
  input: "input",
};

/** The operand of the last `^` in a run. */
function oneTailAtATime(node: Stream): Stream[] | undefined {
  return node.kind === "tail" ? [tailOf(node.of, node.count - 1)] : undefined;
}

/** `element` gives nothing where the access is stuck, and "…" where it is too costly. */
export function deriveAt(
  stream: Stream,
  wanted: number,
  element: (stream: Stream, index: number) => Num | "…" | undefined,
  show: Show,
): Derivation {
  let room = MOST_NODES;
  const derive = (node: Stream, index: number): Derivation => {
    if (room-- <= 0) return CUT;
    const value = element(node, index);
    const stuck = value === undefined;
    const judgment = `at(${show(node)}, ${index}) = ${stuck ? "?" : value === "…" ? value : formatBrief(value)}`;
    if (node.kind === "variable" && !node.body) return { judgment, premises: [], stuck };
    const goals =
      node.kind === "convolution"
        ? Array.from({ length: Math.min(index + 1, MOST_NODES) }, (_, k) => [
            { node: node.left, index: k },
            { node: node.right, index: index - k },
          ]).flat()
        : (oneTailAtATime(node)?.map((operand) => ({ node: operand, index: index + 1 })) ?? needs({ node, index }));
    const rule = `at-${RULES[node.kind]}${node.kind !== "cons" ? "" : index === 0 ? "-0" : "-n"}`;
    return { rule, judgment, premises: inTurn(goals, (goal) => derive(goal.node, goal.index)), stuck };
  };
  return { ...derive(stream, wanted), auxiliary: true };
}
