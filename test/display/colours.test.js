import assert from "node:assert/strict";
import { BAD_INK, FILLS, GOOD_INK, INK, SERIES_COLOURS } from "#src/display/colours";

/** As WCAG 2 defines it. */
function contrast(...colours) {
  const luminance = (colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => {
      const part = parseInt(colour.slice(1 + 2 * at, 3 + 2 * at), 16) / 255;
      return sum + weight * (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  return Math.max(...colours.map(luminance)) / Math.min(...colours.map(luminance));
}

describe("the colours of pictures", () => {
  const faint = (colours, papers, least) =>
    colours.filter((colour) => papers.some((paper) => contrast(colour, paper) < least));

  it("stand out on JupyterLab's light and dark themes alike", () => {
    assert.deepEqual(faint([INK, GOOD_INK, BAD_INK], ["#ffffff", "#111111"], 3.8), []);
    assert.deepEqual(faint(SERIES_COLOURS, ["#ffffff", "#111111"], 3), []);
  });

  it("carry white text", () => assert.deepEqual(faint(Object.values(FILLS), ["#ffffff"], 4.5), []));
});
