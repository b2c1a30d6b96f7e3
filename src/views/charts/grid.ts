/** `grid`: a stream of rows, with a coloured cell for each element. */
import { CorecError, isFailure } from "../../base/errors.js";
import { LimitError } from "../../base/settings.js";
import { grouped, plural } from "../../base/words.js";
import type { Cell } from "../../display/grid-model.js";
import type { Shown } from "../../display/markup.js";
import { quoted } from "../../explain/expect.js";
import { isRow, type Item } from "../../extended/machine/on-demand.js";
import { Undefined, type Num } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";
import type { Stream } from "../../streams/node.js";
import { endOf } from "../ends.js";
import type { Request } from "../request.js";
import { SEARCH_BUDGET } from "../sampling.js";
import type { Workspace } from "../workspace.js";
import { coordinateOf } from "./series.js";

export const GRID_ROWS = 32;
/** With no `n=` or `width=`, a list of rows and a row are drawn whole up to these lengths. */
const [TALLEST, WIDEST] = [512, 2048];
const LONGEST_SIDE = 4096;
/** With more cells than this, their tooltips round long numbers. */
const MOST_IN_FULL = 4096;
const BYTES_PER_CELL = 32;

export function grid(request: Request): Shown[] {
  const { workspace, call } = request;
  const { label, stream } = request.stream(call.args[0]);
  const [asked, askedWidth] = [request.wholeOption("n", 1), request.wholeOption("width", 1)];
  const title = request.text("title");
  const length = asked ? Infinity : endOf(workspace, stream);
  const count = asked ?? (length <= TALLEST ? length : GRID_ROWS);
  const isEndless = !askedWidth && !firstRowEnds(workspace, stream);
  const width = askedWidth ?? (isEndless ? Math.min(WIDEST, Math.max(count, GRID_ROWS)) : WIDEST);
  const rows = read(request, stream, count, width);

  const notes: string[] = [];
  if (length < Infinity && count < length)
    notes.push(`Only ${count} of the ${grouped(length)} rows are drawn. Ask for more with n=.`);
  if (!askedWidth && rows.some((row) => row.length === width))
    notes.push(`A row is drawn up to ${plural(width, "element")}. Ask for more with width=.`);
  return [{ kind: "grid", grid: { label, title, rows: cellsOf(rows), notes } }];
}

/** The first `count` items, without computing the one after them. */
function* first(items: Iterable<Item>, count: number): Generator<Item, void> {
  if (count === 0) return;
  let done = 0;
  for (const item of items) {
    yield item;
    if (++done === count) return;
  }
}

function firstRowEnds({ meter, onDemand }: Workspace, stream: Stream): boolean {
  const ends = (): boolean => {
    const [row] = first(onDemand.itemsOf(stream), 1);
    return row === undefined || !isRow(row) || [...first(row, WIDEST)].length < WIDEST;
  };
  try {
    return meter.attempt(SEARCH_BUDGET, ends) ?? false;
  } catch (error) {
    // Reading the rows meets the same failure, if it gets that far.
    if (!isFailure(error)) throw error;
    return false;
  }
}

/** An undefined row is an empty one. */
function read({ workspace, call }: Request, stream: Stream, count: number, width: number): Num[][] {
  const { meter, onDemand } = workspace;
  const { span } = call.args[0];
  const refusal = (found: string, hint: string): CorecError =>
    new CorecError("TypeError", `\`grid\` needs rows of numbers, but ${quoted(span)} has ${found}`, { span, hint });
  const rows: Num[][] = [];
  let cells = 0;
  const checkSide = (done: number, things: string, option: string): void => {
    if (done < LONGEST_SIDE) return;
    throw new CorecError("LimitError", `a grid has at most ${grouped(LONGEST_SIDE)} ${things}`, {
      span: call.span,
      notes: ["This limit is fixed, since no screen could show more."],
      hint: `Take a smaller \`${option}=\`, or thin them out with \`every\`.`,
    });
  };
  const keep = (words: number): void => {
    if (++cells > meter.settings.terms) throw new LimitError("terms", meter.settings);
    meter.spend(4);
    meter.hold(BYTES_PER_CELL + 8 * words);
  };
  meter.activity = () => `row ${grouped(rows.length)} of ${grouped(count)}`;
  for (const item of first(onDemand.itemsOf(stream), count)) {
    if (!isRow(item) && !(item instanceof Undefined))
      throw refusal("numbers as its elements", "`plot` draws numbers, and `windows(n, s)` makes rows of them.");
    checkSide(rows.length, "rows", "n");
    const row: Num[] = [];
    for (const value of isRow(item) ? first(item, width) : []) {
      if (isRow(value)) throw refusal("rows within its rows", "`map(flatten, rows)` joins the inner ones.");
      checkSide(row.length, "elements in a row", "width");
      keep(value instanceof Undefined || typeof value === "number" ? 0 : sizeOf(value));
      row.push(value);
    }
    rows.push(row);
  }
  return rows;
}

/** A pattern has few values, so each is formatted once. */
function cellsOf(rows: readonly (readonly Num[])[]): Cell[][] {
  const isBrief = rows.reduce((cells, { length }) => cells + length, 0) > MOST_IN_FULL;
  const known = new Map<Num, Cell>();
  const cellOf = (value: Num): Cell => {
    if (value instanceof Undefined) return undefined;
    if (!known.has(value)) known.set(value, coordinateOf(value, isBrief));
    return known.get(value);
  };
  return rows.map((row) => row.map(cellOf));
}
