/** Families of streams with roots, logarithms, waves and iterations, with random parameters. */
import fc from "fast-check";
import { decided, estimated, family, int, nonzero, over, positive, proved, sign, small, unspoiled } from "./cases.js";

const EXPANSIONS = [
  family("fractional powers, on either side of the edge", [int(-3, 20), int(1, 6), positive], (excess, power, a) => {
    const s = `(1 + ${excess}/10**${power})`;
    return proved(
      `sum(pi/(nat() + ${a})**${s})`,
      excess > 0 ? `Pi*zetahurwitz(${s.replace("**", "^")}, ${a})` : undefined,
    );
  }),
  family("logarithms that creep", [int(0, 8)], (halves) => {
    const p = `(${halves}/2)`;
    const limit = `smooth(k -> 1/(k*log(k)^${p}), 2, N -> log(N)^(1 - ${p})/(${p} - 1))`;
    return proved(`sum(1/(n^*ln(n^)**${p}))`, halves > 2 ? limit : undefined);
  }),
  family("logarithms in the terms", [over(int(4, 12), fc.constant(3))], (s) =>
    proved(`sum(ln(n)/n**${s})`, `-zeta'(${s})`),
  ),
  family("logarithms in the divisor", [int(2, 5)], (s) =>
    decided(`sum(1/(n^**${s}*ln(n^)))`, `smooth(k -> 1/(k^${s}*log(k)), 2, N -> eint1(${s - 1}*log(N)))`),
  ),
  family("Euler's constant and its kin", [positive, int(1, 6)], (a, k) =>
    k === 1
      ? proved(`sum(1/(nat() + ${a})) - ln(n)`, `-psi(${a})`)
      : proved(`sum(n**(-1/${k})) - n**(1 - 1/${k})/(1 - 1/${k})`, `zeta(1/${k})`),
  ),
  family("compound interest", [over(nonzero(20), int(3, 9))], (x) => proved(`(1 + ${x}/n)**n`, `exp(${x})`)),
  family("n to the n", [over(int(1, 40), fc.constant(10))], (x) =>
    proved(
      `sum(${x}**n*fact()^/n**n)`,
      parseInt(x.slice(1)) < 28 ? `sum(k = 1, 16000, exp(k*log(${x}/k) + lngamma(k + 1)))` : undefined,
    ),
  ),
  family("powers too high for a formula", [int(257, 900), int(2, 9)], (p, b) => proved(`n**${p}/${b}**n`, "0")),
  family("Stirling's formula", [positive], (a) =>
    proved(`prod(nat() + ${a})/(exp(-n)*n**(n + ${a} - 1/2))`, `sqrt(2*Pi)/gamma(${a})`),
  ),
  family("Fourier series", [over(int(1, 40), fc.constant(7))], (x) => decided(`sum(sin(${x}*n)/n)`, `(Pi - ${x})/2`)),
  family("waves at fractions of a turn", [int(0, 12), int(1, 13), int(1, 6)], (p, q, halves) => {
    const s = `(${halves}/2)`;
    const limit = p % q ? `waving(k -> k^-${s}, 1, exp(2*Pi*I*${p}/${q}))` : halves > 2 ? `zeta(${s})` : undefined;
    return proved(`sum(cos(2*pi*${p}/${q}*n)/n**${s})`, limit);
  }),
  family("waves that do not die down", [positive, int(0, 2)], (x, power) =>
    proved(`sum(cos(${x}*n)*n**${power / 10})`),
  ),
  family("waves with only a bound", [int(2, 4), int(2, 5)], (s, a) =>
    decided(
      `sum(1/(n**${2 * s}*(${a} + cos(n))))`,
      `my(r = sqrt(${a * a - 1}) - ${a}); (zeta(${2 * s}) + 2*sum(j = 1, 90, r^j*polylog(${2 * s}, exp(I*j))))/sqrt(${a * a - 1})`,
    ),
  ),
  family("quotients of sums", [positive, int(0, 2)], (p, logs) =>
    proved(`sum(n**${p}*ln(n)**${logs})/(n**${p}*sum(ln(n)**${logs}))`, `1/(${p} + 1)`),
  ),
  family("linear divisors", [int(1, 4), int(1, 4), int(0, 3), sign], (a, b, c, side) =>
    proved(
      `sum(pow(${side})/s)`,
      `my(v = [1, 2, 3]); sum(k = 0, 600, my(t = (${side})^k*1./v[1]); v = [v[2], v[3], ${a}*v[3] + ${b}*v[2] + ${c}*v[1]]; t)`,
      `s = 1:2:3:(${a}*s^^ + ${b}*s^ + ${c}*s)`,
    ),
  ),
  family("terms that are not hypergeometric", [int(2, 9), positive], (b, c) =>
    proved(`sum(1/(pow(${b}) + ${c}))`, `suminf(k = 0, 1. / (${b}^k + ${c}))`),
  ),
  family("products of cosines", [positive], (x) => proved(`prod(cos(${x}/2**n))`, `sin(${x})/${x}`)),
];

