/** Families of exact streams and of floats, with random parameters. */
import fc from "fast-check";
import { estimated, family, int, nonzero, over, positive, proved, rational, sign, small, unspoiled } from "./cases.js";

/** The sum of the hypergeometric series with these parameters, each of which multiplies a ratio by `a + n − 1`. */
function hypergeometric(above, below, z) {
  const product = (parameters) => ["1", ...parameters.map((a) => `(nat() + ${a})`)].join("*");
  return `sum(prod(1:(${z}*${product(above)}/(n*${product(below)}))))`;
}

const PROVED = [
  family("exp, sin and cos", [fc.constantFrom("exp", "sin", "cos"), rational, int(0, 2)], (f, x, power) =>
    proved(`sum_${f === "exp" ? "expn" : f}(${x}*10**${power}/7)`, `${f}(${x}*10^${power}/7)`),
  ),
  family("logarithms near the edge", [sign, int(1, 12)], (side, power) =>
    proved(`sum_ln1p(${side}*(1 - 1e-${power}))`, `log(1 + ${side}*(1 - 10^-${power}))`),
  ),
  family("just past the edge", [fc.constantFrom("ln1p", "atan"), sign, int(1, 30)], (f, side, power) =>
    proved(`sum_${f}(${side}*(1 + 1e-${power}))`),
  ),
  family("arithmetic on series", [small, rational, small], (x, y, z) =>
    proved(`(sum_atan(${x}) + sum_cos(${y})**2) / sum_ln1p(${z})`, `(atan(${x}) + cos(${y})^2) / log(1 + ${z})`),
  ),
  family("entire series", [positive, positive, positive, rational], (a, b, c, z) =>
    proved(hypergeometric([a], [b, c], z), `hypergeom([${a}], [${b}, ${c}], ${z})`),
  ),
  family("series that turn late", [positive, positive, int(100, 900)], (a, b, z) =>
    proved(hypergeometric([a], [b], -z), `exp(-${z}) * hypergeom([${b} - ${a}], [${b}], ${z})`),
  ),
  family("series with a radius", [rational, positive, positive, small], (a, b, c, z) =>
    proved(hypergeometric([a, b], [c], z), `hypergeom([${a}, ${b}], [${c}], ${z})`),
  ),
  family("Gauss's sum, on either side of its edge", [positive, positive, int(-2, 12)], (a, b, excess) => {
    const c = `(${a} + ${b} + ${excess}/1000)`;
    const value = `gamma(${c}) * gamma(${excess}/1000) / gamma(${c} - ${a}) / gamma(${c} - ${b})`;
    return proved(hypergeometric([a, b], [c], 1), excess > 0 ? value : undefined);
  }),
  family("binomial series at 1", [over(int(-9, 20), fc.constant(7))], (a) =>
    proved(`sum(binomial(${a}, nat()))`, Number(a.match(/-?\d+/)[0]) > -7 ? `2^${a}` : undefined),
  ),
  family("Hurwitz zeta", [int(1, 7), positive], (s, a) =>
    proved(`sum(1/(nat() + ${a})**${s})`, s > 1 ? `zetahurwitz(${s}, ${a})` : undefined),
  ),
  family("alternating series", [int(1, 4), positive], (s, a) =>
    proved(`sum(pow(-1)/(nat() + ${a})**${s})`, `sumalt(k = 0, (-1)^k / (k + ${a})^${s})`),
  ),
  family("rational terms with a late peak", [int(1, 3000), int(1, 500)], (peak, width) =>
    proved(`sum(1/((nat() - ${peak})**2 + ${width}**2))`, `imag(psi(-${peak} + ${width}*I)) / ${width}`),
  ),
  family("peaks too late to walk to", [int(4, 12), int(0, 8), sign], (late, wide, side) => {
    const part = (offset) => `imag(psi((${offset} - 10^${late} + 10^${wide}*I)/2)) / 2`;
    return proved(
      `sum(1e${wide}*pow(${side})/((nat() - 1e${late})**2 + 1e${2 * wide}))`,
      `${part(0)} + ${side}*${part(1)}`,
    );
  }),
  family("a divergent part that is too small to see", [int(10, 60)], (power) => proved(`sum(1/n**2 + 1e-${power}/n)`)),
  family("divergent parts that cancel", [positive, positive], (a, b) =>
    proved(`sum(1/(nat() + ${a})) - sum(1/(nat() + ${b}))`, `psi(${b}) - psi(${a})`),
  ),
  family("polylogarithms that creep", [int(2, 4), sign, int(1, 15)], (s, side, power) =>
    proved(`sum(pow(${side}*(1 - 1e-${power}))^/n**${s})`, `polylog(${s}, ${side}*(1 - 10^-${power}))`),
  ),
  family("interleaved terms", [positive, positive], (a, b) =>
    proved(`sum(1/(nat() + ${a}) || -1/(nat() + ${b}))`, `psi(${b}) - psi(${a})`),
  ),
  family("products", [positive], (a) => proved(`prod(1 + ${a}/n**2)`, `sinh(Pi*sqrt(${a})) / (Pi*sqrt(${a}))`)),
  family("central binomials", [int(0, 3), over(nonzero(15), fc.constant(4))], (s, z) =>
    proved(`sum(${z}**n/(n**${s}*binomial(2*n, n)))`, `suminf(k = 1, ${z}^k * 1. / (k^${s} * binomial(2*k, k)))`),
  ),
  family("quotients of linear streams", [int(1, 5), int(1, 5), int(1, 5), sign], (a, b, c, side) => ({
    ...proved("ratios(s)", `${side} * vecmax(polrootsreal(x^3 - ${a}*x^2 - ${b}*x - ${c}))`),
    before: `s = 0:0:1:(${side * a}*s^^ + ${b}*s^ + ${side * c}*s)`,
  })),
  family("quotients that turn or do not", [nonzero(6), nonzero(9)], (a, b) => ({
    ...proved("ratios(s)", a * a + 4 * b >= 0 ? `(${a} + sign(${a}) * sqrt(${a * a + 4 * b})) / 2` : undefined),
    before: `s = 0:1:(${a}*s^ + ${b}*s)`,
  })),
  family("linear streams near the unit circle", [int(-3, 3), int(1, 40)], (nudge, power) => ({
    ...proved("s", nudge < 0 ? `1 / (1 + ${nudge}*10^-${power})` : undefined),
    before: `s = 0:0:(s^ - (1 + ${nudge}*1e-${power})*s + 1)`,
  })),
];

