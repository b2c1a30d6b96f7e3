/** Proves that streams are exact and defined from some index on, which for a divisor means that it is never zero. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { isExact, signOf, type Exact, type Num } from "../../numbers/num.js";
import { givesFloat, isComparison, type Operation } from "../../numbers/operations.js";
import { reachable } from "../../streams/graph.js";
import type { Node, Stream } from "../../streams/node.js";
import type { Analysis } from "../linear/analysis.js";
import { constantOf } from "../linear/order-bounds.js";
import { coreOf } from "../linear/recurrence.js";
import { settledSign } from "../polynomials/univariate.js";
import { invariantSign } from "./invariants.js";

/** What the elements of a stream may be, as a set of bits. */
type Signs = number;
const [NEGATIVE, ZERO, POSITIVE, NOT_EXACT] = [1, 2, 4, 8];
const ANY_EXACT = NEGATIVE | ZERO | POSITIVE;
const UNKNOWN = ANY_EXACT | NOT_EXACT;
const LONGEST_READ = 5000;
const LATEST_INVARIANT = 4;
const INVARIANT_BUDGET = 100_000;
const KEEP_EXACT: readonly Operation[] = [
  "+",
  "-",
  "*",
  "gcd",
  "abs",
  "min",
  "max",
  "floor",
  "ceil",
  "round",
  "numerator",
  "denominator",
];

/** Whether exact operands always give an exact result. */
export const keepsExact = (operation: Operation): boolean => isComparison(operation) || KEEP_EXACT.includes(operation);

function signsOf(value: Num): Signs {
  return isExact(value) ? 1 << (signOf(value) + 1) : NOT_EXACT;
}

/** Applies `rule` to every pair of signs. */
function combine(a: Signs, b: Signs, rule: (x: number, y: number) => Signs): Signs {
  let result = 0;
  for (const x of [-1, 0, 1])
    for (const y of [-1, 0, 1]) if (a & (1 << (x + 1)) && b & (1 << (y + 1))) result |= rule(x, y);
  return result;
}

const sign = (x: number): Signs => 1 << (Math.sign(x) + 1);
const sum = (x: number, y: number): Signs => (x * y < 0 ? ANY_EXACT : sign(x + y));

/**
 * Whether a recurrence keeps the strict sign of the first of its `terms`: because it adds up terms of that sign, or
 * because it has the root 1 and its differences keep that sign.
 */
function keepsSign(coefficients: readonly Exact[], terms: readonly Exact[], arithmetic: Arithmetic): boolean {
  const wanted = signOf(terms[0] ?? 0n);
  while (wanted !== 0 && terms.length > 0 && signOf(terms[0]) === wanted) {
    arithmetic.meter.spend(8 * terms.length);
    if (coefficients.every((c) => signOf(c) >= 0) && terms.every((term) => signOf(term) === wanted)) return true;
    let partial: Exact = -1n;
    const divided = coefficients.map((c) => (partial = arithmetic.plus(partial, c)));
    if (divided.pop() !== 0n) break;
    [coefficients, terms] = [divided, terms.slice(1).map((term, k) => arithmetic.minus(term, terms[k]))];
  }
  return false;
}

/**
 * The least sets that are closed under the equations. They are sound by induction on the derivation of an element.
 * `nodes` holds every operand of its members.
 */
export class SignProof {
  private readonly byStart = new Map<number, Map<Stream, Signs>>();

  constructor(
    private readonly nodes: readonly Stream[],
    private readonly analysis: Analysis,
  ) {}

  isExactFrom(start: number, node: Stream): boolean {
    return (this.from(start).get(node)! & NOT_EXACT) === 0;
  }

  private from(start: number): Map<Stream, Signs> {
    let signs = this.byStart.get(start);
    if (signs) return signs;
    this.byStart.set(start, (signs = new Map<Stream, Signs>()));
    const ceilings = new Map(this.nodes.map((node) => [node, this.ceiling(node, start)]));
    const tried = new Set<Stream>();
    do this.close(start, signs, ceilings);
    while (start <= LATEST_INVARIANT && this.lowerForDivisors(start, signs, ceilings, tried));
    return signs;
  }

  private close(start: number, signs: Map<Stream, Signs>, ceilings: ReadonlyMap<Stream, Signs>): void {
    for (const node of this.nodes) signs.set(node, 0);
    for (let changed = true; changed;) {
      changed = false;
      for (let at = this.nodes.length - 1; at >= 0; at--) {
        this.analysis.reader.meter.spend(20);
        const node = this.nodes[at];
        const derived = this.derive(node, start, signs);
        // An operand that is not exact says nothing about a node that is known to be.
        const next = signs.get(node)! | ((derived & NOT_EXACT ? UNKNOWN : derived) & ceilings.get(node)!);
        changed ||= next !== signs.get(node);
        signs.set(node, next);
      }
    }
  }

