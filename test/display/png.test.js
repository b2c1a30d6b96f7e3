import assert from "node:assert/strict";
import { Resvg } from "@resvg/resvg-js";
import { rasterize } from "#src/display/png";

const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="120" height="40">${content}</svg>`;
const pixelsOf = (content) =>
  new Resvg(svg(content), {
    fitTo: { mode: "zoom", value: 2 },
    font: { loadSystemFonts: false },
  }).render().pixels;

describe("a PNG", () => {
  it("decodes to the picture, with fills exact and edges close", async () => {
    const discs = ["#2166ac", "#e8790c", "#1b9e77", "#f6f8fa"]
      .map((fill, i) => `<circle cx="${20 + 25 * i}" cy="20" r="17.3" fill="${fill}"/>`)
      .join("");
    const { base64, width, height } = await rasterize(svg(discs));
    assert.deepEqual([width, height], [120, 40]);
    const expected = pixelsOf(discs);
    const actual = pixelsOf(
      `<image width="120" height="40" image-rendering="optimizeSpeed" href="data:image/png;base64,${base64}"/>`,
    );
    const errors = [...expected].map((value, i) => Math.abs(value - actual[i]));
    assert.ok(errors.every((error) => error <= 20));
    assert.ok(errors.filter((error) => error > 0).length < errors.length / 20);
  });

  it("draws text in the bundled font, whichever family is asked for", async () => {
    const lettered = (family) => rasterize(svg(`<text y="20" font-family="${family}">10⁻⁵</text>`));
    assert.notDeepEqual(await lettered("sans-serif"), await rasterize(svg("")));
    assert.deepEqual(await lettered("sans-serif"), await lettered("DejaVu Sans"));
  });
});
