/** Finds a pending call whose stream arguments are provably identical to new ones, though rewriting does not show it. */
import type { Meter } from "../base/meter.js";
import type { Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import type { NormalForms } from "../streams/normal-forms.js";
import type { Positions } from "../streams/positions.js";
import type { Period } from "../streams/reach.js";
import type { Call } from "./calls.js";

/** What cycle detection asks of the layers above the calculus. Streams are closed, except for `known`. */
export interface Prover {
  known(stream: Stream, index: number): Num | undefined;
  element(stream: Stream, index: number): Num;
  /** True if proved identical, false if refuted. `effort` is the number of steps that it may plan for. */
  identical(a: Stream, b: Stream, effort: number): boolean | undefined;
  /** The least period, or false if there is provably none. */
  period(stream: Stream, effort: number): Period | false | undefined;
}

interface Member {
  readonly call: Call;
  readonly streams: readonly Stream[];
  /** The members whose streams start with the same elements, once those have been read. */
  alike?: Member[];
}

/** The pending calls of one function that differ only in their closed stream arguments. */
export class Group {
  readonly members: Member[] = [];
  readonly byPrefix = new Map<string, Member[]>();
  /** How many members have been put in `byPrefix`. */
  sorted = 0;
  /** The allowance of the recursion that is under way. After an inconclusive search, the next waits for `needed`. */
  account = { firstStep: 0, granted: 0, spent: 0, needed: 0 };

  push(call: Call, streams: readonly Stream[], step: number): void {
    if (this.members.length === 0) this.account = { firstStep: step, granted: FIRST_ALLOWANCE, spent: 0, needed: 0 };
    this.members.push({ call, streams });
  }

  pop(): void {
    this.members.pop()!.alike?.pop();
    this.sorted = Math.min(this.sorted, this.members.length);
  }
}

const PREFIX = 3;
const FIRST_ALLOWANCE = 400_000;
const ALLOWANCE_PER_CALL = 200;

/**
 * A prefix picks the candidates and the prover decides. Each recursion gets a fixed allowance for the search, a little
 * more for each call, and as much again as its own evaluation has spent. So the search never changes how a program's cost
 * grows, and no other part of the program changes what it finds.
 */
export class Equivalence {
  private readonly groups = new Map<string, Group>();
  /** Streams whose period has been found or ruled out. */
  private readonly settled = new Set<Stream>();

  constructor(
    private readonly meter: Meter,
    private readonly positions: Positions,
    private readonly forms: NormalForms,
    private readonly prover: Prover,
  ) {}

  groupOf(name: string): Group {
    let group = this.groups.get(name);
    if (!group) {
      this.meter.hold(400);
      this.groups.set(name, (group = new Group()));
    }
    return group;
  }

  /** "learnt" means that it has proved a period, so the streams may now have the form of a pending call's. */
  search(group: Group, streams: readonly Stream[]): Call | "learnt" | undefined {
    if (group.members.length === 0) return undefined;
    const { account } = group;
    account.granted += ALLOWANCE_PER_CALL;
    const before = this.meter.steps;
    const effort = account.granted + (before - account.firstStep - account.spent) - account.spent;
    if (effort < Math.max(account.needed, 1)) return undefined;
    const found = this.meter.attempt(effort, () => this.compare(this.candidates(group, streams), streams, effort));
    account.spent += this.meter.steps - before;
    account.needed = found === undefined ? 2 * effort : 0;
    return found || undefined;
  }

  private candidates(group: Group, streams: readonly Stream[]): readonly Member[] {
    for (; group.sorted < group.members.length; group.sorted++) {
      const member = group.members[group.sorted];
      const prefix = this.prefixOf(member.streams);
      member.alike = group.byPrefix.get(prefix) ?? [];
      member.alike.push(member);
      group.byPrefix.set(prefix, member.alike);
    }
    const alike = group.byPrefix.get(this.prefixOf(streams)) ?? [];
    if (alike.length <= 4) return alike;
    // As in Brent's algorithm, a checkpoint that moves at powers of two is met again in any cycle.
    return [alike[0], alike[2 ** Math.floor(Math.log2(alike.length - 1)) - 1], alike[alike.length - 1]];
  }

  private prefixOf(streams: readonly Stream[]): string {
    let prefix = "";
    for (const stream of streams) {
      for (let index = 0; index < PREFIX; index++)
        prefix += ` ${this.forms.ofNumber(this.prover.element(stream, index))}`;
    }
    return prefix;
  }

  /** False if no candidate is equivalent, and `undefined` if that is not known. */
  private compare(
    candidates: readonly Member[],
    streams: readonly Stream[],
    effort: number,
  ): Call | "learnt" | false | undefined {
    let conclusive = true;
    for (const candidate of candidates) {
      let verdict: boolean | "learnt" | undefined = true;
      for (let at = 0; at < streams.length && verdict === true; at++) {
        verdict = this.same(streams[at], candidate.streams[at], effort);
      }
      if (verdict) return verdict === true ? candidate.call : verdict;
      if (verdict === undefined) conclusive = false;
    }
    return conclusive ? false : undefined;
  }

  private same(a: Stream, b: Stream, effort: number): boolean | "learnt" | undefined {
    if (this.forms.ofStream(a) === this.forms.ofStream(b)) return true;
    const { base } = this.positions.locate(a, 0);
    if (base !== this.positions.locate(b, 0).base) return this.prover.identical(a, b, effort);
    // Two tails of one stream: its period answers this question and every later one.
    if (this.settled.has(base)) return false;
    const period = this.prover.period(base, effort);
    // A refutation holds for this pair only, so the search for a period goes on.
    if (period === undefined) return this.prover.identical(a, b, effort / 2) || undefined;
    this.settled.add(base);
    if (period) this.forms.learnPeriod(base, period);
    return period && "learnt";
  }
}
