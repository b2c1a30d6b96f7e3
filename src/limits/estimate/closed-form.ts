/** Guesses a simple constant from its digits. Doubles propose the candidates, and intervals check every digit. */
import type { Meter } from "../../base/meter.js";
import { fraction } from "../../numbers/exact.js";
import { toFloat } from "../../numbers/float.js";
import { smallGcd } from "../../numbers/integers.js";
import { floatPower } from "../../numbers/power.js";
import type { RealOperation } from "../../numbers/reals/functions.js";
import * as interval from "../../numbers/reals/interval.js";
import { Imprecise, Intervals, type Interval } from "../../numbers/reals/interval.js";
import { elementary } from "../../numbers/reals/mpfr.js";
import { applied, asComputable, type Value } from "../values.js";

const { exactLow, holdsZero, magnitudeOf, widthOf } = interval;

interface Constant {
  readonly text: string;
  readonly double: number;
  readonly value: Value;
}

type Fraction = readonly [top: number, bottom: number];

const ONE: Constant = { text: "1", double: 1, value: 1n };
const PI: Constant = {
  text: "pi",
  double: Math.PI,
  value: { height: 0, enclose: (intervals) => elementary(intervals, "const_pi") },
};

/** Each with the function on doubles, and its inverse. */
const FUNCTIONS = {
  sqrt: [Math.sqrt, (x: number) => x * x],
  exp: [Math.exp, Math.log],
  ln: [Math.log, Math.exp],
  atan: [Math.atan, Math.tan],
  sin: [Math.sin, Math.asin],
  cos: [Math.cos, Math.acos],
  tan: [Math.tan, Math.atan],
} as const satisfies Partial<Record<RealOperation, unknown>>;

type FunctionName = keyof typeof FUNCTIONS;

const call = (name: FunctionName, x: Constant): Constant => ({
  text: `${name}(${x.text})`,
  double: FUNCTIONS[name][0](x.double),
  value: applied(name, x.value),
});
const product = (x: Constant, y: Constant): Constant => ({
  text: `${x.text}*${y.text}`,
  double: x.double * y.double,
  value: applied("*", x.value, y.value),
});
const raised = (x: Constant, n: number): Constant => ({
  text: `${x.text}**${n}`,
  double: floatPower(x.double, n),
  value: applied("**", x.value, BigInt(n)),
});
const inverse = (x: Constant): Constant => ({
  text: `1/${x.text}`,
  double: 1 / x.double,
  value: applied("/", 1n, x.value),
});

function multiple([top, bottom]: Fraction, x: Constant = ONE): Constant {
  const lead = x.text.startsWith("1") ? top + x.text.slice(1) : `${top}*${x.text}`.replace(/^(-?)1\*/, "$1");
  const text =
    bottom === 1 ? lead : lead.includes("/") ? lead.replace(/\/(.*)/, `/(${bottom}*$1)`) : `${lead}/${bottom}`;
  return {
    text,
    double: (top / bottom) * x.double,
    value: applied("*", fraction(BigInt(top), BigInt(bottom)), x.value),
  };
}

function sum(offset: Fraction, x: Constant): Constant {
  if (offset[0] === 0) return x;
  const first = multiple(offset);
  const [lead, last] = offset[0] < 0 && !x.text.startsWith("-") ? [x, first] : [first, x];
  const text = `${lead.text} + ${last.text}`.replace("+ -", "- ");
  return { text, double: first.double + x.double, value: applied("+", first.value, x.value) };
}

function basicConstants(): Constant[] {
  const at = (name: FunctionName, ...wholes: number[]): Constant[] => wholes.map((n) => call(name, multiple([n, 1])));
  const powers = [PI, ...[2, 3, 4, 6].map((n) => raised(PI, n)), call("sqrt", PI)];
  return [
    ...[ONE, ...powers, ...[PI, raised(PI, 2), call("sqrt", PI)].map(inverse)],
    ...[...at("exp", 1, -1, 2), ...at("ln", 2, 3), ...at("sin", 1), ...at("cos", 1)],
    ...at("sqrt", 2, 3, 5, 6, 7, 10, 11, 13, 17, 21, 29),
    ...at("sqrt", 2, 3).map((root) => product(PI, root)),
    raised(call("ln", multiple([2, 1])), 2),
  ];
}

/** The first convergent of the continued fraction of `x` that is within `tolerance` of it. */
function nearFraction(x: number, tolerance: number): Fraction | undefined {
  let [p, q, r, s, rest] = [1, 0, 0, 1, Math.abs(x)];
  while (Number.isFinite(rest) && p * q < 1e9) {
    const whole = Math.floor(rest);
    [p, q, r, s, rest] = [whole * p + r, whole * q + s, p, q, 1 / (rest - whole)];
    if (Math.abs(Math.abs(x) - p / q) <= tolerance) return p === 0 || p > 1e9 ? undefined : [Math.sign(x) * p, q];
  }
  return undefined;
}

/** Each candidate comes with the number of others that are about as simple. */
function* candidates(x: number, tolerance: number): Generator<[Constant, number]> {
  const constants = basicConstants();
  for (let bottom = 1; bottom <= 12; bottom++) {
    for (let top = -24; top <= 24; top++) {
      for (const constant of smallGcd(Math.abs(top), bottom) === 1 ? constants : []) {
        const factor = nearFraction(
          (x - top / bottom) / constant.double,
          (tolerance + 1e-15 * Math.abs(top)) / constant.double,
        );
        if (!factor || (constant === ONE && top !== 0)) continue;
        const rivals = (constant === ONE ? 1 : constants.length) * (1 + 2 * Math.abs(top)) * bottom;
        yield [sum([top, bottom], multiple(factor, constant)), rivals * Math.abs(factor[0]) * factor[1]];
      }
    }
  }
  for (const name of Object.keys(FUNCTIONS) as FunctionName[]) {
    for (const sign of [1, -1]) {
      const [forwards, backwards] = FUNCTIONS[name];
      const argument = backwards(sign * x);
      const near = nearFraction(
        argument,
        Math.abs(backwards(sign * x + tolerance) - argument) + 1e-15 * Math.abs(argument),
      );
      if (!near || !(Math.abs(sign * forwards(near[0] / near[1]) - x) <= 4 * tolerance)) continue;
      yield [multiple([sign, 1], call(name, multiple(near))), 2 * constants.length * Math.abs(near[0]) * near[1]];
    }
  }
}

const SPARE_DIGITS = 5;

/** A constant in `x`, in Corec's syntax, if so simple a one is unlikely to lie there by chance. */
export function guessConstant(meter: Meter, x: Interval): string | undefined {
  const width = magnitudeOf(widthOf(x));
  if (holdsZero(x) || width === -Infinity || Math.abs(magnitudeOf(x)) > 200) return undefined;
  const double = toFloat(exactLow(x));
  // Beside an offset, only the digits after the point tell.
  const digits = (Math.min(0, magnitudeOf(x)) - width) * Math.log10(2);
  const intervals = new Intervals(meter, Math.min(magnitudeOf(x) - width, 4000) + 64);
  const likely = [...candidates(double, 2 ** width + 1e-15 * Math.abs(double))]
    .filter(([, rivals]) => Math.log10(rivals) + SPARE_DIGITS <= digits)
    .sort((a, b) => a[1] - b[1]);
  meter.spend(1e5);
  return likely.find(([{ value }]) => {
    try {
      return holdsZero(intervals.subtract(asComputable(value).enclose(intervals), x));
    } catch (error) {
      if (error instanceof Imprecise) return false;
      throw error;
    }
  })?.[0].text;
}
