import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath, VERSION } from "../../kernel/about.js";
import { escapeHtml } from "../../src/base/words.js";
import { type Cell, hasTag, joined, type Notebook } from "../notebook.js";
import { type Pictures, renderMarkdown } from "./markdown.js";
import { renderOutput } from "./output.js";

const require = createRequire(import.meta.url);

/** A notebook that has just run, as one file that needs nothing else. Its policy forbids it to fetch anything. */
export function renderPage(
  notebook: Notebook,
  name: string,
  directory: string,
  mayRead: Pictures["mayRead"] = () => true,
): string {
  const body = notebook.cells.map((cell) => renderCell(cell, { directory, mayRead })).join("\n");
  const scripts = body.includes("<figure data-vega=") ? chartScripts() : [];
  const hashes = scripts.map((script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  // Vega compiles a chart's expressions to functions, hence the eval.
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-eval' ${hashes.join(" ")}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<[^>]*>/g, "") ?? escapeHtml(name)}</title>
<style>
${readFileSync(packagePath("cli/page/assets/page.css"), "utf8")}</style>
</head>
<body>
<main>
${body}
</main>
<footer>Corec ${VERSION}${scripts.length > 0 ? notices() : ""}</footer>
${scripts.map((script) => `<script>${script}</script>`).join("\n")}
</body>
</html>
`;
}

function renderCell(cell: Cell, pictures: Pictures): string {
  if (cell.cell_type === "markdown") return `<section class="prose">\n${renderMarkdown(cell, pictures)}</section>`;
  const source = joined(cell.source);
  if (source.trim() === "") return "";
  if (cell.cell_type === "raw") return `<pre>${escapeHtml(source)}</pre>`;
  // A skipped cell's outputs come from the file, not from the kernel.
  const outputs = hasTag(cell, "skip-execution") ? [] : (cell.outputs ?? []);
  return [
    `<section class="cell">`,
    `<pre class="source"><code>${withComments(source)}</code></pre>`,
    ...outputs.map((output) => `<div class="output">${renderOutput(output)}</div>`),
    `</section>`,
  ].join("\n");
}

/** Strings are matched too, so that two slashes inside one start no comment. */
function withComments(source: string): string {
  const pieces = source.split(/("(?:\\"|[^"\r\n])*"|\/\/.*)/);
  const render = (piece: string): string =>
    piece.startsWith("//") ? `<span class="comment">${escapeHtml(piece)}</span>` : escapeHtml(piece);
  return pieces.map(render).join("");
}

function notices(): string {
  const { noticesOf, withDependencies } = require(packagePath("lab/notices.js")) as {
    withDependencies: (packages: string[], from: string) => string[];
    noticesOf: (subject: string, folders: string[]) => string;
  };
  const text = noticesOf("This page", withDependencies(["vega", "vega-tooltip"], packagePath("")));
  return `<details><summary>Third-party notices</summary><pre>${escapeHtml(text)}</pre></details>`;
}

function chartScripts(): string[] {
  const files = [
    require.resolve("vega/build/vega.min.js"),
    require.resolve("vega-tooltip/build/vega-tooltip.min.js"),
    packagePath("cli/page/assets/charts.js"),
  ];
  // A browser hashes a script after it has normalised the line ends.
  return files.map((file) =>
    readFileSync(file, "utf8")
      .replace(/\r\n/g, "\n")
      .replace(/^\/\/# sourceMappingURL=.*$/m, ""),
  );
}
