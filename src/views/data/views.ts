import type { View } from "../request.js";
import { TERMS } from "../sampling.js";
import { save } from "./save.js";

export const DATA_VIEWS: readonly View[] = [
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
