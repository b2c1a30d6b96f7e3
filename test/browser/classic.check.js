import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { code, notebook } from "../cli/support.js";
import { ENDLESS } from "../kernel/support.js";
import { launchChromium, screenshot } from "./chromium.js";
import { startClassic } from "./classic-server.js";

describe("classic Notebook, against the live kernel", () => {
  let folder, server, browser, page;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "corec notebooks "));
    const kernelspec = { name: "corec", display_name: "Corec", language: "corec" };
    writeFileSync(join(folder, "live.ipynb"), notebook([code("")], { kernelspec }));
    server = await startClassic(folder);
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1100, height: 1500 } });
    await server.open(page, "live.ipynb");
  });

  after(async () => {
    await browser?.close();
    await server?.stop();
    rmSync(folder, { recursive: true });
  });

  /** Types into the last cell. Running a cell adds an empty one below it. */
  async function type(text) {
    const cell = page.locator(".code_cell").nth((await page.locator(".code_cell").count()) - 1);
    await cell.locator(".CodeMirror").click();
    await page.keyboard.type(text);
    return cell;
  }

  async function run(text) {
    const cell = await type(text);
    await page.keyboard.press("Shift+Enter");
    return cell;
  }

  it("shows a stream's card and its chart", async () => {
    const cell = await run("sum_expn(1)");
    await cell.locator(".output_png img").waitFor();
    assert.match(await cell.locator(".output_html").innerText(), /well-defined/);
  });

  it("highlights the language", async () => {
    const cell = await run('%env\nf(s) = if true then s^ [+] 1.5 else csv("a") // why');
    await cell.locator(".cm-meta").waitFor();
    const styled = (style) => cell.locator(`.input .cm-${style}`).allInnerTexts();
    assert.deepEqual(await Promise.all(["meta", "def", "keyword", "operator", "string", "comment"].map(styled)), [
      ["%env"],
      ["f"],
      ["if", "then", "else"],
      ["=", "^", "[+]"],
      ['"a"'],
      ["// why"],
    ]);
  });

  it("completes a name", async () => {
    const cell = await type("nat_to");
    // It does not ask a kernel that is busy.
    await page.waitForFunction("!Jupyter.notebook.kernel_busy");
    await page.keyboard.press("Tab");
    await cell.locator(".CodeMirror-line", { hasText: "nat_to_pow" }).waitFor();
    await run("(2)(12)");
    assert.equal((await cell.locator(".output_result").innerText()).trim(), "144");
  });

  it("shows progress, stops a cell, and saves no trace of the progress", async () => {
    const cell = await run(`11; ${ENDLESS}`);
    await cell.getByText(/^Working for/).waitFor();
    await screenshot(page, "classic-working");
    await page.locator('button[data-jupyter-action="jupyter-notebook:interrupt-kernel"]').click();
    await cell.locator(".output_error", { hasText: "Interrupted" }).waitFor();
    assert.match(await cell.locator(".output").innerText(), /^\s*11\s+chaos/);
    assert.equal((await (await run("chaos(0)")).locator(".output_result").innerText()).trim(), "0.3");
    await screenshot(page, "classic");

    await page.evaluate("Jupyter.notebook.save_notebook().then(() => true)");
    const { cells, metadata } = JSON.parse(readFileSync(join(folder, "live.ipynb"), "utf8"));
    const { outputs } = cells.find(({ source }) => source.join("").startsWith("11;"));
    assert.deepEqual([outputs.length, outputs[0].data["text/plain"], outputs[2].ename], [3, ["11"], "Interrupted"]);
    assert.equal(metadata.language_info.name, "corec");
  });
});
