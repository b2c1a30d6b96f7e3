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
import { EXPONENTIAL, ORDINARY, Translation } from "./series/translation.js";
import { ifInClass, type Survey } from "./survey.js";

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

export function decideSeries(s: Stream, t: Stream, dFinite: DFinite, evidence: Evidence): Proof | undefined {
  if (![...reachable([s, t])].some(isSeriesProduct)) return undefined;
  let wantsExponential = false;
  const decide = (weight: Weight): Proof | undefined => {
    const translation = new Translation(dFinite);
    const { system } = translation;
    const difference = system.ring.subtract(translation.series(s, weight), translation.series(t, weight));
    wantsExponential = translation.exponentialWanted;
    if (system.normal(difference).length === 0) return { method: "ring" };
    if (wantsExponential && weight === ORDINARY) return undefined;
    const starts = possibleStarts(system, difference);
    return starts && evidence.agreeAt(starts) ? { method: "series", starts } : undefined;
  };
  return ifInClass(() => {
    if (!dFinite.isTotal(s) || !dFinite.isTotal(t)) return undefined;
    return decide(ORDINARY) ?? (wantsExponential ? decide(EXPONENTIAL) : undefined);
  });
}
