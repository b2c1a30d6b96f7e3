import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

/** Each case is a stream, in which `n` is `1, 2, 3, …`, and the first line of its answer. The digits are PARI/GP's. */
function limits(cases) {
  for (const [stream, expected, before = ""] of cases) {
    it(`${before} ${stream}`.trim(), async () => {
      const text = await new Notebook().text(`n = from(1)\n${before}\nlimit(${stream})`);
      if (expected instanceof RegExp) assert.match(text, expected);
      else assert.equal(text.split("\n")[0], expected);
    });
  }
}

describe("limit", () => {
  describe("sums series to every digit", () =>
    limits([
      ["sum(1/n**3)", "converges to 1.202056903159594285399738161511"],
      ["sum(pow(-1)/(2*nat() + 1)**2)", "converges to 0.915965594177219015054603514932"],
      ["sum((-1)**nat()/fact()**2)", "converges to 0.223890779141235668051827454650"],
      ["sum(1/(n - 1000.5)**2)", "converges to 9.868604401172691923001180731986"],
      [
        "sum(1/binomial(2*nat(), nat()))",
        /^converges to 1.736399858718715077909795168365\n.*\n.*4\/3 \+ 2\*pi\*sqrt\(3\)\/27$/,
      ],
      ["prod(4*n*n/(4*n*n - 1))", /^converges to 1.570796326794896619231321691640\n.*\n.*: pi\/2$/],
      ["sum_ln1p(-0.999999999)", "converges to -20.723265836946411156161923092159"],
      ["sum_sin(1e23), digits=10", "converges to 0.7011406399"],
      ["d/fact(), digits=10", "converges to 0.3678794412", "d = 1:(n*d - pow(-1))"],
      ["sum(1/n**2 || 0), digits=10", "converges to 1.6449340668"],
      ["sum(1/n) - sum(1/(n + 1/2)), digits=10", "converges to 0.6137056389"],
    ]));

  describe("sees through the ways to write a series", () =>
    limits([
      ["go(0, 1, 1), digits=10", "converges to 2.7182818285", "go(s, t, i) = s:go(s + t, t/i, i + 1)"],
      ["sum(fact()**2/fact()(2*nat() + 1)), digits=10", "converges to 1.2091995762"],
      ["harmonic()(2*nat()) - harmonic(), digits=10", "converges to 0.6931471806"],
      ["sum(if n%2 == 0 then 0 else 1/n**2), digits=10", "converges to 1.2337005501"],
      ["sum(series_exp(z())/2**nat()), digits=10", "converges to 1.6487212707"],
      ["sum(c/4**nat())", "converges to 2", "c = 1:conv(c, c)"],
      ["every(1000, sum(1/n**2)), digits=10", "converges to 1.6449340668"],
    ]));

  describe("gives a fraction where it finds one", () =>
    limits([
      ["sum(1/(n*(n + 7)))", "converges to 363/980"],
      ["sum(n/fact()^^)", "converges to 1"],
      ["prod(1 - 1/from(2)**2)", "converges to 1/2"],
      ["sum(binomial(5, nat()))", "converges to 32"],
      ["sum(fib()/pow(2))", "converges to 2"],
      ["ratios(pow(3) + fib())", "converges to 3"],
      ["harmonic()/n", "converges to 0"],
      ["min(nat(), 10**9)", "converges to 1000000000"],
      ["c/n", "converges to 0", "c = 1:0:(6/5*c^ - c)"],
    ]));

  describe("follows arithmetic", () =>
    limits([
      ["16*sum_atan(1/5) - 4*sum_atan(1/239), digits=10", "converges to 3.1415926536"],
      ["sum_sin(1)/sum_cos(1), digits=10", /^converges to 1.5574077247\n.*\n.*: tan\(1\)$/],
      ["ratios(t), digits=10", "converges to 1.8392867552", "t = 0:0:1:(t + t^ + t^^)"],
      ["(n*fib())/conv(fib(), fib()), digits=10", "converges to 2.2360679775"],
      ["(sum_sin(1)**2 + sum_cos(1)**2)/2, digits=0", /^converges to 0.5\n.*exactly a half/],
    ]));

  describe("proves divergence", () =>
    limits([
      ["sum(1/n**2 + 1e-40/n)", "diverges"],
      ["sum_atan(1 + 1e-30)", "diverges"],
      ["sum(pow(-1)*n/(n + 1))", "diverges"],
      ["sum_expn(1) || sum_expn(1 + 1e-40)", "diverges"],
      ["ratios(c)", /^diverges\n.*keeps turning/, "c = 1:1:(c^ - 2*c)"],
      ["sum(pow(1/2)/(nat() - 500))", /^diverges\n.*undefined.*division by zero/],
      ["1/(nat()%3)", /^diverges\n.*undefined/],
    ]));

  describe("expands roots, logarithms and waves", () =>
    limits([
      ["sqrt(n*n + n) - n", /^converges to 1\/2\n.*of the order of `1\/n`/],
      ["sum(1/sqrt(n)) - 2*sqrt(n), digits=10", "converges to -1.4603545088"],
      ["n/fact()^**(1/n), digits=10", "converges to 2.7182818285"],
      ["fib()/((1 + sqrt(5))/2)**nat(), digits=10", "converges to 0.4472135955"],
      ["sum(abs(cos(pi*n/3))/n**2), digits=10", "converges to 0.9138522594"],
      ["sum(pow(-1)/(sqrt(n^) + pow(-1)))", "diverges"],
      ["1/(n*(2 + sin(n)))", "converges to 0"],
      ["sin(4*atan(1)*n)", "converges to 0"],
      ["prod(ln(n))", "converges to 0"],
      ["exp(710)/n + exp(repeat(710))/n", "converges to 0"],
      ["sum(1/(sqrt(n) - 5)/n**2)", /^diverges\n.*undefined/],
      ["floor(nat()/10**9)", "diverges"],
    ]));

  describe("follows iterations", () =>
    limits([
      ["x", "converges to 2", "x = 1:sqrt(2 + x)"],
      ["sum(x), digits=10", "converges to 0.8164215090", "x = 0.5:(x*x)"],
      ["x, digits=10", "converges to 1.4142135624", "x = 1:2:((x^*x + 2)/(x^ + x))"],
      ["x", "diverges", "x = 0:(x - (x**3 - 2*x + 2)/(3*x*x - 2))"],
      ["x", "diverges", "x = (11/97):(3.11*x*(1 - x))"],
      ["2*x", /^unknown\n.*no fixed point/, "x = 0:(x*x + 1/4 + 1e-20)"],
    ]));

  describe("claims nothing without a proof (slow)", () =>
    limits([
      ["sum_expn(float(pi))", /^seems to converge to 23.140692632\d*\n.*overflows/],
      ["float(1e20)*(2 + 1/n)", /^seems to converge to 2\.0+e\+20\n/],
      ["pow(-1)*(1e-6 + 1/float(n))", "unknown"],
      ["sin(n)*(1e-6 + 1/float(n))", /^(unknown|seems to converge to 0\.0{2,5})\n/],
    ]));
});

