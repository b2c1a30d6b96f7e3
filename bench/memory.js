import { asCode, formatMb, formatMs, megabytes, run, table, timed, withKernel } from "./measure.js";
import { INCR_REG, LOGISTIC, LOOP, PAPER } from "./programs.js";

const FAR = [
  `${LOGISTIC}; x(1e8)`,
  "s = 1:(s || s[+]s^); s(1e12)",
  "plot(nat(), n=1e6)",
  "merge(2*nat(), 3*nat())(1e8)",
  `${LOOP}; loop(1e7, 0)`,
];

const RUNAWAY_BY_PAPER = [
  "f(n) = n:f(n+1); f(0)",
  "f(n) = n:f(2*n); f(1)",
  `${INCR_REG}; incr_reg(nat())`,
  `${INCR_REG}; incr_reg(fact())`,
  "f(n, k) = if n == 0 then repeat(k) else f(n-1, 2*k)[+]f(n-1, 2*k+1); f(60, 0)",
  "f(x) = x:f((x+2/x)/2); f(1)",
];

const RUNAWAY = [
  "filter(n -> n < 3, nat())(3)",
  "g(n) = n:g(n+1)^; g(1)(1)",
  "h(n) = h(n+1) + nat(); h(0)",
  `${LOOP}; loop(-1, 0)`,
  "x = 2:(x[*]x); x(100)",
  "x = 0.2:(3.9[*]x[*](1[-]x)); x(100)",
  "fact()(1e9)",
  `${"(".repeat(1e5)}1${")".repeat(1e5)}`,
];

const shown = (code) => (code.length > 200 ? "100,000 nested parentheses" : asCode(code));

export async function memory() {
  const far = table("Far elements", ["Cell", "Time", "Peak of the whole kernel"]);
  for (const code of FAR) {
    await withKernel(async (client) =>
      far([shown(code), formatMs((await run(client, code)).ms), formatMb(megabytes(client))]),
    );
  }

  const runaway = table("Runaways", ["Cell", "Rules", "Time to `LimitError`", "Peak of the whole kernel"]);
  for (const code of [...RUNAWAY_BY_PAPER, ...RUNAWAY]) {
    const byPaper = RUNAWAY_BY_PAPER.includes(code);
    await withKernel(async (client) => {
      await run(client, `${byPaper ? PAPER : ""}\nkept = 42`);
      const { ms, error } = await timed(client, code);
      if (error !== "LimitError") throw new Error(`${shown(code)} ended with ${error}`);
      if ((await run(client, "kept")).text !== "42") throw new Error(`${shown(code)} lost the session`);
      runaway([shown(code), byPaper ? "paper" : "extended", formatMs(ms), formatMb(megabytes(client))]);
    });
  }

  const session = table("A long session", ["Cells, each redefining a stream and reading it", "Resident"]);
  await withKernel(async (client) => {
    for (let count = 1; count <= 10_000; count++) {
      await run(client, `x = ${count}:(x[+]fib()); f(n) = n:f(n); take(x[*]f(2), 20)`);
      if (count % 2500 === 0) session([count.toLocaleString("en"), formatMb(megabytes(client, "VmRSS"))]);
    }
  });
}
