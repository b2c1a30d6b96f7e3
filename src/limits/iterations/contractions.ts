/** Iterations such as Newton's, which converge once they have entered a box in which they contract. */
import { grouped } from "../../base/words.js";
import type { Finding, Findings } from "../proof/finding.js";
import { SampleMap, type Sample } from "../proof/sampling.js";
import { Search, type Contraction } from "./search.js";

/** For all the iterations of one proof, and as much again for their residue classes. */
const BUDGET = 1.2e7;

export class Contractions {
  private readonly known = new SampleMap<Contraction | undefined>();
  private readonly left = { whole: BUDGET, classes: BUDGET };

  /** Of a constructor on a cycle. */
  of(findings: Findings, sample: Sample): Finding | undefined {
    const { trends } = findings;
    const { meter } = trends.constants.arithmetic;
    const found = this.known.once(sample, () => {
      const [before, kind] = [meter.steps, sample.step === 1 ? "whole" : "classes"] as const;
      const budget = this.left[kind];
      const result = budget > 0 ? meter.attempt(budget, () => new Search(findings, sample).run()) : undefined;
      this.left[kind] -= meter.steps - before;
      return result;
    });
    if (!found) return undefined;
    const { limit, from, rest } = found;
    const trend = rest ? trends.from(trends.of(trends.term(limit).parts, [rest]), from) : trends.tendingTo(limit);
    const index = grouped(BigInt(sample.step) * from + BigInt(sample.offset));
    return {
      trend,
      reason: `by index ${index} it has entered a range that its step maps into itself, shrinking all distances`,
    };
  }
}
