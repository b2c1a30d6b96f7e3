/**
 * A picture is drawn once and then seen on any theme, so it has no background, and each of these colours has a contrast
 * of about 3 or more against both white and near black.
 */

export const INK = "#78808a";
export const GOOD_INK = "#2a9358";
export const BAD_INK = "#de453c";

/** Neighbours differ in lightness as well as hue, for colour-blind readers. */
export const SERIES_COLOURS = [
  "#2f7ed3",
  "#e0740b",
  "#1b9e77",
  "#cc3a66",
  "#8a63c9",
  "#9c6835",
  "#2a9fcc",
  "#6b7480",
  "#a39200",
  "#dd6ba3",
  "#5763d6",
  "#5fa32a",
];

/** From the least value of a grid to the greatest. White figures read on all of it. */
export const RAMP = ["#2f7ed3", "#7a5fd0", "#c2478f", "#dd5a3c", "#c98a00"];

/** Backgrounds for white text. */
export const FILLS = { plain: "#59636e", good: "#1f7a45", bad: "#c0352b", open: "#8a6512" };
