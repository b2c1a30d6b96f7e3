/**
 * Writes a stream as v(n+1) = M(n)·v(n). The entries of `v` are products of powers of the constructors' elements, so a
 * quotient such as `pow(x)[/]fact()` is one entry. The entries of `M` are streams, built here from the rest of the graph.
 */
import { Expansion, TooFarAhead } from "../algebra/expansion.js";
import type { Meter } from "../base/meter.js";
import { pointwise, tailOf } from "../calculus/at.js";
import { componentsOf } from "../streams/graph.js";
import type { Node, Stream } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { foreseenOperands, isShift } from "../streams/reach.js";

/** Exponents by constructor. */
export type Powers = ReadonlyMap<Node<"cons">, number>;

export interface LinearSystem {
  readonly entries: readonly Powers[];
  /** A row for each entry of v(n+1), with coefficients by column. */
  readonly step: readonly ReadonlyMap<number, Stream>[];
  /** The row that gives the stream itself from v(n). */
  readonly output: ReadonlyMap<number, Stream>;
}

/** Coefficients by entry. They are never simplified, so that one is undefined wherever the original would be. */
type Row = Map<number, Stream>;

const MOST_ENTRIES = 24;

class NotLinear extends Error {}

/** `isState` picks the cycles that go into `v`. Every other stream is a coefficient. */
export function linearise(
  root: Stream,
  isState: (cycle: readonly Stream[]) => boolean,
  meter: Meter,
): LinearSystem | undefined {
  const dynamic = new Set<Stream>();
  for (const { nodes, cyclic } of componentsOf([root], foreseenOperands)) {
    if (!nodes.every(isRingNode)) continue;
    if (cyclic ? isState(nodes) : nodes[0].operands.some((operand) => dynamic.has(operand))) {
      for (const node of nodes) dynamic.add(node);
    }
  }
  try {
    return dynamic.has(root) ? new Lineariser(dynamic, meter).systemFor(root) : undefined;
  } catch (error) {
    if (error instanceof NotLinear || error instanceof TooFarAhead) return undefined;
    throw error;
  }
}

export function isRingNode(node: Stream): boolean {
  if (node.kind === "pointwise") return ["+", "-", "*", "/", "**"].includes(node.parameters.operation);
  return isShift(node);
}

class Lineariser extends Expansion<Row> {
  private readonly one = constant(1n);
  private readonly entries: Powers[] = [];

  constructor(
    private readonly dynamic: ReadonlySet<Stream>,
    private readonly meter: Meter,
  ) {
    super();
  }

  systemFor(root: Stream): LinearSystem {
    const output = this.element(root, 0);
    const steps = new Map<number, Row>();
    const needed = new Set(output.keys());
    for (const entry of needed) {
      let row = this.single(new Map(), this.one);
      for (const [cons, exponent] of this.entries[entry])
        row = this.multiply(row, this.power(this.element(cons, 1), exponent));
      steps.set(entry, row);
      for (const column of row.keys()) needed.add(column);
      if (needed.size > MOST_ENTRIES) throw new NotLinear();
    }
    const order = [...needed];
    const renumbered = (row: Row): Row => new Map([...row].map(([entry, stream]) => [order.indexOf(entry), stream]));
    return {
      entries: order.map((entry) => this.entries[entry]),
      step: order.map((entry) => renumbered(steps.get(entry)!)),
      output: renumbered(output),
    };
  }

  protected given(node: Stream, k: number): Row | undefined {
    return this.dynamic.has(node) ? undefined : this.single(new Map(), tailOf(node, k));
  }

  protected opaque(node: Stream): Row {
    if (node.kind !== "cons") throw new NotLinear();
    return this.single(new Map([[node, 1]]), this.one);
  }

  protected operation({ parameters: { operation }, operands: [left, right] }: Node<"pointwise">, k: number): Row {
    const x = this.element(left, k);
    if (operation === "**") {
      if (right.kind !== "constant" || typeof right.parameters.value !== "bigint") throw new NotLinear();
      return this.power(x, Number(right.parameters.value));
    }
    const y = this.element(right, k);
    if (operation === "*" || operation === "/") return this.multiply(x, operation === "*" ? y : this.power(y, -1));
    const sum = new Map(x);
    for (const [entry, stream] of y) this.accumulate(sum, entry, stream, operation as "+" | "-");
    return sum;
  }

  private accumulate(row: Row, entry: number, stream: Stream, operation: "+" | "-"): void {
    const before = row.get(entry) ?? (operation === "-" ? constant(0n) : undefined);
    row.set(entry, before ? pointwise(operation, [before, stream]) : stream);
  }

  /** An exponent that cancelled or changed its sign back would hide a division by zero, so both are refused. */
  private multiply(x: Row, y: Row): Row {
    const product: Row = new Map();
    for (const [i, a] of x) {
      for (const [j, b] of y) {
        const powers = new Map(this.entries[i]);
        for (const [cons, exponent] of this.entries[j]) {
          if ((powers.get(cons) ?? 0) * exponent < 0) throw new NotLinear();
          powers.set(cons, (powers.get(cons) ?? 0) + exponent);
        }
        const coefficient = a === this.one ? b : b === this.one ? a : pointwise("*", [a, b]);
        this.accumulate(product, this.entryOf(powers), coefficient, "+");
      }
    }
    return product;
  }

  private power(x: Row, exponent: number): Row {
    if (exponent === 0 || Math.abs(exponent) > MOST_ENTRIES) throw new NotLinear();
    if (exponent > 0) return exponent === 1 ? x : this.multiply(x, this.power(x, exponent - 1));
    const [[entry, coefficient]] = x;
    const inverted = [...this.entries[entry]].map(([cons, power]) => [cons, -power] as const);
    if (x.size > 1 || inverted.some(([, power]) => power > 0)) throw new NotLinear();
    const reciprocal = coefficient === this.one ? this.one : pointwise("/", [this.one, coefficient]);
    return this.power(this.single(new Map(inverted), reciprocal), -exponent);
  }

  private single(powers: Powers, coefficient: Stream): Row {
    return new Map([[this.entryOf(powers), coefficient]]);
  }

  private entryOf(powers: Powers): number {
    this.meter.spend(10 + 2 * this.entries.length);
    const same = (other: Powers): boolean =>
      other.size === powers.size && [...other].every(([cons, exponent]) => powers.get(cons) === exponent);
    const known = this.entries.findIndex(same);
    if (this.entries.length > 10 * MOST_ENTRIES) throw new NotLinear();
    return known >= 0 ? known : this.entries.push(powers) - 1;
  }
}
