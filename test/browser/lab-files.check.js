import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { VERSION } from "../../dist/kernel/about.js";
import { code, markdown } from "../cli/support.js";
import { until } from "./chromium.js";
import { NOTEBOOK, useLab } from "./lab-driver.js";

describe("files, settings and menus in corec lab", () => {
  const lab = useLab();
  const exists = (name) => existsSync(join(lab.folder, name));

  it("creates, renames, copies, downloads, uploads and deletes", async () => {
    const window = await lab.open("");
    const { page } = window;
    const entry = (name) => page.locator(".jp-DirListing-item").getByText(name, { exact: true });
    const choose = async (name, label) => (await entry(name).click({ button: "right" }), window.item(label).click());
    await page.locator('.jp-LauncherCard[data-category="Notebook"]').click();
    await window.idle();
    assert.equal(await (await window.run("6*7")).innerText(), "42");
    await window.menu("File", "Rename Notebook…");
    await page.locator(".jp-Dialog input").fill("mine.ipynb");
    await window.answer("Rename");
    await entry("mine.ipynb").waitFor();
    await window.save();
    await choose("mine.ipynb", "Duplicate");

    const download = page.waitForEvent("download");
    await choose("mine-Copy1.ipynb", "Download");
    const bytes = readFileSync(await (await download).path());
    assert.match(bytes.toString(), /"6\*7"[^]*"name": "corec"/);
    const chooser = page.waitForEvent("filechooser");
    await page.locator('[title="Upload Files"]').first().click();
    await (await chooser).setFiles({ name: "up.ipynb", mimeType: "application/json", buffer: bytes });
    await entry("up.ipynb").waitFor();
    assert.deepEqual(readFileSync(join(lab.folder, "up.ipynb")), bytes);

    await choose("up.ipynb", "Delete");
    await window.answer("Delete");
    await entry("up.ipynb").waitFor({ state: "detached" });
    assert.deepEqual(["Untitled.ipynb", "mine.ipynb", "up.ipynb"].filter(exists), ["mine.ipynb"]);
  });

  it("edits a .corec file, and highlights it and a cell as Corec", async () => {
    const program = "val(to) = if true then map(n -> n,\n  s=to) else let a = let in not a // why";
    async function assertHighlighted(editor) {
      await editor.locator("span", { hasText: "// why" }).waitFor();
      const classOf = (word) => editor.locator("span").getByText(word, { exact: true }).first().getAttribute("class");
      const like = async (word) => editor.locator(`span[class="${await classOf(word)}"]`).allInnerTexts();
      assert.deepEqual(await like("if"), ["if", "then", "else", "let", "in", "not"]);
      assert.deepEqual(
        [await like("val"), await like("=")],
        [
          ["val", "a"],
          ["=", "->", "=", "="],
        ],
      );
    }
    const window = await lab.create("cell.ipynb", [code(program)]);
    await assertHighlighted(window.page.locator(`${NOTEBOOK} .cm-content`));

    await window.menu("File", "New", "Corec File");
    const editor = window.page.locator(".jp-FileEditor .cm-content");
    await editor.fill(program);
    await assertHighlighted(editor);
    await window.page.keyboard.press("Control+s");
    await window.answer("Rename and Save");
    await until(() => readFileSync(join(lab.folder, "untitled.corec"), "utf8") === program);
  });

  it("shows a cell's local picture and formula, and follows its link to another notebook", async () => {
    copyFileSync(new URL("../../kernel/assets/logo-32x32.png", import.meta.url), join(lab.folder, "logo.png"));
    const { page, complaints } = await lab.create("links.ipynb", [markdown("![](logo.png) $x^2$ [on](tour.ipynb)")]);
    await until(() => page.locator(`${NOTEBOOK} .jp-RenderedMarkdown img`).evaluate((img) => img.naturalWidth === 32));
    await page.locator(`${NOTEBOOK} mjx-container`).waitFor();
    await page.getByRole("link", { name: "on", exact: true }).click();
    await page.locator(".lm-TabBar-tab.jp-mod-current", { hasText: "tour.ipynb" }).waitFor();
    assert.deepEqual(complaints, []);
  });

  it("exports a notebook as a page, and prints that", async () => {
    const window = await lab.open("tour.ipynb");
    const download = window.page.waitForEvent("download");
    await window.menu("File", "Save and Export Notebook As", "HTML");
    assert.match(readFileSync(await (await download).path(), "utf8"), /<figure data-vega=/);
    await window.menu("File", "Print…");
    await window.page.frameLocator("iframe").locator("figure img").first().waitFor({ state: "attached" });
  });

  it("has the tour, the reference, the notices and the version under Help", async () => {
    const window = await lab.open("");
    const opened = async (label) => {
      const tab = window.page.context().waitForEvent("page");
      await window.menu("Help", label);
      return (await tab).locator("body").innerText();
    };
    assert.match(await opened("Corec Reference"), /nat_to_pow/);
    assert.match(await opened("Third-Party Notices"), /@jupyterlab\/application \d[^]*Copyright/);
    await window.menu("Help", "About Corec");
    await window.page.getByText(`Corec ${VERSION} is`).waitFor();
    await window.page.keyboard.press("Enter");
    await window.menu("Help", "Corec Tour");
    await window.page.locator(".lm-TabBar-tab.jp-mod-current", { hasText: "tour.ipynb" }).waitFor();
    assert.ok(exists("corec-notebooks/tour.ipynb"));
  });

  it("keeps the theme for the next window", async () => {
    await (await lab.open("")).theme("Dark");
    const { page } = await lab.open("");
    assert.equal(await page.locator("body").getAttribute("data-jp-theme-light"), "false");
  });

  it("has a command behind every item of its menus, and every plugin at work", async () => {
    const { page } = await lab.create("menus.ipynb", [code("1")]);
    const { commands, dead, idle } = await page.evaluate(() => {
      const app = globalThis.jupyterapp;
      const itemsOf = ({ items }) => items.flatMap((item) => (item.submenu ? itemsOf(item.submenu) : [item]));
      const bar = [...app.shell.widgets("menu")].find((widget) => widget.menus);
      const items = [...bar.menus.flatMap(itemsOf), ...app.contextMenu._items];
      const commands = items.map(({ command }) => command).filter(Boolean);
      const idle = app.listPlugins().filter((id) => !app.isPluginActivated(id));
      return { commands, dead: commands.filter((id) => !app.commands.hasCommand(id)), idle };
    });
    assert.deepEqual([commands.includes("docmanager:save"), dead, idle], [true, [], []]);
  });

  it("shuts down from its menu", async () => {
    const window = await lab.open("");
    await window.menu("File", "Shut Down");
    await window.answer("Shut Down");
    assert.equal(await lab.server.exited, 0);
  });
});
