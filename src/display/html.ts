/**
 * Markup as HTML that survives the sanitising of untrusted notebooks: escaped text and inline styles only. Colours are
 * inherited or middling, so that it reads on light and dark themes alike.
 */
import { escapeHtml } from "../base/words.js";
import { FILLS } from "./colours.js";
import { prose, type Block, type Inline, type Style } from "./markup.js";
import { printable } from "./text.js";

const MONO = "font-family:Menlo,Consolas,'DejaVu Sans Mono',monospace;font-size:13px";
const QUIET = "opacity:0.85";
/** A label up to this long keeps to one line, and the description beside it wraps. */
const UNBROKEN = 24;
const badge = (colour: string): string =>
  `background-color:${colour};color:#fff;border-radius:4px;padding:1px 6px;font-weight:600;white-space:nowrap`;

const STYLES: Record<Exclude<Style, "textOnly">, string> = {
  code: `${MONO};white-space:pre-wrap`,
  quoted: `${MONO};background-color:rgba(128,128,128,0.15);border-radius:3px;padding:0 3px`,
  whole: "white-space:nowrap",
  strong: "font-weight:600",
  quiet: QUIET,
  good: badge(FILLS.good),
  bad: badge(FILLS.bad),
  open: badge(FILLS.open),
};

/** `$` and `\` are set apart, or MathJax would take a user's text for a formula. */
function escaped(text: string): string {
  return escapeHtml(printable(text)).replace(/[$\\]/g, "<span>$&</span>");
}

function inlineHtml(content: readonly Inline[]): string {
  return content
    .map((part) => {
      if (typeof part === "string") return escaped(part);
      return part.style === "textOnly"
        ? ""
        : `<span style="${STYLES[part.style]}">${escaped(part.rich ?? part.text)}</span>`;
    })
    .join("");
}

function tableHtml({ header, rows, align }: Block & { kind: "table" }): string {
  // Front ends align cells to the right, which suits a long table of numbers without a style on each cell.
  const style = align === "left" ? ' style="text-align:left;vertical-align:top;padding:2px 14px 2px 0"' : "";
  const content = (cell: Inline): string => {
    if (align === "right") return inlineHtml([cell]);
    if (typeof cell === "string") return inlineHtml(prose(cell));
    const isLabel = cell.style === "code" && cell.text.length <= UNBROKEN;
    return isLabel ? `<span style="${MONO};white-space:pre">${escaped(cell.text)}</span>` : inlineHtml([cell]);
  };
  const row = (tag: string, cells: readonly Inline[]): string =>
    `<tr>${cells.map((cell) => `<${tag}${style}>${content(cell)}</${tag}>`).join("")}</tr>`;
  const head = header ? `<thead>${row("th", header)}</thead>` : "";
  const body = rows.map((cells) => row("td", cells)).join("");
  const font =
    align === "right"
      ? `${MONO};text-align:right;white-space:nowrap;width:max-content;max-width:none`
      : "font-size:inherit";
  return `<div style="overflow-x:auto"><table style="margin:4px 0;table-layout:auto;${font}">${head}<tbody>${body}</tbody></table></div>`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "line":
      return `<div style="margin:2px 0${block.quiet ? `;${QUIET}` : ""}">${inlineHtml(block.content)}</div>`;
    case "either":
      // `corec run --check` knows by the class that the text does not have this.
      return block.html.length > 0 ? `<section class="rich-only">${block.html.map(blockHtml).join("")}</section>` : "";
    case "listing":
      return `<div style="${MONO};white-space:pre;overflow-x:auto;line-height:1.35;margin:4px 0${block.quiet ? `;${QUIET}` : ""}">${escaped(block.text)}</div>`;
    case "table":
      return tableHtml({ ...block, ...block.rich });
    case "fold": {
      const summary = inlineHtml(block.summary);
      if (block.blocks.length === 0) return `<div style="padding-left:14px">${summary}</div>`;
      const inner = block.blocks.map(blockHtml).join("");
      return (
        `<details${block.open ? " open" : ""}><summary style="display:list-item;cursor:pointer">${summary}</summary>` +
        `<div style="margin-left:4px;padding-left:12px;border-left:1px solid rgba(128,128,128,0.35)">${inner}</div></details>`
      );
    }
  }
}

export function toHtml(blocks: readonly Block[], framed: boolean): string {
  const frame = framed ? ";border-left:3px solid rgba(128,128,128,0.45);padding:2px 0 2px 12px" : "";
  return `<div style="line-height:1.6;overflow-wrap:break-word${frame}">${blocks.map(blockHtml).join("")}</div>`;
}
