import assert from "node:assert/strict";
import { examples, Notebook } from "../support/session.js";

describe("numbers", () =>
  examples([
    ["1/3", "1/3 ≈ 0.3333333333333333"],
    ["1e6 + 2.50e-1", "4000001/4 ≈ 1000000.25"],
    ["float(2)", "2.0"],
    ["1/2 + float(1)", "1.5"],
    ["-2**2 + 2**-1 + 2**3**2", "1017/2 ≈ 508.5"],
    ["0**0", "1"],
    ["4**(1/2)", "2.0"],
    ["(-1)**(10**30 + 1)", "-1"],
    ["(-float(1))**(2**60 + 1)", "-1.0"],
    ["take((-7:7:-7.5:float(-7):repeat(0))[%]2, 4)", "[1, 1, 1/2, 1.0]"],
    ["7 % -3", "-2"],
    ["take(round((nat()[-]3)[/]2), 7)", "[-2, -1, -1, 0, 1, 1, 2]"],
    ["take(ceil(float((nat()[-]3)[/]2)), 2)", "[-1.0, -1.0]"],
    ["min(1, float(2))", "1.0"],
    ["denominator(float(0.75))", "4.0"],
    ["float(0.1) == 0.1 and 10**400 > float(1) and 10**-400 > float(0)", "true"],
    ["float(1e308) / 10**309", "0.1"],
    ["sqrt(10**400)", "1e+200"],
    ["(10**400)**0.5", "1e+200"],
    ["ln(10**-400)", "-921.0340371976182"],
    ["float(sum_expn(1)(200))", "2.718281828459045"],
    ["10**-400/3", /^1\/30+ ≈ 3.333333333333333e-401$/],
    ["0e99999999999", "0"],
    ...[
      "1/0",
      "1%0",
      "0**-1",
      "sqrt(-1)",
      "ln(0)",
      "(-8)**(1/3)",
      "exp(1000)",
      "float(1e400)",
      "1/0 < 2",
      "n = 1/0",
    ].map((code) => [code, "UndefinedError"]),
  ]));

describe("expressions", () =>
  examples([
    ["if 1 < 2 then 3 else 1/0", "3"],
    ["true or nope", "true"],
    ["not (false and nope) == true", "true"],
    ["even(n) = n == 0 or odd(n-1); odd(n) = n != 0 and even(n-1); even(10001)", "false"],
    ["f(n) = if n < 2 then n else f(n-1) + f(n-2); f(90)", "2880067194370816120"],
    ["take(1 || 2, 3)", "[1, 2, 1]"],
    ["take(1[+]2, 2)", "[3, 3]"],
    ["take(2[**]nat() [>=] 4, 4)", "[0, 0, 1, 1]"],
    ["take(max(nat(), 2), 4)", "[2, 2, 2, 3]"],
    ["x = 3:(x[*]x[%]7); take(x, 4)", "[3, 2, 4, 2]"],
    ["take((1/0):nat(), 2)", "[undefined, 0]"],
    ["take(conv(nat(), 1[/](nat()[-]2)), 4)", "[0, -1/2, undefined, undefined]"],
    ["nat()(float(3))", "3"],
    ["x = 1:(1:x)(0):x; take(x, 2)", "[1, 1]"],
    ["f(nat) = nat + 1; f(2)", "3"],
    ["take = 3; take + 1", "4"],
    ["abs(x) = 7; abs(-1)", "7"],
    ["repeat(n) = 9:repeat(n); take(nat(), 3)", "[0, 1, 2]"],
    ["__proto__ = 1; constructor(toString) = toString; constructor(__proto__)", "1"],
    ["hasOwnProperty(1)", "NameError"],
  ]));

describe("equations", () => {
  examples([
    ["a = b + 1; b = c(2); c = 5:c; a", "6"],
    ["f() = 1:x; x = 0:f(); take(x, 3)", "[0, 1, 0]"],
    ["x = 1:x; x(0); x = 2:x; x(5)", "2"],
    ["a = b; b = a", "IllDefinedError"],
    ["a = b + 1; b = a + 1", "TypeError"],
    ["x = y(0):x; y = x(0):y", "OpenStreamError"],
  ]);

  it("may come in any order, also where one reads another's elements", async () => {
    const lines = ["x = 1:incr(y)", "y = sum(x)", "z = n:z", "n = y(0) + w(1)", "w = 0:x"];
    for (let turn = 0; turn < 2 * lines.length; turn++) {
      lines.push(lines.shift());
      if (turn === lines.length) lines.reverse();
      assert.equal(await new Notebook().text(`${lines.join("\n")}\ntake(x[+]z, 4)`), "[3, 4, 6, 10]");
    }
  });
});

describe("cycle detection", () => {
  const over = (stream, index, value) => [
    `incr_reg(s) = (s(0)+1):incr_reg(s^)\n${stream}; incr_reg(x)(${index})`,
    value,
  ];
  examples([
    over("x = 7:8:y; y = 1:2:3:y", 1e9 + 1, "2"),
    over("x = 0:1:(2:x^)^", 99, "2"),
    over("x = pow(-1)", 99, "0"),
    over("x = diff(diff(nat_to_pow(2)))", 99, "3"),
    over("x = 1:1:(x^[-]x)", 603, "0"),
    over("x = fib()[%]1000", 1510, "56"),
    over("x = 1:(x[*]5[%]10007)", 10007, "6"),
    over("x = 1:2:((x^[+]1)[/]x)", 502, "4"),
    over("x = float(0.5):(x[*]x)", 2000, "1.0"),
    over("x = (1 || pow(-1))[*]3", 7, "-2"),
    over("x = nat()[<]500", 499, "2"),
    over("x = delay(3000, repeat(4))[*]2", 3000, "9"),
    ["f(s) = s(0):f(diff(s)); take(f(nat_to_pow(3)), 6)", "[0, 1, 6, 6, 0, 0]"],
    ["f(s) = s(0):f(s[*]-1); take(f(from(1)), 3)", "[1, -1, 1]"],
    ["f(s, t) = s(0):f(t, s^); take(f(repeat(1), 2:3:repeat(4)), 8)", "[1, 2, 1, 3, 1, 4, 1, 4]"],
    ["f(s) = s(0):f(s(0):s^); take(f(fact()^^^), 2)", "[6, 6]"],
    ["f(s) = s(0):f(s(0):s(1):s^^); f(sum(noise(1)))(9) == noise(1)(0)", "true"],
    ["f(s) = s(0):f(s(0):s^); x = 5:f(1:x); take(x, 3)", "[5, 1, 1]"],
    // An exact number and a float are different arguments, even where they are equal.
    ["f(n) = n:f(float(n)); take(f(1), 3)", "[1, 1.0, 1.0]"],
    ["f(s) = s(0):f(float(s)); take(f(repeat(1)), 3)", "[1, 1.0, 1.0]"],
    ["f(s) = if s(3) > 0 then repeat(1) else 0:f(s^); take(f(delay(6, repeat(1))), 5)", "[0, 0, 0, 1, 1]"],
  ]);
});
