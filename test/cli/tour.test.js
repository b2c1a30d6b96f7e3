import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyExamples } from "#cli/examples";
import { packagePath } from "#kernel/about";
import { atTerminal, SCRIPT, serving } from "../lab/command.js";
import { stubSite } from "../lab/support.js";
import { useFolder } from "../support/folder.js";
import { COREC, corec } from "./support.js";

describe("corec tour", () => {
  const folder = useFolder();
  const bin = () => join(folder.path, "bin");
  const tour = (...args) =>
    corec(["tour", ...args], { cwd: folder.path, env: { PATH: bin(), JUPYTER_DATA_DIR: folder.path } });

  /** A `jupyter` that has Notebook but not Lab, and prints how it was started. */
  function fakeJupyter(status) {
    mkdirSync(bin());
    const script = `#!/bin/sh\n[ $1 = notebook ] || exit 1\n[ "$2" = --version ] && exit 0\necho "$@"\nexit ${status}\n`;
    writeFileSync(join(bin(), "jupyter"), script, { mode: 0o755 });
  }

  it("writes a page where there is no Jupyter and no terminal, and mentions corec lab (slow)", () => {
    const { status, stdout } = tour();
    const page = join(folder.path, "corec-tour.html");
    assert.equal(status, 0);
    assert.ok(stdout.includes(page) && stdout.includes("corec lab"), stdout);
    assert.match(readFileSync(page, "utf8"), /<figure data-vega/);
    const links = readFileSync(page, "utf8")
      .split("</main>")[0]
      .match(/(?<=<a href=")(?!https?:|#)[^"#]+/g);
    assert.deepEqual(
      links.filter((link) => !link.endsWith(".html") || !existsSync(join(folder.path, link))),
      [],
    );
    assert.ok(existsSync(join(folder.path, "kernels", "corec", "kernel.json")));
  });

  it("opens the tour in the Jupyter that there is, with the options given", () => {
    fakeJupyter(0);
    const { stdout } = tour("--no-browser");
    assert.ok(stdout.endsWith(`notebook ${join(folder.path, "corec-notebooks", "tour.ipynb")} --no-browser\n`), stdout);
  });

  it("renews a copy that was never edited, and leaves one that was", () => {
    const copy = (name) => join(folder.path, name);
    const shipped = (name) => readFileSync(packagePath(`notebooks/${name}`), "utf8");
    copyExamples(folder.path);
    // As an earlier release would have left it.
    const older = `${createHash("sha256").update("older").digest("hex")}  series.ipynb`;
    writeFileSync(copy(".shipped"), readFileSync(copy(".shipped"), "utf8").replace(/\w+ {2}series.ipynb/, older));
    writeFileSync(copy("series.ipynb"), "older");
    writeFileSync(copy("tour.ipynb"), "edited");
    for (let run = 0; run < 2; run++) copyExamples(folder.path);
    assert.equal(readFileSync(copy("tour.ipynb"), "utf8"), "edited");
    assert.ok(readFileSync(copy("series.ipynb"), "utf8") === shipped("series.ipynb"));
  });

  it("falls back to the page when Jupyter does not start (slow)", () => {
    fakeJupyter(1);
    assert.match(tour().stdout, /Jupyter did not start[^]*corec-tour.html/);
  });

  it("opens the tour in Corec's Lab at a terminal with no Jupyter, until Ctrl-C", async () => {
    const command = atTerminal(process.execPath, COREC, "tour", "--no-browser", "--port=0");
    const env = { PATH: bin(), JUPYTER_DATA_DIR: folder.path, COREC_LAB_SITE: stubSite(join(folder.path, "site")) };
    const lab = await serving(SCRIPT, command, { cwd: folder.path, env });
    lab.child.stdin.write("\x03");
    assert.deepEqual([await lab.exited, lab.url.pathname], [0, "/lab/tree/tour.ipynb"]);
    assert.ok(!existsSync(join(folder.path, "corec-tour.html")));
  });
});
