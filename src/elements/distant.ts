/** Reads a stream at the indices that another stream gives, which may lie far apart. */
import type { Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import { LAST_INDEX } from "../streams/reach.js";

/** Up to here, the plain reader's memo serves all such reads at once. */
const NEARBY = 2048;

/** The last read of a stream, and the rest of a run of reads by equal steps. */
interface Trail {
  readonly index: number;
  readonly step: number;
  readonly ahead?: Iterator<Num, never>;
}

interface Ways {
  at(stream: Stream, index: bigint): Num;
  onward(stream: Stream, from: number, step: number): Iterator<Num, never>;
}

export class DistantReads {
  private readonly trails = new Map<Stream, Trail>();

  constructor(private readonly paths: Ways) {}

  /** Nothing for a stream that may be on the reader's own cycle, or an element that is near. */
  at(stream: Stream, wanted: bigint): Num | undefined {
    const index = Number(wanted);
    if (!stream.closed || stream.obstacle || index + stream.lead <= NEARBY) return undefined;
    const last = this.trails.get(stream);
    const step = index - (last?.index ?? Infinity);
    const isRun = step > 0 && step === last!.step && index < LAST_INDEX / 4;
    const ahead = isRun ? (last!.ahead ?? this.paths.onward(stream, index, step)) : undefined;
    // A run that ends in an error must not be taken up again.
    this.trails.delete(stream);
    const value = ahead ? ahead.next().value : this.paths.at(stream, wanted);
    this.trails.set(stream, { index, step, ahead });
    return value;
  }
}
