/** Why a stream converges or diverges, as a clause. */
import { negate } from "../../numbers/exact.js";
import { formatBrief } from "../../numbers/format.js";
import { signOf, type Exact } from "../../numbers/num.js";
import { geometricOrder, isSummable, type Rate } from "../series/ratios.js";
import type { Terms } from "../series/terms.js";
import type { Closed, Series } from "./forms.js";

export const BY_ARITHMETIC = "it is made by arithmetic from streams whose leading terms are known";
export const BY_ROOTS = "it is made from linear streams, which the largest roots of their recurrences govern";
export const TURNING = "the largest roots of the divisor's recurrence are not real, so the quotient keeps turning";

export function linearReason(hasLimit: boolean): string {
  const roots = hasLimit ? "the roots of its recurrence lie inside" : "a root of its recurrence lies on or outside";
  return `it is linear, and ${roots} the unit circle, leaving aside a simple root at 1`;
}

const brief = (x: Exact): string => formatBrief(x, 24, false);

/** Such as `(-1)**n/n**2`, for a base of ±1. */
function powerText({ base, power }: Rate): string {
  const size = brief(signOf(power) < 0 ? negate(power) : power);
  const raised = size === "1" ? "n" : `n**${/^\d+$/.test(size) ? size : `(${size})`}`;
  const sign = base === 1n ? "1" : "(-1)**n";
  if (signOf(power) <= 0) return power === 0n ? sign : `${sign}/${raised}`;
  return base === 1n ? raised : `${sign}*${raised}`;
}

/** What the ratio of some terms does. */
function ratioText(rate: Rate): string {
  if (rate.factorials !== 0) return rate.factorials < 0 ? "tends to 0" : "grows without bound";
  if (geometricOrder(rate) !== 0) return `tends to ${brief(rate.base)}`;
  return rate.base === 1n && rate.power === 0n ? "is `1 + O(1/n**2)`" : `makes them go like \`${powerText(rate)}\``;
}

export function formReason(terms: Terms, form: Closed | Series): string {
  const ratios = (rates: readonly Rate[]): string => [...new Set(rates.slice(0, 4).map(ratioText))].join(", or ");
  if (form.kind === "closed") {
    if (form.terms.every((term) => terms.isRational(term))) return "from some index on it is a rational function of n";
    const rates = form.terms.filter((term) => !terms.isRational(term)).map((term) => terms.rate(term));
    return form.terms.length > 1
      ? `it has a closed form, with terms whose ratio is rational in n and ${ratios(rates)}`
      : `the ratio of its elements is rational in n and ${ratios(rates)}`;
  }
  const rates = form.steps.map((step) => terms.rate(step));
  const deciding = rates.every(isSummable) ? rates : rates.filter((rate) => !isSummable(rate));
  const { factorials, base, power } = terms.rate(form.factor);
  const what = factorials === 0 && base === 1n && power === 0n ? "it sums" : "but for a known factor it sums";
  return `${what} terms whose ratio is rational in n and ${ratios(deciding)}`;
}
