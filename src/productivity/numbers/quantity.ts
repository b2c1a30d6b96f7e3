/**
 * Numbers whose values are not known. Each is a linear form in unknowns, and an operation that is not linear makes a new
 * unknown with inequalities that tie it to the operands.
 *
 * A number that is undefined, or never comes, counts as some number in its range. No harm comes of that, since a
 * condition teaches nothing unless it has been computed and is defined.
 */
import type { Meter } from "../../base/meter.js";
import { fraction, reciprocal } from "../../numbers/exact.js";
import { toExact } from "../../numbers/float.js";
import { isExact, type Exact, type Real } from "../../numbers/num.js";
import { isComparison, type Operation } from "../../numbers/operations.js";
import { atLeast, Form, type Fact } from "./form.js";
import { rangeAfter, rangeOf, staysDefined, TRUTH, within, type Range } from "./range.js";

/** One of these lists of facts holds. With none, it cannot happen. */
export type Cases = readonly (readonly Fact[])[];

export interface Quantity {
  readonly range: Range;
  readonly form: Form;
  /** What is known of the unknowns in the form. */
  readonly lemmas: readonly Fact[];
  /** What holds unless it is past the end of a stream. */
  readonly givens?: readonly Fact[];
  /** For the result of a test, what it means that it holds and that it fails. */
  readonly test?: readonly [Cases, Cases];
}

/** More than the relative and the absolute error of one operation in floats. */
const ERROR = fraction(1n, 2n ** 50n);
const STEPS = 60;

export class Quantities {
  private readonly names = new Map<string | symbol, string>();

  constructor(private readonly meter: Meter) {}

  constant(value: Real): Quantity {
    const form = isExact(value) ? Form.constant(value) : undefined;
    return form?.isSmall ? { range: rangeOf(value), form, lemmas: [] } : this.unknown(rangeOf(value));
  }

  /** Two with the same `identity` are the same number. */
  unknown(range: Range, identity?: string): Quantity {
    const isPoint = range.isExact && range.low === range.high && Number.isSafeInteger(range.low);
    if (isPoint) return { range: { ...range, isWhole: true }, form: Form.constant(BigInt(range.low)), lemmas: [] };
    this.meter.spend(STEPS);
    const form = this.formFor(range, identity);
    return { range, form, lemmas: boundsOn(form, range) };
  }

  /** An operation with one operand gets it twice. The facts of `path` hold wherever the result is computed. */
  operate(operation: Operation, first: Quantity, second: Quantity, path: readonly Fact[]): Quantity {
    this.meter.spend(STEPS + first.lemmas.length + second.lemmas.length);
    const [x, y] = [this.narrowed(first, path), this.narrowed(second, path)];
    const result = this.resultOf(operation, x, y, path);
    const isPresent = x.range.isPresent && y.range.isPresent;
    const range = { ...result.range, isDefined: staysDefined(operation, x.range, y.range), isPresent };
    return { ...result, range, givens: [...new Set([...(x.givens ?? []), ...(y.givens ?? [])])] };
  }

  private resultOf(operation: Operation, x: Quantity, y: Quantity, path: readonly Fact[]): Quantity {
    const lemmas = [...new Set([...x.lemmas, ...y.lemmas])];
    if (isComparison(operation)) return this.tested(comparison(operation, x, y, lemmas));
    let range = rangeAfter(operation, x.range, y.range);
    if (operation === "*" && x.form.key === y.form.key) range = within(range, 0, Infinity);
    if (operation === "/" && range.isExact && this.divides(x, y, path))
      range = within({ ...range, isWhole: true }, range.low, range.high);
    const linear = linearForm(operation, x, y);
    if (linear?.isSmall && range.isExact) {
      return linear.value === undefined ? { range, form: linear, lemmas } : this.constant(linear.value);
    }
    const result = this.unknown(range, `${operation}(${x.form.key};${y.form.key})`);
    const ties = linear ? roundingError(operation, result.form, linear, x, y) : tiesOf(operation, result, x, y);
    return { ...result, lemmas: [...lemmas, ...result.lemmas, ...ties] };
  }

