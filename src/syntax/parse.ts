/**
 * Text to AST:
 *
 *     lexer.ts → layout.ts → parser.ts (grammar/Corec.g4) → build.ts with precedence.ts → resolve.ts
 *       → duplicates.ts
 *
 * Where the parser stops, advice.ts words the error.
 */
import { LimitError, type Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import type { Item } from "./ast.js";
import { Builder } from "./build.js";
import { rejectRedefinitions } from "./duplicates.js";
import { rejectComparisonsWithEmpty } from "./empty-list.js";
import { layOut } from "./layout.js";
import { parseTrees } from "./parser.js";

/** Throws a `SyntaxError`, or a `LimitError` for `cell`, `chain` or `nesting`. */
export function parse(source: Source, settings: Readonly<Settings>): Item[] {
  if (source.text.length > settings.cell)
    throw new LimitError("cell", settings, undefined, { all: source.text.length });
  const { tokens, docs } = layOut(source.text);
  const builder = new Builder(source, settings, docs);
  const items = Array.from(parseTrees(tokens, source, settings), (tree) => builder.item(tree));
  rejectRedefinitions(items);
  if (/[=!]= *\[ *\]|\[ *\] *[=!]=/.test(source.text)) items.forEach(rejectComparisonsWithEmpty);
  return items;
}
