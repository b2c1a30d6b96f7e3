import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { useKernel } from "../kernel/support.js";
import { launchChromium, screenshot } from "./chromium.js";
import { openLab } from "./lab-page.js";

const VEGA_LITE = "application/vnd.vegalite.v5+json";
const NOTEBOOKS = fileURLToPath(new URL("../../notebooks/", import.meta.url));

/** A stored output as the kernel sent it. */
function asSent({ data, metadata = {}, traceback }) {
  if (traceback) return { data: { "application/vnd.jupyter.stderr": traceback.join("\n") }, metadata };
  return { data: Object.fromEntries(Object.entries(data).map(([type, v]) => [type, v.join?.("") ?? v])), metadata };
}

describe("JupyterLab's renderers", () => {
  const kernel = useKernel();
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  for (const trusted of [true, false]) {
    it(`choose the card and the interactive chart, in ${trusted ? "a trusted" : "an untrusted"} notebook`, async () => {
      const { published } = await kernel.client.execute("sum_expn(1)");
      const [card, chart] = published
        .map(({ content }) => content)
        .filter(({ data }) => data?.["text/plain"] && !/^Working/.test(data["text/plain"]));
      const { page, show, complaints } = await openLab(browser);
      assert.deepEqual([await show(card, trusted), await show(chart, trusted)], ["text/html", VEGA_LITE]);
      assert.match(await page.locator(".jp-RenderedHTML").innerText(), /well-defined/);
      assert.equal(await page.locator("img").count(), 0);

      const canvas = page.locator(".vega-embed canvas");
      const { x, y, width, height } = await canvas.boundingBox();
      const tooltip = page.locator("#vg-tooltip-element.visible");
      for (let down = 0; down < height && !(await tooltip.count()); down += 4) {
        await page.mouse.move(x + width / 2 - 8, y + down);
        await page.mouse.move(x + width / 2 + 8, y + down, { steps: 4 });
      }
      assert.match(await tooltip.innerText(), /\d+\/\d+/);

      const before = await canvas.evaluate((element) => element.toDataURL());
      await page.mouse.move(x + width / 2, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + width / 4, y + height / 2, { steps: 3 });
      await page.mouse.up();
      assert.notEqual(await canvas.evaluate((element) => element.toDataURL()), before);
      assert.deepEqual(complaints, []);
    });
  }

  for (const name of readdirSync(NOTEBOOKS).filter((file) => file.endsWith(".ipynb"))) {
    for (const theme of ["light", "dark"]) {
      it(`draw every output of ${name} in the ${theme} theme, without a warning`, async () => {
        const { cells } = JSON.parse(readFileSync(NOTEBOOKS + name, "utf8"));
        const outputs = cells.flatMap((cell) => cell.outputs ?? []).map(asSent);
        const { page, show, complaints } = await openLab(browser, theme);
        for (const output of outputs) await show(output);
        await screenshot(page, `lab-${name.replace(".ipynb", "")}-${theme}`);
        const charts = outputs.filter(({ data }) => VEGA_LITE in data);
        assert.ok(outputs.length > 0, "the notebook has no stored outputs");
        assert.deepEqual([await page.locator(".vega-embed canvas").count(), complaints], [charts.length, []]);
        await page.close();
      });
    }
  }
});