const CANCELLATION = [
  family("roots that cancel", [int(2, 5), int(1, 9), int(0, 2)], (p, a, extra) => {
    const term = (k) => `${k}^${extra}*${a}/(sqrt(${k}^${2 * p} + ${a}) + ${k}^${p})`;
    const integral = `sum(j = 1, 12, binomial(1/2, j)*${a}^j*N^(${p + extra + 1} - ${2 * p}*j)/(${2 * p}*j - ${p + extra + 1}))`;
    const limit = p - extra > 1 ? `smooth(k -> ${term("k")}, 1, N -> ${integral})` : undefined;
    return proved(`sum(n**${extra}*(sqrt(n**${2 * p} + ${a}) - n**${p}))`, limit);
  }),
  family("Taylor's series that cancel", [int(1, 9), int(-1, 1), positive], (k, extra, x) => {
    const terms = Array.from({ length: k }, (_, j) => `(${x}/n)**${j}/fact()(${j})`).join(" + ");
    return proved(`n**${k + extra}*(exp(${x}/n) - (${terms}))`, [`0`, `${x}^${k}/${k}!`, undefined][extra + 1]);
  }),
  family(
    "difference quotients",
    [fc.constantFrom("sin", "exp", "atan", "sqrt", "ln"), positive, int(2, 10)],
    (f, x, b) =>
      proved(`(${f}(${x} + pow(1/${b})) - ${f}(${x}))*pow(${b})`, `derivnum(t = ${x}, ${f.replace("ln", "log")}(t))`),
  ),
  family("a divergent root that is too small to see", [int(10, 60)], (power) =>
    proved(`sum(1/n**1.5 + (sqrt(n*n + 1e-${power}) - n))`),
  ),
  family("Archimedes' polygons", [int(3, 12)], (sides) =>
    estimated(`${sides}/2*pow(2)*s`, "Pi", `s = 2*sin(pi/${sides}):sqrt(2 - sqrt(4 - s*s))`),
  ),
  family("floats that freeze", [int(2, 9), positive], (b, x) =>
    unspoiled(`(1 + ${x}*pow(float(1/${b})))**pow(${b})`, `exp(${x})`),
  ),
];

