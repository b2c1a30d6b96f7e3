import { readFileSync } from "node:fs";
import { packagePath } from "#kernel/about";

export function readPage(page) {
  return readFileSync(packagePath(page), "utf8").replaceAll("\r\n", "\n");
}

/** A page's fenced blocks. `name` is the word after the language, if there is one. */
export function blocksOf(page) {
  const blocks = readPage(page).matchAll(/^```(\w*) ?(.*)\n([^]*?)^```/gm);
  return [...blocks].map(([, language, name, text]) => ({ language, name, text }));
}

export function codeBlocks(page, language) {
  return blocksOf(page).flatMap((block) => (block.language === language ? [block.text] : []));
}
