import type { Meter } from "../../base/meter.js";
import { plural } from "../../base/words.js";
import { aside, document, prose, type Shown } from "../../display/markup.js";
import { defined, expectReal } from "../../explain/expect.js";
import { TrueValues, unlessDoubles } from "../../limits/true/values.js";
import { toExact } from "../../numbers/float.js";
import { fixed } from "../../numbers/format.js";
import type { Real } from "../../numbers/num.js";
import { Lost, realOf, type RealConstant } from "../../numbers/reals/constant.js";
import { lowerEnd, magnitudeOf, upperEnd, widthOf } from "../../numbers/reals/interval.js";
import { rounded, toPlaces, type Refined } from "../../numbers/reals/refine.js";
import { productCost, sizeOf } from "../../numbers/size.js";
import type { Expression } from "../../syntax/ast.js";
import type { Request } from "../request.js";

/** The steps that the true value of an element may take: those of about a million square roots. */
const ELEMENT_BUDGET = 1e9;

/** A number with its true value, if it has one. Where only the true value may be defined, `double` raises the error. */
export function realIn(
  request: Request,
  expression: Expression,
  user: string,
): { double: () => Real; real?: RealConstant; isLost: boolean } {
  request.workspace.arithmetic.wantsTrueValues = true;
  const operand = request.operand(expression);
  const { value, span } = operand;
  const isLost = value instanceof Lost;
  return { double: () => (isLost ? defined(value, span) : expectReal(operand, user)), real: realOf(value), isLost };
}

function hasElements(x: RealConstant): boolean {
  const parts = new Set<RealConstant>();
  for (const part of x.inOrder((each) => parts.has(each))) parts.add(part);
  return [...parts].some(({ operation }) => typeof operation !== "string");
}

function textOf({ answer, interval }: Refined<string>, places: number): string {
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

/** How many digits of a double are its own. Rounding on the way to it may have spoilt any of those too. */
function floatRemark(x: number, places: number): string {
  const meant = Math.floor(-Math.log10(Math.abs(x) * 2 ** -53));
  if (places <= meant) return "Rounding on the way to it may have changed any of its digits.";
  const part = meant > 0 ? `Only about ${plural(meant, "place")}` : "Only about the first 16 digits";
  return `${part} can mean anything; the rest spell out its binary rounding.`;
}

function digitsOf(meter: Meter, value: Real, places: number, opening: string): Shown[] {
  const exact = toExact(value);
  meter.spend(8 * productCost(sizeOf(exact) + places / 19, places / 19));
  const digits: Shown = { kind: "text", text: fixed(exact, places) };
  if (typeof value !== "number") return [digits];
  return [document(aside(...prose(`${opening} ${floatRemark(value, places)}`))), digits];
}

export function decimal(request: Request): Shown[] {
  const { workspace, call } = request;
  const { meter, elements } = workspace;
  const { double, real, isLost } = realIn(request, call.args[0], "`decimal`");
  if (!real) double();
  const places = request.whole(call.args[1], "the number of places");
  workspace.arithmetic.expectDigits(places);
  const plainly = (opening: string): Shown[] => digitsOf(meter, double(), places, opening);
  const FLOAT = "This is a float, with no true value behind it.";
  if (!real) return plainly(FLOAT);
  const refined = (): Refined<string> | false =>
    unlessDoubles(() => toPlaces(meter, new TrueValues(elements).constant(real), places)) ?? false;
  const found = meter.doing(
    () => "computing true digits",
    () => (hasElements(real) ? meter.attempt(ELEMENT_BUDGET + places ** 2, refined) : refined()),
  );
  if (!found) return plainly(found === false ? FLOAT : "Its true value is too costly, so this is its double.");
  if (isLost && !found.interval) double();
  return [{ kind: "text", text: textOf(found, places) }];
}
