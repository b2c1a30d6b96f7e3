/** Says in words why a stream on demand is well-defined, or what could not be shown. */
import type { Meter } from "../base/meter.js";
import { isInPrelude } from "../base/source.js";
import { grouped, listed, plural } from "../base/words.js";
import { quoted } from "../explain/expect.js";
import { smallGcd } from "../numbers/integers.js";
import { describe } from "../streams/printer.js";
import { NOTHING, type Need } from "./need.js";
import type { Counts, Edge } from "./proof/counting.js";
import { bySource, roundTrip, type Step } from "./proof/cycles.js";
import { familyOf, type Measure } from "./proof/measures.js";
import type { Shape } from "./reading/shapes.js";
import type { Unit } from "./reading/terms.js";
import { calleeNameOf, Routine } from "./program.js";

const MOST_REASONS = 4;

export function nameOf({ node, instance }: Unit): string {
  return `\`${instance?.routine.name ?? calleeNameOf(node!) ?? describe(node!, 40)}\``;
}

/** A bound in terms of `n`, such as "2n − 1". */
export function boundText({ values, period, rise }: Need): string {
  const last = values[values.length - 1];
  if (rise === 0) return last < Infinity ? grouped(last) : "any number";
  const offset = Math.max(
    ...[...values, values[values.length - period] + rise].map((value, n) =>
      value > 0 ? value * period - rise * n : -Infinity,
    ),
  );
  const common = [period, Math.abs(offset)].reduce(smallGcd, rise);
  const [slope, shift, over] = [rise, offset, period].map((c) => c / common);
  const top = `${slope === 1 ? "" : slope}n${shift === 0 ? "" : ` ${shift < 0 ? "−" : "+"} ${grouped(Math.abs(shift))}`}`;
  return over === 1 ? top : shift === 0 ? `${top}/${over}` : `(${top})/${over}`;
}

/** The parameter that each slot stands for. */
function slotNames({ instance }: Unit): string[] {
  const namesIn = (names: readonly string[], shapes: readonly Shape[]): string[] =>
    shapes.flatMap((shape, at) => {
      if (shape.sort !== "function") return names[names.length - shapes.length + at];
      return shape.callee instanceof Routine ? namesIn(shape.callee.parameters, shape.parts) : [];
    });
  return namesIn(instance!.routine.parameters, instance!.shapes);
}

function production(unit: Unit, counts: Counts): string {
  const names = slotNames(unit);
  const taken = counts
    .of(unit)
    .flatMap((need, at) =>
      unit.body.slots[at].sort === "stream" && !need.equals(NOTHING)
        ? [{ name: names[at], bound: boundText(need) }]
        : [],
    );
  if (taken.length === 0) return `${nameOf(unit)} gives an element before it needs one from its own next call.`;
  const from = (bound: string, source: string): string =>
    `${bound === "any number" ? "finitely many" : `at most ${bound}`} from ${source}`;
  const isAlike = taken.length > 1 && taken.every(({ bound }) => bound === taken[0].bound);
  const parts = isAlike
    ? [from(taken[0].bound, "each stream")]
    : taken.map(({ name, bound }) => from(bound, `\`${name}\``));
  return `To give n elements, ${nameOf(unit)} takes ${listed(parts)}.`;
}

function descent(unit: Unit, measure: Measure): string {
  const names = slotNames(unit);
  const [[at, sign], second] = measure;
  const [first, other] = [at, second?.[0]].map((slot) => `\`${names[slot]}\``);
  const isList = (slot: number): boolean => unit.body.slots[slot].sort === "stream";
  if (!second && isList(at)) return `${nameOf(unit)} moves towards the end of the list ${first}.`;
  if (!second) return `${nameOf(unit)} counts ${first} ${sign > 0n ? "down" : "up"} to a bound.`;
  return second[1] < 0n
    ? `${nameOf(unit)} narrows the gap between ${other} and ${first}.`
    : `${nameOf(unit)} counts the sum of ${first} and ${other} down to a bound.`;
}

/** The user's own functions, and those that the equations call. The rest are the prelude's business. */
export function notableAmong(edges: readonly Edge[]): (unit: Unit) => boolean {
  const direct = new Set(edges.flatMap(({ from, target }) => (from.node ? [target.instance?.routine] : [])));
  return ({ instance }) => !!instance && (!isInPrelude(instance.routine.span) || direct.has(instance.routine));
}

