import assert from "node:assert/strict";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "#kernel/about";
import { reference } from "../../docs/reference.js";
import { blocksOf, codeBlocks, readPage } from "../support/docs.js";
import { Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";

const DOCS = readdirSync(packagePath("docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((name) => `docs/${name}`)];

describe("the docs", () => {
  const folder = useFolder();

  // A page is one session. A `csv` block is a file, and an `output` block is the result or error of the cell above it.
  for (const page of PAGES.filter((each) => codeBlocks(each, "corec").length > 0)) {
    it(`show what their examples give, in ${page}`, async () => {
      const notebook = new Notebook({ directory: folder.path });
      const blocks = blocksOf(page);
      for (const [at, { language, name, text }] of blocks.entries()) {
        if (language === "csv") writeFileSync(join(folder.path, name), text);
        if (language !== "corec") continue;
        const { result, error } = await notebook.run(text);
        const shown = error ? `${error.ename}: ${error.evalue}` : result.data["text/plain"];
        assert.deepEqual(blocks[at + 1], { language: "output", name: "", text: `${shown}\n` }, text);
      }
    });
  }

  it("have a reference that is up to date; `npm run reference` renews it", async () => {
    assert.equal(readPage("docs/reference.md"), await reference());
  });

  it("keep each row of a table on one line", () => {
    for (const page of PAGES) assert.doesNotMatch(readPage(page).replace(/^```[^]*?^```/gm, ""), /^\|.*[^|\n]$/m, page);
  });

  it("link only to files and headings that exist, and the README lists every page", () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-");
    for (const page of PAGES) {
      const prose = readPage(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
      for (const [link, path, anchor] of prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(packagePath(target)), `${page}: ${link}`);
        const headings = anchor && readPage(target).match(/(?<=^#+ ).*/gm);
        if (anchor) assert.ok(headings.map(anchorOf).includes(anchor), `${page}: ${link}`);
      }
    }
    for (const name of DOCS) assert.ok(readPage("README.md").includes(`(docs/${name})`), name);
  });
});
