/**
 * Finds the units that a stream is made of. Each is read again whenever a result that it relies on has grown, until
 * every result fits its unit's body.
 */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Stream } from "../../streams/node.js";
import type { Reader as Elements } from "../../streams/reader.js";
import type { Expression } from "../../syntax/ast.js";
import { partsOf } from "../../syntax/walk.js";
import { atLeast, sharpened, signOfLeast, type Fact } from "../numbers/form.js";
import { ANY_NUMBER, COUNT } from "../numbers/range.js";
import { Program, type Routine } from "../program.js";
import type { Surroundings } from "./calls.js";
import type { Doubts } from "./doubts.js";
import { End, isWithin, measured } from "./lengths.js";
import { readNode, settledLength, type NodeContext } from "./nodes.js";
import { Operations } from "./operations.js";
import { Reader } from "./reader.js";
import { joined, Keys, loosened, Lost, NONE, type Shape } from "./shapes.js";
import {
  AT_HAND,
  flowOf,
  lengthOf,
  shapeOf,
  slotsOf,
  type Body,
  type Instance,
  type Term,
  type Unit,
} from "./terms.js";

const UNREAD: Body = { slots: [], flow: AT_HAND, uses: new Set() };
/** Up to this depth a new unit is read at once, which spares its caller a second reading. */
const EAGER_DEPTH = 150;
/** Only the shapes of well-defined nodes matter, and beyond so many they are not worked out. */
const MOST_WELL_DEFINED = 300;
/** A result may grow so many times before it is loosened. */
const PATIENCE = 2;
/** A count up to this that moves a stream along, as in `drop(2, s)`, is followed call by call. */
const SMALL_COUNT = 12;
const MOST_ORDERED = 4;

export class Units implements Surroundings, NodeContext {
  readonly arithmetic: Arithmetic;
  readonly operations: Operations;
  readonly program: Program;
  depth = 0;
  private readonly all = new Map<Stream | string, Unit>();
  private readonly users = new Map<Unit, Set<Unit>>();
  private readonly ages = new Map<Unit, number>();
  private readonly growths = new Map<Unit, number>();
  private readonly pending = new Set<Unit>();
  private readonly reading: Unit[] = [];
  private readonly keys = new Keys();
  private wellDefined = 0;

  constructor(
    readonly elements: Elements,
    private readonly doubts: Doubts,
  ) {
    this.arithmetic = elements.arithmetic;
    this.operations = new Operations(elements.meter);
    this.program = new Program(elements.meter);
  }

  nodeUnit(node: Stream): Unit {
    const isSkipped = !node.obstacle && !this.all.has(node) && ++this.wellDefined > MOST_WELL_DEFINED;
    const element: Shape = isSkipped ? { sort: "number", range: ANY_NUMBER } : NONE;
    const end = isSkipped || settledLength(node) === Infinity ? End.Unknown : End.Sure;
    const fresh: Unit = {
      node,
      result: { sort: "stream", element, end, least: isSkipped ? 0 : Infinity },
      within: [],
      body: UNREAD,
    };
    return isSkipped ? fresh : this.unit(node, fresh);
  }

  callUnit(routine: Routine, args: readonly Term[], path: readonly Fact[]): Unit {
    const { keys } = this;
    const caller = this.reading.at(-1)!.instance;
    const given = args.map((each) => shapeOf(this.narrowed(each, path)));
    const family = `${keys.numberOf(routine)}:${given.map((shape) => keys.of(shape, false)).join()}`;
    let earlier = caller;
    while (earlier && earlier.family !== family) earlier = earlier.caller;
    const targets = targetsOf(routine);
    const stops = targets.flatMap((each) => (each?.kind === "number" ? [Number(each.text)] : []));
    const hasStream = given.some(({ sort }) => sort === "stream");
    const shapes = given.map((shape, at) =>
      !earlier || (hasStream && countsDown(shape, earlier.shapes[at]))
        ? shape
        : loosened(shape, earlier.shapes[at], stops),
    );
    const orders = targets.includes(undefined) ? this.ordersAmong(slotsOf(args), path) : [];
    const key = `${family} ${shapes.map((shape) => keys.of(shape)).join()} ${orders.join(" ")}`;
    const instance = { routine, shapes, orders, family, caller };
    return this.unit(key, { instance, result: NONE, within: [...slotsOf(args).keys()], body: UNREAD });
  }

  private narrowed(term: Term, path: readonly Fact[]): Term {
    if (term.sort === "function") return { ...term, parts: term.parts.map((each) => this.narrowed(each, path)) };
    return term.sort === "number"
      ? { ...term, quantity: this.operations.quantities.narrowed(term.quantity, path) }
      : term;
  }

