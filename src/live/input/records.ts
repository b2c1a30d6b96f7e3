/**
 * JSON Lines, and logs in which every value has its label. Each line speaks for itself, so new lines are read as a file
 * of their own, below the top that settled the column's name and the form of its values.
 */
import { isFailure, type CorecError } from "../../base/errors.js";
import { shown } from "../../data/column/cells.js";
import type { ColumnRequest, Reading } from "../../data/column/column.js";
import { checkedOptions } from "../../data/column/options.js";
import { labelsOf, readLabelled, type Labels } from "../../data/csv/labelled.js";
import { readJsonLines } from "../../data/jsonl.js";
import { Undefined } from "../../numbers/num.js";
import { fileOf, problemIn, requestFor, unchosen, type Layout, type Sink } from "./layout.js";

const MOST_AT_ONCE = 8192;

interface Format {
  read(lines: readonly string[]): Reading;
  /** Whether a line that cannot be read is about something else, and so is no gap. */
  passesOver?(line: string, number: number): boolean;
}

class Records implements Layout {
  time?: Reading["time"];
  /** Lines that give `known` elements. The last is a row, and is repeated below the new ones so that each is among rows. */
  private top: readonly string[];
  private known: number;
  private hasValue: boolean;
  /** After a bad line this starts again from 1, which finds the next one without reading much twice. */
  private atOnce = MOST_AT_ONCE;

  constructor(
    private readonly format: Format,
    top: readonly string[],
    reading: Reading,
    private readonly sink: Sink,
  ) {
    [this.top, this.time] = [top, reading.time];
    this.known = format.read([...top, top.at(-1)!]).rows - 1;
    this.hasValue = reading.gaps < reading.rows;
    for (let row = 0; row < reading.rows; row++) sink.add(reading.at(row));
  }

  read(lines: readonly string[], number: number): void {
    for (let at = 0; at < lines.length;) {
      const some = lines.slice(at, at + (this.hasValue ? this.atOnce : 1));
      const error = this.attempt(some);
      if (error && some.length === 1 && !this.format.passesOver?.(some[0], number + at))
        this.sink.refuse(number + at, problemIn(error));
      if (!error || some.length === 1) at += some.length;
      this.atOnce = error ? 1 : Math.min(MOST_AT_ONCE, 2 * this.atOnce);
    }
  }

  private attempt(lines: readonly string[]): CorecError | undefined {
    let reading: Reading;
    try {
      reading = this.format.read([...this.top, ...lines, this.top.at(-1)!]);
    } catch (error) {
      if (isFailure(error)) return error;
      throw error;
    }
    for (let row = this.known; row < reading.rows - 1; row++) this.sink.add(reading.at(row));
    if (this.hasValue || reading.at(this.known) instanceof Undefined) return undefined;
    [this.top, this.time, this.hasValue] = [[...this.top, ...lines], reading.time, true];
    this.known++;
    return undefined;
  }
}

/** The rows of the top that `first=` leaves out stay left out, and `last=` is the column's to apply. */
function pinned(request: ColumnRequest, { column }: Reading): ColumnRequest {
  const options = Object.entries(request.options).filter(([name]) => name !== "last");
  return { ...request, column, options: Object.fromEntries(options) };
}

export function jsonLayout(request: ColumnRequest, top: readonly string[], reading: Reading, sink: Sink): Layout {
  const hasRival = top.some((line) => /":\s*null\b/.test(line) && line.split(/"\s*:/).length > 2);
  if (request.column === undefined && hasRival) throw unchosen(request);
  const settled = pinned(request, reading);
  return new Records({ read: (lines) => readJsonLines(requestFor(settled, lines)) }, top, reading, sink);
}

const MOST_LABELS = 1000;

export function logLayout(
  request: ColumnRequest,
  top: readonly string[],
  reading: Reading,
  sink: Sink,
  seen: Labels,
): Layout {
  const [labels, options] = [new Map(seen), checkedOptions("csv", pinned(request, reading).options)];
  const format: Format = {
    read: (lines) => readLabelled(fileOf(request, lines), labels, reading.column, options),
    passesOver(line, number) {
      const found = [...(labelsOf(fileOf(request, [line]), { ...options, first: 1 }) ?? [])];
      const fresh = found.filter(([label]) => label !== "time");
      if (fresh.length === 0 || labels.size > MOST_LABELS || fresh.some(([label]) => labels.has(label))) return false;
      for (const [label, companions] of fresh) labels.set(label, companions);
      sink.note(number, `${shown(fresh[0][0])} is another label, whose lines are no rows of ${shown(reading.column)}.`);
      return true;
    },
  };
  return new Records(format, top, reading, sink);
}