  tested(test: readonly [Cases, Cases]): Quantity {
    return {
      ...this.unknown(
        within(
          { ...TRUTH, isPresent: true },
          test[1].length > 0 ? 0 : Math.min(1, test[0].length),
          test[0].length > 0 ? 1 : 0,
        ),
      ),
      test,
    };
  }

  /** A number that is made from `source` alone, and so is a gap or past the end whenever that is. */
  following(source: Quantity, x: Quantity): Quantity {
    return {
      ...x,
      range: {
        ...x.range,
        isDefined: x.range.isDefined && source.range.isDefined,
        isPresent: x.range.isPresent && source.range.isPresent,
      },
      givens: source.givens,
    };
  }

  /** What it means that a number is true, and that it is false. */
  casesOf(x: Quantity, path: readonly Fact[]): readonly [Cases, Cases] {
    return x.test ?? this.operate("!=", x, this.constant(0n), path).test!;
  }

  /** Tightens the range by the facts that speak of this very form. */
  narrowed(x: Quantity, path: readonly Fact[]): Quantity {
    const [name] = x.form.unknowns;
    if (name === undefined) return x;
    let { range } = x;
    const holes: number[] = [];
    this.meter.spend(path.length);
    for (const { form, isNonzero } of path) {
      if (!form.terms.has(name) || form.unknowns.length !== x.form.unknowns.length) continue;
      this.meter.spend(STEPS);
      const [top, bottom] = [x.form.factorOf(name) * form.over, form.factorOf(name) * x.form.over];
      const bound = x.form.minus(form.times(bottom < 0n ? fraction(-top, -bottom) : fraction(top, bottom))).value;
      if (bound === undefined) continue;
      const { low, high } = rangeOf(bound);
      if (!isNonzero) range = top * bottom > 0n ? within(range, low, Infinity) : within(range, -Infinity, high);
      else if (low === high && range.isWhole) holes.push(low);
    }
    for (let left = holes.length; left > 0; left--) {
      range = within(
        range,
        range.low + Number(holes.includes(range.low)),
        range.high - Number(holes.includes(range.high)),
      );
    }
    // An empty range means that the path is never taken.
    if (range.low > range.high || (range.low === x.range.low && range.high === x.range.high)) return x;
    return { ...x, range, lemmas: [...x.lemmas, ...boundsOn(x.form, range)] };
  }

  private divides(x: Quantity, y: Quantity, path: readonly Fact[]): boolean {
    const { low, high } = this.narrowed(this.operate("%", x, y, path), path).range;
    return low === 0 && high === 0;
  }

  private formFor({ isWhole }: Range, identity: string | symbol = Symbol()): Form {
    if (!this.names.has(identity)) this.names.set(identity, `x${this.names.size}`);
    return Form.unknown(this.names.get(identity)!, isWhole);
  }
}

function boundsOn(form: Form, { low, high }: Range): Fact[] {
  const isUseful = (bound: number): boolean => bound === 0 || Math.abs(Math.log2(Math.abs(bound))) < 100;
  return [
    ...(isUseful(low) ? [atLeast(form, toExact(low))] : []),
    ...(isUseful(high) ? [atLeast(form.times(-1n), toExact(-high))] : []),
  ];
}

function comparison(operation: Operation, x: Quantity, y: Quantity, lemmas: readonly Fact[]): [Cases, Cases] {
  // Beside a float, an exact number counts as its nearest double. That changes nothing only if it is one already.
  const isDouble = ({ range }: Quantity): boolean => range.isExact && range.low === range.high;
  const isFaithful = (x.range.isExact && y.range.isExact) || isDouble(x) || isDouble(y);
  const holding = (isPossible: boolean, ...facts: Fact[]): Cases =>
    !isPossible ? [] : [isFaithful ? [...lemmas, ...facts] : []];
  const below = (a: Quantity, b: Quantity): [Cases, Cases] => {
    const lead = b.form.minus(a.form);
    const least = a.range.isWhole && b.range.isWhole ? 1n : lead.grain;
    return [
      holding(a.range.low < b.range.high, atLeast(lead, least)),
      holding(a.range.high >= b.range.low, atLeast(a.form, b.form)),
    ];
  };
  const equal = (): [Cases, Cases] => {
    const [a, b] = [x.range, y.range];
    return [
      holding(a.low <= b.high && b.low <= a.high, atLeast(x.form, y.form), atLeast(y.form, x.form)),
      holding(a.low < b.high || b.low < a.high, { form: x.form.minus(y.form), isNonzero: true }),
    ];
  };
  const [yes, no] =
    operation === "<" || operation === ">="
      ? below(x, y)
      : operation === ">" || operation === "<="
        ? below(y, x)
        : equal();
  return ["<", ">", "=="].includes(operation) ? [yes, no] : [no, yes];
}

