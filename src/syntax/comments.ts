import type { Item } from "./ast.js";

/** The start of a comment that is nothing but arithmetic, close behind the code. */
const DIVISOR = /^( ?)\/\/ ?([\p{L}\d_(][\p{L}\d_.()]*(?: ?[-+*/%]+ ?[\p{L}\d_.()]+)*) *$/u;
const LAST_OPERAND = /(?:[\p{L}_][\p{L}\d_]*\([^()]*\)|\([^()]*\)|[\p{L}\d_.]+)$/u;
const LONGEST = 80;

/** In Python, `n // 2` divides. Here it is `n` and a comment. */
export function noteOnComment(item: Item, note?: (text: string) => void): void {
  if (item.kind === "command" || item.kind === "query") return;
  const { source, start, end } = item.span;
  const lineEnd = source.text.slice(end, end + LONGEST).search(/[\r\n]|$/);
  const lines = source.text.slice(start, end + lineEnd);
  if (!lines.includes("//")) return;
  const names = new Set(lines.replace(/\/\/.*/g, "").match(/[\p{L}_][\p{L}\d_]*/gu));
  for (const line of lines.split(/\r?\n/)) {
    const at = line.replace(/"(?:[^"\\]|\\.)*"/g, (text) => "x".repeat(text.length)).search(/ ?\/\//);
    const divisor = at > 0 ? DIVISOR.exec(line.slice(at))?.[2] : undefined;
    const dividend = divisor && LAST_OPERAND.exec(line.slice(Math.max(0, at - LONGEST), at))?.[0];
    // A word that the item does not use is a remark, as in `g = 9.81 // gravity`.
    if (!dividend || !(divisor.match(/(?<![\d.])[\p{L}_][\p{L}\d_]*/gu) ?? []).every((name) => names.has(name)))
      continue;
    const first = /^(?:\([^()]*\)|[\p{L}\d_.]+)/u.exec(divisor)?.[0] ?? divisor;
    note?.(`\`//\` starts a comment. To divide whole numbers, write \`floor(${dividend}/${first})\`.`);
  }
}
