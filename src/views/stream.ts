/** What a stream shows by itself: a card, then a chart of its first terms. */
import { Analysis } from "../algebra/linear/analysis.js";
import { leastPeriod } from "../algebra/linear/periods.js";
import { aside, card, line, prose, styled, type Inline, type Shown } from "../display/markup.js";
import { formatBrief, isShorterInDecimal } from "../numbers/format.js";
import type { Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import { findingOn, firstToEnd, onDemandVerdict, WELL_DEFINED } from "./calculus/unproved.js";
import { rewritingRemark } from "./calculus/verdict.js";
import { seriesOf } from "./charts/plot.js";
import { dating } from "./data/cells.js";
import { filesOf, formatDecimal, isData } from "./data/decimals.js";
import { periodText, recurrenceText } from "./proofs/formulas.js";
import { endOf, GLANCE, WHOLE_LIST } from "./ends.js";
import { mindingRows, showList } from "./items.js";
import { equationsBlock } from "./listing.js";
import type { Labelled } from "./request.js";
import { sample, stretchOf } from "./sampling.js";
import type { Workspace } from "./workspace.js";

const CHEAP = 300_000;
const LONGEST_RECURRENCE = 8;

/** `name = ` and as many of the first terms as fit in `width` and cost no more than `budget`. */
export function firstTerms(workspace: Workspace, { label, stream }: Labelled, width: number, budget: number): Inline {
  const items: (Num | string)[] = [];
  const end = endOf(workspace, stream, GLANCE);
  const count = Math.min(12, workspace.meter.settings.preview, end);
  if (stream.obstacle) items.push(...firstToEnd(workspace, stream, count, budget).values);
  else sample(workspace, [stream], { from: 0, count, isPreview: true }, ([value]) => items.push(value), budget);
  const isFromData = isData(stream);
  const inDecimal = isFromData || items.some((item) => typeof item !== "string" && isShorterInDecimal(item));
  const terms = items.map((item) =>
    typeof item === "string" ? item : formatBrief(item, inDecimal || typeof item === "number" ? 12 : 20, inDecimal),
  );
  const fitted = (texts: string[]): string => {
    while (texts.length > 3 && texts.join(", ").length > width) texts.pop();
    const all = (texts.length < end ? [...texts, "…"] : texts).join(", ");
    return `${label} = ${end < Infinity && !isFromData ? `[${all}]` : all}`;
  };
  const dated = dating(stream);
  const decimals = terms.map((term, at) => {
    const item = typeof items[at] === "string" ? items[at] : dated(items[at]);
    if (typeof item === "string") return item;
    return isFromData && term.includes("/") ? formatDecimal(item, 12, 12) : term;
  });
  return styled("code", fitted(terms), fitted(decimals));
}

/** A proved period or short recurrence, where that is cheap to know. */
function structureOf({ meter, elements: { reader } }: Workspace, stream: Stream): Inline[] {
  const found = meter.attempt(CHEAP, (): Inline[] => {
    const analysis = new Analysis(reader, CHEAP / 6);
    const period = analysis.period(stream);
    if (period) return [` · ${periodText(leastPeriod(stream, period, reader))}`];
    const recurrence = analysis.recurrence(stream);
    if (!recurrence) return [];
    const order = recurrence.coefficients.length;
    const text = order <= LONGEST_RECURRENCE ? recurrenceText(recurrence) : "";
    return text && text.length <= 72 ? [" · ", styled("code", text)] : [` · a linear recurrence of order ${order}`];
  });
  return found ?? [];
}

export function showStream(workspace: Workspace, { label, stream }: Labelled): Shown[] {
  const files = filesOf(stream);
  const length = files.length === 0 ? endOf(workspace, stream, WHOLE_LIST) : Infinity;
  if (length < Infinity) return showList(workspace, stream, length);
  const chart = mindingRows((withRows): Shown[] => {
    if (withRows) return [];
    // A stream with no first element has nothing to show but its error.
    if (stream.obstacle) workspace.elements.at(stream, 0n);
    const { series, notes } = seriesOf(workspace, [{ label, stream }], stretchOf(workspace, [stream]));
    return [{ kind: "chart", chart: { panels: [{ series }], notes } }];
  });
  const origins = new Map(
    files.map(({ provenance, notes = [] }) => [[provenance, ...notes].join("\n"), { provenance, notes }]),
  );
  // Data that has run out repeats `undefined`, which is not worth a mention.
  const structure = files.length > 0 ? [] : structureOf(workspace, stream);
  return [
    card(
      line(firstTerms(workspace, { label, stream }, 76, 10 * CHEAP)),
      ...(stream.obstacle
        ? onDemandVerdict(workspace, stream, findingOn(workspace, stream))
        : [line(...WELL_DEFINED, ...structure), ...rewritingRemark(stream)]),
      ...[...origins.values()].flatMap(({ provenance, notes }) => [
        aside(`data: ${provenance}`),
        ...notes.map((note) => aside(...prose(note))),
      ]),
      chart.length > 0
        ? equationsBlock(stream, workspace)
        : aside(...prose("Its elements are rows, which `grid` draws.")),
    ),
    ...chart,
  ];
}
