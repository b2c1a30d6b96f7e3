import type { Meter } from "../base/meter.js";
import type { Node, Stream } from "./node.js";
import { withinPeriod, type Period } from "./reach.js";

/** The stream `base` without its first `offset` elements. A constructor has offset 0, and a variable is unbound. */
export interface Position {
  readonly base: Exclude<Stream, Node<"tail">>;
  readonly offset: number;
}

/** The constructors that give a stream's first elements, as far as they have been asked for. */
interface Run {
  readonly cells: Node<"cons">[];
  /** What follows the cells. */
  next: Position;
  /** Brent's cycle detection: the place of an earlier cell to compare new ones with. */
  checkpoint: number;
  /** Set once the cells are known to repeat for ever. */
  period?: Period;
}

/** Chains up to this long are walked each time rather than remembered. */
const SHORT = 4;

/**
 * Rewrites `x` to its body and `(n:s)^` to `s`, which are rules (at-var), (at-tail) and (at-cons-n) applied at once.
 * It remembers long chains, so that reading all the elements of one takes linear time.
 */
export class Positions {
  private readonly aliases = new Map<Stream, Position>();
  private readonly runs = new Map<Node<"cons">, Run>();

  constructor(private readonly meter: Meter) {}

  locate(stream: Stream, index: number): Position {
    let { base, offset } = this.strip(stream, index);
    for (let hops = 0; base.kind === "cons" && offset > 0; hops++) {
      if (hops === SHORT || offset > SHORT * SHORT) return this.along(base, offset);
      ({ base, offset } = this.strip(base.operands[0], offset - 1));
    }
    return { base, offset };
  }

  /** The period of a stream that is made of constructors and tails alone. */
  loopOf(stream: Stream): Period | undefined {
    const { base } = this.locate(stream, 0);
    if (base.kind !== "cons") return undefined;
    this.along(base, Number.MAX_SAFE_INTEGER);
    return this.runs.get(base)!.period;
  }

  /** Follows variables and tails. */
  private strip(stream: Stream, offset: number): Position {
    for (let hops = 0; hops < SHORT; hops++) {
      if (stream.kind === "tail") {
        offset += stream.parameters.count;
        stream = stream.operands[0];
      } else if (stream.kind === "variable" && stream.body) stream = stream.body;
      else return { base: stream, offset };
    }
    const passed: [Stream, number][] = [];
    while (stream.kind === "tail" || (stream.kind === "variable" && stream.body)) {
      this.meter.spend(2);
      passed.push([stream, offset]);
      const known = this.aliases.get(stream);
      offset += known ? known.offset : stream.kind === "tail" ? stream.parameters.count : 0;
      stream = known ? known.base : stream.operands[0];
    }
    for (const [alias, before] of passed) this.aliases.set(alias, { base: stream, offset: offset - before });
    return { base: stream, offset };
  }

  private along(first: Node<"cons">, index: number): Position {
    let run = this.runs.get(first);
    if (!run) {
      this.meter.hold(200);
      this.runs.set(first, (run = { cells: [], next: { base: first, offset: 0 }, checkpoint: 0 }));
    }
    const { cells } = run;
    while (cells.length <= index && !run.period) {
      let { base, offset } = this.strip(run.next.base, run.next.offset);
      for (; base.kind === "cons" && offset > 0; this.meter.spend(1)) {
        ({ base, offset } = this.strip(base.operands[0], offset - 1));
      }
      if (base.kind !== "cons") {
        run.next = { base, offset };
        return { base, offset: offset + (index - cells.length) };
      }
      this.meter.spend(2);
      this.meter.hold(12);
      if (cells[run.checkpoint] === base) run.period = { start: run.checkpoint, length: cells.length - run.checkpoint };
      else if (cells.length > 2 * run.checkpoint) run.checkpoint = cells.length;
      cells.push(base);
      run.next = { base, offset: 1 };
    }
    return { base: cells[run.period ? withinPeriod(index, run.period) : index], offset: 0 };
  }
}
