/** A verdict or an estimate, in words and digits. */
import { grouped, plural } from "../../base/words.js";
import { line, prose, styled, type Block } from "../../display/markup.js";
import { estimateLimit } from "../../limits/estimate/estimate.js";
import { readPrefix, type Prefix } from "../../limits/estimate/prefix.js";
import type { Verdict } from "../../limits/proof/finding.js";
import type { Warning } from "../../limits/proof/prove.js";
import { log10 } from "../../numbers/float.js";
import { fixed, formatNum } from "../../numbers/format.js";
import { isExact } from "../../numbers/num.js";
import { exactLow, magnitudeOf, widthOf, type Interval } from "../../numbers/reals/interval.js";
import { surestRounding, toPlaces } from "../../numbers/reals/refine.js";
import { seemsToEnd } from "../../streams/ends.js";
import type { Stream } from "../../streams/node.js";
import type { Workspace } from "../workspace.js";

export const USUAL_PLACES = 30;
/** No extrapolation is asked for more. */
const MOST_ESTIMATED = 300;

/** What `limit` says. Its text starts with `words` and `value`. */
export interface Answer {
  readonly style: "good" | "bad" | "open";
  readonly words: string;
  readonly value?: string;
  readonly reason: string;
  /** Where the limit lies, if it is not exact. */
  readonly interval?: Interval;
}

/** How a card starts. */
export function answerLines({ style, words, value, reason }: Answer): Block[] {
  return [
    line(styled(style, words), ...(value === undefined ? [] : [" ", styled("code", value)])),
    line(...prose(reason)),
  ];
}

export function provedAnswer({ meter }: Workspace, { limit, reason }: Verdict | Warning, places: number): Answer {
  if (limit === undefined) return { style: "open", words: "unknown", reason: `Nothing is proved: ${reason}.` };
  const proved = `Proved: ${reason}.`;
  if (limit === false) return { style: "bad", words: "diverges", reason: proved };
  const converges = { style: "good", words: "converges to", reason: proved } as const;
  if (isExact(limit)) {
    const value = formatNum(limit, meter.settings.shown);
    const isPlain = typeof limit === "bigint" || value.length < 8;
    return { ...converges, value, reason: isPlain ? proved : `${proved} In decimals it is ${fixed(limit, places)}.` };
  }
  const { answer, interval } = toPlaces(meter, limit, places);
  if (answer !== undefined) return { ...converges, value: answer, interval };
  const surest = interval && surestRounding(interval, places + 1);
  if (!surest) {
    return { style: "good", words: "converges", reason: `${proved} No digit of its limit is certain.` };
  }
  if (surest.places > places) {
    const tie = `It may be exactly a half in the last place asked for, so one more is given.`;
    return { ...converges, value: surest.text, reason: `${proved} ${tie}`, interval };
  }
  const found = surest.places === 0 ? "No decimal place" : `Only ${plural(surest.places, "place")}`;
  const short = `${found} could be found, since the terms are slow to settle.`;
  return { style: "good", words: "converges, to about", value: surest.text, reason: `${proved} ${short}`, interval };
}

function whyUnknown({ values, first, overflows, frozenAt }: Prefix): string {
  if (frozenAt !== undefined) {
    return `its floats stop changing all at once at index ${grouped(frozenAt)}, which rounding alone may have caused`;
  }
  if (overflows) return `a float overflows at index ${grouped(values.length)}`;
  const count = plural(values.length, "term");
  if (values.length > 0 && first === values.length) return `the last of the ${count} that were computed is undefined`;
  if (first > values.length / 16 + 1) return `element ${grouped(first - 1)} is undefined`;
  return `the first ${count} do not point to a limit`;
}

/** An estimate that is good neither for two places nor for four digits says too little. */
function digitsOf(x: Interval, places: number): string | undefined {
  const width = magnitudeOf(widthOf(x));
  if (width < -6) return (surestRounding(x, places) ?? surestRounding(x, places + 1))?.text;
  if (magnitudeOf(x) - width < 14) return undefined;
  const exponent = Math.floor(log10(exactLow(x)));
  const [low, high] = [x.low, x.high].map((end) => end / 10n ** BigInt(exponent));
  const leading = surestRounding({ low: low - 1n, high: high + 1n, exponent: x.exponent }, MOST_ESTIMATED);
  return leading && `${leading.text}e+${exponent}`;
}

export function estimatedAnswer({ elements, meter }: Workspace, stream: Stream, asked: number): Answer {
  const unknown = (why: string): Answer => ({
    style: "open",
    words: "unknown",
    reason: `Nothing is proved, and ${why}.`,
  });
  if (seemsToEnd(stream)) return unknown("the list or the data that it is computed from comes to an end");
  const places = Math.min(asked, MOST_ESTIMATED);
  const prefix = readPrefix(stream, elements, 8 * Math.max(places, USUAL_PLACES) + 256);
  const estimate = estimateLimit(meter, prefix, places);
  const value = estimate && digitsOf(estimate.interval, places);
  if (!value) return unknown(whyUnknown(prefix));
  const terms = plural(prefix.values.length, prefix.hasFloats ? "float" : "term");
  const evidence = estimate.method
    ? `${estimate.method} gives these digits on three stretches of the first ${terms}`
    : `these digits have stopped changing within the first ${terms}`;
  const reason = `Nothing is proved: ${evidence}.${prefix.overflows ? " After those, a float overflows." : ""}`;
  return { style: "open", words: "seems to converge to", value, reason, interval: estimate.interval };
}
