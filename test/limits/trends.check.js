/** Holds the trends of random streams, and the bounds that they claim, to the true values. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { Prover } from "#src/limits/proof/prover";
import { Horizon } from "#src/limits/trends/horizon";
import { ifTrend } from "#src/limits/trends/operations";
import { TrueValues } from "#src/limits/true/values";
import { Undefined } from "#src/numbers/num";
import { holdsZero, Intervals } from "#src/numbers/reals/interval";
import { survey } from "../support/property.js";
import { build, REAL_STREAMS, STREAMS } from "./streams.js";

describe("trends", () => {
  /** Holds the elements from each horizon on to the bound that is claimed there. It says whether any was claimed. */
  function check(code, { stream, elements }, [step, offset, order]) {
    const study = new Prover(stream, elements, 1e7);
    const { trend, cause } = study.findings(order).of({ node: stream, step, offset });
    const reader = new TrueValues(elements).reader(600);
    const at = (n) => ifTrend(() => reader.at(stream, step * Number(n) + offset));
    if (cause) return at(200n) instanceof Undefined ? "undefined" : "undefined later";
    if (!trend || trend.isDoubtful) return "none";
    const intervals = new Intervals(elements.reader.meter, 128);
    const horizon = (index) => new Horizon(study.orders.growths, intervals, index);
    const claims = [4n, 16n, 64n].flatMap((from) => {
      const bound = ifTrend(() => horizon(from).bound(trend));
      return bound ? [from, from + 1n, 3n * from].map((n) => [from, bound, n]) : [];
    });
    for (const [from, bound, n] of claims) {
      const [there, element] = [horizon(n), at(n)];
      const message = `${code} at ${n}, from ${from}`;
      assert.ok(!(element instanceof Undefined), message);
      const claimed = ifTrend(() => {
        const total = there.total(trend.parts);
        return trend.rest ? intervals.widened(total, there.product(bound, there.at(trend.rest))) : total;
      });
      if (claimed === undefined || element === undefined) continue;
      assert.ok(holdsZero(intervals.subtract(claimed, reader.numbers.interval(element))), message);
    }
    return claims.length > 0 ? "bounded" : "late";
  }

  it("hold the true values of their streams", async () => {
    const samples = fc.tuple(fc.constantFrom(1, 1, 2, 3), fc.nat(3), fc.constantFrom(3, 5, 8));
    const counts = await survey(
      [fc.oneof({ weight: 3, arbitrary: REAL_STREAMS }, STREAMS), samples],
      (code, sample) => {
        const built = build(code);
        return (built && built.elements.reader.meter.attempt(1e7, () => check(code, built, sample))) ?? "rejected";
      },
      150,
    );
    assert.ok(counts.bounded > 45, JSON.stringify(counts));
  });
});
