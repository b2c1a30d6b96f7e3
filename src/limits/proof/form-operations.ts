/** The form of a pointwise operation, from the forms of its operands. */
import { OVERFLOW } from "../../numbers/arithmetic.js";
import { abs } from "../../numbers/integers.js";
import { isExact, Undefined, type Num } from "../../numbers/num.js";
import { isComparison, operate, type Operation } from "../../numbers/operations.js";
import { latest } from "../series/ratios.js";
import { closed, hasFormula, lacking, NO_FORM, type Closed, type Form, type Forms } from "./forms.js";

/** The element of the operation's own stream. */
type Read = (index: bigint) => Num;
type Rule = (forms: Forms, x: Form, y: Form, read: Read) => Form;

/** Exponents and strides above this would only use up the budget. */
const LARGEST = 256n;

/** The whole numbers `a` and `b` of a form `a n + b`. */
function progression(forms: Forms, form: Form): readonly [a: bigint, b: bigint] | undefined {
  const [b = 0n, a = 0n, ...higher] = forms.asPolynomial(form) ?? [0n, 0n, 0n];
  return higher.length === 0 && typeof a === "bigint" && typeof b === "bigint" ? [a, b] : undefined;
}

function power(forms: Forms, x: Form, y: Form): Form {
  const exponent = progression(forms, y);
  if (!exponent || x.kind !== "closed") return lacking(x, y);
  const { arithmetic, terms } = forms;
  const [[a, b], from] = [exponent, latest(x.from, (y as Closed).from)];
  if (a !== 0n) {
    const base = forms.asConstant(x) ?? 0n;
    if (base === 0n) return NO_FORM;
    const growth = closed(from, [terms.geometric(arithmetic.integerPower(base, a))]);
    return forms.times(growth, forms.constant(arithmetic.integerPower(base, b)));
  }
  if (abs(b) > LARGEST) return NO_FORM;
  let result = forms.constant(1n, from);
  for (let taken = 0n; taken < abs(b); taken++) result = forms.times(result, x);
  return b < 0n ? forms.over(forms.constant(1n), result) : result;
}

/**
 * Its ratio comes from moving each argument on by 1 at a time. For any `x` and whole `y` from 0 up,
 * `C(x+1, y) (x+1−y) = C(x, y) (x+1)` and `C(x, y+1) (y+1) = C(x, y) (x−y)`.
 */
function binomial(forms: Forms, top: Form, bottom: Form, read: Read): Form {
  const [lower, upper] = [progression(forms, bottom), forms.asPolynomial(top)];
  const rise = upper?.[1] ?? 0n;
  if (!lower || !upper || upper.length > 2 || typeof rise !== "bigint") return lacking(top, bottom);
  const from = latest((top as Closed).from, (bottom as Closed).from);
  if ((lower[0] || lower[1]) < 0n) return closed(latest(from, lower[1] + 1n), []);
  if (lower[0] + abs(rise) > LARGEST) return NO_FORM;
  const one = forms.constant(1n);
  let [x, y, ratio] = [top, bottom, forms.constant(1n, lower[0] > 0n && lower[1] < 0n ? -lower[1] : 0n)];
  const upFrom = (at: Form): Form => forms.over(forms.plus(at, one), forms.minus(forms.plus(at, one), y));
  for (let moved = 0n; moved < abs(rise); moved++) {
    ratio = rise > 0n ? forms.times(ratio, upFrom(x)) : forms.over(ratio, upFrom(forms.minus(x, one)));
    x = rise > 0n ? forms.plus(x, one) : forms.minus(x, one);
  }
  for (let moved = 0n; moved < lower[0]; moved++, y = forms.plus(y, one)) {
    ratio = forms.times(ratio, forms.over(forms.minus(x, y), forms.plus(y, one)));
  }
  if (ratio.kind !== "closed") return NO_FORM;
  return recurrent(forms, ratio, closed(from, []), read);
}

/** The form of a sequence with `s(n+1) = slope(n) s(n) + offset(n)`, for a slope that is a rational function. */
export function recurrent(forms: Forms, slope: Form, offset: Form, read: Read): Form {
  const { terms, arithmetic } = forms;
  if (slope.kind !== "closed" || offset.kind !== "closed") return lacking(slope, offset);
  const ratio = slope.terms.at(0);
  if (slope.terms.length > 1 || (ratio && !terms.isRational(ratio))) return NO_FORM;
  const from = terms.regularFrom(ratio ?? terms.one, latest(slope.from, offset.from));
  const first = read(from);
  if (!isExact(first)) return first instanceof Undefined ? forms.constant(first) : NO_FORM;
  if (!ratio) return forms.shifted({ ...offset, from }, -1n);
  // Divided by the product of the slopes, the sequence is a sum.
  const factor = terms.simplified(terms.product(ratio.coefficient, from));
  const steps = offset.terms.map((term) => terms.times(term, terms.inverse(terms.times(factor, ratio))));
  return forms.series(from, factor, steps, (n) => arithmetic.over(read(n) as typeof first, terms.valueAt(factor, n)));
}

/** An operation that follows from the sign of `x − y`. */
function bySign(forms: Forms, x: Form, y: Form, result: (sign: number) => Form): Form {
  const settled = forms.settledSign(forms.minus(x, y));
  return settled ? forms.restricted(result(settled.sign), settled.from) : lacking(x, y);
}

const RULES: Partial<Record<Operation, Rule>> = {
  "+": (forms, x, y) => forms.plus(x, y),
  "-": (forms, x, y) => forms.minus(x, y),
  "*": (forms, x, y) => forms.times(x, y),
  "/": (forms, x, y) => forms.over(x, y),
  "**": power,
  negate: (forms, x) => forms.times(forms.constant(-1n), x),
  abs: (forms, x) => bySign(forms, x, closed(0n, []), (sign) => forms.times(forms.constant(BigInt(sign)), x)),
  min: (forms, x, y) => bySign(forms, x, y, (sign) => (sign < 0 ? x : y)),
  max: (forms, x, y) => bySign(forms, x, y, (sign) => (sign > 0 ? x : y)),
  binomial,
};

/** A unary operation gets its operand twice. */
export function formOfOperation(forms: Forms, operation: Operation, x: Form, y: Form, read: Read): Form {
  if (!hasFormula(x) || !hasFormula(y)) return operation === "/" ? forms.over(x, y) : lacking(x, y);
  const on = (a: Num, b: Num): Form => {
    const value = operate(forms.arithmetic, { operation }, a, b);
    const overflows = value instanceof Undefined && value.reason === OVERFLOW.reason;
    return overflows ? NO_FORM : forms.constant(value, latest(x.from, y.from));
  };
  const [a, b] = [forms.asConstant(x), forms.asConstant(y)];
  if (a !== undefined && b !== undefined) return on(a, b);
  if (isComparison(operation)) return bySign(forms, x, y, (sign) => on(BigInt(sign), 0n));
  return RULES[operation]?.(forms, x, y, read) ?? NO_FORM;
}
