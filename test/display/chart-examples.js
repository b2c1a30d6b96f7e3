/** Charts as the views describe them, built from numbers and BigInts. */

export function coordinate(number) {
  const digits = String(number).replace("-", "");
  const log10 =
    typeof number === "bigint" ? Math.log10(Number(`0.${digits}`)) + digits.length : Math.log10(Math.abs(number));
  const text = digits.length > 40 ? `${String(number).slice(0, 20)}… (${digits.length} digits)` : String(number);
  return { value: Number(number), sign: number > 0 ? 1 : number < 0 ? -1 : 0, log10, text };
}

export function tenTo(log10) {
  return { value: 10 ** log10, sign: 1, log10, text: `1e${log10}` };
}

/** `element` gives a number, a BigInt, a coordinate, or undefined for a gap. */
export function series(label, count, element, { from = 0, stride = 1, x } = {}) {
  const placed = (value) => (value === undefined || typeof value === "object" ? value : coordinate(value));
  const points = Array.from({ length: count }, (_, i) => from + i * stride).map((index) => ({
    index,
    y: placed(element(index)),
    x: placed(x?.(index)),
  }));
  return { label, points };
}

export function chart(list, options = {}, notes = []) {
  return { panels: [{ series: [list].flat(), ...options }], notes };
}

export function fib(n) {
  let [a, b] = [0n, 1n];
  for (let i = 0; i < n; i++) [a, b] = [b, a + b];
  return a;
}

export const fact = (n) => (n === 0 ? 1n : BigInt(n) * fact(n - 1));
export const nat = (n) => n;
export const sensor = (n) => 70 + 3 * Math.sin(n / 40) + Math.sin(n * n) / 2;
export const HOSTILE = `"'<b>&amp; \\ \u0000\u001b[31m\n\ud800\uffff 😀 ]}) + datum.x`;

const partialSum = (n) => (n < 0 ? 0 : 1 / Number(fact(n)) + partialSum(n - 1));
const converging = (count, error) => ({
  panels: [
    {
      title: "Values",
      series: [series("sum_expn(1)", count, partialSum)],
      rule: { label: "limit 2.71828", y: coordinate(Math.E) },
    },
    { title: "Error", series: [series("error", count, error)], log: true },
  ],
  notes: ["About 1.1 digits gained a term."],
});

/** A wave of each height, with a gap that moves, beside a level line. */
function sliding(heights, options) {
  const level = series("1", 20, () => 1);
  const frames = heights.map((k, frame) => ({
    label: String(k),
    series: [series("wave(k)", 20, (n) => (n === frame + 1 ? undefined : k * Math.sin(n / 3))), level],
  }));
  return chart(frames.at(-1).series, {
    ...options,
    slider: { name: "k", scale: { from: -1, step: 0.5 }, start: frames.length - 1, frames },
  });
}

