/** The machine as the graph sees it: a source of elements for each call that was left to it. */
import { CorecError } from "../../base/errors.js";
import { LimitError } from "../../base/settings.js";
import { isInPrelude } from "../../base/source.js";
import { grouped } from "../../base/words.js";
import type { BuiltinContext } from "../../language/builtin.js";
import type { Scope } from "../../language/scope.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import { describe } from "../../streams/printer.js";
import type { Application } from "../../syntax/ast.js";
import type { Cell, Forced, Lazy } from "./cells.js";
import { Loop } from "./driver.js";
import { Machine } from "./machine.js";
import { asCell, asElement } from "./streams.js";

/** A source keeps at least so many cells behind the last one that was read. */
const WINDOW = 4096;
const BYTES_PER_CELL = 100;
/** On a longer way than this, the elements in between are computed too, or they would pile up as thunks. */
const SHORT_WAY = 1000;

/** The cells of one call, from number `first` on. */
interface Window {
  readonly cells: Cell[];
  first: number;
  next: Lazy;
}

interface Running {
  readonly machine: Machine;
  readonly windows: Map<Stream, Window>;
  readonly callers: Map<Stream, (elements: Lazy[]) => Lazy>;
  bytes: number;
}

export class OnDemand {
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
    const running = (this.running ??= {
      machine: new Machine(this.context, this.evaluate),
      windows: new Map(),
      callers: new Map(),
      bytes: 0,
    } as Running);
    const progress = { index, wanted: 0n as Lazy, isSkipped: false };
    const force = (wanted: Lazy, at: number): Forced => {
      [progress.wanted, progress.index] = [wanted, at];
      running.machine.runtime.restartClock();
      return running.machine.runtime.force(wanted);
    };
    try {
      if (node.kind === "elementwise") {
        if (!running.callers.has(node)) running.callers.set(node, running.machine.callerOf(node));
        return asElement(force(running.callers.get(node)!([...elements]), index));
      }
      const window = this.windowOf(node, index, running);
      const { cells } = window;
      const computesAll = index - window.first - cells.length > SHORT_WAY && !this.skipAll.has(node);
      for (let at = window.first + cells.length; at <= index; at++) {
        const cell = asCell(force(window.next, at));
        this.keep(node, window, cell, running);
        progress.isSkipped = computesAll && at < index;
        if (progress.isSkipped) force(cell.head, at);
        progress.isSkipped = false;
      }
      return asElement(force(cells[index - window.first].head, index));
    } catch (error) {
      this.running = undefined;
      this.context.arithmetic.meter.release(running.bytes);
      const failure = explained(error, node, progress.index, progress.wanted);
      if (!progress.isSkipped || !(failure instanceof CorecError) || failure.ename === "Interrupted") throw failure;
      this.skipAll.add(node);
      return this.element(node, index, elements);
    }
  }

  private windowOf(node: Stream, index: number, { machine, windows }: Running): Window {
    const known = windows.get(node);
    if (known && index >= known.first) return known;
    if (known) this.keepAll.add(node);
    const window = { cells: [], first: 0, next: machine.cellsOf(node) };
    windows.set(node, window);
    return window;
  }

  private keep(node: Stream, window: Window, cell: Cell, running: Running): void {
    window.next = cell.rest;
    if (window.cells.push(cell) <= 2 * WINDOW) return;
    if (this.keepAll.has(node)) {
      this.context.arithmetic.meter.hold(BYTES_PER_CELL);
      running.bytes += BYTES_PER_CELL;
    } else window.first += window.cells.splice(0, WINDOW).length;
  }
}

/** Says which element was on its way. */
function explained(error: unknown, node: Stream, index: number, wanted: Lazy): unknown {
  if (!(error instanceof Loop || error instanceof CorecError)) return error;
  const element = `element ${grouped(index)} of \`${describe(node, 60)}\``;
  if (error instanceof Loop) {
    const message = `${element} needs ${error.thunk === wanted ? "itself" : "a value that needs itself"}`;
    return new CorecError("IllDefinedError", message, {
      span: node.span,
      hint: "Give the stream more leading elements, as in `0:…`, so that each needs only earlier ones.",
    });
  }
  if (error.ename === "Interrupted") return error;
  const isSearch = error instanceof LimitError && (error.limit === "work" || error.limit === "memory");
  error.notes.unshift(
    isSearch
      ? `The search for ${element} did not end in that much, and may never end.`
      : `This came up in computing ${element}.`,
  );
  if (node.span && !isInPrelude(node.span)) error.span ??= node.span;
  return error;
}
