/** True values at whatever precision is asked for. */
import type { Elements } from "../../elements/elements.js";
import type { RealConstant } from "../../numbers/reals/constant.js";
import { Imprecise } from "../../numbers/reals/interval.js";
import type { Computable } from "../../numbers/reals/refine.js";
import type { Stream } from "../../streams/node.js";
import type { Truth } from "./operations.js";
import { OnlyDoubles, TrueReader } from "./reader.js";

/** Nothing if `work` meets a float that has no true value. */
export function unlessDoubles<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OnlyDoubles) return undefined;
    throw error;
  }
}

export class TrueValues {
  private last: TrueReader | undefined;

  /** `takesFloats` is as for `TrueReader`. */
  constructor(
    readonly elements: Elements,
    private readonly takesFloats = false,
  ) {}

  /** Only the latest is kept. */
  reader(bits: number): TrueReader {
    if (this.last?.numbers.intervals.bits === bits) return this.last;
    this.last?.close();
    return (this.last = new TrueReader(this.elements, bits, this.takesFloats));
  }

  constant(x: RealConstant): Computable {
    return {
      height: x.height,
      enclose: ({ bits }) => {
        const reader = this.reader(bits);
        return reader.numbers.interval(reader.constant(x));
      },
    };
  }

  /**
   * What `settle` makes of each element from 0 on. Where it makes nothing of one, the precision doubles and stays so. Once
   * that has reached `mostBits(index)`, `settle` is told that this is the last try.
   */
  *settled<T>(
    stream: Stream,
    firstBits: number,
    mostBits: (index: number) => number,
    settle: (read: (back: number) => Truth, reader: TrueReader, isLast: boolean) => T | undefined,
  ): Generator<T | undefined, never> {
    let bits = firstBits;
    for (let index = 0; ;) {
      const isLast = bits >= mostBits(index);
      const reader = this.reader(bits);
      let settled: T | undefined;
      try {
        settled = settle((back) => reader.at(stream, index - back), reader, isLast);
      } catch (error) {
        if (!(error instanceof Imprecise)) throw error;
      }
      if (settled === undefined && !isLast) bits *= 2;
      else {
        yield settled;
        index += 1;
      }
    }
  }
}
