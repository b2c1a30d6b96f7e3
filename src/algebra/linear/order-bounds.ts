/**
 * Bounds on the order of a linear recurrence. Change the heads of a linear system's constructors, and it has another
 * solution; these solutions form a vector space that is closed under the tail. So the number of constructors bounds the
 * order of every stream in the system. A part that is not linear in that way adds its own order instead.
 */
import { formatNum } from "../../numbers/format.js";
import { isExact, type Exact } from "../../numbers/num.js";
import { byRule, type Node, type Rules, type Stream } from "../../streams/node.js";
import { settledSign } from "../polynomials/univariate.js";
import type { Facts } from "./facts.js";
import { coreOf, type Recurrence } from "./recurrence.js";
import { periodOfRemainders } from "./repeats.js";

export interface LinearRule {
  /** The operands that belong to the same linear system. */
  readonly follow: readonly Stream[];
  /** What the node adds to the order. All constant streams together add one. */
  readonly states: number | "constant";
}

const LARGEST_ORDER = 1e7;
const MOST_FACTORS = 64;
const ROUNDINGS = ["floor", "ceil", "round"];
const ROUNDING_BUDGET = 1e6;

function whole(order: number): LinearRule | undefined {
  return order <= LARGEST_ORDER ? { follow: [], states: order } : undefined;
}

const passesOn = ({ operands }: Stream): LinearRule => ({ follow: operands, states: 0 });

/** An operator that is left out is linear only where it is periodic. */
const RULES: Partial<Rules<[inside: ReadonlySet<Stream>, facts: Facts], LinearRule | undefined>> = {
  variable: passesOn,
  tail: passesOn,
  cons: ({ parameters, operands }) => (isExact(parameters.head) ? { follow: operands, states: 1 } : undefined),
  pointwise: pointwiseRule,
  // The generating function is A(z²) + z·B(z²).
  interleave: (node, inside, facts) =>
    inside.has(node)
      ? undefined
      : whole(node.operands.length * node.operands.reduce((sum, operand) => sum + orderOf(operand, facts), 0)),
  convolution: filterRule,
  // The roots are powers of the operand's, so there are no more of them.
  stride: (node, inside, facts) => (inside.has(node) ? undefined : whole(orderOf(node.operands[0], facts))),
  index(node, inside, facts) {
    const indices = inside.has(node) ? undefined : facts.polynomial(node.operands[1]);
    const rises = indices?.from === 0 && indices.polynomial.length <= 2;
    return rises && indices.polynomial.every((c) => typeof c === "bigint" && c >= 0n)
      ? whole(Math.max(1, orderOf(node.operands[0], facts)))
      : undefined;
  },
};

/** The operands that are not `inside` the node's own cycle must be linear. */
export function linearRule(node: Stream, inside: ReadonlySet<Stream>, facts: Facts): LinearRule | undefined {
  return byRule(RULES, node, inside, facts);
}

function orderOf(stream: Stream, facts: Facts): number {
  return facts.recurrence(stream)!.coefficients.length;
}

/** Convolution with a fixed linear stream is a filter, which takes as many constructors as that stream's order. */
function filterRule(
  { operands: [left, right] }: Stream,
  inside: ReadonlySet<Stream>,
  facts: Facts,
): LinearRule | undefined {
  const [fixed, other] = inside.has(left) ? [right, left] : [left, right];
  return inside.has(fixed) ? undefined : { follow: [other], states: orderOf(fixed, facts) };
}

/** The value of a linear stream that is provably constant. */
export function constantOf(stream: Stream, facts: Facts): Exact | undefined {
  if (!isPlainlyConstant(stream, facts)) {
    const recurrence = facts.recurrence(stream);
    if (recurrence?.degree === undefined || recurrence.degree > 0 || recurrence.transient > 0) return undefined;
  }
  const value = facts.reader.at(stream, 0);
  return isExact(value) ? value : undefined;
}

function isPlainlyConstant(stream: Stream, facts: Facts): boolean {
  const period = facts.plainPeriod(stream);
  return period?.start === 0 && period.length === 1;
}