const LATE_TURNS = [
  family("terms that are damped late", [int(1, 12), int(1, 3)], (power, s) =>
    decided(`sum(exp(n/-1e${power})/n**${s})`, `polylog(${s}, exp(-10^-${power}))`),
  ),
  family("terms that grow late", [int(3, 30)], (power) => proved(`sum(exp(n/1e${power})/n**3)`)),
  family("a late peak", [int(3, 12), int(1, 12)], (late, slight) =>
    decided(
      `sum(1/n**3.5 + 1e-${slight}*pi/((n - 1e${late})**2 + 1))`,
      `zeta(7/2) + 10^-${slight}*Pi*imag(psi(1 - 10^${late} + I))`,
    ),
  ),
  family("floats that start to move late", [int(6, 14)], (power) => unspoiled(`floor(float(n)/1e${power})`)),
  family("a late pole", [int(1, 6)], (power) => unspoiled(`sum(1/(n**3*(sqrt(n) - 1e${power})))`)),
  family("a root that turns undefined late", [int(2, 20)], (power) => proved(`sum(sqrt(1 - n/1e${power})/n**3)`)),
  family("elements that turn late", [int(6, 40), positive], (power, a) =>
    proved(`${a}*atan(n/1e${power} - 1) + 1/sqrt(n)`, `${a}*Pi/2`),
  ),
  family("a condition that changes late", [int(5, 40)], (bound) =>
    proved(`sum(if ln(n) > ${bound} then 1/n else 1/n**2.5)`),
  ),
];

/** The logistic map has the fixed point `1 − 1/r`, which attracts for `r` up to 3 and repels beyond. */
const logistic = (r, start) => `s = ${start}:(${r}*s*(1 - s))`;
const start = over(int(1, 96), fc.constant(97));

const ITERATIONS = [
  family("Newton's method", [positive, int(2, 5), int(-20, 20)], (a, k, power) =>
    proved("s", `(${a}*10^${power})^(1/${k})`, `s = 1:(s - (s**${k} - ${a}*1e${power})/(${k}*s**${k - 1}))`),
  ),
  family("Kepler's equation", [positive, small], (m, e) =>
    proved("s", `solve(x = -2, 42, ${m} + ${e}*sin(x) - x)`, `s = 0:(${m} + ${e}*sin(s))`),
  ),
  family("many fixed points", [over(nonzero(200), fc.constant(7))], (x) =>
    proved("s", `orbit(x -> x + 3/2*sin(x), ${x}, 600)`, `s = ${x}:(s + 1.5*sin(s))`),
  ),
  family("two states and an input", [positive, positive], (a, b) =>
    proved("s", `solve(x = 0, 99, sqrt(${a} + x) + x/3 - x)`, `s = 1:2:(sqrt(${a} + s^) + s/3 + ${b}/n)`),
  ),
  family("the logistic map while it contracts", [int(101, 299), start], (r, x) =>
    proved("s", `1 - 100/${r}`, logistic(r / 100, x)),
  ),
  family("the logistic map with a cycle", [int(302, 343), start], (r, x) =>
    proved("s", undefined, logistic(r / 100, x)),
  ),
  family("the logistic map in chaos", [int(357, 399), start], (r, x) =>
    unspoiled("s", undefined, logistic(r / 100, x)),
  ),
  family("the logistic map at the edge", [int(-1, 1), int(2, 5), start], (side, power, x) => {
    const r = `(3 + ${side}/${10 ** power})`;
    return unspoiled("s", side > 0 ? undefined : `1 - 1/${r}`, logistic(r, x));
  }),
  family("a start beside a point that repels", [int(10, 150), sign], (power, side) =>
    decided("s", `${side}`, `s = ${side}e-${power}:(s*(3 - s*s)/2)`),
  ),
  family(
    "a narrow pass with no fixed point",
    [int(2, 40), fc.constantFrom("(1 - sin(s))/2", "(s - 1/2)**2")],
    (power, gap) => unspoiled("s", undefined, `s = 0:(s + ${gap} + 1e-${power})`),
  ),
  family("cycles that keep their distances", [positive, positive], (a, b) =>
    unspoiled("s", undefined, `s = ${a}:${b}:((1 + s^)/s + 0*sqrt(2))`),
  ),
  family("the arithmetic-geometric mean", [positive, positive], (a, b) =>
    estimated("s", `agm(${a}, ${b} + 1/11)`, `s = ${a}:((s + t)/2)\nt = (${b} + 1/11):sqrt(s*t)`),
  ),
];

export const REAL_FAMILIES = [...EXPANSIONS, ...CANCELLATION, ...LATE_TURNS, ...ITERATIONS];
