/** What surrounds every drawing in Vega-Lite: the theme, the heading and the notes. */
import type { Config, TopLevelSpec } from "vega-lite";
import type { VariableParameter } from "vega-lite/build/src/parameter.js";
import type { LayerSpec } from "vega-lite/build/src/spec/layer.js";
import { clipped } from "../../base/words.js";
import { INK } from "../colours.js";
import { pixels, wrapped } from "../lettering.js";
import type { Medium } from "./rows.js";

/** A chart this wide fits JupyterLab in a window of 1,000 pixels, with the file browser open. */
export const WIDTH = 510;
/** Corec's own pages fit a chart to their column. On a phone, that leaves this much. */
const NARROW = 270;

type Title = NonNullable<LayerSpec<string>["title"]>;

export function frameOf(
  description: string,
  medium: Medium,
): Pick<TopLevelSpec, "$schema" | "description" | "background" | "padding" | "config"> {
  return {
    $schema: "https://vega.github.io/schema/vega-lite/v5.json",
    description,
    background: "transparent",
    padding: { left: 2, right: 2, top: 14, bottom: 4 },
    config: theme(medium),
  };
}

/** Every colour is stated, so that a chart reads the same before and after its front end changes theme. */
function theme(medium: Medium): Config {
  const text = { labelColor: INK, labelFontSize: 12, titleColor: INK, titleFontSize: 12 };
  return {
    ...(medium === "still" && { aria: false }),
    view: { stroke: null },
    axis: {
      ...text,
      titleFontWeight: "normal",
      titlePadding: 6,
      gridColor: "rgba(128,134,142,0.2)",
      domainColor: "rgba(128,134,142,0.7)",
      tickColor: "rgba(128,134,142,0.7)",
    },
    legend: text,
    title: {
      color: INK,
      lineHeight: 19,
      fontSize: 14,
      anchor: "start",
      frame: "group",
      offset: 12,
      limit: { expr: `max(width, ${NARROW - 40})` },
    },
  };
}

/**
 * Vega puts the text of a title into an expression, and its parser takes a string for a name if it is `if` or a property
 * that every object has. A blank after it prevents that, and is not drawn.
 */
export function literal(text: string): string {
  return text === "if" || text in Object.prototype ? `${text} ` : text;
}

/** The lines of the user's title, and under them the value that a slider is at. */
export function headingLines(title: string, caption?: string): string[] {
  return [...wrapped(clipped(title, 200), WIDTH - 90, pixels(15)), ...(caption === undefined ? [] : [caption])];
}

export function heading(title: string, caption?: string): { title?: Title } {
  const text = headingLines(title, caption).map(literal);
  return text.length > 0 ? { title: { text } } : {};
}

/** Vega does not wrap text, so the notes are broken into lines for a wide chart and for a narrow one. */
export function footnote(notes: readonly string[], medium: Medium): { title?: Title; params: VariableParameter[] } {
  if (notes.length === 0) return { params: [] };
  const [wide, narrow] = [WIDTH - 4, NARROW].map((room) => notes.flatMap((note) => wrapped(note, room, pixels(12))));
  const style = {
    orient: "bottom",
    frame: "bounds",
    fontSize: 12,
    fontWeight: "normal",
    lineHeight: 16,
    limit: 0,
  } as const;
  if (medium === "still" || wide.length === narrow.length) {
    return { title: { text: (medium === "still" ? wide : narrow).map(literal), ...style }, params: [] };
  }
  return {
    title: { text: { expr: `width < ${WIDTH - 110} ? notes.narrow : notes.wide` }, ...style },
    params: [{ name: "notes", value: { wide, narrow } }],
  };
}