  /** A count only meets its target, as in `i == n`, if it starts on the right side of it. */
  private ordersAmong(slots: readonly Term[], path: readonly Fact[]): Instance["orders"] {
    const { meter } = this.operations;
    const counts = slots
      .flatMap((slot, at) => (slot.sort === "number" && slot.quantity.range.isWhole ? [{ at, ...slot.quantity }] : []))
      .slice(0, MOST_ORDERED);
    const facts = sharpened([...path, ...counts.flatMap(({ lemmas }) => lemmas)], meter);
    return counts.flatMap((a) =>
      counts.flatMap((b) =>
        a !== b && (signOfLeast(b.form.minus(a.form), facts, meter) ?? -1) >= 0 ? [[a.at, b.at] as const] : [],
      ),
    );
  }

  private unit(key: Stream | string, fresh: Unit): Unit {
    if (!this.all.has(key)) {
      this.ages.set(fresh, this.all.size);
      this.all.set(key, fresh);
      this.users.set(fresh, new Set());
      this.pending.add(fresh);
      if (this.depth < EAGER_DEPTH) this.settle();
    }
    const [unit, user] = [this.all.get(key)!, this.reading.at(-1)];
    if (user) this.users.get(unit)!.add(user);
    return unit;
  }

  /** Reads the newest unit, and those that it brings, until their results stand. The older ones must wait. */
  private settle(): void {
    const first = this.all.size - 1;
    for (const unit of this.pending) {
      this.operations.meter.spend(1);
      if (this.ages.get(unit)! >= first) this.read(unit);
    }
  }

  private read(unit: Unit): void {
    const { depth } = this;
    this.pending.delete(unit);
    this.reading.push(unit);
    this.depth += 3;
    this.operations.meter.spend(100);
    try {
      const reader = new Reader(this);
      const { slots, term } = unit.node
        ? { slots: [], term: this.operations.asStream(readNode(unit.node, reader, this)) }
        : this.readCall(unit.instance!, reader);
      unit.body = { slots, flow: term.flow, uses: reader.calls.uses };
      this.grow(
        unit,
        shapeOf(term),
        unit.within.filter((at) => isWithin(lengthOf(term), lengthOf(slots[at]))),
      );
    } catch (error) {
      if (!(error instanceof Lost)) throw error;
      unit.body = { ...UNREAD, lost: error };
    }
    this.reading.pop();
    this.depth = depth;
  }

  private readCall({ routine, shapes, orders }: Instance, reader: Reader): { slots: Term[]; term: Term } {
    const parameter = (shape: Shape): Term => {
      if (shape.sort === "function") return { ...shape, parts: shape.parts.map(parameter), flow: AT_HAND };
      const term = this.operations.some(shape, flowOf());
      if (term.sort !== "stream" || term.length.end !== End.Sure) return term;
      return { ...term, length: measured(this.operations.quantities.unknown(COUNT).form, term.length) };
    };
    const args = shapes.map(parameter);
    const slots = slotsOf(args);
    const path = orders.flatMap((pair) => {
      const [a, b] = pair.map((at) => slots[at]);
      return a.sort === "number" && b.sort === "number" ? [atLeast(b.quantity.form, a.quantity.form)] : [];
    });
    return { slots, term: reader.body(routine, args, { path, copies: 1 }) };
  }

  private grow(unit: Unit, found: Shape, within: readonly number[]): void {
    if (found.sort === "function") throw new Lost("gives a function that is made by recursion");
    const [before, growths] = [unit.result, this.growths.get(unit) ?? 0];
    const isDoubted = found.sort === "stream" && within.length === 0 && this.doubts.has(unit);
    const shape = joined(before, isDoubted ? { ...found, end: End.Unknown } : found);
    if (this.keys.of(shape) === this.keys.of(before) && within.length === unit.within.length) return;
    unit.within = within;
    // Every cycle passes a variable or a call.
    const isPassive = unit.node && unit.node.kind !== "variable" && growths < 4 * PATIENCE;
    unit.result = growths < PATIENCE || isPassive ? shape : loosened(shape, before, []);
    this.growths.set(unit, growths + 1);
    for (const user of this.users.get(unit)!) this.pending.add(user);
  }
}

/** The number that each `==` or `!=` in a function compares with, or nothing where none is written out. */
function targetsOf({ body }: Routine): (Expression | undefined)[] {
  return partsOf(body).flatMap(({ expression: each }) =>
    each.kind === "scalar" && (each.operator === "==" || each.operator === "!=")
      ? [[each.left, each.right].find(({ kind }) => kind === "number")]
      : [],
  );
}

function countsDown(shape: Shape, before: Shape): boolean {
  if (shape.sort !== "number" || before.sort !== "number") return false;
  const { low, high, isWhole } = shape.range;
  return isWhole && low === high && low >= 0 && high < before.range.low && before.range.high <= SMALL_COUNT;
}
