import { listed } from "../../base/words.js";
import { MARKS } from "../../display/chart-model.js";
import type { View } from "../request.js";
import { FROM, TERMS } from "../sampling.js";
import { plot } from "./plot.js";

export const CHART_VIEWS: readonly View[] = [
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
];
