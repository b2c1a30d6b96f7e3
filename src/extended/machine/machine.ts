/**
 * Call-by-need evaluation, for what has no equations. The machine copies that part of a graph into cells, cycles included,
 * so that it never has to wait for the reader of the graph. It does the same where an end depends on values.
 */
import { OpenRead } from "../../calculus/at.js";
import type { BuiltinContext } from "../../language/builtin.js";
import type { Scope } from "../../language/scope.js";
import { knownLength } from "../../streams/ends.js";
import type { Node, Stream, Variable } from "../../streams/node.js";
import { END_OF_LIST } from "../../streams/operators/take.js";
import type { Application } from "../../syntax/ast.js";
import { BUSY, callOf, Cell, cons, later, type Lazy, type Step } from "./cells.js";
import { graphCells } from "./graph-cells.js";
import { applying, indexed } from "./indexing.js";
import { eachOf } from "./lifting.js";
import { computationOf } from "./numbers.js";
import { chosen, definedness, dropping, inTurn, mapping, striding, taking } from "./operators.js";
import { pairOf } from "./primitives.js";
import { Runtime } from "./runtime.js";
import { Snapshot } from "./snapshot.js";
import { fromScalar } from "./values.js";

type CopyOf = (stream: Stream) => Lazy;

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
    const fresh: [Stream, Cell][] = [];
    const copyOf = (node: Stream): Lazy => {
      if (!copies.has(node)) {
        this.runtime.mayEnd ||= node.mayEnd || !node.closed;
        const isCopy = isCopied(node, this.context.elements);
        const copy = isCopy ? new Cell(BUSY) : graphCells(node, this.context.elements);
        if (isCopy) fresh.push([node, copy as Cell]);
        copies.set(node, copy);
      }
      return copies.get(node)!;
    };
    const cells = copyOf(root);
    for (const [node, copy] of fresh) {
      this.runtime.meter.spend(40);
      Object.assign(copy, this.recipeFor(node, copyOf));
    }
    return cells;
  }

  /** A function of numbers, as a function of the elements that it takes. */
  callerOf({ parameters }: Node<"elementwise">, copyOf?: CopyOf): (elements: Lazy[]) => Lazy {
    const { callee, args, shared, lifted, readsLists } = parameters;
    const snapshot = this.snapshotOf(shared);
    const places = lifted.map(({ place }) => place);
    const fixed = args.map((value, at) => (places.includes(at) ? 0 : snapshot.imported(value, undefined, copyOf)));
    this.runtime.mayEnd ||= readsLists;
    return eachOf(this.runtime, snapshot.entryOf(callee), fixed, places);
  }

  /** A call whose first argument stands for a list, as a function of that list's elements. */
  listCallerOf({ parameters: { callee, args, shared } }: Node<"demand">): (elements: Lazy[]) => Lazy {
    const snapshot = this.snapshotOf(shared);
    const [code, end] = [snapshot.entryOf(callee), this.runtime.asCell(END_OF_LIST)];
    const others = args.slice(1).map((value) => snapshot.imported(value));
    return (elements) =>
      callOf(code, [elements.reduceRight((rest, head) => cons(undefined, head, rest), end), ...others]);
  }

  private snapshotOf(scope: Scope): Snapshot {
    if (!this.snapshots.has(scope)) {
      const cellsOf = (stream: Stream, copies = this.named): Lazy => this.cellsOf(stream, copies);
      this.snapshots.set(scope, new Snapshot(scope, this.runtime, cellsOf, (call) => this.evaluate(call, scope)));
    }
    return this.snapshots.get(scope)!;
  }

  /** A thunk or a first cell. No closure that it makes may hold `copyOf`, and with it the first cell of every stream. */
  private recipeFor(node: Stream, copyOf: CopyOf): Cell {
    if (node.kind === "demand") {
      const { callee, args, shared } = node.parameters;
      const snapshot = this.snapshotOf(shared);
      const given = args.map((value) => snapshot.imported(value, undefined, copyOf));
      return callOf(snapshot.entryOf(callee), given);
    }
    if (node.kind === "elementwise") {
      const taken = node.operands.slice(0, node.parameters.lifted.length);
      return later(mapping, this.callerOf(node, copyOf), taken.map(copyOf));
    }
    const operands = node.operands.map(copyOf);
    const [first, second = first, third] = operands;
    switch (node.kind) {
      case "variable":
        return node.body ? later(dropping, first, 0) : later(whenBound, this, node, this.named);
      case "tail":
        return later(dropping, first, node.parameters.count);
      case "cons":
        // The head of an open constructor may not be known yet.
        return cons(undefined, node.closed ? fromScalar(node.parameters.head) : later(headOf, node), first);
      case "pointwise":
        return pairOf(computationOf(node.parameters), first, second);
      case "choice":
        return chosen(first, second, third);
      case "defined":
        return definedness(first);
      case "interleave":
        return inTurn(operands);
      case "stride":
        return later(striding, later(dropping, first, node.parameters.offset), node.parameters.step);
      case "index":
        return indexed(node.span, first, second);
      case "take":
        return later(taking, first, node.parameters.count, node.parameters.past);
      default:
        return later(applying, { node, operands }, 0);
    }
  }
}

/** A time series keeps its own window, which the graph's reader runs. */
function isCopied(node: Stream, { detour }: BuiltinContext["elements"]): boolean {
  if (!node.closed) return true;
  if (node.kind === "input" || node.kind === "series") return false;
  // The reader of live input finds the end itself, and keeps fractions from growing.
  return node.obstacle !== undefined || (knownLength(node) === undefined && !detour?.takes(node));
}

const whenBound: Step<Runtime, Machine, Variable, Map<Stream, Lazy>> = (
  runtime,
  depth,
  _,
  machine,
  variable,
  copies,
) => {
  if (!variable.body) throw new OpenRead(variable, 0);
  return runtime.need(machine.cellsOf(variable.body, copies), depth);
};

const headOf: Step<Runtime, Stream> = ({ context }, _, __, node) => fromScalar(context.elements.reader.at(node, 0));
