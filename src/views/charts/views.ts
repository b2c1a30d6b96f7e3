import { onFirstUse } from "../../base/first-use.js";
import { grouped, listed } from "../../base/words.js";
import { MARKS } from "../../display/chart-model.js";
import type { View } from "../request.js";
import { FROM, TERMS } from "../sampling.js";
import { grid, GRID_ROWS } from "./grid.js";
import { histogram, HISTOGRAM_TERMS } from "./histogram.js";
import { plot } from "./plot.js";
import type * as Slider from "./slider.js";

const slider = onFirstUse<typeof Slider>(import.meta.url, "./slider.js");

const TITLE = "a heading, as a string";

const STYLE = {
  log: "`true` or `false`; by default a log scale is used where the range calls for one",
  mark: listed(
    MARKS.map((mark) => `\`"${mark}"\``),
    "or",
  ),
  title: TITLE,
  x: "a stream for the horizontal axis, in place of the index",
};

export const CHART_VIEWS: readonly View[] = [
  {
    name: "plot",
    parameters: ["s"],
    repeats: true,
    options: {
      n: TERMS,
      from: FROM,
      ...STYLE,
    },
    doc: "A chart of one or more streams. Beside a stream, a number draws a level line.",
    example: "plot(fib(), pow(3/2), n=20)",
    show: plot,
  },
  {
    name: "slider",
    parameters: ["f"],
    repeats: true,
    options: {
      from: "the first value of `k`, by default 0",
      to: "the last value, by default 10 more",
      step: "the distance between values, by default a round one",
      start: "where the slider stands at first, by default at its last value",
      n: TERMS,
      ...STYLE,
      x: "a stream for the horizontal axis, or a function that gives one",
    },
    doc: "A chart of the stream `f(k)`, with a slider for `k`. A stream or a number beside `f` stays put.",
    example: "slider(sum_expn, from=-3, to=3, n=12)",
    show: (request) => slider().slider(request),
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
  {
    name: "grid",
    parameters: ["rows"],
    options: {
      n: `how many rows; by default all of a list, or else ${GRID_ROWS}`,
      width: "how many elements of each row; by default all of a row that ends",
      title: TITLE,
    },
    doc: "A stream of rows, with a coloured cell for each element. Rows that grow steadily are centred.",
    example: "grid(iterate(r -> (0:r) + append(r, [0]), [1]), n=6)",
    show: grid,
  },
];
