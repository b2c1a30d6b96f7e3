/** One reading of a pipe, whose lines go to every column that is taken from it. */
import { CorecError } from "../../base/errors.js";
import { LimitError } from "../../base/settings.js";
import { grouped } from "../../base/words.js";
import type { ColumnRequest } from "../../data/column/column.js";
import { LineCutter } from "./lines.js";
import type { Outlet } from "../outlet.js";

export interface Taker {
  /** A line that is too long has no text. */
  take(lines: readonly (string | undefined)[]): void;
  finish(): void;
}

/** So many bytes are read at a time. Few enough rows are then alive that they die young, which keeps the heap flat. */
const SLICE = 8192;

export class Feed {
  /** What the program calls each column, where no header says. */
  readonly names: string[] = [];
  private unread?: Uint8Array;
  private readonly cutter: LineCutter;
  private takers: Taker[] = [];
  /** The lines so far, for columns that are opened later, until the run is under way. */
  private top? = new Array<string | undefined>();
  private topSize = 0;
  private number = 0;
  private hasEnded = false;
  /** What has been said of the lines of this piece, which several columns may find fault with. */
  private readonly reported = new Set<number>();

  constructor(
    private readonly request: ColumnRequest,
    private readonly next: () => Uint8Array | undefined,
    private readonly outlet: Outlet,
  ) {
    const { encoding } = request.options;
    this.cutter = new LineCutter(typeof encoding === "string" ? encoding : undefined);
  }

  join(taker: Taker): void {
    if (!this.top) {
      throw new CorecError("DataError", `the first rows of \`${this.request.path}\` are gone`, {
        hint: "Give the column a name at the top of the program, so that it is read from the start.",
      });
    }
    taker.take(this.top);
    if (this.hasEnded) taker.finish();
    this.takers.push(taker);
  }

  leave(taker: Taker): void {
    this.takers = this.takers.filter((other) => other !== taker);
  }

  forgetTop(): void {
    this.top = undefined;
  }

  /** Takes a few more lines, or waits for some, and gives their number. */
  read(): number {
    const { settings, path } = this.request;
    const piece = this.unread?.length ? this.unread : this.next();
    const bytes = piece?.subarray(0, SLICE);
    this.unread = piece?.subarray(SLICE);
    const lines = this.cutter.cut(bytes);
    this.reported.clear();
    for (const taker of this.takers) taker.take(lines);
    this.number += lines.length;
    if (this.top) for (const line of lines) this.top.push(line);
    this.topSize += this.top && bytes ? bytes.length : 0;
    const most = settings.file * 2 ** 20;
    if (this.cutter.unfinished > most) {
      const problem = `line ${grouped(this.number)} has no line end after ${grouped(settings.file)} MB`;
      throw new CorecError("DataError", `\`${path}\`, ${problem}`, { notes: new LimitError("file", settings).notes });
    }
    if (this.top && this.topSize > most && lines.length > 0 && this.number > 1000) {
      const error = new LimitError("file", settings);
      error.notes.unshift(`A definition has read this much of \`${path}\`, and no row could be written yet.`);
      throw error;
    }
    this.hasEnded = !bytes;
    if (!bytes) for (const taker of this.takers) taker.finish();
    return lines.length;
  }

  report(number: number, text: string): void {
    if (number === 0) return this.outlet.noteOnce(text);
    if (!this.reported.has(number)) this.outlet.note(text);
    this.reported.add(number);
  }
}
