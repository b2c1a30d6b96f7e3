import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";
import { define } from "../support/streams.js";

const MODULUS = 1000000007n;

/** The remainder of element `count` of x' = step(x, i), by a plain loop. */
function iterate(first, count, step) {
  let x = first;
  for (let i = 0n; i < count; i++) x = step(x, i);
  return x;
}

describe("far elements", () => {
  const [fib] = iterate([0n, 1n], 100_000n, ([a, b]) => [b, (a + b) % MODULUS]);
  const derangements = iterate(1n, 30_000n, (d, i) => ((i + 1n) * d + (i % 2n === 0n ? MODULUS - 1n : 1n)) % MODULUS);
  const ones = (n) => n.toString(2).replaceAll("0", "").length;

  examples([
    [`fib()(1e5) % ${MODULUS}`, String(fib)],
    [`d = 1:0:(from(1)[*](d[+]d^)); d(30000) % ${MODULUS}`, String(derangements)],
    [`fact()(1e5) % ${MODULUS}`, String(iterate(1n, 100_000n, (f, i) => (f * (i + 1n)) % MODULUS))],
    ["x = 1:(x[*]48271[%]2147483647); x(10000)", "399268537"],
    ["x = float(0.2):(3.9[*]x[*](1[-]x)); x(300000)", String(iterate(0.2, 300_000n, (x) => 3.9 * x * (1 - x)))],
    ["sum(pow(1/2))(1e5) == 2 - 2**-1e5", "true"],
    ["harmonic()(3000) - harmonic()(2999)", /^1\/3001 /],
    ["sum_expn(1)(2000) - sum_expn(1)(1999) == 1/fact()(2000)", "true"],
    ["sum(1[/](from(1)[*]from(2)))(99999)", /^100000\/100001 /],
    ["sum(nat())(10**30)", String((10n ** 30n * (10n ** 30n + 1n)) / 2n)],
    ["x = 1:2:3:x; x(10**40)", "2"],
    ["x = 2:(1[/]x); x(1e12 + 1)", /^1\/2 /],
    ["t = 1:(t || t[+]1); (0:t)(1e12)", String(ones(10n ** 12n))],
    ["(nat() || nat_to_pow(2))(1e12 + 1)", String(25n * 10n ** 22n)],
    ["conv(nat(), nat())(1e6)", String((10n ** 18n - 10n ** 6n) / 6n)],
    ["table(nat()[**]2, from=1e12, n=2)", /1000000000002000000000001$/],
    ["sum(1[/](nat()[-]5000))(9000)", "UndefinedError"],
    ["sum(nat()[%]100)(1e12)", String(4950e10)],
    ["(fib()[%]10)(1e12)", String(iterate([0n, 1n], 10n ** 12n % 60n, ([a, b]) => [b, (a + b) % 10n])[0])],
    [`(pow(3)[%]${MODULUS} [+] 0[*]noise(1))(1000 * ${MODULUS - 1n} + 2)`, "9.0"],
    ["(fib()^[*]fib()^ [-] fib()[*]fib()^^)(1e12 + 1)", "-1"],
  ]);
});

describe("elements that nobody asked for", () =>
  examples([
    ["x = 2:1:(x[*]x); x(100001)", "1"],
    ["x = 1:0:(2[*]x); x(1e12 + 1)", "0"],
    ["x = 2:(x[*]x); (x || nat())(2001)", "1000"],
    ["(2[**](1e20:repeat(3)))(1000)", "8"],
    ["x = 2:(x[*]x); f(s, n) = if n == 0 then 0 else f(s^, n-1); f(x, 100)", "0"],
    ["x = 2:(x[*]x); f(s) = if s(0) > 10**100 then 0 else 1 + f(s^); f(x)", "9"],
  ]));

