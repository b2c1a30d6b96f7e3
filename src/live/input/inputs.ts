/** The pipes of a live run, and the columns that are read from them. */
import { CorecError } from "../../base/errors.js";
import { checkedOptions } from "../../data/column/options.js";
import type { DataCall, Origins } from "../../language/origins.js";
import { reachable } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import type { InputSource } from "../../streams/operators/input.js";
import type { Pipes } from "./channel.js";
import { LiveColumn, type ColumnHost } from "./column.js";
import { Feed } from "./feed.js";
import { isOnMachine } from "../compute/lanes.js";
import type { Outlet } from "../outlet.js";

/** Of a column that nothing is known to need, so many rows stay. */
const SPARE_ROWS = 4096;

export function pipeOf(pipes: Pipes, { reader, request, after }: DataCall): string | undefined {
  const pipe = pipes.pipeAt(request.path, request.directory);
  if (pipe === undefined) return undefined;
  checkedOptions(reader, request.options);
  if (after !== "cycle") return pipe;
  throw new CorecError("TypeError", '`after="cycle"` would have to keep every row of live input', {
    hint: "Save the rows to a file, and read that.",
  });
}

export class Inputs implements Origins, ColumnHost {
  isOnTrial = (): boolean => false;
  isAsIfEnded = false;
  private beforeReading = (): void => undefined;
  private isUnderWay = false;
  private readonly feeds = new Map<string, Feed>();
  private readonly columns = new Map<string, LiveColumn>();

  constructor(
    private readonly pipes: Pipes,
    private readonly outlet: Outlet,
  ) {}

  /** How many have been read, from all the pipes. */
  lines = 0;

  readonly live = (call: DataCall): InputSource | undefined => {
    const pipe = pipeOf(this.pipes, call);
    if (pipe === undefined) return undefined;
    const next = (): Uint8Array | undefined => {
      this.outlet.flush();
      return this.pipes.next(pipe);
    };
    const feed = this.feeds.get(pipe) ?? new Feed(call.request, next, this.outlet);
    this.feeds.set(pipe, feed);
    const key = JSON.stringify([pipe, call.text]);
    if (!this.columns.has(key)) this.columns.set(key, new LiveColumn(key, call, feed, this));
    return this.columns.get(key);
  };

  admit(column: LiveColumn, index: number): void {
    // The paper's rules would wait for hundreds of rows before they gave up on `f(s) = s(0):f(s^)`. This ends their trial.
    if (this.isOnTrial()) throw new CorecError("LimitError", "the input has not come yet");
    column.admitted = this.isUnderWay ? Infinity : index;
  }

  read(feed: Feed): void {
    this.beforeReading();
    this.lines += feed.read();
  }

  /** Reads on in the pipe that a stream has had least from, and says whether it has any that is still open. */
  readFor(stream: Stream): boolean {
    const sources = sourcesOf([stream]);
    const open = [...this.columns.values()].filter((column) => sources.has(column) && !column.hasEnded);
    if (open.length > 0) this.read(open.reduce((a, b) => (b.count < a.count ? b : a)).feed);
    return open.length > 0;
  }

  /** Waits until some column of a stream's input has this row, and says whether one does. */
  reaches(stream: Stream, row: number): boolean {
    const sources = sourcesOf([stream]);
    const hasRow = (column: LiveColumn): boolean => sources.has(column) && column.count > row;
    while (![...this.columns.values()].some(hasRow)) if (!this.readFor(stream)) return false;
    return true;
  }

  /** During `work`, each column says that it ends with the rows that it has. */
  asIfEnded<T>(work: () => T): T {
    this.isAsIfEnded = true;
    try {
      return work();
    } finally {
      this.isAsIfEnded = false;
    }
  }

  /** Stops reading the columns that only the definitions needed, unless the machine may ask for them again. */
  start(streams: readonly Stream[], beforeReading: () => void): void {
    [this.beforeReading, this.isUnderWay] = [beforeReading, true];
    if ([...reachable(streams)].some(isOnMachine)) return;
    const sources = sourcesOf(streams);
    for (const column of this.columns.values()) if (!sources.has(column)) column.feed.leave(column);
  }

  keepOnly(needed: ReadonlySet<object>): void {
    for (const column of this.columns.values())
      if (!needed.has(column.arrivals)) column.arrivals.keepFrom(column.count - SPARE_ROWS);
    for (const feed of this.feeds.values()) feed.forgetTop();
  }
}

function sourcesOf(streams: readonly Stream[]): Set<InputSource> {
  return new Set([...reachable(streams)].flatMap((node) => (node.kind === "input" ? node.parameters : [])));
}
