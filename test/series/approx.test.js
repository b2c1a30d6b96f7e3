import { examples } from "../support/session.js";

describe("approx", () => {
  examples([
    ["x = 0.2:(3.9*x*(1 - x)); y = float(0.2):(3.9*y*(1 - y)); approx(x)(1000) == y(1000)", "true"],
    ["q = approx(p); p = 1:(p/2 + 1/p); q(100000)", "1.414213562373095"],
    ["take(approx(nat() > 0), 2)", "[0.0, 1.0]"],
    ["take(approx(defined(1/nat()) || conv(nat(), nat())), 4)", "[0.0, 0.0, 1.0, 0.0]"],
    ["take(approx(filter(n -> n%2 == 0, nat())), 3)", "[0.0, 2.0, 4.0]"],
    ["approx(1/4)", "0.25"],
    ["x = 1:(x/3); y = approx(x); x(2)", "1/9 ≈ 0.1111111111111111"],
    ["wd(approx(fib()))", /^well-defined/],
    ["table(approx(dates(nat())), n=1)", /1970-01-01T00:00:00Z/],
    ['approx("a")', "TypeError"],
  ]);
});
