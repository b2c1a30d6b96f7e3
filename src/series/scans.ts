/** Reads ranges of the series that are on no cycle, each by a run of its own. */
import type { Num } from "../numbers/num.js";
import { bytesOf } from "../numbers/size.js";
import type { Node, Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import { Run } from "./run.js";

/** A view goes through the groups once to find their end, and again to show them. So many are computed only once. */
const KEPT_GROUPS = 4096;

export class Scans {
  private readonly groups = new Map<Stream, Num[]>();
  /** The run of the latest range, which the next may go on with. */
  private readonly resting = new Map<Stream, Run>();

  constructor(private readonly reader: Reader) {}

  *scan(node: Node<"series">, from: number, last: number, step: number): Generator<Num, void> {
    const { reader, groups, resting } = this;
    const { arithmetic, services } = reader;
    const reading = { arithmetic, services, request: (operand: Stream, index: number) => reader.at(operand, index) };
    const walker = node.parameters.walker(node, reading);
    if (node.parameters.name === "group" && !groups.has(node)) groups.set(node, []);
    const known = groups.get(node);
    let run: Run | undefined;
    for (let index = from; index <= last; index += step) {
      let value = known?.[index];
      if (value === undefined) {
        run ??= this.resumed(node, index) ?? new Run(node, walker, arithmetic.meter, last);
        value = run.at(index, reading)!;
        if (known && index < KEPT_GROUPS) arithmetic.meter.hold(bytesOf((known[index] = value)));
      }
      if (run && index + step > last) {
        // A causal run reads its operands only as far as its own range goes.
        if (walker.isCausal || resting.has(node)) run.close();
        else resting.set(node, run);
      }
      yield value;
    }
  }

  private resumed(node: Stream, index: number): Run | undefined {
    const run = this.resting.get(node);
    this.resting.delete(node);
    if (run?.isBefore(index)) return run;
    run?.close();
    return undefined;
  }
}
