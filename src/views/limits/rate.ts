/** Names the rate at which errors fall, where one law fits them at three places. */

/** Errors that are not zero: their indices and natural logarithms. */
export interface Errors {
  readonly indices: readonly number[];
  readonly logs: readonly number[];
}

const FEWEST = 7;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const agree = (a: number, b: number, share: number): boolean => a > 0 && Math.abs(a - b) <= share * b;

function powerText(power: number): string {
  const half = Math.round(2 * power) / 2;
  const shown = agree(power, half, 0.03) ? half : Number(power.toPrecision(2));
  if (shown === 0.5 || shown === 1) return shown === 1 ? "1/n" : "1/√n";
  return Number.isInteger(shown)
    ? `1/n${[...String(shown)].map((digit) => SUPERSCRIPTS[Number(digit)]).join("")}`
    : `1/n**${shown}`;
}

/** The end of "It falls …". */
export function rateOf({ indices, logs }: Errors): string | undefined {
  const last = logs.length - 1;
  if (logs.length < FEWEST) return undefined;
  // An even span does not see errors that alternate between two sizes.
  const span = 2 * Math.max(1, Math.floor(last / 24));
  const [a, b, c] = [1 / 3, 2 / 3, 1].map((share) => {
    const end = Math.round(share * last);
    const [from, to] = [indices[end - span], indices[end]];
    return { index: (from + to) / 2, fall: (logs[end - span] - logs[end]) / (to - from) };
  });
  if (![a, b, c].every(({ fall }) => fall > 0)) return undefined;
  type Slope = typeof a;
  // An error like (n + shift)^−p falls by p/(n + shift) a term.
  const power = (x: Slope, y: Slope): number => (y.index - x.index) / (1 / y.fall - 1 / x.fall);
  if (agree(power(a, b), power(b, c), 0.06) && power(b, c) < 50) return `like ${powerText(power(b, c))}`;
  const order = (at: number): number => (logs[at] - logs[at - 1]) / (logs[at - 1] - logs[at - 2]);
  if (order(last) > 1.4 && agree(order(last - 1), order(last), 0.1) && c.fall > 2 * b.fall) {
    return `so fast that each term has ${Number(order(last).toPrecision(2))} times as many digits as the one before`;
  }
  if (c.fall - b.fall > Math.max(0.1, 0.45 * (b.fall - a.fall)) && b.fall - a.fall > 0.1)
    return "faster than by any fixed ratio";
  // An error like r^n (n + 1)^p falls by −ln r − p/(n + 1) a term.
  const final = (x: Slope, y: Slope): number => y.fall + ((y.fall - x.fall) * (x.index + 1)) / (y.index - x.index);
  if (!agree(final(a, b), final(b, c), 0.08) || !agree(final(b, c), c.fall, 0.5)) return undefined;
  const ratio = Math.exp(-final(b, c));
  if (ratio === 0) return undefined;
  const digits = ratio > 0.95 ? Math.min(15, 1 - Math.floor(Math.log10(1 - ratio))) : 2;
  return `by a ratio of ${Number(ratio.toPrecision(digits))} a term`;
}
