/** A function of the elements in a window, which takes new ones at one end and lets old ones go at the other. */
import { finite, type Arithmetic } from "../numbers/arithmetic.js";
import { Undefined, type Exact, type Num, type Real } from "../numbers/num.js";
import { operate } from "../numbers/operations.js";
import { Extreme, Middle } from "./order.js";
import { Queue } from "./queue.js";
import { Sums } from "./sums.js";

/** What a reduction keeps up to date. It is told of the defined elements, and is asked only if they are of one kind. */
interface Running {
  add(value: Real): void;
  remove(value: Real): void;
  /** Nothing leaves it to the plain definition. */
  exact(count: number): Num | undefined;
  float(window: Window): Num | undefined;
}

const ROOT = { operation: "sqrt" } as const;

/** Floats round at each addition, so theirs is made afresh, in their order. */
function summed(
  hasSquares: boolean,
  exact: (sums: Sums, count: number, arithmetic: Arithmetic) => Num | undefined,
  float: Running["float"],
): (arithmetic: Arithmetic) => Running {
  return (arithmetic) => {
    const sums = new Sums(arithmetic, hasSquares);
    return {
      add: (value) => typeof value !== "number" && sums.change(value, 1),
      remove: (value) => typeof value !== "number" && sums.change(value, -1),
      exact: (count) => exact(sums, count, arithmetic),
      float,
    };
  };
}

function deviation(lost: number): (arithmetic: Arithmetic) => Running {
  const root = (arithmetic: Arithmetic, square: Exact): Num => operate(arithmetic, ROOT, square, square);
  return summed(
    true,
    (sums, count, arithmetic) => (count > lost ? root(arithmetic, sums.variance(count, count - lost)) : undefined),
    (window) => {
      const { length } = window;
      const squares = window.floatSum(window.floatSum() / length);
      return length > lost && Number.isFinite(squares) ? Math.sqrt(squares / (length - lost)) : undefined;
    },
  );
}

function extreme(side: number): Running {
  const queue = new Extreme(side);
  const value = (): Real => queue.value;
  return { add: (each) => queue.add(each), remove: () => queue.remove(), exact: value, float: value };
}

function median(arithmetic: Arithmetic): Running {
  const halves = new Middle();
  const value = (): Num => {
    const [low, high] = halves.values();
    if (high === undefined) return low;
    if (typeof low === "number") return finite(low + ((high as number) - low) / 2);
    return arithmetic.over(arithmetic.plus(low, high as Exact), 2n);
  };
  return { add: (each) => halves.add(each), remove: () => halves.remove(), exact: value, float: value };
}

const RUNNING = {
  total: summed(
    false,
    (sums) => sums.over(1),
    (window) => finite(window.floatSum()),
  ),
  mean: summed(
    false,
    (sums, count) => sums.over(count),
    (window) => finite(window.floatSum() / window.length),
  ),
  deviation: deviation(0),
  sample_deviation: deviation(1),
  minimum: () => extreme(-1),
  maximum: () => extreme(1),
  median,
} satisfies Record<string, (arithmetic: Arithmetic) => Running>;

export type Incremental = keyof typeof RUNNING;

export function isIncremental(name: string): name is Incremental {
  return Object.hasOwn(RUNNING, name);
}

export interface Reduction {
  /** Present for a standard function that is kept up to date. A gap spreads to each of those. */
  readonly name?: Incremental;
  /** The plain definition. */
  readonly apply: (elements: readonly Num[]) => Num;
}

export class Window {
  private readonly elements = new Queue<Num>();
  private readonly running: Running | undefined;
  private floats = 0;
  private gaps = 0;
  /** The plain definition decides which zero comes out. */
  private negativeZeros = 0;
  private gap: Undefined | undefined;

  constructor(
    private readonly reduction: Reduction,
    private readonly arithmetic: Arithmetic,
  ) {
    this.running = reduction.name && RUNNING[reduction.name](arithmetic);
  }

  get length(): number {
    return this.elements.length;
  }

  push(value: Num): void {
    this.elements.push(value);
    if (value instanceof Undefined) [this.gaps, this.gap] = [this.gaps + 1, value];
    else this.running?.add(value);
    if (typeof value === "number") this.countFloat(value, 1);
  }

  shift(): void {
    const value = this.elements.shift();
    if (value instanceof Undefined) this.gaps--;
    else this.running?.remove(value);
    if (typeof value === "number") this.countFloat(value, -1);
  }

  private countFloat(value: number, change: number): void {
    this.floats += change;
    if (value === 0 && 1 / value < 0) this.negativeZeros += change;
  }

  /** The window must not be empty. */
  value(): Num {
    const { running, floats, length } = this;
    if (running && this.gaps > 0) return this.gap!;
    const value =
      floats === 0
        ? running?.exact(length)
        : floats === length && this.negativeZeros === 0
          ? running?.float(this)
          : undefined;
    if (value !== undefined) return value;
    this.arithmetic.meter.spend(length);
    return this.reduction.apply(this.elements.toArray());
  }

  /** Of floats, or of their squared distances from `centre`. One that overflows on the way stays infinite or NaN. */
  floatSum(centre?: number): number {
    const { elements, length } = this;
    this.arithmetic.meter.spend(length / 16);
    let sum = 0;
    for (let place = 0; place < length; place++) {
      const value = elements.at(place) as number;
      sum += centre === undefined ? value : (value - centre) * (value - centre);
    }
    return sum;
  }
}
