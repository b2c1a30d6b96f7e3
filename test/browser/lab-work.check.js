import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../dist/kernel/about.js";
import { code, COREC, notebook } from "../cli/support.js";
import { atTerminal, corecLab, SCRIPT, serving } from "../lab/command.js";
import { until } from "./chromium.js";
import { NOTEBOOK, useLab } from "./lab-driver.js";

describe("no work is lost in corec lab", () => {
  const lab = useLab();
  const onDisk = (...path) => readFileSync(join(lab.folder, ...path), "utf8");
  const servers = [];
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop("SIGKILL"))));

  async function kept(starting) {
    servers.push(await starting);
    return servers.at(-1);
  }
  const atATerminal = (...args) =>
    kept(
      serving(SCRIPT, atTerminal(process.execPath, COREC, ...args, "--no-browser", "--port", "0"), {
        cwd: lab.folder,
        env: lab.env,
      }),
    );
  const again = ({ url }, folder) => kept(corecLab([folder, "--no-browser", "--port", url.port], lab.env));

  async function visit({ page }, { url }) {
    const tab = await page.context().newPage();
    await tab.goto(url.href);
    await tab.locator("#jp-main-dock-panel").waitFor();
    await tab.close();
  }

  async function saveInSpiteOfDialogs({ page }) {
    const dialog = page.locator(".jp-Dialog");
    if (await dialog.count()) await dialog.locator(".jp-Dialog-button").first().click();
    await page.evaluate(() => globalThis.jupyterapp.shell.currentWidget.context.save().catch(() => undefined));
  }

  it("asks at Ctrl-C while a page is open, and that page saves once the next run has been opened", async () => {
    const first = await atATerminal("lab");
    const window = await lab.create("old.ipynb", [code("1")], { at: first });
    await window.type("unsaved");
    const asked = (times) => until(() => first.log().split("Shut down?").length > times);
    first.child.stdin.write("\x03");
    await asked(1);
    first.child.stdin.write("n\n");
    await until(() => first.log().includes("goes on"));
    assert.equal(await (await window.run("6*7")).innerText(), "42");
    first.child.stdin.write("\x03");
    await asked(2);
    first.child.stdin.write("y\n");
    assert.equal(await first.exited, 0);

    const download = window.page.waitForEvent("download");
    await window.page.evaluate(() => globalThis.jupyterapp.commands.execute("docmanager:download"));
    const { cells } = JSON.parse(readFileSync(await (await download).path(), "utf8"));
    assert.deepEqual([(await download).suggestedFilename(), cells[1].source], ["old.ipynb", "unsaved"]);

    await visit(window, await again(first, lab.folder));
    await saveInSpiteOfDialogs(window);
    assert.match(onDisk("old.ipynb"), /unsaved/);
  });

  it("ends at a second Ctrl-C, and an old page saves nothing into another folder", async () => {
    const first = await atATerminal("lab");
    const window = await lab.create("other.ipynb", [code("1")], { at: first });
    await window.type("unsaved");
    first.child.stdin.write("\x03");
    await until(() => first.log().includes("Shut down?"));
    await window.page.waitForTimeout(300);
    first.child.stdin.write("\x03");
    assert.equal(await first.exited, 0);
    mkdirSync(join(lab.folder, "elsewhere"));
    await visit(window, await again(first, join(lab.folder, "elsewhere")));
    const refusal = window.page.waitForResponse(
      (reply) => reply.url().includes("other.ipynb") && reply.status() === 403,
    );
    void saveInSpiteOfDialogs(window).catch(() => undefined);
    await refusal;
    assert.deepEqual(readdirSync(join(lab.folder, "elsewhere")), []);
  });

  it("gets each result once, after a connection that died in silence", async () => {
    const line = { isDead: false, lost: "" };
    const prepare = (page) =>
      page.routeWebSocket(/channels/, (socket) => {
        line.cut = () => socket.close({ code: 4000 });
        socket.connectToServer().onMessage((frame) => (line.isDead ? (line.lost += frame) : socket.send(frame)));
      });
    const window = await lab.create("drop.ipynb", [code("1; 2"), code("6*7")], { prepare });
    await window.run("0");
    line.isDead = true;
    await window.menu("Run", "Run All Cells");
    await until(() => line.lost.includes('"42"'));
    await line.cut();
    line.isDead = false;
    await until(
      async () => !(await window.page.locator(`${NOTEBOOK} .jp-InputPrompt`).allInnerTexts()).join().includes("*"),
    );
    assert.deepEqual(
      (await window.page.locator(`${NOTEBOOK} .jp-OutputArea-output`).allInnerTexts()).map((text) => text.trim()),
      ["1", "2", "42", "0"],
    );
  });

  it("reverts to a checkpoint, but never over a file that was replaced on disk", async () => {
    const window = await lab.create("pulled.ipynb", [code("first")]);
    const revert = async (expected) => {
      await window.menu("File", "Revert Notebook to Checkpoint…");
      await window.answer("Revert");
      await until(
        async () => (await window.page.locator(`${NOTEBOOK} .cm-content`).allInnerTexts()).join() === expected,
      );
    };
    await window.type("autosaved");
    await saveInSpiteOfDialogs(window);
    await revert("first");
    assert.doesNotMatch(onDisk("pulled.ipynb"), /autosaved/);

    const theirs = notebook([code("theirs")]);
    writeFileSync(join(lab.folder, "pulled.ipynb"), theirs);
    await revert("theirs");
    assert.equal(onDisk("pulled.ipynb"), theirs);
  });

  it("shows a Latin-1 table, and uploads over a file that has changed since", async () => {
    writeFileSync(join(lab.folder, "towns.csv"), "town,t\nMálaga,20\n", "latin1");
    const window = await lab.open("towns.csv");
    const { page } = window;
    const cell = () =>
      page.evaluate(() => globalThis.jupyterapp.shell.currentWidget.content._grid?.dataModel?.data("body", 0, 0));
    await until(async () => (await cell()) === "Málaga");

    writeFileSync(join(lab.folder, "towns.csv"), "changed\n");
    const chooser = page.waitForEvent("filechooser");
    await page.locator('[title="Upload Files"]').first().click();
    await (await chooser).setFiles({ name: "towns.csv", mimeType: "text/csv", buffer: Buffer.from("uploaded\n") });
    await window.answer("Overwrite");
    await until(() => onDisk("towns.csv") === "uploaded\n");
    assert.deepEqual(window.complaints, []);
  });

  it("saves the tour into a copy, which the next tour leaves as it is", async () => {
    const shipped = readFileSync(packagePath("notebooks/tour.ipynb"), "utf8");
    const window = await lab.open("tour.ipynb", { at: await atATerminal("tour") });
    await window.type("my own cell");
    await window.save();
    await atATerminal("tour");
    assert.match(onDisk("corec-notebooks", "tour.ipynb"), /my own cell/);
    assert.ok(readFileSync(packagePath("notebooks/tour.ipynb"), "utf8") === shipped);
  });
});
