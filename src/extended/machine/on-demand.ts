/** The machine as the graph sees it: a source of elements for each call that was left to it. */
import { CorecError, isFailure } from "../../base/errors.js";
import { LimitError } from "../../base/settings.js";
import { isInPrelude } from "../../base/source.js";
import { grouped } from "../../base/words.js";
import type { BuiltinContext } from "../../language/builtin.js";
import type { Scope } from "../../language/scope.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import { describe } from "../../streams/printer.js";
import type { Application } from "../../syntax/ast.js";
import { Cell, peek, type Lazy } from "./cells.js";
import { Loop } from "./driver.js";
import { Machine } from "./machine.js";
import { asCell, asElement } from "./streams.js";

/** A source keeps at least so many cells behind the last one that was read. */
const WINDOW = 4096;
const BYTES_PER_CELL = 100;
/** On a longer way than this, the elements in between are computed too, or they would pile up as thunks. */
const SHORT_WAY = 1000;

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
    const running = (this.running ??= this.started());
    const { runtime } = running.machine;
    // What is on its way, for an error's message.
    let wanted: Lazy = 0n;
    let [at, isSkipped] = [index, false];
    try {
      if (node.kind === "elementwise") {
        if (!running.callers.has(node)) running.callers.set(node, running.machine.callerOf(node));
        wanted = running.callers.get(node)!([...elements]);
      } else {
        const window = this.windowOf(node, index, running);
        at = window.first + window.heads.length;
        const computesAll = index - at > SHORT_WAY && !this.skipAll.has(node);
        for (; at <= index; at++) {
          runtime.restartClock();
          const cell = asCell(runtime.force((wanted = window.last.rest)));
          isSkipped = computesAll && at < index;
          if (isSkipped) runtime.force((wanted = cell.head));
          isSkipped = false;
          this.keep(node, window, cell, running);
        }
        at = index;
        wanted = window.heads[index - window.first];
      }
      runtime.restartClock();
      return asElement(runtime.force(wanted));
    } catch (error) {
      this.running = undefined;
      this.context.arithmetic.meter.release(running.bytes);
      const failure = explained(error, node, at, wanted);
      if (!isSkipped || !isFailure(failure)) throw failure;
      this.skipAll.add(node);
      return this.element(node, index, elements);
    }
  }

  private started(): Running {
    return { machine: new Machine(this.context, this.evaluate), windows: new Map(), callers: new Map(), bytes: 0 };
  }

  private windowOf(node: Stream, index: number, { machine, windows }: Running): Window {
    const known = windows.get(node);
    if (known && index >= known.first) return known;
    if (known) this.keepAll.add(node);
    const window = { heads: [], first: 0, last: new Cell(0n, machine.cellsOf(node)) };
    windows.set(node, window);
    return window;
  }

  private keep(node: Stream, window: Window, cell: Cell, running: Running): void {
    window.last = cell;
    if (window.heads.push((cell.head = peek(cell.head))) <= 2 * WINDOW) return;
    if (this.keepAll.has(node)) {
      this.context.arithmetic.meter.hold(BYTES_PER_CELL);
      running.bytes += BYTES_PER_CELL;
    } else [window.first, window.heads] = [window.first + WINDOW, window.heads.slice(WINDOW)];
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
