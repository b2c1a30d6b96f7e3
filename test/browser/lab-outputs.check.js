import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { code } from "../cli/support.js";
import { ENDLESS } from "../kernel/support.js";
import { fitsColumn, until } from "./chromium.js";
import { NOTEBOOK, useLab } from "./lab-driver.js";

describe("outputs in corec lab", () => {
  const lab = useLab();

  async function shown(source) {
    const window = await lab.create(`${crypto.randomUUID()}.ipynb`, [code(source), code("1")]);
    await window.runAll();
    return { window, page: window.page, chart: window.page.locator(`${NOTEBOOK} .jp-RenderedVegaLite`) };
  }

  it("fits a chart to a wide window and to a phone", async () => {
    const { page, chart } = await shown("plot(fib(), pow(3/2))");
    await page.evaluate(() => globalThis.jupyterapp.shell.collapseLeft());
    for (const width of [1600, 400, 900]) {
      await page.setViewportSize({ width, height: 900 });
      await until(async () => Math.abs((await chart.boundingBox()).width - width) < 250);
      await fitsColumn(chart.locator(".."));
    }
  });

  it("shows the value under the pointer in a large grid", async () => {
    const { window, page, chart } = await shown("grid(map(i -> 1000*i + [0..199], nat()), n=100)");
    const { x, y, width, height } = await chart.locator(".marks").boundingBox();
    const tooltip = page.locator("#vg-tooltip-element.visible");
    await until(async () => {
      for (const aside of [0, 5]) await page.mouse.move(x + width / 2 + aside, y + height / 2);
      return (await tooltip.count()) > 0;
    });
    const [row, index, value] = (await tooltip.innerText()).match(/\d+/g).map(Number);
    assert.ok(row > 10 && index > 10);
    assert.deepEqual([value, window.complaints], [1000 * row + index, []]);
  });

  it("moves a slider with the arrow keys", async () => {
    const { page, chart } = await shown("slider(from, to=10)");
    const slider = chart.locator("input[type=range]");
    await slider.click();
    const before = Number(await slider.inputValue());
    for (const key of ["ArrowRight", "ArrowUp", "ArrowUp", "ArrowLeft"]) await page.keyboard.press(key);
    assert.equal(Number(await slider.inputValue()), before + 2);
  });

  it("saves a sharp picture with a background", async () => {
    const { page, chart } = await shown("plot(fib())");
    await fitsColumn(chart);
    await chart.locator("summary").click();
    const link = chart.getByText("Save as PNG");
    // The picture is drawn while the button is down.
    await link.hover();
    await page.mouse.down();
    await until(async () => (await link.getAttribute("href")).startsWith("data:"));
    const [download] = await Promise.all([page.waitForEvent("download"), page.mouse.up()]);
    const { width, corner } = await page.evaluate(
      async (bytes) => {
        const image = await globalThis.createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new globalThis.OffscreenCanvas(1, 1).getContext("2d");
        context.drawImage(image, 0, 0);
        return { width: image.width, corner: [...context.getImageData(0, 0, 1, 1).data] };
      },
      [...readFileSync(await download.path())],
    );
    assert.deepEqual(corner, [255, 255, 255, 255]);
    assert.ok(width > 2 * (await chart.locator(".marks").boundingBox()).width);
  });

  it("shows an error's code in colour and without backticks, on the page's own ground", async () => {
    const { window } = await shown("1");
    const error = await window.run("fibb()");
    assert.match(await error.innerText(), /^NameError: fibb is not defined[^`]*Did you mean fib\?\s*$/);
    const ground = await error.evaluate((element) => globalThis.getComputedStyle(element).backgroundColor);
    assert.equal(ground, "rgba(0, 0, 0, 0)");
  });

  it("takes the line of progress away at a restart", async () => {
    const { window, page } = await shown("1");
    const progress = (await window.type(ENDLESS)).getByText(/^Working for/);
    await page.keyboard.press("Control+Enter");
    await progress.waitFor();
    await window.menu("Kernel", "Restart Kernel…");
    await window.answer("Restart");
    await progress.waitFor({ state: "detached" });
  });
});
