/**
 * Writes a stream as v(n+1) = M(n)·v(n). The entries of `v` are products of powers of the constructors' elements, so a
 * quotient such as `pow(x)[/]fact()` is one entry. The entries of `M` are streams, built here from the rest of the graph.
 */
import { componentsOf } from "../streams/graph.js";
import { Constant, operandsOf, Pointwise, tailOf, type Cons, type Stream } from "../streams/node.js";
import type { Meter } from "../base/meter.js";

/** Exponents by constructor. */
export type Powers = ReadonlyMap<Cons, number>;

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
const MOST_DEPTH = 600;

class NotLinear extends Error {}

/** `isState` picks the cycles that go into `v`. Every other stream is a coefficient. */
export function linearise(
  root: Stream,
  isState: (cycle: readonly Stream[]) => boolean,
  meter: Meter,
): LinearSystem | undefined {
  const dynamic = new Set<Stream>();
  for (const { nodes, cyclic } of componentsOf([root])) {
    if (!nodes.every(isRingNode)) continue;
    if (cyclic ? isState(nodes) : operandsOf(nodes[0]).some((operand) => dynamic.has(operand))) {
      for (const node of nodes) dynamic.add(node);
    }
  }
  try {
    return dynamic.has(root) ? new Lineariser(dynamic, meter).systemFor(root) : undefined;
  } catch (error) {
    if (error instanceof NotLinear) return undefined;
    throw error;
  }
}

export function isRingNode(node: Stream): boolean {
  if (node.kind === "pointwise") return ["+", "-", "*", "/", "**"].includes(node.operation);
  return node.kind === "variable" || node.kind === "cons" || node.kind === "tail";
}

class Lineariser {
  private readonly one = new Constant(1n);
  private readonly entries: Powers[] = [];
  private readonly rows = new Map<Stream, Row[]>();
  private depth = 0;

  constructor(
    private readonly dynamic: ReadonlySet<Stream>,
    private readonly meter: Meter,
  ) {}

  systemFor(root: Stream): LinearSystem {
    const output = this.expand(root, 0);
    const steps = new Map<number, Row>();
    const needed = new Set(output.keys());
    for (const entry of needed) {
      let row = this.single(new Map(), this.one);
      for (const [cons, exponent] of this.entries[entry])
        row = this.multiply(row, this.power(this.expand(cons, 1), exponent));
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

  /** Element `n + k` of a node in terms of v(n). */
  private expand(node: Stream, k: number): Row {
    if (!this.dynamic.has(node)) return this.single(new Map(), tailOf(node, k));
    if (++this.depth > MOST_DEPTH) throw new NotLinear();
    const rows = this.rows.get(node) ?? [];
    this.rows.set(node, rows);
    rows[k] ??= this.unfold(node, k);
    this.depth -= 1;
    return rows[k];
  }

  private unfold(node: Stream, k: number): Row {
    if (node.kind === "cons")
      return k === 0 ? this.single(new Map([[node, 1]]), this.one) : this.expand(node.rest, k - 1);
    if (node.kind !== "pointwise") return this.expand(operandsOf(node)[0], k + (node.kind === "tail" ? node.count : 0));
    const { operation, left, right } = node;
    const x = this.expand(left, k);
    if (operation === "**") {
      if (right?.kind !== "constant" || typeof right.value !== "bigint") throw new NotLinear();
      return this.power(x, Number(right.value));
    }
    const y = this.expand(right!, k);
    if (operation === "*" || operation === "/") return this.multiply(x, operation === "*" ? y : this.power(y, -1));
    const sum = new Map(x);
    for (const [entry, stream] of y) this.accumulate(sum, entry, stream, operation as "+" | "-");
    return sum;
  }

  private accumulate(row: Row, entry: number, stream: Stream, operation: "+" | "-"): void {
    const before = row.get(entry) ?? (operation === "-" ? new Constant(0n) : undefined);
    row.set(entry, before ? new Pointwise(operation, before, stream) : stream);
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
        const coefficient = a === this.one ? b : b === this.one ? a : new Pointwise("*", a, b);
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
    const reciprocal = coefficient === this.one ? this.one : new Pointwise("/", this.one, coefficient);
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
