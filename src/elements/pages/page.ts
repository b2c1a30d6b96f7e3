/** Runs of elements, held as doubles where they can be, and the operations on whole runs. */
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import type { Reader } from "../../streams/reader.js";
import { choiceOnDoubles, DOUBLES_SCOPE, onDoubles, representationOf, validity, type Code } from "../doubles.js";
import { compileFunction } from "node:vm";

export type Page =
  | { readonly kind: "float" | "integer"; readonly values: Float64Array; readonly constant?: Num }
  | { readonly kind: "boxed"; readonly values: readonly Num[]; readonly constant?: Num };

export function pageOf(values: readonly Num[]): Page {
  const kind = representationOf(values);
  if (kind === "boxed") return { kind, values };
  const doubles = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) doubles[at] = Number(values[at]);
  return { kind, values: doubles };
}

export function elementOf({ kind, values }: Page, at: number): Num {
  return kind === "integer" ? BigInt(values[at]) : values[at];
}

function elementsOf(page: Page): Num[] {
  return Array.from(page.values as ArrayLike<Num>, (_, at) => elementOf(page, at));
}

export function partOf(page: Page, from: number, to: number): Page {
  return page.kind === "boxed"
    ? { kind: page.kind, values: page.values.slice(from, to) }
    : { kind: page.kind, values: page.values.subarray(from, to) };
}

export function joined(first: Page, second: Page): Page {
  if (first.kind === "boxed" || second.kind !== first.kind) return pageOf([first, second].flatMap(elementsOf));
  const values = new Float64Array(first.values.length + second.values.length);
  values.set(first.values);
  values.set(second.values, first.values.length);
  return { kind: first.kind, values };
}

/** An element from each part in turn. */
export function inTurns(parts: readonly Page[], length: number): Page {
  const [{ kind }, count] = [parts[0], parts.length];
  if (kind === "boxed" || parts.some((part) => part.kind !== kind))
    return pageOf(Array.from({ length }, (_, at) => elementOf(parts[at % count], Math.floor(at / count))));
  const values = new Float64Array(length);
  parts.forEach((part, first) => spread(part.values as Float64Array, values, first, count));
  return { kind, values };
}

function spread(source: Float64Array, target: Float64Array, first: number, step: number): void {
  for (let at = 0; at < source.length; at++) target[first + at * step] = source[at];
}

/** Fills its first argument from the others, and tells whether doubles could hold every result. */
type Kernel = (results: Float64Array, ...operands: unknown[]) => boolean;

/** Applies termwise operators to pages. */
export class Termwise {
  private readonly kernels = new Map<string, Kernel>();

  constructor(private readonly reader: Reader) {}

  /** `from` is the index of the first element. */
  apply(node: Stream, operands: readonly Page[], from: number): Page {
    const { arithmetic, meter } = this.reader;
    const { length } = operands[0].values;
    const codes = operands.map(({ kind, constant }, at): Code => ({ kind, constant, text: `x${at}[at]` }));
    const direct =
      node.kind === "pointwise"
        ? onDoubles(node.parameters.operation, codes[0], codes[codes.length - 1])
        : node.kind === "choice"
          ? choiceOnDoubles(codes)
          : undefined;
    if (direct && direct.kind !== "boxed") {
      const values = new Float64Array(length);
      const kernel = this.kernelFor(direct, operands.length);
      if (kernel(values, ...operands.map((each) => each.values))) return { kind: direct.kind, values };
    }
    meter.spend(4 * length);
    const request = (operand: Stream, index: number): Num =>
      elementOf(operands[node.operands.indexOf(operand)], index - from);
    const reading = { arithmetic, request };
    return pageOf(
      Array.from({ length }, (_, at) => node.element(from + at, reading, { partial: undefined, terms: 0 })!),
    );
  }

  /** The code is made from fixed templates and doubles; nothing that a user wrote appears in it. */
  private kernelFor({ text, kind }: Code, count: number): Kernel {
    const source = `return (results, ${Array.from({ length: count }, (_, at) => `x${at}`).join()}) => {
      for (let at = 0; at < results.length; at++) {
        const result = (results[at] = ${text});
        if (!(${validity("result", kind)})) return false;
      }
      return true;
    };`;
    if (!this.kernels.has(source)) {
      const make = compileFunction(source, Object.keys(DOUBLES_SCOPE)) as (...values: unknown[]) => Kernel;
      this.kernels.set(source, make(...Object.values(DOUBLES_SCOPE)));
    }
    return this.kernels.get(source)!;
  }
}
