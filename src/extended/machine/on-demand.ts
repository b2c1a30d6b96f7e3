/** The machine as the rest of Corec sees it: a source of elements for each call that was left to it. */
import { CorecError, isFailure } from "../../base/errors.js";
import { LimitError } from "../../base/settings.js";
import { isInPrelude } from "../../base/source.js";
import { grouped } from "../../base/words.js";
import { kindOf } from "../../explain/expect.js";
import { blameCall } from "../../explain/blame.js";
import type { BuiltinContext, Demands } from "../../language/builtin.js";
import { Closure } from "../../language/closure.js";
import type { Scope } from "../../language/scope.js";
import { PastTheEnd, Undefined, type Num } from "../../numbers/num.js";
import type { Node, Stream, Value } from "../../streams/node.js";
import { longestListIn } from "../../streams/ends.js";
import { describe } from "../../streams/printer.js";
import type { Application } from "../../syntax/ast.js";
import { exported } from "./builtins.js";
import { cons, isCell, peek, SelfNeed, type Cell, type Lazy } from "./cells.js";
import { Machine } from "./machine.js";
import { Stalled } from "./primitives.js";
import { asNumber } from "./rows.js";
import { fromScalar, numberOf, sampleOf } from "./values.js";

/** A source keeps at least so many cells behind the last one that was read. */
const WINDOW = 4096;
const BYTES_PER_CELL = 100;
/** On a longer way than this, the elements in between are computed too, or they would pile up as thunks. */
const SHORT_WAY = 1000;

/** An element: a number, or a row, whose own elements come as they are asked for. */
export type Item = Num | Row;
export type Row = Generator<Item, void>;

/** The elements of one call, from number `first` on. */
interface Window {
  heads: Lazy[];
  first: number;
  /** The cell of the latest, or one that stands before the first. */
  last: Cell;
}

interface Running {
  readonly machine: Machine;
  readonly windows: Map<Stream, Window>;
  readonly callers: Map<Stream, (elements: Lazy[]) => Lazy>;
  bytes: number;
}

export class OnDemand implements Demands {
  /** An error leaves thunks half done, so it discards them all. */
  private running: Running | undefined;
  /** The calls whose readers have gone back behind the window, and those with an element that was skipped and fails. */
  private readonly keepAll = new Set<Stream>();
  private readonly skipAll = new Set<Stream>();

  constructor(
    private readonly context: BuiltinContext,
    private readonly evaluate: (call: Application, scope: Scope) => Stream,
  ) {}

  element(node: Stream, index: number, elements: readonly Num[]): Num {
    if (node.kind === "demand" && elements.length > 0) return this.ofWindow(node, elements);
    const running = (this.running ??= this.started());
    const { runtime } = running.machine;
    // What is on its way, for an error's message.
    let wanted: Lazy = 0;
    let at = index;
    let isSkipped = false;
    try {
      if (node.kind === "elementwise" && elements.length > 0) {
        let caller = running.callers.get(node);
        if (!caller) running.callers.set(node, (caller = running.machine.callerOf(node)));
        wanted = caller(elements.length === 1 ? [fromScalar(elements[0])] : elements.map(fromScalar));
      } else {
        const window = this.windowOf(node, index, running);
        at = window.first + window.heads.length;
        const computesAll = index - at > SHORT_WAY && !this.skipAll.has(node);
        const keptFrom = index - WINDOW <= at || this.keepAll.has(node) ? at : index - WINDOW;
        if (keptFrom > at) [window.first, window.heads] = [keptFrom, []];
        for (let cell = window.last; at <= index; at++) {
          runtime.restartClock();
          cell = runtime.renewal.of(cell);
          cell = runtime.asCell(runtime.force((wanted = cell.rest)));
          isSkipped = computesAll && at < index;
          if (isSkipped) runtime.force((wanted = cell.head));
          isSkipped = false;
          if (cell.rest === cell && at < keptFrom) at = keptFrom;
          if (at >= keptFrom) this.keep(node, window, cell, running);
          else if (at % WINDOW === 0) window.last = PASSED;
        }
        at = index;
        wanted = window.heads[index - window.first];
      }
      runtime.restartClock();
      wanted = runtime.force(wanted);
    } catch (error) {
      const failure = this.failed(error, running, node, at, wanted);
      if (!isSkipped || !isFailure(failure)) throw failure;
      this.skipAll.add(node);
      return this.element(node, index, elements);
    }
    return asNumber(wanted);
  }

  /** The value of a function of a list. What it reads past the end of the window is only a gap. */
  private ofWindow(call: Node<"demand">, elements: readonly Num[]): Num {
    const running = (this.running ??= this.started());
    const { machine, callers } = running;
    let value: Lazy;
    try {
      if (!callers.has(call)) callers.set(call, machine.listCallerOf(call));
      machine.runtime.restartClock();
      value = machine.runtime.force(callers.get(call)!(elements.map(fromScalar)));
      // A mistake in the function says more than its sort does.
      if (isCell(value)) machine.runtime.force(value.head);
    } catch (error) {
      throw this.failed(error, running, call);
    }
    if (numberOf(value) === undefined) throw notANumber(call, value);
    return value instanceof Undefined ? new Undefined(value.reason, value.origin) : asNumber(value);
  }

