/** The views that write elements out. */
import { LimitError } from "../base/settings.js";
import { aside, document, type Shown } from "../display/markup.js";
import { approximation, formatNum } from "../numbers/format.js";
import { isExact, Ratio, type Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import { dating } from "./data/cells.js";
import { formatDecimal, usesData } from "./data/decimals.js";
import { endOf, PREVIEW, reachOf, withinLists } from "./ends.js";
import { held, mindingRows, textsOf } from "./items.js";
import type { Request, View } from "./request.js";
import { FROM, sample, type Column, type Stretch } from "./sampling.js";
import type { Workspace } from "./workspace.js";

const TABLE_ROWS = 10;
const TABLE_DIGITS = 60;

function checkTerms({ meter }: Workspace, terms: number): void {
  if (terms > meter.settings.terms) throw new LimitError("terms", meter.settings, undefined, { all: terms });
}

function columnOf(workspace: Workspace, { from, count }: Stretch, withRows: boolean): Column<Num | string> {
  return (stream) =>
    withRows && stream.obstacle ? textsOf(workspace, stream, from) : workspace.elements.range(stream, from, count);
}

function take(request: Request, withRows: boolean): Shown[] {
  const { workspace, call } = request;
  const { stream } = request.stream(call.args[0]);
  const count = request.whole(call.args[1], "the number of terms");
  checkTerms(workspace, count);
  const { shown } = workspace.meter.settings;
  const terms: string[] = [];
  const decimals: string[] | undefined = usesData(call.args[0], workspace.scope) ? [] : undefined;
  const add = ([value]: readonly (Num | string)[]): void => {
    terms.push(held(workspace, typeof value === "string" ? value : formatNum(value, shown)));
    decimals?.push(held(workspace, typeof value === "string" ? value : formatDecimal(value, shown)));
  };
  const stretch = { from: 0, count, isPreview: false };
  sample(workspace, [stream], stretch, add, undefined, columnOf(workspace, stretch, withRows));
  return [{ kind: "text", text: `[${terms.join(", ")}]`, rich: decimals && `[${decimals.join(", ")}]` }];
}

function table(request: Request, withRows: boolean): Shown[] {
  const { workspace } = request;
  const columns = request.columns(request.call.args);
  const [asked, from = 0] = [request.wholeOption("n", 1), request.wholeOption("from")];
  const streams = columns.map(({ stream }) => stream);
  const endsOf = (stream: Stream): number =>
    stream.obstacle ? endOf(workspace, stream, PREVIEW, from + TABLE_ROWS) : reachOf(workspace, stream);
  const ends = asked === undefined ? streams.filter(({ mayEnd }) => mayEnd).map(endsOf) : [];
  const usual = ends.length > 0 ? Math.max(0, Math.min(TABLE_ROWS, Math.max(...ends) - from)) : TABLE_ROWS;
  const stretch = {
    from,
    count: asked ? withinLists(workspace, streams, from, asked) : usual,
    isPreview: asked === undefined,
  };
  checkTerms(workspace, stretch.count * columns.length);
  const { shown } = workspace.meter.settings;
  const cellsOf = (value: Num | string): string[] => {
    if (typeof value === "string") return [held(workspace, value), ""];
    const exact = formatNum(value, value instanceof Ratio ? Math.min(shown, TABLE_DIGITS) : shown);
    return [exact, isExact(value) && /[/…]/.test(exact) ? approximation(value) : ""].map((text) =>
      held(workspace, text),
    );
  };
  const rows: string[][] = [];
  const dated = streams.map(dating);
  const isFromData = request.call.args.some((each) => usesData(each, workspace.scope));
  const rich = isFromData ? { header: ["i", ...columns.map(({ label }) => label)], rows: [] as string[][] } : undefined;
  const decimalOf = (value: Num | string): string =>
    typeof value === "string" ? value : held(workspace, formatDecimal(value, shown));
  const add = (row: readonly (Num | string)[], index: number): void => {
    const values = row.map((value, at) => (typeof value === "string" ? value : dated[at](value)));
    rows.push([String(index), ...values.flatMap(cellsOf)]);
    rich?.rows.push([String(index), ...values.map(decimalOf)]);
  };
  const notes = sample(workspace, streams, stretch, add, undefined, columnOf(workspace, stretch, withRows));
  // A decimal column appears where some value needs it, and then repeats those that do not.
  const header = ["i", ...columns.flatMap(({ label }) => [label, "decimal"])];
  const kept = [...header.keys()].filter((at) => at === 0 || at % 2 === 1 || rows.some((row) => row[at] !== ""));
  const pick = (row: readonly string[]): string[] => kept.map((at) => row[at] || row[at - 1]);
  return [
    document(
      { kind: "table", header: pick(header), rows: rows.map(pick), align: "right", rich },
      ...notes.map((note) => aside(note)),
    ),
  ];
}

export const LIST_VIEWS: readonly View[] = [
  {
    name: "table",
    parameters: ["s"],
    repeats: true,
    options: { n: "how many rows, by default 10", from: FROM },
    doc: "Streams side by side, exactly and as decimals.",
    example: "table(fact(), sum_expn(1), n=4)",
    show: (request) => mindingRows((withRows) => table(request, withRows)),
  },
  {
    name: "take",
    parameters: ["s", "n"],
    doc: "The first `n` elements.",
    example: "take(1[/]nat(), 4)",
    show: (request) => mindingRows((withRows) => take(request, withRows)),
  },
];
