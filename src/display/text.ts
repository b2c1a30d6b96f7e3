import type { Block, Inline } from "./markup.js";

/** Control characters in a user's text must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => (character === "\t" ? " " : "�"));
}

function inlineText(inline: Inline): string {
  return typeof inline === "string" ? inline : inline.style === "quoted" ? `\`${inline.text}\`` : inline.text;
}

function tableLines({ header, rows, align }: Block & { kind: "table" }): string[] {
  const cells = [...(header ? [header] : []), ...rows].map((row) => row.map(inlineText));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    align === "left" ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case "line":
      return [block.content.map(inlineText).join("")];
    case "either":
      return block.text.flatMap(linesOf);
    case "listing":
      return block.text.split("\n").map((text) => `  ${text}`.trimEnd());
    case "table":
      return tableLines(block);
    case "fold":
      return [block.summary.map(inlineText).join(""), ...block.blocks.flatMap(linesOf).map((text) => `  ${text}`)];
  }
}

export function toText(blocks: readonly Block[]): string {
  return printable(blocks.flatMap(linesOf).join("\n"));
}
