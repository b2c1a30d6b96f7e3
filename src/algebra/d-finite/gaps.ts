/** Where a stream is undefined, for streams that are exact everywhere else. */
import { isExact, Undefined, type Num } from "../../numbers/num.js";
import { firstReaching } from "../../streams/ends.js";
import { reachable } from "../../streams/graph.js";
import type { Node, Stream } from "../../streams/node.js";
import { reaches, weightOf } from "../../streams/reach.js";
import { keepsExact, SignProof } from "../induction/signs.js";
import { constantOf } from "../linear/order-bounds.js";
import { isSeriesProduct } from "../series/rules.js";
import { ifInClass, inClass, OutOfClass, type RankedComponent, type Survey } from "../survey.js";

/** The elements `at` are undefined, and every other one below `until` is exact. */
export interface Gaps {
  readonly at: ReadonlyMap<number, Undefined>;
  readonly until: number;
  /** Every element from here on is undefined too. */
  readonly end: number;
}

interface Gap {
  readonly node: Stream;
  readonly index: number;
  readonly value: Undefined;
}

const NONE: Gaps = { at: new Map(), until: Infinity, end: Infinity };
const DIVISION_BY_ZERO = new Undefined("division by zero");
/** A gap that enters a cycle usually comes round for ever. It is followed through so many elements. */
const MOST_FOLLOWED = 400;
const LAST_GAP = 2 ** 50;

export class GapAnalysis {
  private readonly known = new Map<Stream, Gaps | undefined>();

  constructor(
    private readonly survey: Survey,
    /** All indices at which a stream is zero. It may add some at which it is undefined. */
    private readonly zerosOf: (divisor: Stream) => readonly number[],
  ) {}

  of(node: Stream): Gaps | undefined {
    if (this.survey.linear.isLinear(node)) return NONE;
    if (!this.known.has(node)) {
      const component = this.survey.componentOf(node);
      const found = ifInClass(() => this.survey.nested(() => this.spread(component))) ?? this.bySigns(component);
      for (const member of component.nodes) this.known.set(member, found?.get(member));
    }
    return this.known.get(node);
  }

  isTotal(node: Stream): boolean {
    const gaps = this.of(node);
    return gaps?.at.size === 0 && gaps.until === Infinity;
  }

  private bySigns({ nodes }: RankedComponent): Map<Stream, Gaps> {
    const signs = new SignProof([...reachable(nodes)], this.survey.linear);
    return new Map(nodes.filter((node) => signs.isExactFrom(0, node)).map((node) => [node, NONE]));
  }

  private spread(component: RankedComponent): Map<Stream, Gaps> {
    const { nodes, cyclic } = component;
    const users = new Map(nodes.map((node) => [node, [] as [user: Stream, operand: number][]]));
    const queue: Gap[] = [];
    let until = Infinity;
    const pass = (node: Stream, operand: number, index: number, value: Undefined): void => {
      const reached = firstReaching(node, operand, index + 1) - 1;
      if (reached >= Math.max(0, firstReaching(node, operand, index))) queue.push({ node, index: reached, value });
      if (node.reach(operand).shape === "prefix") until = Math.min(until, reached + 1);
    };
    for (const node of nodes) {
      queue.push(...this.ownGaps(node, component));
      node.operands.forEach((operand, at) => {
        if (users.get(operand)?.push([node, at])) return;
        const gaps = inClass(this.of(operand));
        for (const [index, value] of gaps.at) pass(node, at, index, value);
        if (gaps.until < Infinity) until = Math.min(until, firstReaching(node, at, gaps.until));
      });
    }
    const shiftsOnly = nodes.every((node) => node.operands.every((_, at) => node.reach(at).shape === "shift"));
    if (cyclic && !shiftsOnly && (queue.length > 0 || until < Infinity)) throw new OutOfClass();
    const found = new Map(nodes.map((node) => [node, new Map<number, Undefined>()]));
    for (const [count, { node, index, value }] of queue.entries()) {
      this.survey.reader.meter.spend(10);
      if (found.get(node)!.has(index)) continue;
      if (index >= LAST_GAP || (cyclic && count > MOST_FOLLOWED)) until = Math.min(until, index, LAST_GAP);
      else {
        found.get(node)!.set(index, value);
        for (const [user, at] of users.get(node)!) pass(user, at, index, value);
      }
    }
    // What was not followed can come to light lower down, but by no more than the tails of the cycle.
    if (cyclic) until -= countOf(nodes, -1);
    const end = cyclic ? endOfCycle(nodes, found.get(nodes[0])!) : this.endOf(nodes[0], found.get(nodes[0])!);
    return new Map(
      [...found].map(([node, at]) => {
        let first = end;
        while (at.has(first - 1)) first -= 1;
        return [node, { at, until: Math.max(0, until), end: first }];
      }),
    );
  }

  private endOf(node: Stream, gaps: Gaps["at"]): number {
    if (reaches(node, "prefix")) return Math.min(...gaps.keys());
    const ends = node.operands.map((operand, at) => firstReaching(node, at, this.of(operand)!.end));
    return Math.max(0, reaches(node, "turns") ? Math.max(...ends) : Math.min(...ends));
  }

  /** The gaps that a node has where its operands have none. */
  private ownGaps(node: Stream, component: RankedComponent): Gap[] {
    if (node.kind === "cons") return given(node, node.parameters.head);
    if (node.kind === "pointwise") {
      const divisor = this.divisorOf(node);
      if (divisor && this.survey.componentOf(divisor) === component) throw new OutOfClass();
      return (divisor ? this.zerosOf(divisor) : []).map((index) => ({ node, index, value: DIVISION_BY_ZERO }));
    }
    if (node.operator.strict && (node.operator.copies || isSeriesProduct(node))) return [];
    throw new OutOfClass();
  }

  private divisorOf({ parameters: { operation }, operands: [left, right] }: Node<"pointwise">): Stream | undefined {
    if (operation === "/" || operation === "%") return right;
    if (keepsExact(operation)) return undefined;
    const exponent = operation === "**" ? constantOf(right, this.survey.linear) : undefined;
    if (typeof exponent !== "bigint") throw new OutOfClass();
    return exponent < 0n ? left : undefined;
  }
}

/** How many constructors there are, or with the sign −1 how many tails. */
function countOf(nodes: readonly Stream[], sign: number): number {
  return nodes.reduce((count, node) => count + Math.max(0, sign * weightOf(node)), 0);
}

/** No way round a cycle moves a gap on by more than its constructors. So a run of that many gaps goes on for ever. */
function endOfCycle(nodes: readonly Stream[], gaps: Gaps["at"]): number {
  const [heads, tails] = [countOf(nodes, 1), countOf(nodes, -1)];
  let run = 0;
  for (const index of [...gaps.keys()].sort((a, b) => a - b)) {
    run = index < tails ? 0 : gaps.has(index - 1) ? run + 1 : 1;
    if (run === heads) return index + 1;
  }
  return Infinity;
}

function given(node: Stream, head: Num): Gap[] {
  if (head instanceof Undefined) return [{ node, index: 0, value: head }];
  if (!isExact(head)) throw new OutOfClass();
  return [];
}
