/** Markdown cells as Jupyter shows them, except that HTML in them stays text and nothing is fetched. */
import { readFileSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import markdownIt, { type StateCore, type StateInline } from "markdown-it";
import temml from "temml";
import { isObject } from "../../kernel/json.js";
import { escapeHtml } from "../../src/base/words.js";
import { type Cell, joined } from "../notebook.js";
import { highlighted } from "./highlight.js";

const PICTURE_TYPES: Readonly<Record<string, string>> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};

/** Single dollars must hug their formula, so that "$5 or $6" stays text. An environment needs none. */
const FORMULA =
  /\$\$(?<display>[^]+?)\$\$|\\begin\{(?<name>[a-z]+\*?)\}[^]*?\\end\{\k<name>\}|\$(?!\s)(?<inline>(?:\\.|[^$\\])+?)(?<!\s)\$(?!\d)/y;
/** Code in a line, and an escaped character. No formula starts in them. */
const VERBATIM = /(?<ticks>`+)(?:.|\n(?!\n))+?\k<ticks>|\\[$`\\]/;
/** Stands for a line break while Markdown looks for lists and headings. Unicode keeps it for such private use. */
const BREAK = "\ufdd0";

export interface Surroundings {
  /** The folder that a cell's pictures are found from. */
  readonly directory: string;
  /** Which files may be embedded; by default any. */
  readonly mayRead?: (file: string) => boolean;
  /** Receives the address of each page that stands for a linked notebook, and may give another. */
  readonly linked?: (page: string) => string;
}

/** LaTeX as MathML, which browsers draw with no script or font of ours. What does not parse stays as typed. */
export function renderMath(latex: string, displayMode: boolean): string {
  try {
    return temml.renderToString(latex, { displayMode, throwOnError: true });
  } catch {
    return `<code>${escapeHtml(latex)}</code>`;
  }
}

export function renderMarkdown(cell: Cell, surroundings: Surroundings): string {
  const markdown = markdownIt({ html: false, linkify: true, highlight });
  markdown.inline.ruler.before("escape", "math", readMath);
  markdown.core.ruler.after("normalize", "formulas", joinFormulas);
  markdown.core.ruler.push("anchors", nameHeadings);
  markdown.core.ruler.push("links", (state) => linkToPages(state, surroundings));
  markdown.renderer.rules.math = (tokens, index) =>
    renderMath(tokens[index].content, tokens[index].markup === "display");
  markdown.renderer.rules.image = (tokens, index) => {
    const [address, label] = [String(tokens[index].attrGet("src")), escapeHtml(tokens[index].content)];
    const data = embedded(address, cell, surroundings);
    if (data) return `<img src="${escapeHtml(data)}" alt="${label}">`;
    return `<a href="${escapeHtml(address)}">${label || escapeHtml(address)}</a>`;
  };
  return markdown.render(joined(cell.source)).replaceAll(BREAK, "\n");
}

function highlight(code: string, language: string): string {
  return language === "corec" ? highlighted(code) : "";
}

/** A browser shows a notebook as raw JSON, so a link to a local one leads to its page. */
function linkToPages({ tokens }: StateCore, { linked = (page) => page }: Surroundings): void {
  for (const link of tokens.flatMap(({ children }) => children ?? []).filter(({ type }) => type === "link_open")) {
    const [, stem, heading = ""] =
      /^(?![a-z][\w+.-]*:|\/\/)([^#?]+)\.ipynb(#.*)?$/i.exec(String(link.attrGet("href"))) ?? [];
    if (stem) link.attrSet("href", linked(`${stem}.html`) + heading);
  }
}

/** Puts each formula outside code on one line. As in Jupyter, none goes past an empty line. */
function joinFormulas(state: StateCore): void {
  const { src, md } = state;
  const blocks: StateCore["tokens"] = [];
  md.block.parse(src, md, {}, blocks);
  const starts = [0, ...[...src.matchAll(/\n|$/g)].map(({ index }) => index + 1)];
  const code = blocks.flatMap(({ tag, map }) => (tag === "code" && map ? [map.map((line) => starts[line])] : []));
  const pieces = new RegExp(`${VERBATIM.source}|(?<formula>${FORMULA.source})`, "g");
  let [done, copied] = ["", 0];
  for (let match; (match = pieces.exec(src));) {
    const [at, formula] = [match.index, match.groups?.formula];
    const block = code.find(([start, end]) => start <= at && at < end);
    if (block) pieces.lastIndex = block[1];
    else if (/\n[ \t>]*\n/.test(match[0])) pieces.lastIndex = at + 2;
    else if (formula?.includes("\n")) {
      const isQuoted = /^ *>/.test(src.slice(src.lastIndexOf("\n", at) + 1, at));
      done += src.slice(copied, at) + formula.replace(isQuoted ? /\n[ >]*/g : /\n/g, BREAK);
      copied = pieces.lastIndex;
    }
  }
  state.src = done + src.slice(copied);
}

function readMath(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "$" && !state.src.startsWith("\\begin{", state.pos)) return false;
  const match = new RegExp(FORMULA).exec(state.src.slice(state.pos, state.posMax));
  if (!match) return false;
  const { display, inline } = match.groups as Partial<Record<string, string>>;
  const content = (display ?? inline ?? match[0]).replaceAll(BREAK, "\n");
  if (!silent) Object.assign(state.push("math", "math", 0), { markup: inline ? "inline" : "display", content });
  state.pos += match[0].length;
  return true;
}

/** A heading answers to Jupyter's name for it, `#Big-Numbers!`, and to GitHub's, `#big-numbers`. */
function nameHeadings({ tokens, Token }: StateCore): void {
  for (const [at, token] of tokens.entries()) {
    if (token.type !== "heading_open") continue;
    const parts = tokens[at + 1].children ?? [];
    const name = parts
      .map(({ content }) => content)
      .join("")
      .replaceAll(" ", "-");
    const slug = name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_-]/gu, "");
    token.attrSet("id", name);
    const anchor = Object.assign(new Token("html_inline", "", 0), { content: `<span id="${slug}"></span>` });
    if (slug !== name && slug !== "") parts.unshift(anchor);
  }
}

/** An attachment or a picture file as a data address; nothing for one that is elsewhere or missing. */
function embedded(
  address: string,
  { attachments }: Cell,
  { directory, mayRead = () => true }: Surroundings,
): string | undefined {
  if (address.startsWith("data:")) return address;
  try {
    const path = decodeURIComponent(address);
    if (path.startsWith("attachment:")) {
      const bundle = isObject(attachments) ? attachments[path.slice("attachment:".length)] : undefined;
      const picture = Object.entries(isObject(bundle) ? bundle : {}).find(([type]) => type.startsWith("image/"));
      return picture && `data:${picture[0]};base64,${joined(picture[1])}`;
    }
    const [type, file] = [PICTURE_TYPES[extname(path).toLowerCase()], resolve(directory, path)];
    return type && mayRead(file) && statSync(file).isFile()
      ? `data:${type};base64,${readFileSync(file, "base64")}`
      : undefined;
  } catch {
    return undefined;
  }
}
