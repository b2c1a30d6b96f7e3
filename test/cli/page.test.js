import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { code, corec, markdown, notebook } from "./support.js";

describe("corec run --html", () => {
  const folder = useFolder();

  /** The page's `main`, without the scripts that follow it. */
  function page(content, name = "n.ipynb") {
    writeFileSync(join(folder.path, name), content);
    const { status, stderr } = corec(["run", name, "--html", "n.html"], { cwd: folder.path });
    assert.equal(status, 0, stderr);
    return readFileSync(join(folder.path, "n.html"), "utf8").split("</main>")[0];
  }

  it("holds the prose, the formulas, the code and the charts", () => {
    const html = page(notebook([markdown("# A *title*\n\n$x_1^2$ costs $5 or $6"), code("fib()")]));
    assert.match(html, /<title>A title<\/title>/);
    assert.match(html, /<math>.*<msubsup>.*<\/math> costs \$5 or \$6/);
    assert.match(html, /<code>fib\(\)<\/code>[^]*well-defined[^]*<figure data-vega="[^"]+"><img src="data:image\/png/);
  });

  it("typesets an environment that has no dollars around it", () => {
    assert.match(page(notebook([markdown("\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}")])), /<math.*<mtable/);
  });

  it("keeps users' text as text", () => {
    const tag = "<u onclick=x>";
    const stale = { output_type: "display_data", data: { "text/html": tag }, metadata: {} };
    const html = page(
      notebook([
        markdown(`# ${tag}\n\n[link](javascript:x) $${tag}\\nonsense$ ![${tag}](missing.png)`),
        { cell_type: "raw", metadata: {}, source: tag },
        code(`plot(nat(), title="${tag}") // ${tag}`),
        code(tag, { tags: ["raises-exception"] }),
        { ...code("1", { tags: ["skip-execution"] }), outputs: [stale] },
      ]),
    );
    assert.ok(html.includes("&#60;u onclick=x&#62;"));
    assert.doesNotMatch(html, /<u |href="javascript/);
  });

  it("embeds attached and local pictures, and only links to remote ones", () => {
    writeFileSync(join(folder.path, "a b.gif"), "GIF");
    const source = "![](attachment:dot.png) ![](a%20b.gif) ![far](https://example.invalid/far.png)";
    const html = page(notebook([markdown(source, { attachments: { "dot.png": { "image/png": "AAAA" } } })]));
    assert.deepEqual(html.match(/src="[^"]*"/g), [
      'src="data:image/png;base64,AAAA"',
      'src="data:image/gif;base64,R0lG"',
    ]);
    assert.match(html, /<a href="https:\/\/example.invalid\/far.png">far<\/a>/);
  });

  it("takes a .corec file as one cell", () => {
    assert.match(page("plot(nat())", "p.corec"), /<title>p<\/title>[^]*<figure data-vega/);
  });

  it("refuses to overwrite its input, and names a missing folder", () => {
    writeFileSync(join(folder.path, "n.json"), notebook([]));
    const stderr = (out) => corec(["run", "n.json", "--html", out], { cwd: folder.path }).stderr;
    assert.match(stderr("./n.json"), /would overwrite n.json/);
    assert.match(stderr("no/n.html"), /its folder does not exist/);
  });
});
