import type { View } from "../request.js";
import { TERMS } from "../sampling.js";
import { converge } from "./converge.js";
import { decimal } from "./decimal.js";
import { limit } from "./limit.js";

export const LIMIT_VIEWS: readonly View[] = [
  {
    name: "limit",
    parameters: ["s"],
    options: { digits: "how many decimal places, by default 30" },
    doc: "Proves that a stream converges, with every digit of its limit, or that it diverges. Failing that, it extrapolates and says so.",
    example: "limit(sum(1/from(1)**2))",
    show: limit,
  },
  {
    name: "converge",
    parameters: ["s"],
    options: { to: "the limit; without it, the differences between neighbours are shown", n: TERMS },
    doc: "The values beside their exact error on a log axis, with the digits gained and the rate seen. Without `to=` it adds the limit, where one is proved.",
    example: "converge(sum(pow(1/2)), to=2)",
    show: converge,
  },
  {
    name: "decimal",
    parameters: ["x", "places"],
    doc: "A number correctly rounded to so many places; halves go away from zero. A constant such as `sqrt(2)`, or an element of a stream made from such, has its true digits.",
    example: "decimal(exp(pi*sqrt(163)), 15)",
    show: decimal,
  },
];
