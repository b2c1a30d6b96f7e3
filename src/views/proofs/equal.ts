import type { Comparison } from "../../algebra/comparison.js";
import { compareStreams } from "../../algebra/equality.js";
import { aside, card, line, prose, styled, type Block, type Shown } from "../../display/markup.js";
import { toExact } from "../../numbers/float.js";
import { formatWithDecimal, significant } from "../../numbers/format.js";
import { isExact, Undefined, type Num } from "../../numbers/num.js";
import { clipped, plural } from "../../base/words.js";
import type { Stream } from "../../streams/node.js";
import { filesOf } from "../data/decimals.js";
import type { Workspace } from "../workspace.js";
import { compareLists } from "./lists.js";
import { reason } from "./reasons.js";
import type { Request } from "../request.js";

const GOAL = { effort: 2.5e7, strict: false, search: 100_000 };

export function equal(request: Request): Shown[] {
  const { workspace } = request;
  const [s, t] = request.streams(request.call.args);
  const comparison = workspace.meter.doing(
    () => "looking for a proof or a difference",
    () => compared(workspace, [s.stream, t.stream]),
  );
  const labels = [s, t].map(({ label }) => clipped(label, 60));
  // A difference names both streams beside their values.
  const names = [styled("code", s.label), styled("quiet", " and "), styled("code", t.label)];
  const heading: Block[] =
    comparison.verdict === "different" ? [] : [{ kind: "either", text: [], html: [line(...names)] }];
  return [card(...heading, ...report(comparison, labels, workspace.meter.settings.shown))];
}

/** The equations of data often give a proof that holds for any file, which says more than comparing its rows. */
function compared(workspace: Workspace, sides: readonly [Stream, Stream]): Comparison {
  const compare = (s: Stream, t: Stream): Comparison => compareStreams(s, t, workspace.elements, GOAL);
  if (!sides.some((side) => filesOf(side).length > 0))
    return compareLists(workspace, sides, compare) ?? compare(...sides);
  const general = compare(...sides);
  return general.verdict === "undecided" ? (compareLists(workspace, sides, compare) ?? general) : general;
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
function written(value: Num | undefined, other: Num | undefined, shown: number): string {
  if (value === undefined) return "a number, too costly to compute here";
  if (value instanceof Undefined) return `undefined because of ${value.reason}`;
  const text = formatWithDecimal(value, shown);
  return typeof value === "number" && isExact(other) ? `${text} (a float: ${significant(toExact(value), 24)})` : text;
}
