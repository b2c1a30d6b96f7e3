import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { corec, markdown, notebook } from "../cli/support.js";
import { useFolder } from "../support/folder.js";
import { dragSlider, fitsColumn, launchChromium, screenshot } from "./chromium.js";

const TOUR = fileURLToPath(new URL("../../notebooks/tour.ipynb", import.meta.url));

describe("the tour as a page", () => {
  const folder = useFolder();
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());

  async function open(options, source = TOUR) {
    const file = join(folder.path, "tour.html");
    assert.equal(corec(["run", source, "--html", file]).status, 0);
    const page = await browser.newPage({ viewport: { width: 960, height: 800 }, ...options });
    const complaints = [];
    page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => complaints.push(message.text()));
    await page.goto(pathToFileURL(file).href);
    return { page, complaints, charts: await page.locator("figure[data-vega]").count() };
  }

  for (const colorScheme of ["light", "dark"]) {
    it(`draws its charts in the ${colorScheme} scheme, and fetches nothing`, async () => {
      const { page, complaints, charts } = await open({ colorScheme });
      await page
        .locator("figure[data-vega] svg.marks")
        .nth(charts - 1)
        .waitFor();
      await screenshot(page, `page-${colorScheme}`);
      assert.deepEqual([await page.locator("figure[data-vega] img").count(), complaints], [0, []]);
    });
  }

  it("moves a slider's chart", async () => {
    writeFileSync(join(folder.path, "a.corec"), "slider(sum_expn, from=-3, to=3)");
    const { page, complaints } = await open({}, join(folder.path, "a.corec"));
    await dragSlider(page.locator("figure[data-vega]"));
    assert.deepEqual(complaints, []);
  });

  it("fits each chart to a wide column and to a phone, where nothing scrolls sideways", async () => {
    const { page } = await open({});
    const plots = await page.locator("figure[data-vega]:not([data-vega*='A grid of'])").all();
    assert.ok(plots.length > 0);
    for (const width of [1400, 375]) {
      await page.setViewportSize({ width, height: 800 });
      for (const figure of plots) await fitsColumn(figure);
      assert.equal(await page.evaluate(() => globalThis.document.documentElement.scrollWidth), width);
    }
  });

  it("sets a subscript below its letter, in a font of its own", async () => {
    writeFileSync(join(folder.path, "a.ipynb"), notebook([markdown("$a_a$")]));
    const { page } = await open({}, join(folder.path, "a.ipynb"));
    const fonts = await page.evaluate(async () =>
      [...(await globalThis.document.fonts.ready)].map((font) => font.status),
    );
    const [letter, subscript] = await Promise.all((await page.locator("mi").all()).map((each) => each.boundingBox()));
    assert.deepEqual(fonts, ["loaded"]);
    assert.ok(subscript.y + subscript.height > letter.y + letter.height + 2);
  });

  it("shows pictures where scripts are off", async () => {
    const { page, charts } = await open({ javaScriptEnabled: false });
    assert.ok(charts > 0);
    assert.equal(await page.locator("figure[data-vega] img").count(), charts);
  });
});
