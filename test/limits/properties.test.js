/** Holds the formulas and verdicts of random streams to their elements. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { Analysis } from "#src/algebra/linear/analysis";
import { distancesByTerms } from "#src/limits/differences";
import { Formulas } from "#src/limits/proof/formulas";
import { add, multiply, negate } from "#src/numbers/exact";
import { log10, toFloat } from "#src/numbers/float";
import { Undefined } from "#src/numbers/num";
import { survey } from "../support/property.js";
import { build, STREAMS } from "./streams.js";

describe("formulas", () => {
  it("give the elements of their residue classes", async () => {
    const classes = fc.tuple(fc.constantFrom(1, 2, 3, 4), fc.nat(5));
    const counts = await survey(
      [STREAMS, classes],
      (code, [step, offset]) => {
        const built = build(code);
        if (!built) return "rejected";
        const { stream, elements } = built;
        const formulas = new Formulas(stream, elements, new Analysis(elements.reader, 1e4));
        const form = elements.reader.meter.attempt(1e6, () => formulas.of({ node: stream, step, offset }));
        const at = (n) => elements.reader.at(stream, step * Number(n) + offset);
        if (form?.kind === "undefined") assert.ok(at(40n) instanceof Undefined && at(41n) instanceof Undefined, code);
        if (form?.from === undefined || form.from > 40n) return form?.kind;
        const { forms } = formulas;
        for (let n = form.from; n < form.from + 4n; n++) {
          if (form.kind === "closed") assert.deepEqual(forms.total(form.terms, n), at(n), code);
          else {
            assert.deepEqual(multiply(forms.total([form.factor], n), form.sumAt(n)), at(n), code);
            assert.deepEqual(add(form.sumAt(n), forms.total(form.steps, n)), form.sumAt(n + 1n), code);
          }
        }
        return form.kind;
      },
      80,
    );
    assert.ok(counts.closed > 12 && counts.series > 3, JSON.stringify(counts));
  });
});

describe("distances by terms", () => {
  it("are those of the elements", () => {
    for (const code of ["sum_expn(-3)", "2 - 3*sum_sin(2)^^", "sum_cos(1)/7 + sum(pow(1/99))"]) {
      const { stream, elements } = build(code);
      const at = (n) => elements.reader.at(stream, n);
      for (const limit of [undefined, at(260), 5n]) {
        const distances = distancesByTerms(elements, stream, 250, limit);
        for (const n of [1, 2, 30, 150, 249]) {
          const exact = add(at(n), negate(limit ?? at(n - 1)));
          assert.equal(distances[n].nearest, Math.abs(toFloat(exact)), code);
          assert.ok(Math.abs(distances[n].log10 - log10(exact)) < 1e-9, code);
        }
      }
    }
  });
});
