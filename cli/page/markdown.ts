/** Markdown cells as Jupyter shows them, except that HTML in them stays text and nothing is fetched. */
import { readFileSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import markdownIt, { type StateInline } from "markdown-it";
import temml from "temml";
import { isObject } from "../../kernel/json.js";
import { escapeHtml } from "../../src/base/words.js";
import { type Cell, joined } from "../notebook.js";

const PICTURE_TYPES: Readonly<Record<string, string>> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};

/** LaTeX as MathML, which browsers draw with no script or font of ours. What does not parse stays as typed. */
export function renderMath(latex: string, displayMode: boolean): string {
  try {
    return temml.renderToString(latex, { displayMode, throwOnError: true });
  } catch {
    return `<code>${escapeHtml(latex)}</code>`;
  }
}

export function renderMarkdown(cell: Cell, directory: string): string {
  const markdown = markdownIt({ html: false, linkify: true });
  markdown.inline.ruler.before("escape", "math", readMath);
  markdown.renderer.rules.math = (tokens, index) => renderMath(tokens[index].content, tokens[index].markup !== "$");
  markdown.renderer.rules.image = (tokens, index) => {
    const [address, label] = [String(tokens[index].attrGet("src")), escapeHtml(tokens[index].content)];
    const data = embedded(address, cell, directory);
    if (data) return `<img src="${escapeHtml(data)}" alt="${label}">`;
    return `<a href="${escapeHtml(address)}">${label || escapeHtml(address)}</a>`;
  };
  return markdown.render(joined(cell.source));
}

/** Single dollars must hug their formula, so that "$5 or $6" stays text. An environment needs none. */
function readMath(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "$" && !state.src.startsWith("\\begin{", state.pos)) return false;
  const rest = state.src.slice(state.pos, state.posMax);
  const match =
    /^(\$\$)([^]+?)\$\$/.exec(rest) ??
    /^()(\\begin\{([a-z]+\*?)\}[^]*?\\end\{\3\})/.exec(rest) ??
    /^(\$)(?!\s)((?:\\.|[^$\\])+?)(?<!\s)\$(?!\d)/.exec(rest);
  if (!match) return false;
  if (!silent) Object.assign(state.push("math", "math", 0), { markup: match[1], content: match[2] });
  state.pos += match[0].length;
  return true;
}

/** An attachment or a picture file as a data address; nothing for one that is elsewhere or missing. */
function embedded(address: string, { attachments }: Cell, directory: string): string | undefined {
  if (address.startsWith("data:")) return address;
  try {
    const path = decodeURIComponent(address);
    if (path.startsWith("attachment:")) {
      const bundle = isObject(attachments) ? attachments[path.slice("attachment:".length)] : undefined;
      const picture = Object.entries(isObject(bundle) ? bundle : {}).find(([type]) => type.startsWith("image/"));
      return picture && `data:${picture[0]};base64,${joined(picture[1])}`;
    }
    const [type, file] = [PICTURE_TYPES[extname(path).toLowerCase()], resolve(directory, path)];
    return type && statSync(file).isFile() ? `data:${type};base64,${readFileSync(file, "base64")}` : undefined;
  } catch {
    return undefined;
  }
}
