import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath, VERSION } from "../../kernel/about.js";
import { escapeHtml } from "../../src/base/words.js";
import { type Cell, hasTag, joined, type Notebook } from "../notebook.js";
import { highlighted } from "./highlight.js";
import { type Surroundings, renderMarkdown } from "./markdown.js";
import { renderOutput } from "./output.js";

const require = createRequire(import.meta.url);

const CHART_PACKAGES = ["vega", "vega-tooltip"];
const MATHS_FONT = "@fontsource/stix-two-math";

/** A notebook that has just run, as one file that needs nothing else. Its policy forbids it to fetch anything. */
export function renderPage(notebook: Notebook, name: string, surroundings: Surroundings): string {
  const body = notebook.cells.map((cell) => renderCell(cell, surroundings)).join("\n");
  const scripts = body.includes("<figure data-vega=") ? chartScripts() : [];
  const hasMaths = /<math[ >]/.test(body);
  const hashes = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  // Vega compiles a chart's expressions to functions, hence the eval.
  const policy = `default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; script-src 'unsafe-eval' ${hashes.join(" ")}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<[^>]*>/g, "") ?? escapeHtml(name)}</title>
<style>
${hasMaths ? mathsFont() : ""}${readFileSync(packagePath("cli/page/assets/page.css"), "utf8")}</style>
</head>
<body>
<main>
${body}
</main>
<footer>Corec ${VERSION}${notices([...(scripts.length > 0 ? CHART_PACKAGES : []), ...(hasMaths ? [MATHS_FONT] : [])])}</footer>
${scripts.map((script) => `<script>${script}</script>`).join("\n")}
</body>
</html>
`;
}

function renderCell(cell: Cell, surroundings: Surroundings): string {
  if (cell.cell_type === "markdown") return `<section class="prose">\n${renderMarkdown(cell, surroundings)}</section>`;
  const source = joined(cell.source);
  if (source.trim() === "") return "";
  if (cell.cell_type === "raw") return `<pre>${escapeHtml(source)}</pre>`;
  // A skipped cell's outputs come from the file, not from the kernel.
  const outputs = hasTag(cell, "skip-execution") ? [] : (cell.outputs ?? []);
  return [
    `<section class="cell">`,
    `<pre class="source"><code>${highlighted(source)}</code></pre>`,
    ...outputs.map((output) => `<div class="output">${renderOutput(output)}</div>`),
    `</section>`,
  ].join("\n");
}

/** A browser lays out formulas by a font's table for mathematics, and many machines have no font with one. */
function mathsFont(): string {
  const font = readFileSync(require.resolve(`${MATHS_FONT}/files/stix-two-math-latin-400-normal.woff`), "base64");
  return `@font-face { font-family: "Page Maths"; src: url(data:font/woff;base64,${font}); }\n`;
}

function notices(packages: string[]): string {
  if (packages.length === 0) return "";
  const { noticesOf, withDependencies } = require(packagePath("lab/notices.js")) as {
    withDependencies: (packages: string[], from: string) => string[];
    noticesOf: (subject: string, folders: string[]) => string;
  };
  const text = noticesOf("This page", withDependencies(packages, packagePath("")));
  return `<details><summary>Third-party notices</summary><pre>${escapeHtml(text)}</pre></details>`;
}

function chartScripts(): string[] {
  // A browser hashes a script after it has normalised the line ends.
  const read = (file: string): string =>
    readFileSync(file, "utf8")
      .replace(/\r\n/g, "\n")
      .replace(/^\/\/# sourceMappingURL=.*$/m, "");
  const libraries = CHART_PACKAGES.map((name) => read(require.resolve(`${name}/build/${name}.min.js`)));
  const own = ["lab/site/fit.js", "cli/page/assets/charts.js"].map((file) => read(packagePath(file)));
  return [...libraries, own.join("\n").replace(/^export /gm, "")];
}
