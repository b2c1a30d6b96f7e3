import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../dist/kernel/about.js";
import { KERNELSPEC } from "../../dist/cli/notebook.js";
import { ensureSite } from "../../dist/cli/lab/site.js";
import { notebook } from "../cli/support.js";
import { corecLab } from "../lab/command.js";
import { launchChromium } from "./chromium.js";

export const NOTEBOOK = ".jp-NotebookPanel:not(.lm-mod-hidden)";

/** `corec lab` on a copy of some notebooks, with an empty PATH and settings of its own, and Chromium to drive it. */
export async function startLab(notebooks = packagePath("notebooks")) {
  const scratch = mkdtempSync(join(tmpdir(), "corec lab "));
  const folder = join(scratch, "notebooks");
  mkdirSync(folder);
  cpSync(notebooks, folder, { recursive: true });
  const env = { PATH: "", COREC_LAB_SITE: await ensureSite(), JUPYTER_DATA_DIR: join(scratch, "jupyter") };
  const server = await corecLab([folder, "--no-browser"], env);
  const browser = await launchChromium();
  return {
    folder,
    server,
    env,
    /** A new window on one file, or on the launcher. With a `workspace` that is new, no earlier tab comes back. */
    async open(
      name,
      { width = 1280, height = 900, workspace = crypto.randomUUID(), at = server, prepare, ...options } = {},
    ) {
      const page = await (await browser.newContext({ viewport: { width, height }, ...options })).newPage();
      const window = new LabWindow(page);
      await prepare?.(page);
      await page.goto(`${at.origin}/lab/workspaces/${workspace}/tree/${name}?token=${at.token}`);
      await window.loaded(name.endsWith(".ipynb")).catch((cause) => {
        throw new Error(`Lab did not open ${name}:\n${window.complaints.join("\n")}`, { cause });
      });
      return window;
    },
    create(name, cells, options) {
      writeFileSync(join(folder, name), notebook(cells, { kernelspec: KERNELSPEC }));
      return this.open(name, options);
    },
    closeWindows: () => Promise.all(browser.contexts().map((context) => context.close())),
    async stop() {
      await browser.close();
      await server.stop();
      rmSync(scratch, { recursive: true });
    },
  };
}

/** One Lab for the enclosing `describe`. The first may have to build the site. */
export function useLab() {
  const lab = {};
  before(async function () {
    this.timeout(600_000);
    Object.assign(lab, await startLab());
  });
  afterEach(() => lab.closeWindows());
  after(() => lab.stop?.());
  return lab;
}

class LabWindow {
  /** Errors, warnings and failed requests. */
  complaints = [];

  constructor(page) {
    this.page = page;
    page.on("pageerror", (error) => this.complaints.push(error.stack));
    page.on("console", (message) => {
      // Lab makes Yjs warn of every cell that it loads.
      if (!["warning", "error"].includes(message.type()) || /yjs/i.test(message.text())) return;
      this.complaints.push(`${message.text()} ${message.location().url}`);
    });
    page.on("dialog", (dialog) => dialog.accept());
  }

  async loaded(withKernel = true) {
    await this.page.locator("#jp-main-dock-panel .jp-MainAreaWidget").first().waitFor({ state: "attached" });
    await this.page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
    if (withKernel) await this.idle();
  }

  async idle() {
    await this.page.waitForFunction(
      () => globalThis.jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle",
    );
  }

  /** Chooses an item by its labels, from the menu bar down. */
  async menu(bar, ...labels) {
    await this.page.locator(".lm-MenuBar-itemLabel").getByText(bar, { exact: true }).click();
    for (const label of labels) await this.item(label).click();
  }

  item(label) {
    return this.page
      .locator(".lm-Menu-item:not(.lm-mod-hidden) .lm-Menu-itemLabel")
      .getByText(label, { exact: true })
      .last();
  }

  async answer(button) {
    await this.page.locator(".jp-Dialog-button").getByText(button, { exact: true }).click();
  }

  async theme(name) {
    await this.menu("Settings", "Theme", `JupyterLab ${name}`);
    await this.page.locator(`body[data-jp-theme-name="JupyterLab ${name}"]`).waitFor({ state: "attached" });
    await this.page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
  }

  /** Resolves once the server has answered the save. */
  async save() {
    const saved = this.page.waitForResponse((reply) => /\/checkpoints\?/.test(reply.url()) && reply.status() === 201);
    await this.page.keyboard.press("Control+s");
    await saved;
  }

  /** For a notebook that has not run yet. */
  async runAll() {
    await this.menu("Run", "Run All Cells");
    await this.page.waitForFunction(() => {
      const { cells } = globalThis.jupyterapp.shell.currentWidget.model;
      return [...cells].every((cell) => cell.type !== "code" || cell.executionCount !== null);
    });
  }

  /** Types into a new last cell, and gives that cell. */
  async type(text) {
    // A click on the notebook's footer could miss, since it moves while the cells above it are drawn.
    await this.page.evaluate(async () => {
      const { commands, shell } = globalThis.jupyterapp;
      const { content } = shell.currentWidget;
      content.activeCellIndex = content.widgets.length - 1;
      await commands.execute("notebook:insert-cell-below");
      await content.scrollToCell(content.activeCell);
    });
    const active = this.page.locator(`${NOTEBOOK} .jp-Cell.jp-mod-active`);
    await active.locator(".cm-content").fill(text);
    return this.page.locator(
      `${NOTEBOOK} [data-windowed-list-index="${await active.getAttribute("data-windowed-list-index")}"]`,
    );
  }

  /** Runs a new last cell, and gives its last output. */
  async run(text) {
    const cell = await this.type(text);
    await this.page.keyboard.press("Control+Enter");
    await cell.locator(".jp-InputPrompt", { hasText: /\d/ }).waitFor();
    return cell.locator(".jp-OutputArea-output").last();
  }

  /** Scrolls through every cell, and counts the charts that Vega has drawn. */
  async readThrough() {
    return this.page.evaluate(async () => {
      const { content } = globalThis.jupyterapp.shell.currentWidget;
      let charts = 0;
      for (const cell of content.widgets) {
        await content.scrollToCell(cell);
        for (const chart of cell.node.querySelectorAll(".jp-RenderedVegaLite")) {
          for (let tries = 100; tries > 0 && !chart.querySelector(".marks"); tries--) {
            await new Promise((resolve) => setTimeout(resolve, 100));
          }
          if (chart.querySelector(".marks")) charts++;
        }
      }
      return charts;
    });
  }
}
