import { grouped, listed } from "../../base/words.js";
import { MARKS } from "../../display/chart-model.js";
import type { View } from "../request.js";
import { FROM, TERMS } from "../sampling.js";
import { histogram, HISTOGRAM_TERMS } from "./histogram.js";
import { plot } from "./plot.js";

const TITLE = "a heading, as a string";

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
      title: TITLE,
      x: "a stream for the horizontal axis, in place of the index",
    },
    doc: "A chart of one or more streams. Beside a stream, a number draws a level line.",
    example: "plot(fib(), pow(3/2), n=20)",
    show: plot,
  },
  {
    name: "histogram",
    parameters: ["s"],
    options: {
      n: `how many terms; by default all of the data, or else ${grouped(HISTOGRAM_TERMS)}`,
      bins: "how many equal bins, from the least value to the greatest; by default they have round edges",
      from: FROM,
      log: "`true` for a log scale of the counts",
      title: TITLE,
    },
    doc: "A chart of how many elements fall in each range of values.",
    example: "histogram(gauss(1), n=10000)",
    show: histogram,
  },
];
