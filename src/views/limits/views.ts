import type { View } from "../request.js";
import { TERMS } from "../sampling.js";
import { converge } from "./converge.js";
import { decimal } from "./decimal.js";

export const LIMIT_VIEWS: readonly View[] = [
  {
    name: "converge",
    parameters: ["s"],
    options: { to: "the limit; without it, the differences between neighbours are shown", n: TERMS },
    doc: "The values beside their exact error on a log axis, and the digits gained. It observes a prefix and proves nothing.",
    example: "converge(sum(pow(1/2)), to=2)",
    show: converge,
  },
  {
    name: "decimal",
    parameters: ["x", "places"],
    doc: "A number correctly rounded to so many places; halves go away from zero.",
    example: "decimal(sum_expn(1)(30), 25)",
    show: decimal,
  },
];