function pointwiseRule(node: Node<"pointwise">, inside: ReadonlySet<Stream>, facts: Facts): LinearRule | undefined {
  const { operation } = node.parameters;
  const [left, right] = node.operands;
  if (ROUNDINGS.includes(operation)) return inside.has(node) ? undefined : roundingRule(node, facts);
  if (!right) return undefined;
  if (operation === "+" || operation === "-") return { follow: [left, right], states: 0 };
  const constant = (side: Stream): Exact | undefined => (inside.has(side) ? undefined : constantOf(side, facts));
  const recurrence = (side: Stream): Recurrence => facts.recurrence(side)!;
  if (operation === "*") {
    for (const [factor, other] of isPlainlyConstant(left, facts)
      ? [[left, right]]
      : [
          [right, left],
          [left, right],
        ]) {
      if (constant(factor) !== undefined) return { follow: [other], states: 0 };
    }
    if (inside.has(node)) return undefined;
    return whole(Math.min(orderOfProduct(recurrence(left), recurrence(right)), orderOfFactors(node, facts)));
  }
  if (operation === "/") {
    if ((constant(right) ?? 0n) !== 0n) return { follow: [left], states: 0 };
    if (inside.has(node) || !isGeometric(recurrence(right))) return undefined;
    return whole(orderOfProduct(recurrence(left), recurrence(right)));
  }
  if (operation !== "**" || inside.has(node)) return undefined;
  const exponent = constant(right);
  if (typeof exponent === "bigint") {
    const order = orderOfPower(recurrence(left), Number(exponent));
    return whole(exponent > 0n ? Math.min(order, orderOfFactors(node, facts)) : order);
  }
  const { degree, initial, transient } = recurrence(right);
  const isArithmetic = degree !== undefined && degree <= 1 && initial.every((term) => typeof term === "bigint");
  return isArithmetic && (constant(left) ?? 0n) !== 0n ? whole(transient + 1) : undefined;
}

/** What rounding takes away depends on the remainder modulo 1, which repeats, and for `round` on the sign too. */
function roundingRule({ parameters, operands: [operand] }: Node<"pointwise">, facts: Facts): LinearRule | undefined {
  let settled = 0;
  if (parameters.operation === "round") {
    const form = facts.polynomial(operand);
    const sign = form && settledSign(facts.reader.arithmetic, form.polynomial);
    if (!sign || sign.from > LARGEST_ORDER) return undefined;
    settled = Math.max(form.from, sign.from);
  }
  const period = periodOfRemainders(operand, 1n, facts, Math.min(facts.searchBudget, ROUNDING_BUDGET));
  return period && { follow: [operand], states: Math.max(settled, period.start) + period.length };
}

/** Never zero, and its reciprocal is geometric too. */
function isGeometric(recurrence: Recurrence): boolean {
  return coreOf(recurrence).length === 1 && !recurrence.initial.includes(0n);
}

function orderOfProduct(a: Recurrence, b: Recurrence): number {
  const transient = Math.max(a.transient, b.transient);
  if (a.degree !== undefined && b.degree !== undefined) return transient + Math.max(0, a.degree + b.degree + 1);
  return transient + coreOf(a).length * coreOf(b).length;
}

function orderOfPower(base: Recurrence, exponent: number): number {
  if (exponent < 0) return isGeometric(base) ? base.transient + 1 : Infinity;
  if (base.degree !== undefined) return base.transient + Math.max(0, base.degree) * exponent + 1;
  return base.transient + monomials(coreOf(base).length, exponent);
}

/** Products of `degree` solutions of one recurrence span no more dimensions than there are such monomials in its state. */
function monomials(order: number, degree: number): number {
  let count = 1;
  for (let k = 1; k < order && count <= LARGEST_ORDER; k++) count = (count * (degree + k)) / k;
  return Math.ceil(count);
}

/** A bound that looks through nested products and powers, and puts together the factors that share a recurrence. */
function orderOfFactors(product: Stream, facts: Facts): number {
  const degrees = new Map<string, { order: number; degree: number }>();
  const factors: [Stream, number][] = [[product, 1]];
  let transient = 0;
  for (const [stream, degree] of factors) {
    if (factors.length > MOST_FACTORS) return Infinity;
    const parts = partsOf(stream, facts);
    for (const [part, exponent] of parts) factors.push([part, degree * exponent]);
    if (parts.length > 0) continue;
    const recurrence = facts.recurrence(stream)!;
    const core = coreOf(recurrence);
    const key = core.map((c) => formatNum(c, Infinity)).join();
    degrees.set(key, { order: core.length, degree: degree + (degrees.get(key)?.degree ?? 0) });
    transient = Math.max(transient, recurrence.transient);
  }
  return transient + [...degrees.values()].reduce((bound, { order, degree }) => bound * monomials(order, degree), 1);
}

/** The linear factors of a stream with their exponents, each up to a shift; none if it is not such a product. */
function partsOf(stream: Stream, facts: Facts): [Stream, number][] {
  let node = stream;
  for (let hops = 0; hops < MOST_FACTORS && (node.kind === "variable" || node.kind === "tail"); hops++) {
    [node] = node.operands;
  }
  if (node.kind !== "pointwise" || !node.operands.every((operand) => facts.isLinear(operand))) return [];
  if (node.parameters.operation === "*") return node.operands.map((operand) => [operand, 1]);
  const exponent = node.parameters.operation === "**" ? constantOf(node.operands[1], facts) : undefined;
  return typeof exponent === "bigint" && exponent > 0n ? [[node.operands[0], Number(exponent)]] : [];
}
