/** Rows of numbers as data: what `grid` describes, and the Vega-Lite, PNG and text renderers draw. */
import type { Coordinate } from "./chart-model.js";

/** Nothing stands for an undefined element, which leaves a gap. */
export type Cell = Coordinate | undefined;

export interface Grid {
  /** The user's source text. */
  readonly label: string;
  readonly title?: string;
  /** From the top. They may differ in length. */
  readonly rows: readonly (readonly Cell[])[];
  /** Remarks shown with the grid in every medium, such as that rows were cut. */
  readonly notes: readonly string[];
}
