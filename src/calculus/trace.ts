import type { Meter } from "../base/meter.js";
import { LimitError } from "../base/settings.js";
import type { Span } from "../base/source.js";
import { isNum } from "../numbers/num.js";
import { realOf } from "../numbers/reals/constant.js";
import { bytesOf } from "../numbers/size.js";
import { Natures } from "../streams/natures.js";
import { isStream, OtherValue, type Stream, type Value, type Variable } from "../streams/node.js";
import { NormalForms } from "../streams/normal-forms.js";
import type { Positions } from "../streams/positions.js";
import type { Call, Callee } from "./calls.js";
import type { Environment } from "./environment.js";
import { Equivalence, type Group, type Prover } from "./equivalence.js";

/** What the trace has worked out about a call that it does not hold, so that `enter` need not do it again. */
export interface NewCall {
  readonly key: string;
  readonly streams: readonly Stream[];
  readonly group?: Group;
}

/** From this many pending calls on, the `work` limit applies. */
const DEEP = 8;
const BYTES_PER_CALL = 600;
const LARGE_RESULT_BYTES = 1e6;
const LARGE_RESULTS = 16;

/** The paper's call trace τ, up to proved equivalence, and the finished calls of one item. */
export class Trace {
  /** Outermost first. */
  readonly pending: Call[] = [];
  private readonly entries: NewCall[] = [];
  /** The keys of all calls so far, in order. */
  private readonly entered: string[] = [];
  private readonly calls = new Map<string, Call>();
  private readonly large: { key: string; bytes: number }[] = [];
  private largeBytes = 0;
  private dropped = 0;
  private readonly forms: NormalForms;
  private readonly trueForms: NormalForms;
  private readonly natures: Natures;
  private readonly equivalence: Equivalence;

  constructor(
    private readonly meter: Meter,
    positions: Positions,
    private readonly environment: Environment,
    prover: Prover,
    /** Without reuse, a finished call is evaluated again, as in the paper. */
    private readonly reuse: boolean,
  ) {
    this.forms = new NormalForms(positions, meter, (stream, index) => prover.known(stream, index));
    this.trueForms = new NormalForms(positions, meter, () => undefined, true);
    this.natures = new Natures(positions, meter);
    this.equivalence = new Equivalence(meter, positions, this.forms, prover);
  }

  /** A pending or finished call with equivalent arguments, if one is known. */
  find(callee: Callee, args: readonly Value[]): Call | NewCall {
    const { call, entry } = this.lookUp(callee, args);
    if (!call || args.every((value, at) => this.isTrulySame(value, call.variable.args![at]))) return call ?? entry;
    // Calls are matched by their doubles. A finished one is made again, and a pending one gives up its true values.
    if (call.result !== undefined) return entry;
    call.variable.isRounded = true;
    return call;
  }

  /** For values with the same doubles. */
  private isTrulySame(a: Value, b: Value): boolean {
    if (a === b) return true;
    if (a instanceof OtherValue)
      return a.parts.every((part, at) => this.isTrulySame(part, (b as OtherValue).parts[at]));
    if (!isStream(a) || !isStream(b)) return realOf(a)?.key === realOf(b)?.key;
    const isPlain = (stream: Stream): boolean => stream.closed && this.natures.of(stream) !== "real";
    return (isPlain(a) && isPlain(b)) || this.trueForms.ofStream(a) === this.trueForms.ofStream(b);
  }

  private lookUp({ body }: Callee, args: readonly Value[]): { call?: Call; entry: NewCall } {
    const streams: Stream[] = [];
    // Only closed streams can be equivalent without having the same form, so the rest of the call names their group.
    const parts = [String(this.forms.ofOrigin(body))];
    for (const value of args) {
      // The prover compares elements, and streams with the same elements may yet end in different places.
      const isComparable = isStream(value) && this.environment.isClosed(value) && !value.obstacle && !value.mayEnd;
      parts.push(isComparable ? `#${streams.push(value)}` : this.forms.ofValue(value));
    }
    const name = parts.join();
    const keyNow = (): string => [name, ...streams.map((stream) => this.forms.ofStream(stream))].join();
    let key = keyNow();
    let call = this.calls.get(key);
    if (call || streams.length === 0) return { call, entry: { key, streams } };
    const group = this.equivalence.groupOf(name);
    const found = this.equivalence.search(group, streams);
    call = found === "learnt" ? this.calls.get((key = keyNow())) : found;
    return { call, entry: { key, streams, group } };
  }

  enter(entry: NewCall, callee: Callee, variable: Variable, site: Span): void {
    const { settings } = this.meter;
    if (this.pending.length >= settings.calls) throw new LimitError("calls", settings);
    const call = { callee, variable, site, result: undefined };
    this.meter.hold(BYTES_PER_CALL + 2 * entry.key.length);
    this.calls.set(entry.key, call);
    this.entered.push(entry.key);
    this.pending.push(call);
    this.entries.push(entry);
    entry.group?.push(call, entry.streams, this.meter.steps);
    if (this.pending.length === DEEP) this.meter.setRecursing(true);
  }

  /** Ends the innermost call. */
  leave(result: Value): void {
    if (this.pending.length === DEEP) this.meter.setRecursing(false);
    const { key, group } = this.entries.pop()!;
    this.pending.pop()!.result = result;
    group?.pop();
    if (!this.reuse) this.calls.delete(key);
    else if (isNum(result) && bytesOf(result) > BYTES_PER_CALL) this.keepLarge(key, bytesOf(result));
  }

  /** Returns a function that forgets every call entered since, and gives those that were still pending. */
  mark(): () => Call[] {
    const [depth, age] = [this.pending.length, this.entered.length];
    return () => {
      for (const { group } of this.entries.splice(depth).reverse()) group?.pop();
      for (const key of this.entered.splice(age)) this.calls.delete(key);
      return this.pending.splice(depth);
    };
  }

  /** Only the latest large results stay, or a recursive factorial would hold all the factorials. */
  private keepLarge(key: string, bytes: number): void {
    this.large.push({ key, bytes });
    this.largeBytes += bytes;
    while (this.largeBytes > LARGE_RESULT_BYTES && this.large.length - this.dropped > LARGE_RESULTS) {
      const oldest = this.large[this.dropped++];
      this.calls.delete(oldest.key);
      this.largeBytes -= oldest.bytes;
    }
  }
}
