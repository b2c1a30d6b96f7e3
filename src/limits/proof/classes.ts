/** A stream converges exactly if all its residue classes do, to the same limit. */
import type { Stream } from "../../streams/node.js";
import { ifTrend } from "../trends/operations.js";
import type { Value } from "../values.js";
import type { Findings, Verdict } from "./finding.js";
import type { Sample } from "./sampling.js";

/** The numbers of residue classes that a stream is split into, where it has no one trend. */
const MODULI = [2, 3, 4, 6, 5, 8, 12, 7, 9, 10];

export function byClasses(findings: Findings, node: Stream, offset: number): Verdict | undefined {
  for (const step of MODULI) {
    const samples = Array.from({ length: step }, (_, residue) => ({ node, step, offset: offset + residue }));
    const verdicts: Verdict[] = [];
    for (const sample of samples) {
      const verdict = findings.verdictOf(findings.of(sample));
      if (verdict?.limit === false) return { ...verdict, reason: `at one index in every ${step}, ${verdict.reason}` };
      if (verdict) verdicts.push(verdict);
      else if (step > 2) break;
    }
    if (verdicts.length < step) continue;
    const gaps = samples
      .slice(1)
      .map((sample, at) => gap(findings, samples[at], sample, verdicts[at], verdicts[at + 1]));
    if (gaps.some(Boolean))
      return { limit: false, reason: `taken ${step} apart, its elements tend to different limits` };
    const reason = `its ${step} residue classes have the same limit, and in the first ${verdicts[0].reason}`;
    return gaps.includes(undefined) ? undefined : { limit: verdicts[0].limit, reason };
  }
  return undefined;
}

/** The sign of the difference of two limits. Digits can show that they differ, but only symbols that they do not. */
function gap({ study, trends }: Findings, a: Sample, b: Sample, first: Verdict, second: Verdict): number | undefined {
  const { formulas } = study;
  const { constants } = trends;
  const between = constants.minus(first.limit as Value, second.limit as Value);
  if (between === 0n) return 0;
  const difference = formulas.forms.minus(formulas.of(a), formulas.of(b));
  const trend = difference.kind === "closed" ? study.forms.of(trends, difference) : undefined;
  const limit = (trend && ifTrend(() => trends.limit(trend))) ?? between;
  return limit === false ? undefined : constants.isNonzero(limit) ? 1 : constants.sign(limit);
}
