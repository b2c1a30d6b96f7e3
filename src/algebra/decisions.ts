/** The decision procedure of each class of streams. Each gives a proof, or records a difference, or does not apply. */
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import type { Evidence, Proof } from "./comparison.js";
import type { DFinite } from "./d-finite/analysis.js";
import { freeIndices, NEAR, orderOf } from "./d-finite/recurrence.js";
import type { Analysis } from "./linear/analysis.js";
import { baseFor, RegularStreams } from "./regular/analysis.js";
import { dimensionOf } from "./regular/representation.js";
import { possibleStarts } from "./series/differential.js";
import { isSeriesProduct, type Weight } from "./series/rules.js";
import { EXPONENTIAL, ORDINARY, Translation, type Depth } from "./series/translation.js";
import { ifInClass, type Survey } from "./survey.js";

const SERIES_BUDGETS = { shallow: 2e6, deep: 1e7 };

export function decideLinear(s: Stream, t: Stream, analysis: Analysis, evidence: Evidence): Proof | undefined {
  const order = analysis.orderBound(s, t);
  if (order !== undefined) return evidence.agreeUpTo(order) ? { method: "linear", order } : undefined;
  const p = analysis.period(s);
  const q = p && analysis.period(t);
  if (!p || !q) return undefined;
  // Fine and Wilf: agreement on a stretch as long as both periods together is agreement for ever.
  const compared = Math.max(p.start, q.start) + p.length + q.length;
  return evidence.agreeUpTo(compared) ? { method: "periods", periods: [p, q], compared } : undefined;
}

export function decideRegular(s: Stream, t: Stream, survey: Survey, evidence: Evidence): Proof | undefined {
  const base = baseFor([s, t], survey);
  if (base === undefined) return undefined;
  const regular = new RegularStreams(survey, base);
  return ifInClass(() => {
    const [a, b] = [regular.of(s), regular.of(t)];
    const index = regular.space.mismatch(a, b, evidence.same);
    if (index === undefined) return { method: "regular", base, dimension: dimensionOf(a.representation) };
    evidence.differ(
      index,
      [a, b].map((side) => regular.space.element(side, index)),
    );
    return undefined;
  });
}

export function decideDFinite(s: Stream, t: Stream, dFinite: DFinite, evidence: Evidence): Proof | undefined {
  const [a, b] = [s, t].map((side) => ifInClass(() => dFinite.gaps.of(side)));
  if (!a || !b) return undefined;
  const [until, end] = [Math.min(a.until, b.until), Math.max(a.end, b.end)];
  if (end <= NEAR) return evidence.agreeUpTo(end) ? { method: "ends", end } : undefined;
  const relation = dFinite.difference(s, t);
  if (!relation) return undefined;
  const free = freeIndices(relation);
  if (
    !evidence.agreeAt(
      free.filter((index) => until === Infinity || index < until),
      [a, b],
    )
  )
    return undefined;
  if (until === Infinity) return { method: "d-finite", order: orderOf(relation), free: free.length };
  return end <= until ? { method: "ends", end } : undefined;
}

/**
 * A law that holds for any streams is found soonest where they are left as they are. So the recurrences of the parts are
 * worked out only for a second try.
 */
export function decideSeries(s: Stream, t: Stream, dFinite: DFinite, evidence: Evidence): Proof | undefined {
  if (![...reachable([s, t])].some(isSeriesProduct) || !dFinite.isTotal(s) || !dFinite.isTotal(t)) return undefined;
  const decide = (depth: Depth, weight: Weight): Proof | undefined => {
    const translation = new Translation(dFinite, depth);
    const { system } = translation;
    const difference = system.ring.subtract(translation.series(s, weight), translation.series(t, weight));
    const other = translation.exponentialWanted && weight === ORDINARY ? attempt(depth, EXPONENTIAL) : undefined;
    if (other || evidence.difference) return other;
    if (system.normal(difference).length === 0) return { method: "ring" };
    const starts = possibleStarts(system, difference);
    return starts && evidence.agreeAt(starts) ? { method: "series", starts } : undefined;
  };
  const attempt = (depth: Depth, weight: Weight): Proof | undefined =>
    dFinite.survey.reader.meter.attempt(SERIES_BUDGETS[depth] / (weight === ORDINARY ? 1 : 2), () =>
      decide(depth, weight),
    );
  return attempt("shallow", ORDINARY) ?? (evidence.difference ? undefined : attempt("deep", ORDINARY));
}
