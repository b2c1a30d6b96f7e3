/** Iterations such as Newton's, which converge once they have entered a box in which they contract. */
import { grouped } from "../../base/words.js";
import type { Finding, Findings } from "../proof/finding.js";
import { SampleMap, type Sample } from "../proof/sampling.js";
import { Search, type Contraction } from "./search.js";

/** For all the iterations of one proof. */
const BUDGET = 1.5e7;

export class Contractions {
  private readonly known = new SampleMap<Contraction | undefined>();
  private left = BUDGET;

  /** Of a constructor on a cycle. */
  of(findings: Findings, sample: Sample): Finding | undefined {
    const { trends } = findings;
    const { meter } = trends.constants.arithmetic;
    const found = this.known.once(sample, () => {
      const before = meter.steps;
      const result = this.left > 0 ? meter.attempt(this.left, () => new Search(findings, sample).run()) : undefined;
      this.left -= meter.steps - before;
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
