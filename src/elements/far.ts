import { componentsOf } from "../streams/graph.js";
import { operandsOf, type Stream } from "../streams/node.js";
import { needs, type Access } from "../calculus/wd.js";
import { smallGcd } from "../numbers/integers.js";
import type { Num } from "../numbers/num.js";
import { LAST_INDEX, NEAR, type Cursor, type Scan } from "./cursor.js";
import { byPeriod, byProductTree, byRecurrence, byRemainders } from "./jumps.js";
import { Reader } from "../streams/reader.js";
import { Sweep } from "./sweep.js";

/**
 * How an element of a node depends on earlier ones. A `stepped` node lies on a cycle that only shifts the index, so a
 * cursor can take it. A `dense` one needs a whole prefix in memory. Any other needs a few elements of its operands.
 */
type Kind = "stepped" | "dense";

const BYTES_PER_ACCESS = 60;

/**
 * Reads far elements of one closed stream. Which elements an access needs does not depend on their values, so it first
 * follows the indices down to the cycles, has a cursor compute what is needed of each, and then evaluates plainly.
 */
export class FarReader {
  /** The number of nodes. */
  readonly size: number = 0;
  private readonly kinds = new Map<Stream, Kind>();
  private readonly cursors = new Map<Stream, Cursor | undefined>();
  /** What the cursors gave for the last block, since windows overlap and cursors cannot go back. */
  private recent = new Map<Stream, Map<number, Num>>();
  private readonly block: Reader;
  private keepsPrefix = false;

  constructor(
    private readonly root: Stream,
    private readonly reader: Reader,
    private readonly scan: Scan,
  ) {
    this.block = new Reader(reader.arithmetic, reader.positions);
    for (const { nodes, cyclic } of componentsOf([root])) {
      this.size += nodes.length;
      const kind = kindOf(nodes, cyclic);
      if (kind) for (const node of nodes) this.kinds.set(node, kind);
    }
    reader.meter.spend(10 * this.size);
  }

  /** `more` tells whether a later block will follow. */
  read(indices: readonly number[], more: boolean): Num[] {
    if (!this.keepsPrefix) this.block.forget();
    const recent = this.recent;
    this.recent = new Map();
    for (const [node, wanted] of this.demands(indices)) {
      const values = new Map<number, Num>();
      this.recent.set(node, values);
      for (const index of wanted) {
        const value = recent.get(node)?.get(index) ?? this.fromCursor(node, index, wanted, more);
        if (value === undefined) break;
        values.set(index, value);
        this.block.learn(node, index, value);
      }
    }
    return indices.map((index) => this.block.at(this.root, index));
  }

  close(): void {
    this.block.forget();
  }

  /** The far elements of stepped and dense nodes that these elements need, in rising order. */
  private demands(indices: readonly number[]): [Stream, number[]][] {
    const { meter, positions } = this.reader;
    const seen = new Map<Stream, Set<number>>();
    const accesses = indices.map((index): Access => ({ node: this.root, index }));
    let held = 0;
    try {
      for (let access; (access = accesses.pop());) {
        meter.spend(8);
        const { base: node, offset: index } = positions.locate(access.node, access.index);
        if (node.kind === "cons" || operandsOf(node).length === 0) continue;
        if (!seen.has(node)) seen.set(node, new Set());
        const known = seen.get(node)!;
        if (known.has(index)) continue;
        meter.hold(BYTES_PER_ACCESS);
        held += BYTES_PER_ACCESS;
        known.add(index);
        if (!this.isJumped(node, index)) accesses.push(...needs({ node, index }));
      }
    } finally {
      meter.release(held);
    }
    return [...seen]
      .filter(([node]) => this.kinds.has(node))
      .map(([node, known]) => [node, [...known].filter((index) => index >= NEAR).sort((a, b) => a - b)]);
  }

  /** Whether an element comes from a cursor or a kept prefix, and not from its operands' elements. */
  private isJumped(node: Stream, index: number): boolean {
    if (index < NEAR) return false;
    if (node.kind === "pointwise" && node.operation === "%" && !this.kinds.has(node) && !this.cursors.has(node)) {
      const cursor = byRemainders(node, index, this.reader);
      this.cursors.set(node, cursor);
      if (cursor) this.kinds.set(node, "dense");
    }
    return this.kinds.has(node);
  }

  /** Nothing for a dense node that has no jump: the plain reader then keeps its prefix. */
  private fromCursor(node: Stream, index: number, wanted: readonly number[], more: boolean): Num | undefined {
    const last = wanted[wanted.length - 1];
    const stepped = this.kinds.get(node) === "stepped";
    const isFirst = !this.cursors.has(node);
    if (isFirst) this.cursors.set(node, this.jump(node, last, stepped));
    let value = this.cursors.get(node)?.at(index);
    if (value === undefined && stepped) {
      const step = more ? 1 : wanted.reduce((common, other) => smallGcd(common, last - other), 0);
      const sweep = new Sweep(node, more ? LAST_INDEX : last, step, this.reader, this.scan);
      this.cursors.set(node, sweep);
      value = sweep.at(index);
    }
    this.keepsPrefix ||= value === undefined;
    return value;
  }

  private jump(node: Stream, last: number, stepped: boolean): Cursor | undefined {
    const { reader } = this;
    const linear = byRecurrence(node, last, reader);
    if (linear || !stepped) return linear;
    const tree = byProductTree(node, last, reader, this.scan);
    const earliest = tree ? undefined : byPeriod(node, last, reader);
    return earliest ? { at: (index) => reader.at(node, earliest(BigInt(index))) } : tree;
  }
}

function kindOf(nodes: readonly Stream[], cyclic: boolean): Kind | undefined {
  if (nodes.some(({ kind }) => kind === "convolution")) return "dense";
  if (!cyclic) return undefined;
  if (!nodes.some(({ kind }) => kind === "interleave")) return "stepped";
  const inside = new Set(nodes);
  const shifts = (node: Stream): Stream[] =>
    node.kind === "interleave" ? [] : operandsOf(node).filter((next) => inside.has(next));
  return componentsOf(nodes, shifts).some((component) => component.cyclic) ? "dense" : undefined;
}
