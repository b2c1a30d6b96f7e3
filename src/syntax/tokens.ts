import { CorecParser as T } from "../../grammar/generated/CorecParser.js";
import { lex } from "./lexer.js";

export type TokenKind =
  "name" | "keyword" | "number" | "string" | "comment" | "command" | "symbol" | "newline" | "invalid";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export const KEYWORDS: readonly string[] = ["if", "then", "else", "and", "or", "not", "true", "false"];

const KINDS: ReadonlyMap<number, TokenKind> = new Map([
  [T.NAME, "name"],
  [T.NUMBER, "number"],
  [T.STRING, "string"],
  [T.UNCLOSED, "string"],
  [T.COMMENT, "comment"],
  [T.COMMAND, "command"],
  [T.NEWLINE, "newline"],
  [T.INVALID, "invalid"],
]);

/**
 * The tokens of any text, however broken, for completion and inspection. A string that is not closed runs to the end of
 * its line, and a command is one token together with its argument.
 */
export function tokensOf(text: string): Token[] {
  return lex(text).map(({ type, text, start, end }) => ({
    kind: KINDS.get(type) ?? (KEYWORDS.includes(text) ? "keyword" : "symbol"),
    text,
    start,
    end,
  }));
}