describe("digits that double at each step", () =>
  examples([
    ["x = 0.2:(3.9[*]x[*](1[-]x)); x(100)", "LimitError"],
    ["x = 1:((x[+]2[/]x)[/]2); take(sum(float(x)), 40)", "LimitError"],
    // Nothing within the limit is refused: not its last element, nor growth that slows, ends or goes round.
    ["%set digits 100000\nx = 2:(x[*]x); x(18) == 2**2**18", "true"],
    ["%set digits 100000\nx = 2:3:(x[*]x^); x(26) > 0", "true"],
    ["x = 1:1:1:1:((x^^^[*]x^ [+] x^^[**]2)[/]x); denominator(x(300))", "1"],
    ["x = 2:(x[*]x[*](nat()[-]16)); x(100)", "0"],
    ["x = 10**3000:3**5000:((1[+]x^)[/]x); x(100) == x(0)", "true"],
  ]));

describe("a far element takes memory for its look-back only", () =>
  examples([
    ["%set memory 1\nsum(avg(16, float(nat())))(2e6)", "2000016000007.5"],
    ["%set memory 4\nsum(nat()[%]3 || 1)(200000)", "200000"],
    ["%set memory 30\ntake(ratios(drop(10000, fact())), 2)", "[10001, 10002]"],
    ["%set memory 30\nsum(drop(10000, fact()))(1) / fact()(10000)", "10002"],
    ["%set memory 1\nplot(sum(noise(1)), n=200000)", /Thinned/],
  ]));

describe("many elements of a stream of fractions, a few steps apart", () => {
  it("are swept, since a product tree would reduce each", () => {
    const system = define("");
    const { meter, elements } = system.workspace();
    const values = [...elements.range(system.value("harmonic()(3*nat())"), 0, 2000)];
    assert.ok(meter.steps < 2e7, String(meter.steps));
    assert.deepEqual(values[1999], system.value("harmonic()(5997)"));
  });
});

describe("an interrupt stops", () => {
  const LONG = {
    "a compiled loop": "sum(noise(1))(1e14)",
    "a loop on big numbers": "x = 1:((3[*]x[+]nat())[%]10**500); x(1e14)",
    "a jump along a recurrence": "fib()(4e7)",
    "a product tree": "sum(fact())(1e6)",
    "a product of primes": "fact()(1e6)",
    "a product of power series": "inverse(fact())(20000)",
    "one in remainders": "(inverse(fact())%1009)(500000)",
    "a long range of pages": "s = 1:(s || s + s^); sum(s%7)(1e14)",
    "a chart": "plot(nat(), n=1e12)",
    "a proof": "equal(nat_to_pow(300), nat()[**]300)",
    "a recursion": "%set rules paper\nf(n) = n:f(n+1); f(0)",
  };
  for (const [name, code] of Object.entries(LONG)) {
    it(name, async () => {
      let polls = 0;
      const notebook = new Notebook({ interrupted: () => ++polls === 12 });
      const reports = [];
      const { error } = await notebook.run(code, { textOnly: true, progress: (describe) => reports.push(describe()) });
      assert.equal(error?.ename, "Interrupted");
      assert.equal(polls, 12);
      assert.notEqual(reports.at(-1), "evaluating");
    });
  }
});

describe("the progress line of exact fractions that grow", () => {
  const KALMAN = "K = (P + 1/100)/(P + 1/100 + 4); x = 0:(x + K*(nat()%7 - x))";
  async function lastReport(start, code, most = 300) {
    const reports = [];
    const notebook = new Notebook({ interrupted: () => reports.length === most || /float/.test(reports.at(-1)) });
    await notebook.run(`P = ${start}:((1 - K)*(P + 1/100)); ${KALMAN}; ${code}`, {
      textOnly: true,
      progress: (describe) => reports.push(describe()),
    });
    return reports.at(-1);
  }

  for (const code of ["x(1e5)", "take(x, 1e6)"]) {
    it(`names them in ${code}`, async () =>
      assert.match(
        await lastReport("1", code),
        /fractions of `[Px]` have grown to [\d,]+ digits, and `approx\(…\)` around the stream computes it in floats/,
      ));
  }

  it("gives no advice where there are none", async () =>
    assert.doesNotMatch(await lastReport("float(1)", "x(1e9)", 40), /float/));
});
