import { onFirstUse } from "../../base/first-use.js";
import type { View } from "../request.js";
import { TERMS } from "../sampling.js";
import type * as Converge from "./converge.js";
import type * as Decimal from "./decimal.js";
import type * as Limit from "./limit.js";

const decimal = onFirstUse<typeof Decimal>(import.meta.url, "./decimal.js");
const converge = onFirstUse<typeof Converge>(import.meta.url, "./converge.js");
const limit = onFirstUse<typeof Limit>(import.meta.url, "./limit.js");

export const LIMIT_VIEWS: readonly View[] = [
  {
    name: "limit",
    parameters: ["s"],
    options: { digits: "how many decimal places, by default 30" },
    doc: "Proves that a stream converges, with every digit of its limit, or that it diverges. Failing that, it extrapolates and says so.",
    example: "limit(sum(1/from(1)**2))",
    show: (request) => limit().limit(request),
  },
  {
    name: "converge",
    parameters: ["s"],
    options: { to: "the limit; without it, the differences between neighbours are shown", n: TERMS },
    doc: "The values beside their exact error on a log axis, with the digits gained and the rate seen. Without `to=` it adds the limit, where one is proved.",
    example: "converge(sum(pow(1/2)), to=2)",
    show: (request) => converge().converge(request),
  },
  {
    name: "decimal",
    parameters: ["x", "places"],
    doc: "A number correctly rounded to so many places; halves go away from zero. A constant such as `sqrt(2)`, or an element of a stream made from such, has its true digits.",
    example: "decimal(exp(pi*sqrt(163)), 15)",
    show: (request) => decimal().decimal(request),
  },
];
