import { isOutgrown, type LimitError } from "../base/settings.js";
import type { Num } from "../numbers/num.js";
import { componentsOf } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { foreseenOperands, needs, reaches, type Access } from "../streams/reach.js";
import { BYTES_PER_GOAL, type Reader } from "../streams/reader.js";
import { NEAR, type Cursor, type Scan } from "./cursor.js";
import { byProductTree, byRecurrence, byRemainders, byRepetition, byUnrolling } from "./jumps.js";
import { roleOf, type Role } from "./roles.js";
import { isSeriesProduct } from "./series/reader.js";
import { bySteps } from "./strands.js";

/** A component that has a role. */
interface Part {
  readonly kind: Role;
  readonly nodes: readonly Stream[];
}

/** A node's cursor, and the ways that are still to be tried if it gives up. */
interface Approach {
  cursor: Cursor | undefined;
  readonly next: (() => Cursor | undefined)[];
}

const BYTES_PER_ACCESS = 60;
/** A product tree reduces each element that it gives, which costs about as much as this many steps of a sweep. */
const STEPS_PER_JUMP = 100;

/**
 * Reads far elements of one closed stream. Which elements an access needs does not depend on their values, so it first
 * follows the indices down to the cycles, has a cursor compute what is needed of each, and then evaluates plainly.
 *
 * Every cursor is an optimisation. One that gives up or passes a limit leaves its node to the next, and in the end to
 * the plain reader, whose verdict stands.
 */
export class FarReader {
  /** The number of nodes. */
  readonly size: number = 0;
  private readonly roles = new Map<Stream, Part>();
  private readonly approaches = new Map<Stream, Approach>();
  /** For a remainder that has no jump, the highest index for which one was sought. */
  private readonly declined = new Map<Stream, number>();
  /** What the cursors gave for the last block, since windows overlap and cursors cannot go back. */
  private recent = new Map<Stream, Map<number, Num>>();
  private readonly block: Reader;
  private keepsPrefix = false;
  /** The limit that a cursor passed, which says more than that the plain reader then ran out of memory. */
  private refusal: LimitError | undefined;

  constructor(
    private readonly root: Stream,
    /** How many elements will be read, and the index of the last. */
    private readonly plan: { readonly count: number; readonly last: number },
    private readonly reader: Reader,
    private readonly scan: Scan,
  ) {
    this.block = reader.fork();
    for (const { nodes, cyclic } of componentsOf([root], foreseenOperands)) {
      this.size += nodes.length;
      const kind = roleOf({ nodes, cyclic });
      const role = kind && { kind, nodes };
      if (role) for (const node of nodes) this.roles.set(node, role);
    }
    reader.meter.spend(10 * this.size);
  }

  /** One block of rising indices. */
  read(indices: readonly number[]): Num[] {
    const ahead = this.plan.last - indices[indices.length - 1];
    if (!this.keepsPrefix) this.block.forget();
    const recent = this.recent;
    this.recent = new Map();
    for (const [node, wanted] of this.demands(indices)) {
      const values = new Map<number, Num>();
      this.recent.set(node, values);
      for (const index of wanted) {
        const value = recent.get(node)?.get(index) ?? this.fromCursor(node, index, wanted, ahead);
        this.keepsPrefix ||= value === undefined;
        if (value === undefined) break;
        values.set(index, value);
        this.block.learn(node, index, value);
      }
    }
    // What the planning has left in the shared memo must not crowd out a prefix.
    if (this.keepsPrefix && this.reader.bytes > this.reader.meter.settings.memory * 1e4) this.reader.forget();
    try {
      return indices.map((index) => this.block.at(this.root, index));
    } catch (error) {
      this.close();
      throw (isOutgrown(error) && this.refusal) || error;
    }
  }

