import Anser from "anser";
import { compile, type TopLevelSpec } from "vega-lite";
import { isObject } from "../../kernel/json.js";
import { VEGA_LITE } from "../../src/display/chart.js";
import { escapeHtml } from "../../src/base/words.js";
import { type CellOutput, isNote, joined } from "../notebook.js";
import { renderMath } from "./markdown.js";

/** An output's HTML goes in as it is. Only the page's policy keeps a script in a stored one from running. */
export function renderOutput(output: CellOutput): string {
  const { data = {}, traceback } = output;
  if (Array.isArray(traceback)) return `<pre class="error">${coloured(traceback.join("\n"))}</pre>`;
  if (isNote(output)) return `<pre class="note">${coloured(joined(output.text).trimEnd())}</pre>`;
  if ("text/html" in data) return joined(data["text/html"]);
  if ("text/latex" in data) return renderLatex(joined(data["text/latex"]));
  if (!("image/png" in data)) return `<pre>${coloured(joined(data["text/plain"]))}</pre>`;
  // The picture stands in wherever the page's script cannot run.
  const spec = VEGA_LITE in data ? JSON.stringify(compile(data[VEGA_LITE] as TopLevelSpec).spec) : undefined;
  return `<figure${spec ? ` data-vega="${escapeHtml(spec)}"` : ""}>${picture(output)}</figure>`;
}

function picture({ data = {}, metadata = {} }: CellOutput): string {
  const size = metadata["image/png"];
  const width = isObject(size) ? ` width="${Number(size.width)}"` : "";
  const description = escapeHtml(joined(data["text/plain"]).split("\n", 1)[0]);
  return `<img src="data:image/png;base64,${joined(data["image/png"])}"${width} alt="${description}">`;
}

/** `text/latex` is text with formulas between dollars. */
function renderLatex(text: string): string {
  const pieces = text.split(/(\$\$[^]+?\$\$|\$(?:\\.|[^$\\])+\$)/);
  const render = (piece: string, index: number): string =>
    index % 2 === 0 ? escapeHtml(piece) : renderMath(piece.replace(/^\$\$?|\$\$?$/g, ""), piece.startsWith("$$"));
  return pieces.map(render).join("");
}

function coloured(text: string): string {
  const spans = Anser.ansiToJson(text, { use_classes: true, remove_empty: true }).map(
    ({ content, fg, decorations }) => {
      const classes = [fg, ...decorations].filter(Boolean).join(" ");
      return classes ? `<span class="${classes}">${escapeHtml(content)}</span>` : escapeHtml(content);
    },
  );
  return spans.join("");
}
