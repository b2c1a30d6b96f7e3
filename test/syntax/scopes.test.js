import { examples } from "../support/session.js";

describe("local definitions", () =>
  examples([
    ["let a = 1 in let b = a + 1 in let a = 10 in a + b", "12"],
    ["f(n) = let m = n + 1 in (n -> m*n)(10); f(1)", "20"],
    ["f(n) = let m = n in let n = 2 in m + n; f(1)", "3"],
    ["f(n) = let r = n*f(n - 1) in if n == 0 then 1 else r; f(5)", "120"],
    ["f(n) = let y = f(n - 1) in if n == 0 then 1 else y + y; f(60)", "1152921504606846976"],
    ["let even(n) = n == 0 or odd(n - 1), odd(n) = n != 0 and even(n - 1) in even(10)", "true"],
    ["f(k) = let add = n -> n + k in map(add, nat()); take(f(5), 2)", "[5, 6]"],
    ["f(k) = let a = 0:b, b = k:a in a; take(f(7), 4)", "[0, 7, 0, 7]"],
    ["f(k) = let\n  a = k + 1\n  b(n) = a*n\nin b(2)\nf(1)", "4"],
    ["max(let a = 1, b = 5 in a + b, 2)", "6"],
    ["if true then let a = 1 in a else 2", "1"],
    ["let nat = 3 in nat + from(1)(0)", "4"],
    ["let take(a, b) = a + b in take(1, 2)", "3"],
    ["let(x) = x + 1; in = 2; let(in)", "3"],
    ["let = 1\nx = let\ny = 2\nx + y", "3"],
    ["in = 2; let a = in in a + in", "4"],
    ["f(k) = let g(a, b) = a + k in g(1); f(1)", "TypeError"],
  ]));
