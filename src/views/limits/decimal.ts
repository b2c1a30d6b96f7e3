import { plural } from "../../base/words.js";
import { aside, document, type Shown } from "../../display/markup.js";
import { expectReal } from "../../explain/expect.js";
import { toExact } from "../../numbers/float.js";
import { fixed } from "../../numbers/format.js";
import type { Real } from "../../numbers/num.js";
import { RealConstant } from "../../numbers/reals/constant.js";
import { lowerEnd, magnitudeOf, upperEnd, widthOf } from "../../numbers/reals/interval.js";
import { rounded, toPlaces } from "../../numbers/reals/refine.js";
import { productCost, sizeOf } from "../../numbers/size.js";
import type { Expression } from "../../syntax/ast.js";
import type { Meter } from "../../base/meter.js";
import type { Request } from "../request.js";

/** A number, which keeps its true value if it is a real constant. */
export function realIn(request: Request, expression: Expression, user: string): Real | RealConstant {
  const operand = request.operand(expression);
  const value: unknown = operand.value;
  if (!(value instanceof RealConstant)) return expectReal(operand, user);
  const seen = new Set<RealConstant>();
  for (const each of value.inOrder((part) => seen.has(part))) seen.add(each);
  return [...seen].some(({ operation }) => typeof operation !== "string") ? value.double : value;
}

function constantText(meter: Meter, x: RealConstant, places: number): string {
  const { answer, interval } = toPlaces(meter, x, places);
  if (answer !== undefined) return answer;
  if (!interval || magnitudeOf(interval) > 4000 + 4 * places) {
    return "cannot be settled: a part of it may lie outside the domain of a function, or be too large to compute";
  }
  const [low, high] = [lowerEnd(interval), upperEnd(interval)].map((end) => rounded(end, places)!);
  const isHalf = magnitudeOf(widthOf(interval)) < -64 - places * Math.log2(10);
  return isHalf
    ? `cannot be settled: it is ${low} or ${high}, since the value may be exactly a half between them`
    : `cannot be settled: it lies between ${low} and ${high}, and no precision that was tried says more`;
}

/** A remark where digits past a double's own are printed, unless they are all 0. */
function floatRemark(x: number, places: number): Shown[] {
  const meant = Math.floor(-Math.log10(Math.abs(x) * 2 ** -53));
  const isShort = (x * 2 ** Math.max(0, meant)) % 1 === 0 && meant >= 0;
  if (x === 0 || places <= meant || isShort) return [];
  const part = meant > 0 ? `Only about ${plural(meant, "place")}` : "Only about the first 16 digits";
  return [document(aside(`This is a float. ${part} can mean anything; the rest spell out its binary rounding.`))];
}

export function decimal(request: Request): Shown[] {
  const { workspace, call } = request;
  const { meter } = workspace;
  const value = realIn(request, call.args[0], "`decimal`");
  const places = request.whole(call.args[1], "the number of places");
  workspace.arithmetic.expectDigits(places);
  if (value instanceof RealConstant) return [{ kind: "text", text: constantText(meter, value, places) }];
  const exact = toExact(value);
  meter.spend(8 * productCost(sizeOf(exact) + places / 19, places / 19));
  return [
    ...(typeof value === "number" ? floatRemark(value, places) : []),
    { kind: "text", text: fixed(exact, places) },
  ];
}
