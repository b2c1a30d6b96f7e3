import type { Arithmetic } from "../../numbers/arithmetic.js";
import { isExact, Ratio, type Num } from "../../numbers/num.js";
import { isComparison, operate, type Operation, type Site } from "../../numbers/operations.js";
import { Ball } from "./ball.js";
import { Enclosing, Enclosure, FIRST_BITS, type Enclosed } from "./operations.js";

const ARITHMETIC: ReadonlySet<Operation> = new Set(["+", "-", "*", "/"]);
const STEPS_PER_OPERATION = 3;

/** The precision that is tried first where 25 digits or so will do. It leaves to intervals what a `Ball` cannot hold. */
export class CoarseEnclosing extends Enclosing {
  private sources = 0;

  constructor(arithmetic: Arithmetic) {
    super(arithmetic, FIRST_BITS);
  }

  override operate(site: Site, x: Enclosed, y: Enclosed): Enclosed {
    if (!(x instanceof Enclosure || y instanceof Enclosure)) return super.operate(site, x, y);
    return this.onBalls(site, x, y) ?? this.balled(super.operate(site, x, y));
  }

  override roughly(site: Site, x: Enclosed, y: Enclosed): Enclosed {
    const isShort = (x instanceof Ratio || y instanceof Ratio) && isExact(x) && isExact(y);
    return (isShort ? this.onBalls(site, x, y) : undefined) ?? this.operate(site, x, y);
  }

  override compare(x: Enclosed, y: Enclosed): number | undefined {
    if (x === y || !(x instanceof Enclosure || y instanceof Enclosure)) return super.compare(x, y);
    const a = this.ballOf(x);
    const b = a && this.ballOf(y);
    return b ? a.plus(b, -1).sign : super.compare(x, y);
  }

  override shortened(x: Num): Enclosed {
    return this.balled(super.shortened(x));
  }

  override kept(x: Enclosed): void {
    if (x instanceof Ball) x.trace(++this.sources);
  }

  /** Nothing for a float or a gap. */
  ballOf(x: Enclosed): Ball | undefined {
    if (x instanceof Ball) return x.isInRange ? x : undefined;
    if (x instanceof Enclosure) return x.interval && Ball.around(x.interval);
    return isExact(x) ? (Ball.ofShort(x) ?? Ball.around(this.intervals.of(x))) : undefined;
  }

  private balled(x: Enclosed): Enclosed {
    return x instanceof Enclosure && !(x instanceof Ball) ? (this.ballOf(x) ?? x) : x;
  }

  private onBalls(site: Site, x: Enclosed, y: Enclosed): Enclosed | undefined {
    const { operation } = site;
    this.arithmetic.meter.spend(STEPS_PER_OPERATION);
    if (operation === "float") return x instanceof Ball ? x.nearest : undefined;
    if (!ARITHMETIC.has(operation) && !isComparison(operation)) return undefined;
    if (typeof x === "number" || typeof y === "number") {
      const a = x instanceof Ball ? x.nearest : x;
      const b = y instanceof Ball ? y.nearest : y;
      return typeof a === "number" && typeof b === "number" ? operate(this.arithmetic, site, a, b) : undefined;
    }
    const a = isComparison(operation) ? undefined : this.ballOf(x);
    const b = a && this.ballOf(y);
    if (!b) return undefined;
    if (operation === "+") return a.plus(b, 1);
    if (operation === "-") return x === y ? 0n : a.plus(b, -1);
    if (operation === "*") return x === 0n || y === 0n ? 0n : a.times(b);
    const reciprocal = b.reciprocal();
    return reciprocal && (x === 0n ? 0n : a.times(reciprocal));
  }
}
