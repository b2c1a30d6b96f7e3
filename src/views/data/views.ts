import { onFirstUse } from "../../base/first-use.js";
import type { View } from "../request.js";
import { TERMS } from "../sampling.js";
import type * as Save from "./save.js";
import type * as Summary from "./summary.js";

const summary = onFirstUse<typeof Summary>(import.meta.url, "./summary.js");
const save = onFirstUse<typeof Save>(import.meta.url, "./save.js");

export const DATA_VIEWS: readonly View[] = [
  {
    name: "save",
    parameters: ["path", "s"],
    repeats: true,
    options: { n: TERMS },
    doc: "Writes streams as the columns of a `.csv` or `.jsonl` file.",
    example: 'save("squares.csv", nat(), nat()**2, n=100)',
    show: (request) => save().save(request),
  },
  {
    name: "summary",
    parameters: ["s"],
    options: { n: TERMS },
    doc: "Counts the elements and the gaps, and gives the least, greatest, mean and standard deviation of the rest.",
    example: "summary(1/nat(), n=5)",
    show: (request) => summary().summary(request),
  },
];
