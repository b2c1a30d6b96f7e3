/** Tells the streams that have true values behind their doubles from those that are doubles and nothing more. */
import { randomUUID } from "node:crypto";
import type { Meter } from "../base/meter.js";
import { isExact, Undefined, type Num } from "../numbers/num.js";
import { givesFloat } from "../numbers/operations.js";
import { Lost, RealConstant, type Place } from "../numbers/reals/constant.js";
import { componentsOf, reachable } from "./graph.js";
import type { Stream } from "./node.js";
import type { Positions } from "./positions.js";
import { LAST_INDEX } from "./reach.js";

/**
 * `exact`: its equations round nothing. `real`: they round, and the true values follow from them. `doubles`: a float
 * with no true value takes part. A stream has the last of these that any of its parts has.
 */
export type Nature = "exact" | "real" | "doubles";

const NATURES: readonly Nature[] = ["exact", "real", "doubles"];

export class Natures {
  private readonly known = new Map<Stream, Nature>();
  private readonly names = new Map<Stream, string>();

  constructor(
    private readonly positions: Positions,
    private readonly meter: Meter,
  ) {}

  /** Of a closed stream. What a program computes on demand counts as exact until a float comes out of it. */
  of(root: Stream): Nature {
    const { known } = this;
    if (known.has(root)) return known.get(root)!;
    for (const { nodes } of componentsOf([root], (node) => node.operands.filter((each) => !known.has(each)))) {
      this.meter.spend(4 * nodes.length);
      const found = new Set(nodes.flatMap((node) => [ownNature(node), ...node.operands.map((x) => known.get(x))]));
      const nature = NATURES.findLast((each) => found.has(each))!;
      for (const node of nodes) known.set(node, nature);
    }
    return known.get(root)!;
  }

  /** The element `value`, which remembers its place if it may have a true value of its own. */
  scalar(stream: Stream, index: bigint, value: Num): Num | RealConstant {
    if (isExact(value) || (stream.closed && this.of(stream) !== "real")) return value;
    let place: Place;
    if (stream.closed && index < LAST_INDEX) {
      const { base, offset } = this.positions.locate(stream, Number(index));
      // A head is the constant itself, so that `s(0):s^` is seen to be `s`.
      const isGiven = base.kind === "cons" || base.kind === "constant";
      if (isGiven) return typeof value === "number" ? (base.parameters.real ?? value) : value;
      place = this.place(base, BigInt(offset));
    } else place = this.place(stream, index);
    if (value instanceof Undefined) return new Lost(value, new RealConstant(NaN, place, []));
    return new RealConstant(value, place, []);
  }

  private place(stream: Stream, index: bigint): Place {
    // A constant may outlive its item, so a count would not do for a name.
    if (!this.names.has(stream)) this.names.set(stream, randomUUID());
    return { stream, index, key: `${this.names.get(stream)}(${index})` };
  }
}

function ownNature(node: Stream): Nature {
  if (node.kind === "input" || (node.kind === "variable" && node.isRounded)) return "doubles";
  if (node.kind === "cons" || node.kind === "constant") {
    const value = node.kind === "cons" ? node.parameters.head : node.parameters.value;
    return node.parameters.real ? "real" : typeof value === "number" ? "doubles" : "exact";
  }
  if (node.kind !== "pointwise") return "exact";
  const { operation } = node.parameters;
  if (operation === "float") return "doubles";
  return givesFloat(operation) || (operation === "**" && !isWhole(node.operands[1])) ? "real" : "exact";
}

const ROUNDINGS: ReadonlySet<string> = new Set(["floor", "ceil", "round"]);
const KEEP_WHOLE: ReadonlySet<string> = new Set(["+", "-", "*", "%", "negate", "abs", "min", "max", "gcd"]);

/** Whether a stream is made of whole numbers in ways that keep them whole. */
function isWhole(root: Stream): boolean {
  const isRounding = (node: Stream): boolean => node.kind === "pointwise" && ROUNDINGS.has(node.parameters.operation);
  return [...reachable([root], (node) => (isRounding(node) ? [] : node.operands))].every((node) => {
    if (node.kind === "cons") return typeof node.parameters.head === "bigint";
    if (node.kind === "constant") return typeof node.parameters.value === "bigint";
    if (node.kind === "pointwise") return isRounding(node) || KEEP_WHOLE.has(node.parameters.operation);
    return node.operator.copies;
  });
}