  valueOf(call: Stream): Value {
    const running = (this.running ??= this.started());
    const { runtime } = running.machine;
    const outer = [runtime.keepsTrueValues, runtime.outermost] as const;
    try {
      // A list that is not known to end may have as many elements as `find` looks at.
      const most = Math.max(runtime.meter.settings.work / 4, call.closed ? 4 * longestListIn(call) : 0);
      runtime.keepsTrueValues = true;
      runtime.outermost = call.kind === "demand" ? { call: call.parameters.callee.body, most } : undefined;
      runtime.restartClock();
      const value = runtime.force(running.machine.cellsOf(call));
      return isCell(value) ? call : exported(value, runtime);
    } catch (error) {
      throw this.failed(error, running, call);
    } finally {
      [runtime.keepsTrueValues, runtime.outermost] = outer;
    }
  }

  *numbersOf(stream: Stream): Generator<Num, void> {
    for (const item of this.itemsOf(stream)) yield isRow(item) ? asNumber(PASSED) : item;
  }

  /** The elements of a closed stream, up to its end. One that stalls at a gap gives that gap last, and only once. */
  itemsOf(stream: Stream): Row {
    const running = (this.running ??= this.started());
    return this.items(running.machine.cellsOf(stream), running, stream);
  }

  /** `row` is the index of the element that these are a part of. */
  private *items(rest: Lazy, running: Running, stream: Stream, row?: number): Row {
    const { runtime } = running.machine;
    for (let index = 0; ; index++) {
      let head: Lazy = rest;
      try {
        runtime.restartClock();
        runtime.meter.spend(2);
        if (row === undefined) rest = runtime.renewal.of(rest);
        const cell = runtime.asCell(runtime.force(rest));
        rest = cell.rest;
        head = runtime.force((head = cell.head));
        if (head instanceof Stalled && !runtime.hasStalled(cell)) head = new Undefined(head.reason, head.origin);
      } catch (error) {
        throw this.failed(error, running, stream, row ?? index, head);
      }
      if (head instanceof PastTheEnd) return;
      yield isCell(head) ? this.items(head, running, stream, row ?? index) : asNumber(head);
      if (head instanceof Stalled) return;
    }
  }

  private started(): Running {
    return { machine: new Machine(this.context, this.evaluate), windows: new Map(), callers: new Map(), bytes: 0 };
  }

  private failed(error: unknown, running: Running, node: Stream, index?: number, wanted?: Lazy): unknown {
    this.running = undefined;
    this.context.arithmetic.meter.release(running.bytes);
    running.bytes = 0;
    return explained(error, node, index, wanted);
  }

  private windowOf(node: Stream, index: number, { machine, windows }: Running): Window {
    const known = windows.get(node);
    if (known && index >= known.first) return known;
    if (known) this.keepAll.add(node);
    const window = { heads: [], first: 0, last: cons(undefined, 0, machine.cellsOf(node)) };
    windows.set(node, window);
    return window;
  }

  private keep(node: Stream, window: Window, cell: Cell, running: Running): void {
    window.last = cell;
    if (window.heads.push(peek(cell.head)) <= 2 * WINDOW) return;
    if (this.keepAll.has(node)) {
      this.context.arithmetic.meter.hold(BYTES_PER_CELL);
      running.bytes += BYTES_PER_CELL;
    } else [window.first, window.heads] = [window.first + WINDOW, window.heads.slice(WINDOW)];
  }
}

/** Stands for cells that are let go. */
const PASSED = cons(undefined, 0, 0);

export function isRow(item: Item): item is Row {
  return typeof item === "object" && "next" in item;
}

function notANumber({ parameters: { callee }, span }: Node<"demand">, value: Lazy): CorecError {
  return new CorecError(
    "TypeError",
    `each window must give one number, but \`${new Closure(callee).text}\` gives ${kindOf(sampleOf(value))}`,
    {
      span,
      hint: "Use a function from a list to a number, such as `total` in place of `sum`. `windows(n, s)` gives the lists themselves.",
    },
  );
}

/** Says which element was on its way. Without an index, it was the call's own value. */
function explained(error: unknown, node: Stream, index?: number, wanted?: Lazy): unknown {
  if (!(error instanceof SelfNeed || error instanceof CorecError)) return error;
  const element = `${index === undefined ? "" : `element ${grouped(index)} of `}\`${describe(node, 60)}\``;
  if (error instanceof SelfNeed) {
    const message = `${element} needs ${error.thunk === wanted ? "itself" : "a value that needs itself"}`;
    return new CorecError("IllDefinedError", message, {
      span: node.span,
      hint: "Give the stream more leading elements, as in `0:…`, so that each needs only earlier ones.",
    });
  }
  if (error.ename === "Interrupted") return error;
  const isSearch =
    error instanceof LimitError && (error.limit === "work" || (error.limit === "memory" && (index ?? 0) < WINDOW));
  error.notes.unshift(
    isSearch
      ? `The search for ${element} did not end in that much, and may never end.`
      : `This came up in computing ${element}.`,
  );
  const { callee, args } = node.kind === "demand" ? node.parameters : {};
  if (node.span && !isInPrelude(node.span)) error.span ??= node.span;
  if (node.span) blameCall(error, node.span, callee, args);
  return error;
}
