/** A count, total, product or extreme of `filter` or `map` over a range is one loop, which makes no cells. */
import type { Builtin } from "../../language/builtin.js";
import type { Application } from "../../syntax/ast.js";
import type { Applier } from "./builtins.js";
import {
  callOf,
  Float,
  isCell,
  later,
  LazyFunction,
  type Code,
  type Forced,
  type Lazy,
  type Outcome,
  type Step,
} from "./cells.js";
import { folding, reductionOf, type Reduction } from "./folds.js";
import { cellsFrom, sourceOf, type Source } from "./graph-cells.js";
import type { Runtime } from "./runtime.js";

interface Loop {
  readonly reduction: Reduction;
  readonly isFilter: boolean;
  /** The code of `filter` or `map`, which takes over at a value that is no plain number. */
  readonly code: Code;
  readonly each: LazyFunction;
  readonly source: Source;
}

/** It gets the arguments of `filter` or `map`. Nothing for any other reduction. */
export function fusedApplier(
  { fold }: Builtin,
  call: Application,
  isFilter: boolean,
  code: Code,
  runtime: Runtime,
): Applier | undefined {
  const reduction = fold && reductionOf(call, fold);
  if (!reduction || !(reduction.site || reduction.step === "count")) return undefined;
  return (depth, each, stream) => {
    const source = isCell(stream) ? sourceOf(stream) : undefined;
    if (
      !isCell(stream) ||
      !source ||
      source.counted !== source.end ||
      !(each instanceof LazyFunction) ||
      each.shape.takes !== 1
    )
      return folding(runtime, depth + 1, undefined, reduction, callOf(code, [each, stream]), undefined);
    return looping(
      runtime,
      depth + 1,
      undefined,
      { reduction, isFilter, code, each, source },
      stream.b as number,
      undefined,
    );
  };
}

const looping: Step<Runtime, Loop, number, Lazy | undefined> = (runtime, depth, _, loop, index, sofar) =>
  goOn(undefined, runtime, depth, loop, index, sofar);

/** `first` is the function's value at `index`, if that is known. */
function goOn(
  first: Outcome,
  runtime: Runtime,
  depth: number,
  loop: Loop,
  index: number,
  sofar: Lazy | undefined,
): Outcome {
  const { reduction, isFilter, each, source } = loop;
  const { site } = reduction;
  for (let value = first; index < source.end; index++, value = undefined) {
    const element = source.first + source.step * index;
    if (value === undefined && --runtime.fuel < 0) return runtime.pause(later(looping, loop, index, sofar));
    value ??= each.shape.code.run(depth + 1, undefined, element, each.a, each.b, each.c as Lazy);
    if (value === undefined) return runtime.save(goOn, loop, index, sofar);
    if (isFilter && value === false) continue;
    if (isFilter ? value !== true : typeof value === "object" && !(value instanceof Float)) break;
    const taken: Forced = isFilter ? element : value;
    sofar = !site ? ((sofar ?? 0) as number) + 1 : sofar === undefined ? taken : runtime.operate(site, sofar, taken);
  }
  if (index >= source.end) return sofar ?? reduction.start;
  return folding(runtime, depth, undefined, reduction, callOf(loop.code, [each, cellsFrom(source, index)]), sofar);
}
