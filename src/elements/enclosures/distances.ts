/** How far each element is from a limit or from its neighbour, to 53 bits however small that is. */
import { negate } from "../../numbers/exact.js";
import { toExact } from "../../numbers/float.js";
import { signOf, Undefined, type Exact, type Num, type Real } from "../../numbers/num.js";
import { Estimate } from "./estimate.js";
import { Enclosure, type Enclosed, type Enclosing } from "./operations.js";
import { estimated, type Settle } from "./range.js";

export interface Approach {
  /** An estimate is good for 40 digits. */
  readonly value: Num | Estimate;
  /** Absent for a first element with no limit. A float takes part as the number that it stands for. */
  readonly distance: Exact | Estimate | Undefined | undefined;
}

const VALUE_BITS = 150;
const [MINUS, ABS] = [{ operation: "-" }, { operation: "abs" }] as const;

/** For `settledRange`. Without a limit, the distance is from the element before. */
export function approaching(limit?: Real): Settle<Approach> {
  const target = limit === undefined ? undefined : toExact(limit);
  let shortened: { by: Enclosing; target: Enclosed } | undefined;
  return (element, previous, enclosing) => {
    const value = estimated(element);
    if (value === undefined || (value instanceof Estimate && !value.isSharpTo(VALUE_BITS))) return undefined;
    let reference = target ?? previous;
    if (reference === undefined) return { value, distance: undefined };
    if (element instanceof Undefined) return { value, distance: element };
    if (reference instanceof Undefined) return { value, distance: reference };
    if (!(element instanceof Enclosure || reference instanceof Enclosure)) {
      const difference = enclosing.arithmetic.minus(toExact(element), toExact(reference));
      return { value, distance: signOf(difference) < 0 ? negate(difference) : difference };
    }
    if (target !== undefined) {
      if (shortened?.by !== enclosing) shortened = { by: enclosing, target: enclosing.shortened(target) };
      reference = shortened.target;
    }
    const [x, y] = [element, reference].map((each) => (typeof each === "number" ? toExact(each) : each));
    const difference = enclosing.operate(MINUS, x, y);
    const distance = estimated(enclosing.operate(ABS, difference, difference)) as Approach["distance"];
    return distance === undefined ? undefined : { value, distance };
  };
}
