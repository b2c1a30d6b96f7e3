/** Ranges of strides and interleavings that are on no cycle. Each is made of ranges of its operands, by equal steps. */
import { Analysis } from "../algebra/linear/analysis.js";
import { smallGcd } from "../numbers/integers.js";
import type { Exact, Num } from "../numbers/num.js";
import type { Node, Stream } from "../streams/node.js";
import { LAST_INDEX } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import type { Scan } from "./cursor.js";

const POLYNOMIAL_BUDGET = 20_000;

export function scanStride(
  { operands, parameters }: Node<"stride">,
  from: number,
  last: number,
  step: number,
  scan: Scan,
): Generator<Num, void> | undefined {
  const at = (index: number): number => parameters.step * index + parameters.offset;
  return at(last + step) <= LAST_INDEX
    ? resumed(scan(operands[0], at(from), at(last), step * parameters.step))
    : undefined;
}

function* resumed(values: Iterator<Num, void>): Generator<Num, void> {
  for (let next = values.next(); !next.done; next = values.next()) yield next.value;
}

/** The indices come back to each operand after the same number of steps. */
export function* scanTurns(
  { operands }: Node<"interleave">,
  from: number,
  last: number,
  step: number,
  scan: Scan,
): Generator<Num, void> {
  const { length } = operands;
  const [round, count] = [length / smallGcd(step, length), Math.floor((last - from) / step) + 1];
  const strands = Array.from({ length: Math.min(round, count) }, (_, turn) => {
    const [first, pace] = [from + turn * step, (round * step) / length];
    const start = Math.floor(first / length);
    return scan(operands[first % length], start, start + pace * Math.floor((count - 1 - turn) / round), pace);
  });
  for (let done = 0; done < count; done++) yield strands[done % round].next().value as Num;
}

/** Elements that are far apart, if they are a polynomial in their index. */
export function scanPolynomial(
  stream: Stream,
  from: number,
  last: number,
  step: number,
  reader: Reader,
): Generator<Num, void> | undefined {
  const { arithmetic, meter } = reader;
  const form = meter.attempt(POLYNOMIAL_BUDGET, () => new Analysis(reader, 0).polynomial(stream));
  if (!form || form.from > from || !form.polynomial.every((c) => typeof c === "bigint")) return undefined;
  const coefficients = form.polynomial.toReversed();
  return (function* () {
    for (let index = from; index <= last; index += step) {
      const n = BigInt(index);
      meter.spend(2 * coefficients.length);
      let value: Exact = coefficients[0] ?? 0n;
      for (let at = 1; at < coefficients.length; at++)
        value = arithmetic.plus(arithmetic.times(value, n), coefficients[at]);
      yield value;
    }
  })();
}