const FLOATS = [
  family("fractional powers", [int(12, 40)], (tenths) =>
    estimated(`sum(1/float(n)**${tenths / 10})`, `zeta(${tenths}/10)`),
  ),
  family("powers at the edge", [int(-20, 20)], (nudge) =>
    unspoiled(`sum(1/float(n)**(1 + ${nudge}/1000))`, nudge > 0 ? `zeta(1 + ${nudge}/1000)` : undefined),
  ),
  family("logarithms that creep", [int(0, 6)], (p) => {
    const limit = `smooth(k -> 1/(k*log(k)^${p}), 2, N -> log(N)^(${1 - p})/${p - 1})`;
    return unspoiled(`sum(1/(n^*ln(float(n^))**${p}))`, p > 1 ? limit : undefined);
  }),
  family("logarithms in the terms", [int(2, 4)], (s) => estimated(`sum(ln(float(n))/n**${s})`, `-zeta'(${s})`)),
  family("Euler's constant and its kin", [positive], (a) =>
    estimated(`sum(1/(float(nat()) + ${a})) - ln(n)`, `-psi(${a})`),
  ),
  family("compound interest", [over(nonzero(20), int(3, 9))], (x) => estimated(`(1 + ${x}/float(n))**n`, `exp(${x})`)),
  family("Fourier series", [over(int(1, 40), fc.constant(7))], (x) =>
    estimated(`sum(sin(${x}*float(n))/n)`, `(Pi - ${x})/2`),
  ),
  family("alternating floats", [int(1, 20)], (tenths) =>
    estimated(`sum(pow(-1)/float(n)**${tenths / 10})`, `sumalt(k = 1, (-1)^(k + 1) / k^(${tenths}/10))`),
  ),
  family("oscillation that has only an antilimit", [positive, int(0, 2)], (x, power) =>
    unspoiled(`sum(cos(${x}*float(n))*n**${power / 10})`),
  ),
  family("floats that turn late", [int(2, 9)], (power) =>
    unspoiled(`sum(exp(float(n)/-1e${power})/n**2)`, `polylog(2, exp(-10^-${power}))`),
  ),
  family("floats that cancel", [int(5, 60)], (x) => unspoiled(`sum_expn(float(-${x}))`, `exp(-${x})`)),
];

export const FAMILIES = [...PROVED, ...FLOATS];
