/** Linear differential equations that a series satisfies, and what they say about its coefficients. */
import type { Exact } from "../../numbers/num.js";
import { indicesBelow, relationOf, residual, startOf, zerosOf, type Relation } from "../d-finite/recurrence.js";
import { Ideal } from "../polynomials/ideal.js";
import { coordinatesOf } from "../polynomials/multivariate.js";
import type { RationalFunction } from "../polynomials/rational.js";
import { firstDependence } from "../polynomials/span.js";
import { add, monomial, multiply, shifted, trimmed, type Polynomial } from "../polynomials/univariate.js";
import { OutOfClass } from "../survey.js";
import type { Series, System } from "./system.js";

const MOST_ORDER = 24;
const MOST_DERIVATIVES = 6;
const CRITICAL_PAIRS = 60;
/** How many coefficients of a series are looked at to show that it is not zero. */
const PRECISION = 24;

/** A series and its derivatives, in normal form. */
function derivativesOf(system: System, series: Series): (order: number) => Series {
  const known: Series[] = [];
  return (order) => {
    while (known.length <= order)
      known.push(system.normal(known.length === 0 ? series : system.derived(known.at(-1)!)));
    return known[order];
  };
}

/** The equation of a series whose coefficients satisfy `relation`. The exceptions leave a polynomial over. */
export function equationFor(system: System, series: Series, relation: Relation, at: (index: number) => Exact): Series {
  const { ring, functions, arithmetic } = system;
  const { coefficients } = relation;
  const order = coefficients.length - 1;
  const padded = (index: number): Exact => (index < 0 ? 0n : at(index));
  const left = indicesBelow(startOf(relation) + order).map((n) =>
    residual(arithmetic, coefficients, padded, n - order)!,
  );
  return coefficients.reduce<Series>(
    (sum, p, k) =>
      ring.add(
        sum,
        system.weighted(series, shifted(arithmetic, p, BigInt(-k))),
        functions.of(monomial(order - k, -1n)),
      ),
    system.polynomial(trimmed(left)),
  );
}

/**
 * A recurrence for the coefficients of a series whose derivatives span a space of finite dimension over the rational
 * functions, as those of algebraic and D-finite series do.
 */
export function relationFor(system: System, series: Series): Relation | undefined {
  const { functions, arithmetic } = system;
  const derivative = derivativesOf(system, series);
  const degreeOf = (p: Series): number => Math.max(0, ...p.map(({ monomial }) => monomial.length));
  // Where the degrees keep rising, as they do for the tangent, the dimension is not finite.
  const highest = system.equations.reduce((sum, equation) => sum + degreeOf(equation), degreeOf(series));
  const varying = (order: number): Series => {
    if (degreeOf(derivative(order)) > highest) throw new OutOfClass();
    return derivative(order).filter(({ monomial }) => monomial.length > 0);
  };
  const most = system.isDetermined ? MOST_ORDER : 2;
  const factors = firstDependence(functions, (order) => coordinatesOf(varying(order)), most);
  if (!factors) return undefined;
  const rest = factors.reduce<RationalFunction>((sum, factor, order) => {
    const constant = derivative(order).find(({ monomial }) => monomial.length === 0);
    return constant ? functions.plus(sum, functions.times(factor, constant.coefficient)) : sum;
  }, functions.zero);
  // Σ operator[j](z)·θ^j f = right. The term z^i·θ^j f gives (n + k)^j · f(n + k) at z^(n + degree), with k = degree − i.
  const [right, ...operator] = functions.cleared([rest, ...factors]);
  const degree = Math.max(...operator.map((p) => p.length - 1));
  const coefficients = indicesBelow(degree + 1).map((k) =>
    shifted(arithmetic, trimmed(operator.map((p) => p[degree - k] ?? 0n)), BigInt(k)),
  );
  const exceptions = [...right.keys()].filter((power) => right[power] !== 0n).map((power) => power - degree);
  return relationOf(arithmetic, coefficients, exceptions);
}

/**
 * The indices at which the first nonzero coefficient of a series `f` can stand, if it has one.
 *
 * They follow from any equation `Σ c[j]·θ^j f = 0` in which some series `c[j]` is not zero. If `f` starts at `z^v`, the
 * lowest power of `z` on the left has a polynomial in `v` for its coefficient, so `v` is a root of that. Such equations
 * turn up among the relations between `f`, its derivatives and the equations of the system.
 */
export function possibleStarts(system: System, series: Series): number[] | undefined {
  const derivative = derivativesOf(system, series);
  const ideal = new Ideal(system.ring);
  for (let [order, included] = [0, 0]; order <= MOST_DERIVATIVES; order++) {
    const next = derivative(order);
    while (included < system.equations.length) ideal.include(system.equations[included++]);
    if (order === 0) while (ideal.advance());
    // In a trace, the unknown −1 − j stands for θ^j f.
    ideal.include(next, system.ring.unknown(-1 - order));
    let patience = CRITICAL_PAIRS;
    do {
      for (const trace of ideal.relations.splice(0)) {
        const indicial = indicialPolynomial(system, trace);
        if (indicial) return zerosOf(system.arithmetic, indicial);
      }
    } while (patience-- > 0 && ideal.advance());
  }
  return undefined;
}

function indicialPolynomial(system: System, trace: Series): Polynomial | undefined {
  const { arithmetic } = system;
  const factors = system.functions.cleared(trace.map(({ coefficient }) => coefficient));
  const times = (p: Polynomial, q: Polynomial): Polynomial => trimmed(multiply(arithmetic, p, q).slice(0, PRECISION));
  const products = new Map<string, Polynomial>([["", [1n]]]);
  const productOf = (unknowns: readonly number[]): Polynomial => {
    const key = unknowns.join();
    if (!products.has(key))
      products.set(key, times(system.expansion(unknowns[0], PRECISION), productOf(unknowns.slice(1))));
    return products.get(key)!;
  };
  const sums: Polynomial[] = indicesBelow(MOST_DERIVATIVES + 1).map(() => []);
  trace.forEach(({ monomial }, at) => {
    const order = -1 - monomial[monomial.length - 1];
    sums[order] = add(arithmetic, sums[order], times(factors[at], productOf(monomial.slice(0, -1))));
  });
  const lowest = indicesBelow(PRECISION).map((power) => trimmed(sums.map((sum) => sum[power] ?? 0n)));
  return lowest.find((p) => p.length > 0);
}
