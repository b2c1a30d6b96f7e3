import assert from "node:assert/strict";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { code } from "../cli/support.js";
import { screenshot, until } from "./chromium.js";
import { NOTEBOOK, useLab } from "./lab-driver.js";

describe("%watch in JupyterLab", () => {
  const lab = useLab();

  it("shows a file as it grows, without flicker and without filling the notebook", async () => {
    const file = join(lab.folder, "hall.csv");
    writeFileSync(file, "temp\n20\n21\n");
    const cell = '%watch\nx = csv("hall.csv")\nplot(x, smooth(0.5, x))\n1000 + length(x)';
    const window = await lab.create("watch.ipynb", [code(cell)]);
    const { page } = window;
    const area = page.locator(`${NOTEBOOK} .jp-OutputArea`).first();
    const shows = (rows) => area.getByText(String(1000 + rows), { exact: true }).waitFor();
    const stored = async () => {
      await window.save();
      return JSON.parse(readFileSync(join(lab.folder, "watch.ipynb"), "utf8")).cells[0].outputs;
    };
    await window.menu("Run", "Run All Cells");
    await shows(2);
    await until(() => area.locator("img").evaluate((picture) => picture.complete));
    const { length } = await stored();

    await area.evaluate((node) => {
      const frames = (globalThis.drawn = []);
      const look = () => {
        const picture = node.querySelector("img");
        frames.push({ height: node.offsetHeight, picture: picture?.naturalWidth ? picture.src.length : 0 });
        globalThis.requestAnimationFrame(look);
      };
      look();
    });
    for (let rows = 3; rows <= 8; rows++) {
      appendFileSync(file, `${20 + (rows % 4)}\n`);
      await shows(rows);
    }
    const frames = await page.evaluate(() => globalThis.drawn);
    await screenshot(page, "watch");
    const heights = frames.map(({ height }) => height);
    assert.ok(new Set(frames.map(({ picture }) => picture)).size > 3, "the chart changes");
    assert.equal(frames.filter(({ picture }) => picture === 0).length, 0, "frames without the chart");
    assert.ok(Math.max(...heights) - Math.min(...heights) < 30, `heights: ${[...new Set(heights)]}`);
    assert.equal((await stored()).length, length);

    await window.menu("Kernel", "Interrupt Kernel");
    await window.idle();
    await area.locator(".jp-RenderedVegaLite .marks").waitFor();
    await screenshot(page, "watch-stopped");
    const outputs = await stored();
    assert.deepEqual([outputs.length, outputs.at(-1).output_type], [length - 1, "execute_result"]);
    assert.equal(await (await window.run("x(7)")).innerText(), "20");
    assert.deepEqual(window.complaints, []);
  });
});
