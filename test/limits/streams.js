import fc from "fast-check";
import { define } from "../support/streams.js";

export const DEFINITIONS = `
first_order(a, b, x) = x:(a*first_order(a, b, x) + b)
restarting(c, b) = 1:(if c then b else restarting(c, b) + b)`;

const definitions = define(DEFINITIONS);

/** Nothing where a head of the stream is undefined. */
export function build(code) {
  try {
    return { stream: definitions.value(code), elements: definitions.workspace().elements };
  } catch (error) {
    if (error.ename === "UndefinedError") return undefined;
    throw error;
  }
}

const number = fc.constantFrom("1", "2", "3", "(-1)", "(1/2)", "(-1/2)", "(-3)", "(2/3)", "(5/2)", "(-7/2)");
const whole = fc.integer({ min: -2, max: 3 }).map((k) => `(${k})`);
const condition = fc.constantFrom("nat() < 5", "nat() > 3", "nat() == 2", "nat()%2 == 0");
const written = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));

/** The text of exact streams, most of which have a formula. */
export const { stream: STREAMS } = fc.letrec((tie) => {
  const [stream, term] = [tie("stream"), tie("term")];
  const linear = written((a, b) => `(${a}*nat() + ${b})`, whole, fc.oneof(whole, number));
  return {
    term: fc.oneof(
      { maxDepth: 2 },
      written((x) => `from(${x})`, number),
      written((x) => `(1/from(${x}))`, number),
      written((x) => `pow(${x})`, number),
      written((x, k) => `(${x}**${k})`, number, linear),
      written((x, k) => `binomial(${x}, ${k})`, linear, linear),
      fc.constantFrom("fact()", "(1/fact())", "(1/from(1)**2)", "fib()^"),
      { weight: 3, arbitrary: written((s, o, t) => `(${s} ${o} ${t})`, term, fc.constantFrom("*", "/"), term) },
    ),
    stream: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: written((t) => `sum(${t})`, term) },
      term,
      written((f, s) => `${f}(${s})`, fc.constantFrom("sum", "diff", "ratios", "abs", "richardson"), stream),
      written((a, b, x) => `first_order(${a}, ${b}, ${x})`, fc.oneof(number, linear), term, number),
      written((x, y) => `prod((nat() + ${x})/(nat() + ${y}))`, number, number),
      { weight: 4, arbitrary: written((s, o, t) => `(${s} ${o} ${t})`, stream, fc.constantFrom(..."+-*/<"), stream) },
      written((f, s, t) => `${f}(${s}, ${t})`, fc.constantFrom("min", "max"), stream, stream),
      written((s, t) => `(${s} || ${t})`, stream, stream),
      written((x, s) => `(${x}:${s})`, number, stream),
      written((s) => `${s}^`, stream),
      written((s, step, offset) => `(${s})(${step}*nat() + ${offset})`, stream, fc.constantFrom(2, 3), fc.nat(3)),
      written((c, s, t) => `(if ${c} then ${s} else ${t})`, condition, stream, stream),
      written((c, t) => `sum(if ${c} then ${t} else 1/from(1))`, condition, term),
      written((c, t) => `restarting(${c}, ${t})`, condition, term),
    ),
  };
});

const constant = fc.oneof(number, fc.constantFrom("pi", "sqrt(2)", "ln(3)", "(2*pi/3)", "exp(-1)", "40"));

/** The text of streams with roots, logarithms and waves, most of which have a trend. */
export const { stream: REAL_STREAMS } = fc.letrec((tie) => {
  const [stream, term] = [tie("stream"), tie("term")];
  const index = written((x) => `from(${x})`, fc.constantFrom("1", "2", "3", "(3/2)", "20"));
  const unary = fc.constantFrom("sqrt", "ln", "sin", "cos", "atan", "abs", "floor", "round", "tan", "-");
  return {
    term: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        written((n, p) => `(${n}**${p})`, index, constant),
        written((x, n) => `(${x}/${n})`, constant, index),
        written((f, x, n) => `${f}(${x}*${n})`, fc.constantFrom("sin", "cos", "exp"), constant, index),
        written((n) => `ln(${n}^)`, index),
        written((x) => `pow(${x})`, constant),
        written((x) => `repeat(${x})`, constant),
        fc.constantFrom("fact()", "fib()^", "harmonic()", "binomial(2*nat(), nat())", "conv(fib(), fib())^^"),
      ),
      { weight: 2, arbitrary: written((f, t) => `${f}(${t})`, unary, term) },
      written((t, n) => `exp(${t}/${n})`, term, index),
      written((t, n) => `((1 + abs(${t})/${n})**${n})`, term, index),
      { weight: 4, arbitrary: written((s, o, t) => `(${s} ${o} ${t})`, term, fc.constantFrom(..."+-*//"), term) },
    ),
    stream: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: written((t) => `sum(${t})`, term) },
      term,
      written((t, n) => `prod(1 + ${t}/${n}**2)`, term, index),
      written((a, b, x) => `first_order(${a}, ${b}, ${x})`, fc.oneof(constant, term), term, constant),
      written((f, x, a) => `iterate(x -> ${f}(x) + ${a}, ${x})`, unary, constant, constant),
      written((f, s) => `${f}(${s})`, fc.oneof(unary, fc.constantFrom("sum", "diff", "ratios")), stream),
      { weight: 3, arbitrary: written((s, o, t) => `(${s} ${o} ${t})`, stream, fc.constantFrom(..."+-*/<%"), stream) },
      written((f, s, t) => `${f}(${s}, ${t})`, fc.constantFrom("min", "max"), stream, stream),
      written((s, t) => `(${s} || ${t})`, stream, stream),
      written((k, s) => `delay(${k}, ${s})`, fc.constantFrom(1, 2, 20), stream),
      written((s, step, offset) => `(${s})(${step}*nat() + ${offset})`, stream, fc.constantFrom(2, 3), fc.nat(3)),
      written((c, s, t) => `(if ${c} > 3 then ${s} else ${t})`, term, stream, stream),
    ),
  };
});
