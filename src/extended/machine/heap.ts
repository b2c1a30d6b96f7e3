/** Holds the machine to the limit `memory`. Only the garbage collector knows which cells are still in use. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Meter } from "../../base/meter.js";
import { LimitError } from "../../base/settings.js";

const STEPS_PER_LOOK = 100_000;

export class HeapWatch {
  private nextLook: number;
  /** The least that the heap has been seen to hold, and the size at which to collect. */
  private floor = Infinity;
  private ceiling = 0;
  private collect: (() => void) | undefined;

  constructor(private readonly meter: Meter) {
    this.nextLook = meter.steps + STEPS_PER_LOOK;
  }

  check(): void {
    const { steps, settings } = this.meter;
    if (steps < this.nextLook) return;
    this.nextLook = steps + STEPS_PER_LOOK;
    const limit = settings.memory * 1e6;
    if (this.grown() <= Math.max(limit, this.ceiling)) return;
    if (!this.collect) setFlagsFromString("--expose-gc");
    (this.collect ??= runInNewContext("gc") as () => void)();
    const held = this.grown();
    if (held > limit) throw new LimitError("memory", settings);
    // Under a low limit, the young garbage alone would call for a collection at each look.
    this.ceiling = held + Math.max(limit / 2, 32e6);
  }

  private grown(): number {
    const used = getHeapStatistics().used_heap_size;
    this.floor = Math.min(this.floor, used);
    return used - this.floor;
  }
}
