/**
 * Bounds on the order of a linear recurrence. Change the heads of a linear system's constructors, and it has another
 * solution; these solutions form a vector space that is closed under the tail. So the number of constructors bounds the
 * order of every stream in the system. A part that is not linear in that way adds its own order instead.
 */
import { operandsOf, type Pointwise, type Stream, type Weave } from "../calculus/values.js";
import { isExact, type Exact } from "../numbers/num.js";
import type { Analysis } from "./analysis.js";
import { coreOf, type Recurrence } from "./recurrence.js";

export interface LinearRule {
  /** The operands that belong to the same linear system. */
  readonly follow: readonly Stream[];
  /** What the node adds to the order. All constant streams together add one. */
  readonly states: number | "constant";
}

const LARGEST_ORDER = 1e7;

function whole(order: number): LinearRule | undefined {
  return order <= LARGEST_ORDER ? { follow: [], states: order } : undefined;
}

/** The operands that are not `inside` the node's own cycle must be linear. */
export function linearRule(node: Stream, inside: ReadonlySet<Stream>, analysis: Analysis): LinearRule | undefined {
  switch (node.kind) {
    case "variable":
    case "tail":
      return { follow: operandsOf(node), states: 0 };
    case "cons":
      return isExact(node.head) ? { follow: [node.rest], states: 1 } : undefined;
    case "pointwise":
      return pointwiseRule(node, inside, analysis);
    case "interleave":
      // The generating function is A(z²) + z·B(z²).
      return inside.has(node) ? undefined : whole(2 * (orderOf(node.left, analysis) + orderOf(node.right, analysis)));
    case "convolution":
      return filterRule(node, inside, analysis);
    default:
      return undefined;
  }
}

function orderOf(stream: Stream, analysis: Analysis): number {
  return analysis.recurrence(stream)!.coefficients.length;
}

/** Convolution with a fixed linear stream is a filter, which takes as many constructors as that stream's order. */
function filterRule({ left, right }: Weave, inside: ReadonlySet<Stream>, analysis: Analysis): LinearRule | undefined {
  const [fixed, other] = inside.has(left) ? [right, left] : [left, right];
  return inside.has(fixed) ? undefined : { follow: [other], states: orderOf(fixed, analysis) };
}

/** The value of a linear stream that is provably constant. */
export function constantOf(stream: Stream, analysis: Analysis): Exact | undefined {
  if (!isPlainlyConstant(stream, analysis)) {
    const recurrence = analysis.recurrence(stream);
    if (recurrence?.degree === undefined || recurrence.degree > 0 || recurrence.transient > 0) return undefined;
  }
  const value = analysis.reader.at(stream, 0);
  return isExact(value) ? value : undefined;
}

function isPlainlyConstant(stream: Stream, analysis: Analysis): boolean {
  const period = analysis.plainPeriod(stream);
  return period?.start === 0 && period.length === 1;
}

function pointwiseRule(node: Pointwise, inside: ReadonlySet<Stream>, analysis: Analysis): LinearRule | undefined {
  const { operation, left, right } = node;
  if (!right) return undefined;
  if (operation === "+" || operation === "-") return { follow: [left, right], states: 0 };
  const constant = (side: Stream): Exact | undefined => (inside.has(side) ? undefined : constantOf(side, analysis));
  const recurrence = (side: Stream): Recurrence => analysis.recurrence(side)!;
  if (operation === "*") {
    for (const [factor, other] of isPlainlyConstant(left, analysis)
      ? [[left, right]]
      : [
          [right, left],
          [left, right],
        ]) {
      if (constant(factor) !== undefined) return { follow: [other], states: 0 };
    }
    return inside.has(node) ? undefined : whole(orderOfProduct(recurrence(left), recurrence(right)));
  }
  if (operation === "/") {
    if ((constant(right) ?? 0n) !== 0n) return { follow: [left], states: 0 };
    if (inside.has(node) || !isGeometric(recurrence(right))) return undefined;
    return whole(orderOfProduct(recurrence(left), recurrence(right)));
  }
  if (operation !== "**" || inside.has(node)) return undefined;
  const exponent = constant(right);
  if (typeof exponent === "bigint") return whole(orderOfPower(recurrence(left), Number(exponent)));
  const { degree, initial, transient } = recurrence(right);
  const isArithmetic = degree !== undefined && degree <= 1 && initial.every((term) => typeof term === "bigint");
  return isArithmetic && (constant(left) ?? 0n) !== 0n ? whole(transient + 1) : undefined;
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
  // The number of monomials of that degree in the state.
  let monomials = 1;
  for (let k = 1; k < coreOf(base).length && monomials <= LARGEST_ORDER; k++)
    monomials = (monomials * (exponent + k)) / k;
  return base.transient + Math.ceil(monomials);
}
