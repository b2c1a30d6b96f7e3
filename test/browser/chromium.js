import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

/** The Chromium that `CHROMIUM` names, or else the one on the PATH. */
export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "Chromium is not on the PATH; install it, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Keeps a picture of the page in the folder that `SCREENSHOTS` names, if it names one. */
export async function screenshot(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

export async function until(test) {
  for (let tries = 300; !(await test()); tries--) {
    assert.ok(tries > 0, `this never came true: ${test}`);
    await sleep(100);
  }
}

/** Waits until the chart fills its column, but for a margin of less than 60 pixels, and does not jut out of it. */
export function fitsColumn(column) {
  const slack = (element) =>
    element.getBoundingClientRect().right - (element.querySelector(".marks")?.getBoundingClientRect().right ?? 0);
  return until(async () => {
    const pixels = await column.evaluate(slack);
    return pixels >= 0 && pixels < 60;
  });
}

/** Drags a chart's slider from near one end to near the other, and sees the drawing change. */
export async function dragSlider(chart) {
  const [{ mouse }, slider] = [chart.page(), chart.locator("input[type=range]")];
  const drawing = () => chart.locator(".marks").evaluate((marks) => marks.toDataURL?.() ?? marks.innerHTML);
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  const drawings = [];
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  for (const share of [0.1, 0.9, 0.3]) {
    await mouse.move(x + width * share, y + height / 2, { steps: 3 });
    await until(async () => !drawings.includes(await drawing()));
    drawings.push(await drawing());
  }
  await mouse.up();
}
