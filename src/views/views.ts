/** The views. This table also feeds completion, inspection, `%help` and the reference. */
import { MARKS } from "../display/chart-model.js";
import { listed } from "../words.js";
import { converge } from "./converge.js";
import { derive } from "./derive.js";
import { equal } from "./equal.js";
import { decimal, equations, save, table, take } from "./lists.js";
import { plot } from "./plot.js";
import { recurrence } from "./recurrence.js";
import type { View } from "./request.js";
import { wd } from "./verdict.js";

const TERMS = "how many terms; by default all of the data, or else the setting `preview`";
const FROM = "the first index, by default 0";

export const VIEWS: readonly View[] = [
  {
    name: "plot",
    parameters: ["s"],
    repeats: true,
    options: {
      n: TERMS,
      from: FROM,
      log: "`true` or `false`; by default a log scale is used where the range calls for one",
      mark: listed(
        MARKS.map((mark) => `\`"${mark}"\``),
        "or",
      ),
      title: "a heading, as a string",
      x: "a stream for the horizontal axis, in place of the index",
    },
    doc: "A chart of one or more streams. Beside a stream, a number draws a level line.",
    example: "plot(fib(), pow(3/2), n=20)",
    show: plot,
  },
  {
    name: "converge",
    parameters: ["s"],
    options: { to: "the limit; without it, the differences between neighbours are shown", n: TERMS },
    doc: "The values beside their exact error on a log axis, and the digits gained. It observes a prefix and proves nothing.",
    example: "converge(sum(pow(1/2)), to=2)",
    show: converge,
  },
  {
    name: "table",
    parameters: ["s"],
    repeats: true,
    options: { n: "how many rows, by default 10", from: FROM },
    doc: "Streams side by side, exactly and as decimals.",
    example: "table(fact(), sum_expn(1), n=4)",
    show: table,
  },
  { name: "take", parameters: ["s", "n"], doc: "The first `n` elements.", example: "take(1[/]nat(), 4)", show: take },
  {
    name: "decimal",
    parameters: ["x", "places"],
    doc: "A number correctly rounded to so many places; halves go away from zero.",
    example: "decimal(sum_expn(1)(30), 25)",
    show: decimal,
  },
  {
    name: "wd",
    parameters: ["e"],
    doc: "The well-definedness verdict, with the equation graph and its tightest or guilty cycle.",
    example: "wd(fib())",
    show: wd,
  },
  {
    name: "equations",
    parameters: ["s"],
    doc: "The environment and the value that make up a stream. The text can be run as a cell.",
    example: "equations(nat())",
    show: equations,
  },
  {
    name: "derive",
    parameters: ["e"],
    doc: "The derivation of an expression in the paper's rules, up to the stuck point if it has one.",
    example: "derive(repeat(0))",
    show: derive,
  },
  {
    name: "equal",
    parameters: ["s", "t"],
    doc: "A proof that two streams are equal, their first difference, or `undecided`.",
    example: "equal(sum(fib()), fib()^^[-]1)",
    show: equal,
  },
  {
    name: "recurrence",
    parameters: ["s"],
    doc: "The proved minimal linear recurrence, with the generating function, and the polynomial or period if there is one.",
    example: "recurrence(sum(nat()))",
    show: recurrence,
  },
  {
    name: "save",
    parameters: ["path", "s"],
    repeats: true,
    options: { n: TERMS },
    doc: "Writes streams as the columns of a `.csv` or `.jsonl` file.",
    example: 'save("squares.csv", nat(), nat()[**]2, n=100)',
    show: save,
  },
];