export const EXAMPLES = {
  nat: chart(series("nat()", 30, nat)),
  fib: chart(series("fib()", 30, fib)),
  fact: chart(series("fact()", 30, fact)),
  "beyond doubles": chart(series("fact()", 300, fact)),
  "alternating powers": chart(series("pow(-2)", 30, (n) => (-2) ** n)),
  "a million, thinned": chart(series("nat()", 5000, nat, { stride: 200 }), {}, [
    "1,000,000 points, thinned to each bucket's extremes.",
  ]),
  sensor: chart(
    [series("temperature", 5000, sensor), series("avg(24, temperature)", 5000, (n) => 70 + 3 * Math.sin(n / 40))],
    { title: "Office temperature" },
  ),
  "several series": chart([
    series("nat()", 20, nat),
    series("s", 20, (n) => (n * n) / 10),
    series("s", 20, (n) => 20 - n),
    series("from(0)", 20, nat),
  ]),
  converge: converging(20, (n) => 1 / Number(fact(n + 1))),
  "converge below doubles": converging(16, (n) => (n > 12 ? 0 : tenTo(-1.22 * 2 ** n))),
  "one point": chart(series("s", 1, () => 5)),
  "two points": chart(series("s", 2, nat)),
  "three points": chart(series("s", 3, (n) => n / 3)),
  "far start": chart(series("nat()", 30, nat, { from: 1e12 })),
  gaps: chart(series("s", 100, (n) => (n === 50 || (n > 3 && Math.abs(n - 50) > 8) ? Math.sin(n / 9) : undefined))),
  constant: chart(series("repeat(1)", 30, () => 1)),
  zeros: chart(
    series("repeat(0)", 30, () => 0),
    { log: true },
  ),
  undefined: chart(series("1[/]repeat(0)", 30, () => undefined)),
  empty: chart([series("s", 0, nat), series("t", 0, nat)]),
  "one series undefined": chart([series("s", 10, () => undefined), series("nat()", 10, nat)]),
  signal: chart(series("thue_morse", 32, (n) => n.toString(2).replaceAll("0", "").length % 2)),
  "late digits": chart(series("s", 30, (n) => Math.E + 1e-12 * Math.sin(n / 3))),
  "late digits of integers": chart(series("s", 30, (n) => 2n ** 70n + BigInt(n))),
  "forced linear": chart(series("fact()", 300, fact), { log: false }),
  "forced linear, tiny": chart(
    series("s", 30, (n) => tenTo(-5000 - n / 10)),
    { log: false },
  ),
  "forced log, narrow": chart(series("temperature", 200, sensor), { log: true }),
  "forced log, negative": chart(
    series("s", 30, (n) => -(n ** 3)),
    { log: true },
  ),
  "a few decades": chart(series("pow(1/2)", 16, (n) => 0.5 ** n)),
  bars: chart([series("s", 12, sensor), series("t", 12, (n) => 10 * n - 30)], { mark: "bar" }),
  "log bars": chart(series("fib()", 30, fib), { mark: "bar" }),
  "many bars": chart(
    series("s", 1000, (n) => Math.sin(n / 50)),
    { mark: "bar" },
  ),
  area: chart([series("s", 40, (n) => (n === 20 ? undefined : Math.sin(n / 4))), series("t", 40, (n) => n / 30)], {
    mark: "area",
  }),
  points: chart(
    series("noise", 2000, (n) => Math.sin(n * n)),
    { mark: "point" },
  ),
  spiral: chart(
    series("y", 120, (n) => n * Math.sin(n / 5), { x: (n) => n * Math.cos(n / 5) }),
    { xLabel: "x" },
  ),
  "huge x": chart(series("nat()", 200, nat, { x: fact }), { xLabel: "fact()" }),
  "huge x, linear": chart(series("nat()", 200, nat, { x: fact }), { xLabel: "fact()", log: false, mark: "bar" }),
  times: chart(series("temperature", 300, sensor, { x: (n) => 1372896000 + 86400 * n }), {
    xLabel: "timestamp",
    xTime: { zoneMinutes: 0 },
  }),
  "times in a zone": chart(series("temperature", 30, sensor, { x: (n) => 1709251200 + 1800 * n }), {
    xLabel: "timestamp",
    xTime: { zoneMinutes: -210 },
    mark: "bar",
  }),
  years: chart(series("sunspots", 300, sensor, { x: (n) => 1700 + n }), { xLabel: "date" }),
  histogram: chart(
    series("s", 5, (n) => [1, 4, 0, 6, 2][n]),
    {
      xLabel: "s",
      yLabel: "count",
      mark: "bar",
      bins: { edges: [0, 1, 2, 3, 4, 5].map(coordinate), labels: [..."abcde"] },
    },
  ),
  slider: sliding([-1, -0.5, 0, 0.5, 1], { title: "Waves" }),
  "many series": chart(Array.from({ length: 12 }, (_, k) => series(`scale(${k}, nat())`, 80, (n) => k * n))),
  "hostile text": chart(
    [HOSTILE, "__proto__", "constructor", "long ".repeat(60)].map((label, k) =>
      series(label, 8, (n) => n * k, { x: nat }),
    ),
    { title: HOSTILE, xLabel: HOSTILE, yLabel: "漢字".repeat(60), rule: { label: HOSTILE, y: coordinate(9) } },
    [HOSTILE, "A long note. ".repeat(15)],
  ),
};
