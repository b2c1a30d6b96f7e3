/** Why a stream converges or diverges, as a clause. */
import { negate } from "../../numbers/exact.js";
import { formatBrief } from "../../numbers/format.js";
import { isExact, signOf, type Exact } from "../../numbers/num.js";
import { geometricOrder, isSummable, type Rate } from "../series/ratios.js";
import type { Terms } from "../series/terms.js";
import type { Growth } from "../trends/growths.js";
import type { Part, Trend, Trends } from "../trends/trends.js";
import type { Closed, Series } from "./forms.js";

export const BY_RECURRENCE = "each element is a multiple of the one before plus a term, and both have known expansions";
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

const LEVELS = ["n", "ln(n)", "ln(ln(n))", "ln(ln(ln(n)))"];

const bracketed = (x: Exact): string => (/^\d+$/.test(brief(x)) ? brief(x) : `(${brief(x)})`);

/** Such as `ln(n)/n**2`. Nothing if it has a constant that is not a fraction. */
function growthText(trends: Trends, { powers, exponents }: Growth, first: string[] = []): string | undefined {
  const [above, below]: string[][] = [[...first], []];
  for (const [level, power] of powers.entries()) {
    if (power === 0n) continue;
    if (!isExact(power) || !LEVELS[level]) return undefined;
    const size = signOf(power) < 0 ? negate(power) : power;
    (signOf(power) < 0 ? below : above).push(size === 1n ? LEVELS[level] : `${LEVELS[level]}**${bracketed(size)}`);
  }
  for (const { scale, factor } of exponents) {
    // Beside a steeper exponent, the powers depend on where n is counted from.
    if (scale !== trends.growths.n) return undefined;
    const base = trends.constants.exp(factor);
    if (isExact(factor)) above.push(`exp(${factor === 1n ? "" : factor === -1n ? "-" : `${brief(factor)}*`}n)`);
    else if (isExact(base) && brief(base).length < 12) above.push(`${bracketed(base)}**n`);
    else return undefined;
  }
  const divisor = below.length > 1 ? `(${below.join("*")})` : below[0];
  return (above.join("*") || "1") + (divisor ? `/${divisor}` : "");
}

/** How large the first of some parts is, or else the rest. It follows "is" or "are". */
function sizeText(trends: Trends, [part]: readonly Part[], rest: Growth | undefined): string | undefined {
  const { waves, constants } = trends;
  const growth = part?.growth ?? rest;
  if (!growth) return undefined;
  const isThere = part && constants.isNonzero(part.factor);
  const text = growthText(trends, growth, isThere && part.wave === waves.alternating ? ["(-1)**n"] : []);
  if (!text) {
    const sign = growth.exponents.length > 0 && constants.sign(growth.exponents[0].factor);
    if (sign === -1) return "smaller than any power of n";
    return sign && isThere ? "larger than any power of n" : undefined;
  }
  if (!isThere) return `at most of the order of \`${text}\``;
  if (part.wave === waves.still || part.wave === waves.alternating) return `of the order of \`${text}\``;
  return text === "1" ? "swinging without dying down" : `swinging with a size like \`${text}\``;
}

export function sumReason(trends: Trends, { parts, rest }: Trend): string {
  if (parts.length === 0 && !rest) return "it sums terms that are 0 from some index on";
  const text = sizeText(trends, parts, rest);
  return text ? `it sums terms that are ${text}` : "it sums terms whose expansion for large n is known";
}

export function trendReason(trends: Trends, trend: Trend, hasLimit: boolean): string {
  const { growths, waves } = trends;
  if (trends.asConstant(trend) !== undefined) return "it is constant from some index on";
  const moving = trend.parts.filter(({ growth, wave }) => growth !== growths.one || wave !== waves.still);
  const text = sizeText(trends, moving, trend.rest);
  if (!text) return "it is made from streams whose expansions for large n are known";
  return hasLimit ? `its error at index n is ${text}` : `at index n it has a part that is ${text}`;
}
