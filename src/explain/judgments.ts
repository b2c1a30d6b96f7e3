/** Derivation trees for the paper's auxiliary judgments, wd and at, rule by rule. */
import { tailOf } from "../calculus/at.js";
import { formatBrief } from "../numbers/format.js";
import type { Num } from "../numbers/num.js";
import { reachable } from "../streams/graph.js";
import type { Reading, Stream, Variable } from "../streams/node.js";
import { needs, reaches, weightOf, type Access } from "../streams/reach.js";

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
  const visible = (node: Stream): readonly Stream[] => (node.kind === "variable" && !bound(node) ? [] : node.operands);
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
    const rule = node.kind === "variable" && !bound(node) ? "fv" : node.operator.rule;
    return { rule: `wf-${rule}`, judgment, premises, stuck: premises.at(-1)?.stuck };
  };
  const halves = [...reachable([variable], visible)].some((node) => reaches(node, "turns"));
  const search = { judgment: "the paper has no rule for ||, so a search of the accesses decides", premises: [] };
  return {
    rule: "main",
    judgment: `wd(ρ, ${show(variable)}, ${show(variable.body!)})`,
    premises: [halves ? search : derive(variable, new Map())],
    stuck: !holds,
    auxiliary: true,
  };
}

/** The operand of the last `^` in a run. */
function oneTailAtATime(node: Stream): Stream[] | undefined {
  return node.kind === "tail" ? [tailOf(node.operands[0], node.parameters.count - 1)] : undefined;
}

/** Gives nothing where the access is stuck, and "…" where it is too costly. */
export type ElementOf = (stream: Stream, index: number) => Num | "…" | undefined;

/** The premises of each step are those that the operator's element rule asks for. */
export function deriveAt(
  stream: Stream,
  wanted: number,
  { arithmetic, element }: Pick<Reading, "arithmetic"> & { readonly element: ElementOf },
  show: Show,
): Derivation {
  let room = MOST_NODES;
  const premisesOf = (node: Stream, index: number): Access[] => {
    const accesses: Access[] = [];
    const request = (operand: Stream, at: number): Num | undefined => {
      const value = accesses.push({ node: operand, index: at }) > MOST_NODES ? undefined : element(operand, at);
      return value === "…" ? undefined : value;
    };
    node.element(index, { arithmetic, request }, { partial: undefined, terms: 0 });
    return accesses;
  };
  const derive = (node: Stream, index: number): Derivation => {
    if (room-- <= 0) return CUT;
    const value = element(node, index);
    const stuck = value === undefined;
    const judgment = `at(${show(node)}, ${index}) = ${stuck ? "?" : value === "…" ? value : formatBrief(value)}`;
    if (node.kind === "variable" && !node.body) return { judgment, premises: [], stuck };
    const goals =
      oneTailAtATime(node)?.map((operand) => ({ node: operand, index: index + 1 })) ??
      (value === "…" ? needs({ node, index }) : premisesOf(node, index));
    const rule = `at-${node.operator.rule}${node.kind !== "cons" ? "" : index === 0 ? "-0" : "-n"}`;
    return { rule, judgment, premises: inTurn(goals, (goal) => derive(goal.node, goal.index)), stuck };
  };
  return { ...derive(stream, wanted), auxiliary: true };
}
