/** A column whose rows are read as they are asked for, and forgotten once nothing needs them. */
import { grouped, plural } from "../../base/words.js";
import type { DataCall } from "../../language/origins.js";
import { PastTheEnd, Undefined, type Num } from "../../numbers/num.js";
import type { InputSource } from "../../streams/operators/input.js";
import { Track } from "../compute/track.js";
import type { Feed, Taker } from "./feed.js";
import { placeOf, type Layout, type Sink } from "./layout.js";
import { LONGEST_LINE } from "./lines.js";
import { Top } from "./top.js";

export interface ColumnHost {
  readonly isAsIfEnded: boolean;
  /** Sees each row that is asked for past all the earlier ones, and throws if it must not be waited for. */
  admit(column: LiveColumn, index: number): void;
  read(feed: Feed): void;
}

export class LiveColumn implements InputSource, Taker, Sink {
  readonly text: string;
  readonly arrivals = {
    has: (index: number): boolean => index < this.count || this.hasEnded,
    keepFrom: (index: number): number => this.track.keepFrom(Math.min(index, this.count)),
  };
  count = 0;
  /** The rows up to this one may be waited for without asking the host. */
  admitted = 0;
  /** What follows the last row, once that has come. */
  private rest?: Num;
  private latest?: Num;
  private lines = 0;
  private hasRefused = false;
  private readonly track = new Track(() => `\`${this.text}\``);
  private readonly top: Top;
  private layout?: Layout;

  constructor(
    readonly key: string,
    private readonly call: DataCall,
    readonly feed: Feed,
    private readonly host: ColumnHost,
  ) {
    this.text = call.text;
    this.top = new Top(call.reader, call.request, this);
    feed.join(this);
  }

  get hasEnded(): boolean {
    return this.rest !== undefined;
  }

  get end(): number | undefined {
    const { rest, host, call } = this;
    const ends = rest === undefined ? host.isAsIfEnded && call.after === undefined : rest instanceof Undefined;
    return ends ? this.count : undefined;
  }

  /** The zone of its times is known from its first row. */
  get column(): InputSource["column"] {
    if (this.count === 0) this.at(0);
    const time = this.layout?.time;
    return time && { name: "time", time };
  }

  readonly at = (index: number): Num => {
    if (index > this.admitted) this.host.admit(this, index);
    while (index >= this.count && this.rest === undefined) this.host.read(this.feed);
    return index < this.count ? this.track.get(index)! : this.rest!;
  };

  take(lines: readonly (string | undefined)[]): void {
    const last = Number(this.call.request.options.last ?? Infinity);
    const count = Math.min(lines.length, last - this.lines);
    for (let at = 0; at < count;) {
      const [line, number] = [lines[at], this.lines + 1];
      let end = at + 1;
      if (!this.layout) this.layout = this.top.take(line ?? "", number);
      else if (line === undefined) this.refuse(number, `it is longer than ${grouped(LONGEST_LINE)} characters`);
      else {
        while (end < count && lines[end] !== undefined) end++;
        this.layout.read(lines.slice(at, end) as string[], number);
      }
      this.lines += end - at;
      at = end;
    }
    if (this.lines >= last) this.finish();
  }

  finish(): void {
    if (this.hasEnded) return;
    this.layout ??= this.top.finish(this.lines);
    const { after, request } = this.call;
    const past = new PastTheEnd(`the end of \`${request.path}\`, which has ${plural(this.count, "row")}`);
    this.rest = (after === "hold" ? this.latest : after === "cycle" ? undefined : after) ?? past;
  }

  add(value: Num): void {
    const { fill } = this.call;
    const filler =
      fill !== undefined && value instanceof Undefined ? (fill === "hold" ? this.latest : fill) : undefined;
    this.track.set(this.count++, (this.latest = filler ?? value));
  }

  refuse(number: number, problem: string): void {
    const { request, fill } = this.call;
    const advice = this.hasRefused || fill !== undefined ? "" : ' `fill="hold"` keeps gaps out of sums and smoothing.';
    this.hasRefused = true;
    this.note(number, `${problem}. It counts as a gap.${advice}`);
    this.add(new Undefined(`line ${grouped(number)} of \`${request.path}\`, which could not be read`));
  }

  claims(column: number, name: string): boolean {
    const { names } = this.feed;
    return (names[column] ??= name) === name;
  }

  note(number: number, text: string): void {
    this.feed.report(number, `${placeOf(this.call.request, number)}: ${text}`);
  }
}
