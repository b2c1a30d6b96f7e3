/** A chart as data: what the views describe, and the Vega-Lite, PNG and text renderers draw. */

/** A coordinate that may lie outside the range of doubles. */
export interface Coordinate {
  /** The nearest double: infinite or zero where the value is out of range. */
  readonly value: number;
  readonly sign: -1 | 0 | 1;
  /** Of the absolute value; finite unless the value is zero. */
  readonly log10: number;
  /** The value as a tooltip shows it: exact, and abbreviated if long. */
  readonly text: string;
}

export interface Point {
  readonly index: number;
  /** Only in a plot against another stream. */
  readonly x?: Coordinate;
  /** Absent where an element is undefined, which leaves a gap. */
  readonly y?: Coordinate;
}

export interface Series {
  /** The user's source text, or the name of a column of data. */
  readonly label: string;
  readonly points: readonly Point[];
}

export const MARKS = ["line", "point", "bar", "step", "area"] as const;
export type Mark = (typeof MARKS)[number];

/** The frames that a slider chooses from, which share their axes. */
export interface Slider {
  /** Of the parameter. */
  readonly name: string;
  /** The first value and the step, if they are short decimals. Otherwise the control counts frames. */
  readonly scale?: { readonly from: number; readonly step: number };
  /** The number of the frame that it starts at, which is the panel's own `series`. */
  readonly start: number;
  /** Each has the same number of series. One that does not change is the same object in all. */
  readonly frames: readonly { readonly label: string; readonly series: readonly Series[] }[];
}

export interface Panel {
  readonly series: readonly Series[];
  readonly title?: string;
  /** The label of the stream on the horizontal axis; without it, that axis is the index. */
  readonly xLabel?: string;
  /** Present where that stream holds times, as seconds since 1970, or since midnight if they are `dateless`. */
  readonly xTime?: { readonly zoneMinutes: number; readonly dateless?: boolean };
  /** Makes a histogram: the bar of the point with index `i` reaches from edge `i` to edge `i + 1`. */
  readonly bins?: { readonly edges: readonly Coordinate[]; readonly labels: readonly string[] };
  /** Only in a chart's sole panel. */
  readonly slider?: Slider;
  /** By default the label of a single series, or "value". */
  readonly yLabel?: string;
  /** Chosen from the data where absent, like `mark`. */
  readonly log?: boolean;
  readonly mark?: Mark;
  /** A horizontal line, such as a limit. */
  readonly rule?: { readonly label: string; readonly y: Coordinate };
}

export interface Chart {
  /** One panel, or two, one above the other. */
  readonly panels: readonly Panel[];
  /** Remarks shown with the chart in every medium, such as that points were thinned. */
  readonly notes: readonly string[];
}