/** `applied` are the functions of numbers that are called for each element. */
export function reasonsFor(
  steps: readonly Step[],
  edges: readonly Edge[],
  counts: Counts,
  applied: readonly Routine[],
): string[] {
  const isNotable = notableAmong(edges);
  const reasons = new Map<string, string>();
  const ranked = (step: Step): Unit => (step.kind === "count" ? step.unit : step.lowering[0].from);
  // A stream that takes no other, such as `nat()`, is plainly endless.
  const isPlain = (step: Step): boolean => {
    const unit = ranked(step);
    return (
      !!unit.instance &&
      step.kind === "count" &&
      isInPrelude(unit.instance.routine.span) &&
      unit.body.slots.every(({ sort }) => sort !== "stream")
    );
  };
  const telling = steps.filter((step) => !isPlain(step) && (ranked(step).node || isNotable(ranked(step))));
  for (const { name, isRecursive } of applied) {
    // A lambda has no name to call.
    if (!isRecursive && !name.includes("->")) reasons.set(name, `\`${name}\` does not call itself.`);
  }
  const descending = new Set(steps.flatMap((step) => (step.kind === "descent" ? nameOf(ranked(step)) : [])));
  let hasCycle = false;
  for (const step of telling.length > 0 ? telling : steps) {
    const unit = ranked(step);
    // The calls on a cycle that has been named already would only repeat it.
    if (unit.node?.kind === "variable" && unit.node.args?.length && hasCycle) continue;
    // Of a search, the count says nothing that matters.
    const isSearch =
      unit.instance && descending.has(nameOf(unit)) && counts.of(unit).some((need) => need.at(1) === Infinity);
    if (step.kind === "count" && isSearch) continue;
    hasCycle ||= !!unit.node;
    const name = unit.node ? `\`${describe(unit.node, 40)}\`` : nameOf(unit);
    const sentence =
      step.kind === "descent"
        ? descent(unit, step.measures.get(familyOf(unit))!)
        : unit.node
          ? `The first n elements of ${name} need at most ${boundText(step.need)} of its own.`
          : production(unit, counts);
    reasons.set(step.kind === "descent" ? sentence : name, sentence);
  }
  const all = [...reasons.values()];
  if (all.length === 0) return ["No function that it needs calls itself."];
  return all.length > MOST_REASONS
    ? [
        ...all.slice(0, MOST_REASONS - 2),
        all.at(-1)!,
        `The other ${all.length - MOST_REASONS + 1} reasons are of the same kinds.`,
      ]
    : all;
}

export function doubtAbout(stuck: readonly Edge[], meter: Meter): string {
  const unbounded = stuck.find(({ from, need }) => from.node?.kind === "index" && need.at(1) === Infinity)?.from.node;
  if (unbounded)
    return `${unbounded.span ? quoted(unbounded.span) : "an index"} reads the stream's own cycle at indices that have no known bound`;
  const out = bySource(stuck);
  const units = [...out.keys()];
  const unit =
    units.findLast(({ node }) => node?.kind === "variable" && !node.args?.length) ??
    units.find(({ node }) => node?.kind === "variable") ??
    units[0];
  const name = unit.node ? `\`${describe(unit.node, 40)}\`` : nameOf(unit);
  if (unit.result.sort !== "stream" && !unit.node) {
    return `nothing shows that every call of ${name} reaches a base case`;
  }
  const need = out
    .get(unit)!
    .map((edge) => roundTrip(edge, out, meter))
    .reduce((a, b) => a.and(b));
  let count = 1;
  while (need.at(count) < count && count < 1e5) count++;
  if (unit.instance && need.at(1) === 1) {
    return unit.body.slots.some(({ sort }) => sort === "stream")
      ? `${name} may search for ever`
      : `${name} may call itself for ever without giving an element`;
  }
  const many = need.at(count) === Infinity ? "any number" : grouped(need.at(count));
  return `to give ${plural(count, "element")}, ${name} may need ${many} ${unit.node ? "of its own" : "from its own next call"}`;
}
