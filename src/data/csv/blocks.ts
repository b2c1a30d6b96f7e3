/** The tables that follow one another in a file. They are looked for only to give hints, once a reading has failed. */
import { grouped } from "../../base/words.js";
import { timeKindOf } from "../column/calendar.js";
import { isFault, kindOf, type CellKind } from "../column/cells.js";
import type { Doubt, Remedy } from "../column/doubt.js";
import type { DataFile } from "../column/open.js";
import type { Options } from "../column/options.js";
import { isMarked } from "./comments.js";
import { cellsOf, isEmpty, rowsOf, type Row } from "./rows.js";
import { sampleOf, usualWidth } from "./sample.js";

interface Block {
  readonly header?: Row;
  readonly width: number;
  readonly first: number;
  /** Of its first cell. */
  readonly kind: CellKind;
  last: number;
}

const MOST_BLOCKS = 4;

/** Whether a row of words has a name of its own for each cell that is filled in the row of data. */
function heads({ cells }: Row, data: Row): boolean {
  const names = cells.length === 1 && data.width > 2 ? cellsOf(cells[0], " ") : cells;
  const words = names.filter((name) => kindOf(name) === "text" && !isFault(name));
  const filled = data.cells.filter((cell) => cell !== "").length;
  return new Set(words).size >= Math.max(2, filled - (names[0] === "" || names[0] === "#" ? 1 : 0));
}

/** A block starts under each new header, and below rows at the top that do not have the `usual` width. */
function blocksOf(file: DataFile, delimiter: string, options: Options, usual: number): Block[] {
  const { header: top, last = Infinity } = options;
  const blocks: Block[] = [];
  let words: Row[] = [];
  for (const row of rowsOf(file, delimiter)) {
    if (row.number > last || blocks.length > MOST_BLOCKS) break;
    if (row.number < Number(top ?? 0) || isEmpty(row) || isMarked(row, true)) continue;
    if (!row.cells.some((cell) => kindOf(cell) === "number" || timeKindOf(cell))) {
      words = [...words.slice(-8), row];
      continue;
    }
    const [block, kind] = [blocks.at(-1), kindOf(row.cell(0))];
    const header = words.find((each) => heads(each, row));
    const isNew = header
      ? header.line !== block?.header?.line
      : !block?.header && block?.width !== usual && row.width === usual;
    if (!block || isNew) blocks.push({ header, width: row.width, kind, first: row.number, last: row.number });
    else if (row.width === block.width || (kind === block.kind && kind !== "text")) block.last = row.number;
    words = [];
  }
  return blocks;
}

/**
 * Adds the options that choose one table of the file. Where the doubt is about a row outside the table that was being
 * read from `start`, they are the only remedies, since any other would join two tables or take settings for data.
 */
export function withTables(doubt: Doubt, file: DataFile, delimiter: string, options: Options, start?: number): Doubt {
  const usual = usualWidth(sampleOf(file, delimiter, options).filter(({ comment }) => !comment));
  const blocks = blocksOf(file, delimiter, options, usual);
  const tables = blocks.filter(
    ({ header, width, first, last }, at) => header ?? (width === usual && (at > 0 || last > first)),
  );
  const { row } = doubt;
  const own = tables.find(({ last }) => last >= (start ?? row ?? 0));
  const isOwn =
    own &&
    row !== undefined &&
    row > (own.header?.number ?? own.first - 1) &&
    (row <= own.last || own === blocks.at(-1));
  if (blocks.length < 2) return doubt;
  const remedies = tables.slice(0, MOST_BLOCKS).map((table): Remedy => {
    const { header, first, last } = table;
    const start: Remedy["options"] = table === blocks[0] ? {} : header ? { header: header.number } : { first };
    return {
      when: `the table that starts in row ${grouped(header?.number ?? first)} is meant`,
      options: { ...start, ...(table !== blocks.at(-1) && { last }) },
    };
  });
  doubt.remedies = row === undefined || isOwn ? [...doubt.remedies, ...remedies] : remedies;
  return doubt;
}