/** The result in exact arithmetic, if that is linear. */
function linearForm(operation: Operation, { form: x, range }: Quantity, { form: y }: Quantity): Form | undefined {
  const [a, b] = [x.value, y.value];
  switch (operation) {
    case "+":
      return x.plus(y);
    case "-":
      return x.minus(y);
    case "negate":
      return x.times(-1n);
    case "*":
      return a !== undefined ? y.times(a) : b !== undefined ? x.times(b) : undefined;
    case "/":
      return b ? x.times(reciprocal(b)) : undefined;
    case "abs":
      return sizeOf({ form: x, range }, false);
    default:
      return ["floor", "ceil", "round"].includes(operation) && range.isWhole ? x : undefined;
  }
}

/** A form that is the absolute value, or with `isRough` one that is no less. */
function sizeOf({ form, range: { low, high } }: Pick<Quantity, "form" | "range">, isRough = true): Form | undefined {
  if (low >= 0 || high <= 0) return low >= 0 ? form : form.times(-1n);
  const most = Math.max(-low, high);
  return isRough && most < 2 ** 100 ? Form.constant(toExact(Math.ceil(most))) : undefined;
}

function roundingError(operation: Operation, result: Form, exactly: Form, x: Quantity, y: Quantity): Fact[] {
  const sizes =
    operation === "*" || operation === "/"
      ? [sizeOf({ form: exactly, range: rangeAfter(operation, x.range, y.range) })]
      : [sizeOf(x), sizeOf(y)];
  if (!exactly.isSmall || !sizes.every((size) => size !== undefined)) return [];
  const error = sizes.reduce((sum, size) => sum.plus(size), Form.constant(1n)).times(ERROR);
  return [atLeast(result, exactly.minus(error)), atLeast(exactly.plus(error), result)];
}

/** Inequalities between the result of an operation that is not linear and its operands. */
function tiesOf(operation: Operation, { form: r, range }: Quantity, x: Quantity, y: Quantity): Fact[] {
  const underOne = Form.constant(1n).minus(x.form.grain);
  if (operation === "floor") return [atLeast(x.form, r), atLeast(r.plus(underOne), x.form)];
  if (operation === "ceil") return [atLeast(r, x.form), atLeast(x.form.plus(underOne), r)];
  if (!range.isExact) return [];
  const least = ({ range: { low } }: Quantity): Exact => toExact(Math.min(Math.floor(low), 2 ** 50));
  const [isNatural, isPositive] = [x.range.low >= 0, y.range.low > 0];
  switch (operation) {
    case "%":
      return !isPositive
        ? []
        : [atLeast(y.form.minus(range.isWhole ? 1n : 0n), r), ...(isNatural ? [atLeast(x.form, r)] : [])];
    case "*":
      if (isNatural && y.range.low >= 0)
        return [atLeast(r, x.form.times(least(y))), atLeast(r, y.form.times(least(x)))];
      return x.range.isWhole && x.form.key === y.form.key ? [atLeast(r, x.form)] : [];
    case "/":
      return isNatural && y.range.low >= 1 ? [atLeast(x.form, r.times(least(y)))] : [];
    case "**":
      return x.range.isWhole && isNatural && y.range.low >= 1
        ? [atLeast(r, x.form)]
        : isNatural && x.range.low >= 2
          ? [atLeast(r, y.form)]
          : [];
    case "min":
      return [atLeast(x.form, r), atLeast(y.form, r)];
    case "max":
      return [atLeast(r, x.form), atLeast(r, y.form)];
    default:
      return [];
  }
}
