/** The views that write elements out: `take`, `table`, `decimal`, `equations` and `save`. */
import { environmentOf } from "../calculus/environment.js";
import { expectReal, expectString } from "../calculus/expect.js";
import { SAVED_DIGITS, saveRows } from "../data/save.js";
import { aside, document, line, styled, type Shown } from "../display/markup.js";
import { toExact } from "../numbers/float.js";
import { approximation, fixed, formatNum } from "../numbers/format.js";
import { isExact, Ratio, type Num } from "../numbers/num.js";
import { productCost, sizeOf } from "../numbers/size.js";
import { LimitError } from "../settings.js";
import { textOf } from "../source.js";
import { plural } from "../words.js";
import type { Workspace } from "../workspace.js";
import type { Request } from "./request.js";
import { rowsOf, sample, stretchOf } from "./sampling.js";

const TABLE_ROWS = 10;
const TABLE_DIGITS = 60;
/** A text is copied a few times on its way to the notebook. */
const BYTES_PER_CHARACTER = 6;

function held({ meter }: Workspace, text: string): string {
  meter.spend(text.length / 2);
  meter.hold(32 + BYTES_PER_CHARACTER * text.length);
  return text;
}

function checkTerms({ meter }: Workspace, terms: number): void {
  if (terms > meter.settings.terms) throw new LimitError("terms", meter.settings);
}

export function take(request: Request): Shown[] {
  const { workspace, call } = request;
  const { stream } = request.stream(call.args[0]);
  const count = request.whole(call.args[1], "the number of terms");
  checkTerms(workspace, count);
  const terms: string[] = [];
  sample(workspace, [stream], { from: 0, count, isPreview: false }, ([value]) => {
    terms.push(held(workspace, formatNum(value, workspace.meter.settings.shown)));
  });
  return [{ kind: "text", text: `[${terms.join(", ")}]` }];
}

export function table(request: Request): Shown[] {
  const { workspace } = request;
  const columns = request.columns(request.call.args);
  const [asked, from = 0] = [request.wholeOption("n", 1), request.wholeOption("from")];
  const stretch = { from, count: asked ?? TABLE_ROWS, isPreview: asked === undefined };
  checkTerms(workspace, stretch.count * columns.length);
  const { shown } = workspace.meter.settings;
  const cellsOf = (value: Num): string[] => {
    const exact = formatNum(value, value instanceof Ratio ? Math.min(shown, TABLE_DIGITS) : shown);
    return [exact, isExact(value) && /[/…]/.test(exact) ? approximation(value) : ""].map((text) =>
      held(workspace, text),
    );
  };
  const rows: string[][] = [];
  const streams = columns.map(({ stream }) => stream);
  const notes = sample(workspace, streams, stretch, (row, index) =>
    rows.push([String(index), ...row.flatMap(cellsOf)]),
  );
  // A decimal column appears where some value needs it, and then repeats those that do not.
  const header = ["i", ...columns.flatMap(({ label }) => [label, "decimal"])];
  const kept = [...header.keys()].filter((at) => at === 0 || at % 2 === 1 || rows.some((row) => row[at] !== ""));
  const pick = (row: readonly string[]): string[] => kept.map((at) => row[at] || row[at - 1]);
  return [
    document(
      { kind: "table", header: pick(header), rows: rows.map(pick), align: "right" },
      ...notes.map((note) => aside(note)),
    ),
  ];
}

export function decimal(request: Request): Shown[] {
  const { workspace, call } = request;
  const value = toExact(expectReal(request.operand(call.args[0]), "`decimal`"));
  const places = request.whole(call.args[1], "the number of places");
  workspace.arithmetic.expectDigits(places);
  workspace.meter.spend(8 * productCost(sizeOf(value) + places / 19, places / 19));
  return [{ kind: "text", text: fixed(value, places) }];
}

export function equations(request: Request): Shown[] {
  const environment = environmentOf(request.stream(request.call.args[0]).stream);
  const lines = Array.from(environment.equations, (text) => held(request.workspace, text));
  return [{ kind: "text", text: [...lines, environment.value].join("\n") }];
}

export function save(request: Request): Shown[] {
  const { workspace, call } = request;
  const path = expectString(request.operand(call.args[0]), "the path of `save`", request.usage);
  const columns = request.columns(call.args.slice(1));
  const streams = columns.map(({ stream }) => stream);
  const stretch = stretchOf(streams, workspace.meter.settings.preview, 0, request.wholeOption("n", 1));
  const labels = call.args.slice(1).map((argument) => textOf(argument.span).replace(/\s*[\r\n]\s*/g, " "));
  const { rows, hash, rounded } = saveRows({
    path,
    directory: workspace.directory,
    labels,
    rows: rowsOf(workspace, streams, stretch),
  });
  const summary = line(
    `Saved ${plural(rows, "row")} to `,
    styled("code", path),
    styled("quiet", ` · sha256 ${hash.slice(0, 16)}`),
  );
  const warning = `${plural(rounded, "fraction")} had no finite decimal and ${rounded === 1 ? "was" : "were"} rounded to ${SAVED_DIGITS} digits.`;
  return [document(summary, ...(rounded > 0 ? [aside(warning)] : []))];
}
