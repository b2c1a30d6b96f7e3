/** Takes a list of cells to one value, in constant memory. */
import { LimitError } from "../../base/settings.js";
import type { Fold } from "../../language/builtin.js";
import { PastTheEnd, Undefined } from "../../numbers/num.js";
import type { Application } from "../../syntax/ast.js";
import { cons, isCell, later, repeating, type Forced, type Lazy, type Outcome, type Step } from "./cells.js";
import { computationOf, type Computation } from "./numbers.js";
import { combined, Stalled } from "./primitives.js";
import { asNumber } from "./rows.js";
import type { Runtime } from "./runtime.js";
import { fromScalar } from "./values.js";

export interface Reduction {
  readonly call: Application;
  readonly step: Fold["step"] | "collect";
  readonly start: Lazy;
  readonly site?: Computation;
  /** For `fold`: its function, and a call to name in errors. */
  readonly called?: { readonly target: Forced; readonly call: Application };
  /** For `collect`: the elements so far. */
  readonly items?: Forced[];
  /** For an item's own reduction, in which the limit `work` counts for each element. */
  readonly outermost?: { left: number };
}

export function reductionOf(call: Application, fold: Fold | undefined): Reduction {
  if (!fold) return { call, step: "collect", start: 0 };
  const { step } = fold;
  const start = fromScalar(fold.start);
  switch (step) {
    case "count":
    case "replace":
    case "decide":
    case "call":
      return { call, step, start };
    case "prepend":
      return { call, step, start: repeating(start) };
    default:
      return { call, step, start, site: computationOf({ operation: step, span: call.span }) };
  }
}

/** `sofar` is absent before the first element. */
export const folding: Step<Runtime, Reduction, Lazy, Lazy | undefined> = (
  runtime,
  depth,
  _,
  reduction,
  stream,
  sofar,
) => {
  const { step, site, start, called, outermost } = reduction;
  for (;;) {
    if (--runtime.fuel < 0) return runtime.pause(later(folding, reduction, stream, sofar));
    const cell = runtime.cell(stream, depth);
    const element = cell && runtime.need(cell.head, depth);
    if (element === undefined) return runtime.retry(folding, reduction, stream, sofar);
    if (typeof element === "object" && element instanceof Undefined) {
      if (element instanceof PastTheEnd) return runtime.need(sofar ?? start, depth);
      if (site || step === "decide" || (element instanceof Stalled && runtime.hasStalled(cell!)))
        return element instanceof Stalled ? new Undefined(element.reason, element.origin) : element;
    }
    stream = cell!.rest;
    if (outermost) {
      if (--outermost.left < 0) throw new LimitError("work", runtime.meter.settings);
      runtime.restartClock();
      stream = runtime.renewal.of(stream);
    }
    if (step === "count") sofar = ((sofar ?? 0) as number) + 1;
    else if (site) sofar = sofar === undefined ? element : combined(runtime, site, sofar, element);
    else if (step === "replace") sofar = element;
    else if (step === "prepend") sofar = cons(undefined, element, sofar ?? start);
    else if (step === "collect") reduction.items!.push(element);
    else if (step === "decide") {
      if (isCell(element)) asNumber(element, "condition");
      if (runtime.truth(element) !== start) return !start;
    } else {
      sofar = runtime.apply(depth, called!.call, called!.target, [sofar ?? start, element]);
      if (sofar === undefined) return runtime.save(goingOn, reduction, stream);
    }
  }
};

function goingOn(sofar: Forced, runtime: Runtime, depth: number, reduction: Reduction, stream: Lazy): Outcome {
  return folding(runtime, depth, undefined, reduction, stream, sofar);
}
