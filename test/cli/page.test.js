import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { code, markdown, notebook, runHere } from "./support.js";

describe("corec run --html", () => {
  const folder = useFolder();

  /** The page's `main`, without the scripts that follow it. */
  async function page(content, name = "n.ipynb") {
    writeFileSync(join(folder.path, name), content);
    const { status, stderr } = await runHere([name], { html: "n.html" }, folder.path);
    assert.equal(status, 0, stderr);
    return readFileSync(join(folder.path, "n.html"), "utf8").split("</main>")[0];
  }

  it("holds the prose, the formulas, the code and the charts", async () => {
    const html = await page(notebook([markdown("# A *title*\n\n$x_1^2$ costs $5 or $6"), code("fib()")]));
    assert.match(html, /<title>A title<\/title>/);
    assert.match(html, /<math>.*<msubsup>.*<\/math> costs \$5 or \$6/);
    assert.match(html, /<code>fib\(\)<\/code>[^]*well-defined[^]*<figure data-vega="[^"]+"><img src="data:image\/png/);
  });

  it("carries the copyright notices of the packages that it embeds", async () => {
    await page("nat()", "n.corec");
    const [, footer] = /<footer>([^]*)<\/footer>/.exec(readFileSync(join(folder.path, "n.html"), "utf8"));
    for (const name of ["vega", "vega-tooltip", "d3-array"]) assert.match(footer, new RegExp(`(^|, )${name} \\d`, "m"));
    assert.match(footer, /Copyright .* University of Washington[^]*Redistributions in binary form/);
  });

  it("links to the pages of local notebooks, and says which are still to be written", async () => {
    const links = "[a](a%20b.ipynb#Top) [c](sub/c.ipynb) [d](https://example.org/d.ipynb)";
    writeFileSync(join(folder.path, "a b.html"), "");
    const html = await page(notebook([markdown(links)]));
    assert.deepEqual(html.match(/(?<=href=")[^"]*/g), ["a%20b.html#Top", "sub/c.html", "https://example.org/d.ipynb"]);
    assert.match((await runHere(["n.ipynb"], { html: "n.html" }, folder.path)).stdout, /be written: sub\/c.html\n$/);
  });

  it("typesets an environment that has no dollars around it", async () => {
    assert.match(
      await page(notebook([markdown("\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}")])),
      /<math.*<mtable/,
    );
  });

  for (const source of [
    "$$\na\n- b\n+ c\n=\n1. d\n$$",
    "So $$a\n- b\n> c\n$$ holds.",
    "- first\n  $$\n  a\n  - b\n  $$",
    "> $$\n> a\n> - b\n> $$",
    "\\begin{align}\na\n- b % remark\n&= c\n\\end{align}",
    "`$$` and $a\n- b$",
    "$$ is a sign\n\n$$\na\n- b\n$$",
  ]) {
    it(`keeps the lines of a formula together: ${JSON.stringify(source)}`, async () => {
      const html = await page(notebook([markdown(source)]));
      const formulas = html.match(/<math[^]*?<\/math>/g);
      assert.equal(formulas.length, 1);
      assert.match(formulas[0], /<mi>a<\/mi>.*−.*<mi>b<\/mi>/);
      assert.equal(formulas[0].includes("&gt;"), source.includes("> c"));
      assert.equal(html.match(/<(li|h\d)\b/g)?.length, source.startsWith("-") ? 1 : undefined);
    });
  }

  it("leaves dollars in code as they are", async () => {
    const html = await page(notebook([markdown("```\n$$\n```\n- item\n```\n$$\n```\n\n    $$\n    - a\n    $$")]));
    assert.match(html, /<code>\$\$\n<\/code>[^]*<li>item<\/li>[^]*<code>\$\$\n- a\n\$\$\n<\/code>/);
  });

  it("gives a heading the names that Jupyter and GitHub link to", async () => {
    const html = await page(notebook([markdown('# Big `fib` Numbers!\n## "><u>\n## né')]));
    assert.match(html, /<title>Big fib Numbers!</);
    assert.deepEqual(html.match(/(?<= id=")[^"]*/g), [
      "Big-fib-Numbers!",
      "big-fib-numbers",
      "&quot;&gt;&lt;u&gt;",
      "u",
      "né",
    ]);
  });

  it("keeps users' text as text", async () => {
    const tag = "<u onclick=x>";
    const stale = { output_type: "display_data", data: { "text/html": tag }, metadata: {} };
    const html = await page(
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

  it("embeds attached and local pictures, and only links to remote ones", async () => {
    writeFileSync(join(folder.path, "a b.gif"), "GIF");
    const source = "![](attachment:dot.png) ![](a%20b.gif) ![far](https://example.invalid/far.png)";
    const html = await page(notebook([markdown(source, { attachments: { "dot.png": { "image/png": "AAAA" } } })]));
    assert.deepEqual(html.match(/src="[^"]*"/g), [
      'src="data:image/png;base64,AAAA"',
      'src="data:image/gif;base64,R0lG"',
    ]);
    assert.match(html, /<a href="https:\/\/example.invalid\/far.png">far<\/a>/);
  });

  it("takes a .corec file as one cell", async () => {
    assert.match(await page("plot(nat())", "p.corec"), /<title>p<\/title>[^]*<figure data-vega/);
  });

  it("refuses to overwrite its input, and names a missing folder", async () => {
    writeFileSync(join(folder.path, "n.json"), notebook([]));
    const stderr = async (html) => (await runHere(["n.json"], { html }, folder.path)).stderr;
    assert.match(await stderr("./n.json"), /would overwrite n.json/);
    assert.match(await stderr("no/n.html"), /its folder does not exist/);
  });
});
