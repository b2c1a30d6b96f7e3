/** Runs of elements, held as doubles where they can be, and the operations on whole runs. */
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import type { Reader } from "../../streams/reader.js";
import {
  choiceOnDoubles,
  DOUBLES_SCOPE,
  onDoubles,
  representationOf,
  validity,
  type Code,
  type Representation,
} from "../doubles.js";
import { compileFunction } from "node:vm";

export const PAGE = 1024;
/** V8 keeps copies of this as unboxed doubles, and makes them far more quickly than typed arrays. */
const BLANK: readonly number[] = new Array<number>(PAGE).fill(0.5);

/** The `length` values from `first` on, which are doubles unless they are boxed. */
export class Page {
  constructor(
    readonly kind: Representation,
    readonly values: readonly Num[],
    readonly first = 0,
    readonly length = values.length,
    /** The value of them all, if they come from a constant. */
    readonly constant?: Num,
  ) {}

  static of(elements: readonly Num[]): Page {
    const kind = representationOf(elements);
    if (kind === "boxed") return new Page(kind, elements);
    const doubles = BLANK.slice(0, elements.length);
    for (let at = 0; at < elements.length; at++) doubles[at] = Number(elements[at]);
    return new Page(kind, doubles);
  }

  static repeating(constant: Num): Page {
    const { kind, values } = Page.of(new Array<Num>(PAGE).fill(constant));
    return new Page(kind, values, 0, PAGE, constant);
  }

  at(place: number): Num {
    const value = this.values[this.first + place];
    return this.kind === "integer" ? BigInt(value as number) : value;
  }

  part(from: number, length = this.length - from): Page {
    // Places come from indices, which are doubles. Loops are quicker on small integers.
    return new Page(this.kind, this.values, (this.first + from) | 0, length | 0, this.constant);
  }
}

export function joined(first: Page, second: Page): Page {
  return gathered([first, second], [0, first.length], 1);
}

/** An element from each part in turn. */
export function inTurns(parts: readonly Page[]): Page {
  return gathered(parts, [...parts.keys()], parts.length);
}

/** Each part's elements go `step` apart, from its place in `starts` on. */
function gathered(parts: readonly Page[], starts: readonly number[], step: number): Page {
  const [{ kind }, length] = [parts[0], parts.reduce((sum, part) => sum + part.length, 0)];
  if (kind !== "boxed" && parts.every((part) => part.kind === kind)) {
    const doubles = BLANK.slice(0, length);
    parts.forEach((part, at) => spread(part, doubles, starts[at], step));
    return new Page(kind, doubles);
  }
  const elements = new Array<Num>(length);
  parts.forEach((part, at) => {
    for (let place = 0; place < part.length; place++) elements[starts[at] + place * step] = part.at(place);
  });
  return Page.of(elements);
}

function spread({ values, first, length }: Page, target: number[], start: number, step: number): void {
  for (let at = 0; at < length; at++) target[start + at * step] = values[first + at] as number;
}

/** Fills `results` from the operands, and tells whether doubles could hold every one. */
type Kernel = (results: number[], operands: readonly Page[]) => boolean;

/** Applies termwise operators to pages. */
export class Termwise {
  private readonly kernels = new Map<string, Kernel>();

  constructor(private readonly reader: Reader) {}

  /** `from` is the index of the first element. */
  apply(node: Stream, operands: readonly Page[], from: number): Page {
    const { arithmetic, meter } = this.reader;
    const { length } = operands[0];
    const codes = operands.map(({ kind, constant }, at): Code => ({ kind, constant, text: `x${at}[first${at} + at]` }));
    const direct =
      node.kind === "pointwise"
        ? onDoubles(node.parameters.operation, codes[0], codes[codes.length - 1])
        : node.kind === "choice"
          ? choiceOnDoubles(codes)
          : undefined;
    if (direct && direct.kind !== "boxed") {
      const values = BLANK.slice(0, length);
      const key = `${operands.length} ${direct.kind} ${direct.text}`;
      if (!this.kernels.has(key)) this.kernels.set(key, kernelFor(direct, operands.length));
      const kernel = this.kernels.get(key)!;
      if (kernel(values, operands)) return new Page(direct.kind, values);
    }
    meter.spend(4 * length);
    const request = (operand: Stream, index: number): Num => operands[node.operands.indexOf(operand)].at(index - from);
    const reading = { arithmetic, request };
    return Page.of(
      Array.from({ length }, (_, at) => node.element(from + at, reading, { partial: undefined, terms: 0 })!),
    );
  }
}

/** The code is made from fixed templates and doubles; nothing that a user wrote appears in it. */
function kernelFor({ text, kind }: Code, count: number): Kernel {
  const parts = Array.from({ length: count }, (_, at) => `{ values: x${at}, first: first${at} }`);
  const source = `return (results, [${parts.join()}]) => {
    for (let at = 0; at < results.length; at++) {
      const result = (results[at] = ${text});
      if (!(${validity("result", kind)})) return false;
    }
    return true;
  };`;
  const make = compileFunction(source, Object.keys(DOUBLES_SCOPE)) as (...values: unknown[]) => Kernel;
  return make(...Object.values(DOUBLES_SCOPE));
}
