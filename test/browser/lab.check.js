import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { code, corec, markdown, notebook } from "../cli/support.js";
import { ENDLESS } from "../kernel/support.js";
import { dragSlider, screenshot, until } from "./chromium.js";
import { NOTEBOOK, useLab } from "./lab-driver.js";

const VEGA_LITE = "application/vnd.vegalite.v5+json";
const SHIPPED = readdirSync(new URL("../../notebooks/", import.meta.url)).filter((file) => file.endsWith(".ipynb"));

describe("notebooks in corec lab, with nothing on the PATH", () => {
  const lab = useLab();
  const onDisk = (name) => readFileSync(join(lab.folder, name), "utf8");
  const chartsIn = (name) =>
    JSON.parse(onDisk(name)).cells.flatMap(({ outputs = [] }) => outputs.filter(({ data }) => data?.[VEGA_LITE]));

  for (const [index, name] of SHIPPED.entries()) {
    it(`draws ${name} without a warning, and leaves it unchanged when it is saved`, async () => {
      const before = onDisk(name);
      const window = await lab.open(name, { width: 1000 });
      await window.theme(index % 2 ? "Light" : "Dark");
      const charts = await window.readThrough();
      await screenshot(window.page, `lab-${name}`);
      await window.save();
      assert.deepEqual([charts, window.complaints, onDisk(name) === before], [chartsIn(name).length, [], true]);
    });
  }

  it("runs the tour, saves it, and has its outputs and its definitions after a reload", async () => {
    const stored = JSON.parse(onDisk("tour.ipynb"));
    const emptied = stored.cells.map((cell) => (cell.outputs ? { ...cell, outputs: [], execution_count: null } : cell));
    writeFileSync(join(lab.folder, "run.ipynb"), JSON.stringify({ ...stored, cells: emptied }));
    const window = await lab.open("run.ipynb");
    await window.runAll();
    assert.equal(await (await window.run("kept = 41; kept")).innerText(), "41");
    await window.save();
    assert.equal(chartsIn("run.ipynb").length, chartsIn("tour.ipynb").length);
    const { status, stdout } = corec(["run", "--check", join(lab.folder, "run.ipynb")]);
    assert.equal(status, 0, stdout);

    await window.page.reload();
    await window.loaded();
    assert.equal(await window.readThrough(), chartsIn("tour.ipynb").length);
    assert.equal(await (await window.run("kept + 1")).innerText(), "42");
    assert.deepEqual(window.complaints, []);
  });

  it("scrolls past a chart under the wheel, and shows exact values under the pointer", async () => {
    const window = await lab.create("wheel.ipynb", [code("sum_expn(1)"), markdown("text\n\n".repeat(80))]);
    await window.runAll();
    const { page } = window;
    const canvas = page.locator(`${NOTEBOOK} .vega-embed canvas`);
    const { x, y, width, height } = await canvas.boundingBox();
    const tooltip = page.locator("#vg-tooltip-element.visible");
    for (let down = 0; down < height && !(await tooltip.count()); down += 4) {
      await page.mouse.move(x + width / 2 - 8, y + down);
      await page.mouse.move(x + width / 2 + 8, y + down, { steps: 4 });
    }
    assert.match(await tooltip.innerText(), /\d+\/\d+/);

    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.wheel(0, 200);
    await until(async () => (await canvas.boundingBox()).y < y - 150);
  });

  it("moves a slider's chart, also when the notebook is opened again, untrusted", async () => {
    const window = await lab.create("slider.ipynb", [code("slider(sum_expn, from=-3, to=3)")]);
    const chart = window.page.locator(`${NOTEBOOK} .vega-embed`);
    await window.runAll();
    await dragSlider(chart);
    await window.save();
    await window.page.reload();
    await window.loaded();
    await dragSlider(chart);
    assert.deepEqual(window.complaints, []);
  });

  it("completes, interrupts and restarts", async () => {
    const window = await lab.create("live.ipynb", [code("")]);
    await window.run("1");
    const cell = await window.type("nat_to");
    const offer = window.page.locator(".jp-Completer-item", { hasText: "nat_to_pow" });
    // Lab waits only a second for an answer, which a busy machine may miss.
    await until(async () => {
      await window.page.keyboard.press("Tab");
      return offer.click({ timeout: 2000 }).then(
        () => true,
        () => false,
      );
    });
    await cell.locator(".cm-line", { hasText: "nat_to_pow" }).waitFor();

    const endless = await window.type(`x = 5; ${ENDLESS}`);
    await window.page.keyboard.press("Control+Enter");
    await endless.getByText(/^Working for/).waitFor();
    await window.menu("Kernel", "Interrupt Kernel");
    await endless.getByText("Interrupted").waitFor();
    assert.equal(await (await window.run("x")).innerText(), "5");

    const restarted = window.page.waitForEvent("websocket");
    await window.menu("Kernel", "Restart Kernel…");
    await window.answer("Restart");
    await restarted;
    await window.idle();
    assert.match(await (await window.run("x")).innerText(), /NameError/);
  });

  it("asks before it saves over a change on disk", async () => {
    const window = await lab.create("shared.ipynb", [code("1")]);
    await window.type("mine");
    const theirs = notebook([code("theirs")]);
    writeFileSync(join(lab.folder, "shared.ipynb"), theirs);
    await window.page.keyboard.press("Control+s");
    await window.page.getByText("has changed on disk").waitFor();
    assert.equal(onDisk("shared.ipynb"), theirs);
    await window.answer("Overwrite");
    await until(() => onDisk("shared.ipynb").includes("mine"));
  });

  it("runs no script of a notebook or a file, even once the notebook is trusted", async () => {
    const mark = "localStorage.ran = true";
    const html = `<script>${mark}</script><script src="/files/mark.js"></script><img src="x" onerror="${mark}"><b>shown</b>`;
    writeFileSync(join(lab.folder, "mark.js"), mark);
    writeFileSync(join(lab.folder, "mark.html"), html);
    const outputs = [{ "text/html": html }, { "application/javascript": mark, "text/plain": "script" }].map((data) => ({
      output_type: "display_data",
      metadata: {},
      data,
    }));
    const window = await lab.create("script.ipynb", [{ ...code("1", { trusted: true }), outputs }, markdown(html)]);
    const { page } = window;
    await page.locator(".jp-OutputArea b").waitFor();
    assert.equal(await page.locator(".jp-OutputArea script").count(), 0);

    await page.keyboard.press("Control+Shift+c");
    await page.keyboard.type("Trust Notebook");
    await page.locator(".lm-CommandPalette-itemLabel").getByText("Trust Notebook", { exact: true }).click();
    await window.answer("Trust");
    await until(() => window.complaints.some((text) => /mark\.js.*Content Security Policy/s.test(text)));

    const tab = await page.context().newPage();
    await tab.goto(`${lab.server.origin}/files/mark.html`);
    await tab.getByText("shown").waitFor();
    assert.equal(await page.evaluate("localStorage.ran"), undefined);
  });

  it("does not let a stored chart choose how it is run", async () => {
    const embedOptions = { ast: false, actions: { source: true, editor: true }, i18n: { PNG_ACTION: "chosen" } };
    const transform = [{ calculate: "datum.a + 123456789", as: "b" }];
    const spec = { data: { values: [{ a: 1 }] }, transform, mark: "point", usermeta: { embedOptions } };
    const metadata = { [VEGA_LITE]: { embed_options: embedOptions } };
    const outputs = [{ output_type: "display_data", metadata, data: { [VEGA_LITE]: spec } }];
    const window = await lab.create("chart.ipynb", [{ ...code("1"), outputs }]);
    await window.page.addInitScript(() => {
      const note = (target, args) => ((globalThis.compiled += args.join()), target(...args));
      globalThis.Function = new Proxy(Function, { construct: note, apply: (target, _, args) => note(target, args) });
    });
    await window.page.reload();
    await window.page.locator(".vega-embed summary").click();
    assert.deepEqual(await window.page.locator(".vega-actions a").allInnerTexts(), ["Save as SVG", "Save as PNG"]);
    const compiled = await window.page.evaluate("compiled");
    assert.deepEqual([compiled.includes("validate"), compiled.includes("123456789")], [true, false]);
  });
});
