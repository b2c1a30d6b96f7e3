import { compareStreams, type Comparison, type Proof } from "../../algebra/equality.js";
import { aside, card, line, prose, styled, type Block, type Shown } from "../../display/markup.js";
import { toExact } from "../../numbers/float.js";
import { formatWithDecimal, significant } from "../../numbers/format.js";
import { isExact, Undefined, type Num } from "../../numbers/num.js";
import { clipped, grouped, plural } from "../../base/words.js";
import { periodLength } from "./formulas.js";
import type { Request } from "../request.js";

const GOAL = { effort: 2.5e7, strict: false, search: 100_000 };

export function equal(request: Request): Shown[] {
  const { workspace } = request;
  const [s, t] = request.streams(request.call.args);
  const comparison = workspace.meter.doing(
    () => "looking for a proof or a difference",
    () => compareStreams(s.stream, t.stream, workspace.elements, GOAL),
  );
  const labels = [s, t].map(({ label }) => clipped(label, 60));
  return [card(...report(comparison, labels, workspace.meter.settings.shown))];
}

function report(comparison: Comparison, labels: readonly string[], shown: number): Block[] {
  switch (comparison.verdict) {
    case "equal": {
      const gaps = comparison.gaps ? " Both have undefined elements, in the same places." : "";
      return [
        line(styled("good", "equal"), " at every index"),
        line(...prose(reason(comparison.proof, labels) + gaps)),
      ];
    }
    case "different": {
      const { index, values } = comparison;
      const rows = values.map((value, side) => [
        styled("code", labels[side]),
        styled("code", written(value, values[1 - side], shown)),
      ]);
      return [line(styled("bad", "different"), ` at index ${index}`), { kind: "table", rows, align: "left" }];
    }
    case "undecided":
      return [
        line(styled("open", "undecided"), ` after ${plural(comparison.compared, "element")}`),
        aside("They agree that far, which proves nothing, and no proof was found."),
      ];
  }
}

/** A float beside an exact number gets enough digits to show the difference. */
function written(value: Num, other: Num, shown: number): string {
  if (value instanceof Undefined) return `undefined because of ${value.reason}`;
  const text = formatWithDecimal(value, shown);
  return typeof value === "number" && isExact(other) ? `${text} (a float: ${significant(toExact(value), 24)})` : text;
}

function reason(proof: Proof, labels: readonly string[]): string {
  switch (proof.method) {
    case "congruence":
      return "They are the same computation: unfolding their equations side by side never leads to a mismatch.";
    case "linear":
      return (
        `By their equations, their difference satisfies a linear recurrence of order at most ${grouped(proof.order)}. ` +
        `It is zero at the first ${proof.order === 1 ? "index" : `${grouped(proof.order)} indices`}, so it is zero for ever.`
      );
    case "periods":
      return (
        `Both repeat (${proof.periods.map((period) => `period ${periodLength(period)}`).join("; ")}). ` +
        `They agree on the first ${plural(proof.compared, "element")}, which covers both periods together.`
      );
    case "coinduction": {
      const { start, depth } = proof;
      const range = start > 0 ? `From index ${grouped(start)} on` : "At every index";
      const given = depth === 1 ? "at one index implies" : `at ${depth} consecutive indices implies`;
      const step =
        depth === 0
          ? "their elements have the same polynomial normal form"
          : `their equations show that agreement ${given} agreement at the next`;
      const base =
        start + depth > 0
          ? ` They agree on the first ${start + depth === 1 ? "element" : plural(start + depth, "element")}.`
          : "";
      return `By coinduction. ${range}, ${step}.${base}`;
    }
    case "solution":
      return `\`${labels[1 - proof.side]}\` provably satisfies the equation that defines \`${labels[proof.side]}\`, and a well-defined equation has only one solution.`;
  }
}
