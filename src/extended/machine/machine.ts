/**
 * Call-by-need evaluation, for what has no proof. The machine copies the unproved part of a graph into cells, cycles
 * included, so that it never has to wait for the reader of the graph.
 */
import { OpenRead } from "../../calculus/at.js";
import type { BuiltinContext } from "../../language/builtin.js";
import type { Scope } from "../../language/scope.js";
import { signOf, Undefined, type Num } from "../../numbers/num.js";
import type { Node, Stream, Variable } from "../../streams/node.js";
import type { Reader } from "../../streams/reader.js";
import type { Application } from "../../syntax/ast.js";
import type { Lifted } from "../demand.js";
import { Cell, later, Thunk, type Code, type Lazy, type Task } from "./cells.js";
import { graphCells } from "./graph-cells.js";
import { eachOf } from "./lifting.js";
import { paired } from "./pointwise.js";
import { Runtime } from "./runtime.js";
import { Snapshot } from "./snapshot.js";
import { asElement, dropped, zipping, type Indexer } from "./streams.js";

export class Machine {
  readonly runtime: Runtime;
  private readonly snapshots = new Map<Scope, Snapshot>();
  /** The cells of the streams that functions use by name. */
  private readonly named = new Map<Stream, Lazy>();

  constructor(
    private readonly context: BuiltinContext,
    private readonly evaluate: (call: Application, scope: Scope) => Stream,
  ) {
    this.runtime = new Runtime(context);
  }

  /** Cells for a stream, which nothing else holds on to unless they come from `copies`. */
  cellsOf(root: Stream, copies = new Map<Stream, Lazy>()): Lazy {
    const fresh: [Stream, Thunk][] = [];
    const copyOf = (node: Stream): Lazy => {
      if (!copies.has(node)) {
        const copy = node.closed && !node.obstacle ? graphCells(node, this.context.elements) : new Thunk();
        if (!node.closed || node.obstacle) fresh.push([node, copy as Thunk]);
        copies.set(node, copy);
      }
      return copies.get(node)!;
    };
    const cells = copyOf(root);
    for (const [node, copy] of fresh) {
      this.context.arithmetic.meter.spend(40);
      const { start, a, b, c, d } = this.recipeFor(node, copyOf);
      copy.become(start, a, b, c, d);
    }
    return cells;
  }

  /** A function of numbers, as a function of the elements that it takes. */
  callerOf({ parameters }: Node<"elementwise">, copyOf?: (stream: Stream) => Lazy): (elements: Lazy[]) => Lazy {
    const { callee, args, scope, lifted } = parameters;
    const snapshot = this.snapshotOf(scope);
    const places = lifted.map(({ place }) => place);
    const fixed = args.map((value, at) => (places.includes(at) ? 0n : snapshot.imported(value, copyOf)));
    return callerFor(snapshot.entryOf(callee), fixed, lifted);
  }

  private snapshotOf(scope: Scope): Snapshot {
    if (!this.snapshots.has(scope)) {
      const cellsOf = (stream: Stream): Lazy => this.cellsOf(stream, this.named);
      this.snapshots.set(scope, new Snapshot(scope, this.runtime, cellsOf, (call) => this.evaluate(call, scope)));
    }
    return this.snapshots.get(scope)!;
  }

  /** No closure that it makes may hold `copyOf`, and with it the first cell of every stream. */
  private recipeFor(node: Stream, copyOf: (operand: Stream) => Lazy): Thunk {
    if (node.kind === "demand") {
      const { callee, args, scope } = node.parameters;
      const snapshot = this.snapshotOf(scope);
      return later(snapshot.entryOf(callee).run, ...args.map((value) => snapshot.imported(value, copyOf)));
    }
    if (node.kind === "elementwise") {
      return later(
        zipping,
        this.callerOf(node, copyOf),
        node.operands.slice(0, node.parameters.lifted.length).map(copyOf),
      );
    }
    const operands = node.operands.map(copyOf);
    switch (node.kind) {
      case "variable":
        return node.body ? later(dropped, operands[0], 0) : later(whenBound, this, node, this.named);
      case "tail":
        return later(dropped, operands[0], node.parameters.count);
      case "cons":
        return later(consOf, node, operands[0], this.context.elements.reader);
      case "pointwise":
        return later(paired, this.runtime, node.parameters, operands[0], operands[operands.length - 1]);
      default:
        return later(applying, this.runtime.indexer, node, operands);
    }
  }
}

function callerFor(code: Code, fixed: readonly Lazy[], lifted: readonly Lifted[]): (elements: Lazy[]) => Lazy {
  const call = eachOf(
    (args) => code.run(...args),
    fixed,
    lifted.map(({ place }) => place),
  );
  return (elements) => call(elements.map((element, at) => (lifted[at].isTruth ? later(asTruth, element) : element)));
}

function* asTruth(element: Lazy): Task {
  const value = asElement(yield element);
  return value instanceof Undefined ? value : signOf(value) !== 0;
}

function whenBound(machine: Machine, variable: Variable, copies: Map<Stream, Lazy>): Lazy {
  if (!variable.body) throw new OpenRead(variable, 0);
  return machine.cellsOf(variable.body, copies);
}

/** The head of an open constructor may not be known yet. */
function consOf(node: Node<"cons">, rest: Lazy, reader: Reader): Cell {
  return new Cell(node.closed ? node.parameters.head : later(headOf, node, reader), rest);
}

function headOf(node: Stream, reader: Reader): Num {
  return reader.at(node, 0);
}

function applying(indexer: Indexer, node: Stream, operands: readonly Lazy[]): Cell {
  return indexer.applied(node, operands);
}