describe("decimal", () => {
  examples([
    ["f(x) = sqrt(x) + 1\ndecimal(f(2), 30)", "2.414213562373095048801688724210"],
    ["decimal(floor(pi*10**30), 0)", "3141592653589793238462643383279"],
    ["decimal(exp(-10**20), 3)", "0.000"],
    ["decimal(-sqrt(1/4), 0)", "-1"],
    ["decimal(sqrt(2)**2/4, 0)", /^cannot be settled: it is 0 or 1/],
    ["decimal(1/sin(pi), 3)", /^cannot be settled/],
  ]);

  it("remarks, apart from its text, on digits of a float that mean nothing", async () => {
    const texts = async (code) => (await new Notebook().run(code)).outputs.map(({ data }) => data["text/plain"]);
    const [remark, digits] = await texts("decimal(float(pi), 20)");
    assert.match(remark, /float.*15 places/);
    assert.equal(digits, "3.14159265358979311600");
    const chain = "f(x, k) = if k == 0 then x else f(sqrt(x*x), k - 1)\ndecimal(f(sqrt(4), 20000), 5)";
    assert.match((await texts(chain)).join("\n"), /This is a float.*\n2.00000$/);
    assert.deepEqual(await texts("decimal(pi, 10)"), ["3.1415926536"]);
  });
});

describe("converge", () => {
  examples([
    ["converge(sum(1/from(1)**2))", /like 1\/n²\..*Proved.*converges to 1.644934066848226436472415166646/s],
    ["converge(4*sum_atan(1), to=pi)", /like 1\/n\./],
    ["converge(ratios(fib()^), to=(1 + sqrt(5))/2)", /a ratio of 0.38 a term/],
    ["x = 1:((x + 2/x)/2)\nconverge(x, to=sqrt(2), n=12)", /4e-1568 at index 11.*2 times as many digits/s],
    ["converge(harmonic())", /it diverges/],
    ["converge(repeat(2), to=sqrt(2)**2)", /could not be told from the limit/],
  ]);

  it("proves nothing of a list", async () =>
    assert.doesNotMatch(await new Notebook().text("converge([1, 2])"), /Proved/));

  it("takes no short run of zeros for the end, and names no rate in noise", async () => {
    const notebook = new Notebook();
    assert.doesNotMatch(await notebook.text("converge(sum(1/from(1) || 0))"), /exactly 0/);
    assert.doesNotMatch(await notebook.text("converge(floor(sqrt(nat())), n=35)"), /exactly 0/);
    assert.doesNotMatch(await notebook.text("converge(noise(1))"), /falls|Proved/);
  });
});

describe("aitken and richardson", () =>
  examples([
    ["take(aitken(sum(pow(-1/2))), 3)", "[2/3, 2/3, 2/3]"],
    ["take(aitken(1:repeat(2)), 3)", "[2, 2, 2]"],
    ["take(richardson(5 + 3/from(1)), 3)", "[5, 5, 5]"],
  ]));