  close(): void {
    this.block.forget();
    for (const { cursor } of this.approaches.values()) cursor?.close?.();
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
        if (node.kind === "cons" || node.operands.length === 0) continue;
        if (!seen.has(node)) seen.set(node, new Set());
        const known = seen.get(node)!;
        if (known.has(index)) continue;
        meter.hold(BYTES_PER_ACCESS);
        held += BYTES_PER_ACCESS;
        known.add(index);
        // A stride takes its operand's elements as a run of its own.
        if (reaches(node, "stride")) continue;
        const horizon = Math.max(index, indices[indices.length - 1]);
        if (index < NEAR || !this.hasRole(node, horizon)) accesses.push(...needs({ node, index }));
      }
    } finally {
      meter.release(held);
    }
    return [...seen]
      .filter(([node]) => this.roles.has(node))
      .map(([node, known]) => [node, [...known].filter((index) => index >= NEAR).sort((a, b) => a - b)]);
  }

  /** Whether a node's elements come from a cursor or a kept prefix, and not from its operands' elements. */
  private hasRole(node: Stream, horizon: number): boolean {
    if (this.roles.has(node)) return true;
    const isRemainder = node.kind === "pointwise" && node.parameters.operation === "%";
    if (!isRemainder || horizon <= 4 * (this.declined.get(node) ?? 0)) return false;
    const cursor = this.reader.meter.attempt(Infinity, () => byRemainders(node, horizon, this.reader));
    if (cursor) {
      this.approaches.set(node, { cursor, next: [] });
      this.roles.set(node, { kind: "dense", nodes: [node] });
    } else this.declined.set(node, horizon);
    return cursor !== undefined;
  }

  /** Nothing once no cursor is left: the plain reader then keeps the node's prefix. Later blocks go `ahead` further. */
  private fromCursor(node: Stream, index: number, wanted: readonly number[], ahead: number): Num | undefined {
    const { kind, nodes } = this.roles.get(node)!;
    const { reader, scan } = this;
    const last = wanted[wanted.length - 1];
    if (!this.approaches.has(node)) {
      const linear = (): Cursor | undefined => byRecurrence(node, last, reader);
      const areFew = this.plan.count <= 8 + (last + ahead) / STEPS_PER_JUMP;
      const tree = (): Cursor | undefined => (areFew ? byProductTree(node, last, reader, scan) : undefined);
      const stepped = [tree, () => byRepetition(node, last, reader)];
      const dense = nodes.some(isSeriesProduct) ? [() => byUnrolling(node, last + ahead, reader, scan)] : [];
      this.approaches.set(node, { cursor: undefined, next: [linear, ...(kind === "stepped" ? stepped : dense)] });
    }
    const approach = this.approaches.get(node)!;
    if (approach.cursor === NO_CURSOR) return undefined;
    try {
      let value = approach.cursor?.at(index);
      while (value === undefined && approach.next.length > 0) {
        approach.cursor = approach.next.shift()!();
        value = approach.cursor?.at(index);
      }
      if (value !== undefined) return value;
      approach.cursor = kind === "stepped" ? bySteps(node, nodes, wanted, ahead > 0, reader, scan) : NO_CURSOR;
      return approach.cursor.at(index);
    } catch (error) {
      if (!isOutgrown(error) || (kind === "stepped" && this.isTooDeep(nodes, last))) throw error;
      // Stepping up to the same limit could take hours, whereas memory bounds the plain reader.
      [approach.cursor, this.refusal] = [NO_CURSOR, this.refusal ?? error];
      return undefined;
    }
  }

  /** Whether the plain reader is sure to run out of memory on its way down a stepped cycle. */
  private isTooDeep(cycle: readonly Stream[], index: number): boolean {
    if (!cycle.every(({ operator }) => operator.strict)) return false;
    const longestStep = cycle.filter(({ kind }) => kind === "cons").length;
    return (index / longestStep - 1) * BYTES_PER_GOAL > this.reader.meter.settings.memory * 1e6;
  }
}

const NO_CURSOR: Cursor = { at: () => undefined };