  /** Lowers the ceilings of the divisors that signs alone do not keep from zero, but an invariant does. False if none. */
  private lowerForDivisors(
    start: number,
    signs: ReadonlyMap<Stream, Signs>,
    ceilings: Map<Stream, Signs>,
    tried: Set<Stream>,
  ): boolean {
    let lowered = false;
    for (const node of this.nodes) {
      const divisor = node.kind === "pointwise" && node.parameters.operation === "/" ? node.operands[1] : undefined;
      if (!divisor || tried.has(divisor) || (signs.get(divisor)! & (ZERO | NOT_EXACT)) !== ZERO) continue;
      if ([...reachable([divisor])].some((needed) => signs.get(needed)! & NOT_EXACT)) continue;
      tried.add(divisor);
      const kept = this.analysis.reader.meter.attempt(INVARIANT_BUDGET, () =>
        invariantSign(divisor, start, this.analysis),
      );
      if (kept) ceilings.set(divisor, sign(kept));
      lowered ||= kept !== undefined;
    }
    return lowered;
  }

  /** What a period or a recurrence allows. */
  private ceiling(node: Stream, start: number): Signs {
    const { analysis } = this;
    const linear = analysis.isLinear(node);
    const period = analysis.plainPeriod(node);
    if (period && period.start + period.length <= LONGEST_READ) {
      let signs = 0;
      const end = Math.max(start, period.start) + period.length;
      for (let index = start; index < end; index++) signs |= signsOf(analysis.reader.at(node, index));
      return signs;
    }
    const form = analysis.polynomial(node);
    const settled = form && settledSign(analysis.reader.arithmetic, form.polynomial);
    if (settled && start >= Math.max(settled.from, form.from)) return sign(settled.sign);
    const recurrence = analysis.shortRecurrence(node);
    if (recurrence && start >= recurrence.transient) {
      const core = coreOf(recurrence);
      const window = core.map((_, k) => analysis.reader.at(node, start + k) as Exact);
      if (keepsSign(core, window, analysis.reader.arithmetic)) return signsOf(window[0]);
    }
    return linear ? ANY_EXACT : UNKNOWN;
  }

  private derive(node: Stream, start: number, signs: ReadonlyMap<Stream, Signs>): Signs {
    const operands = node.operands.map((operand, at) => {
      // Only a shift is sure to stay clear of the first elements.
      const below = node.reach(at).shape === "shift" ? signs : this.from(0);
      return below.get(operand)!;
    });
    const any = operands.reduce((all, each) => all | each, 0);
    if (node.kind === "cons") return any | signsOf(this.analysis.reader.at(node, start));
    if (node.operator.copies) return any;
    const [a, b = a] = operands;
    switch (node.kind) {
      case "constant":
        return signsOf(node.parameters.value);
      case "convolution": {
        const terms = combine(a, b, (x, y) => sign(x * y));
        return (any & NOT_EXACT) | terms | combine(terms, terms, sum);
      }
      case "choice":
        return (a & NOT_EXACT) | (a & ~ZERO ? b : 0) | (a & ZERO ? operands[2] : 0);
      case "pointwise":
        return (any & NOT_EXACT) | this.operate(node, a, b);
      default:
        return UNKNOWN;
    }
  }

  private operate({ parameters: { operation }, operands: [, right] }: Node<"pointwise">, a: Signs, b: Signs): Signs {
    if (givesFloat(operation)) return NOT_EXACT;
    if (isComparison(operation)) return ZERO | POSITIVE;
    const exponent = operation === "**" ? constantOf(right, this.analysis) : undefined;
    return combine(a, b, (x, y) => {
      switch (operation) {
        case "+":
          return sum(x, y);
        case "-":
          return sum(x, -y);
        case "*":
          return sign(x * y);
        case "/":
          return y === 0 ? NOT_EXACT : sign(x * y);
        case "%":
          return y === 0 ? NOT_EXACT : ZERO | sign(y);
        case "**":
          if (typeof exponent !== "bigint" || (x === 0 && exponent < 0n)) return NOT_EXACT;
          return exponent === 0n ? POSITIVE : sign(exponent % 2n === 0n ? x * x : x);
        case "abs":
          return sign(x * x);
        default:
          return keepsExact(operation) ? ANY_EXACT : UNKNOWN;
      }
    });
  }
}
