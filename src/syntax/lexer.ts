/** Runs the generated lexer, and picks out the commands, which it cannot tell from remainders. */
import type { CharStream } from "antlr4ts/CharStream.js";
import type { Interval } from "antlr4ts/misc/Interval.js";
import type { Token } from "antlr4ts/Token.js";
import { CorecLexer } from "../../grammar/generated/CorecLexer.js";
import { CorecParser as T } from "../../grammar/generated/CorecParser.js";

/** A token, as small as the parser allows: a cell may hold millions. Positions are UTF-16 offsets. */
export class Lexeme implements Token {
  constructor(
    public type: number,
    readonly start: number,
    readonly end: number,
    readonly text: string,
  ) {}

  /** Whether only white space stands before it on its line. */
  startsLine = false;

  get startIndex(): number {
    return this.start;
  }
  get stopIndex(): number {
    return this.end - 1;
  }

  // Only ANTLR's own error reports read the rest, and those are never shown.
  declare readonly line: number;
  declare readonly charPositionInLine: number;
  declare readonly channel: number;
  declare readonly tokenIndex: number;
  declare readonly tokenSource: undefined;
  declare readonly inputStream: undefined;
}

/** Unicode counts the circumflex and the ligatures that come out of a PDF as letters, which would hide the mistake. */
const LETTER = /(?![ˆﬀ-ﬆ])\p{L}/u;
const MARK = /[\p{M}′₀-₉]/u;

/** The grammar knows ASCII, and one stand-in for each class of the other characters. */
function standIn(code: number): number {
  const character = String.fromCodePoint(code);
  return (LETTER.test(character) ? "α" : MARK.test(character) ? "′" : "¤").charCodeAt(0);
}

/** Steps by code points, but counts UTF-16 units, as spans do. */
class Characters implements CharStream {
  readonly sourceName = "cell";
  readonly size: number;
  index = 0;

  constructor(private readonly text: string) {
    this.size = text.length;
  }

  /** The lexer never looks further than the next character. */
  LA(): number {
    if (this.index >= this.size) return T.EOF;
    const code = this.text.codePointAt(this.index)!;
    return code < 0x80 ? code : standIn(code);
  }
  consume(): void {
    this.index += this.text.codePointAt(this.index)! > 0xffff ? 2 : 1;
  }
  seek(index: number): void {
    this.index = index;
  }
  getText({ a, b }: Interval): string {
    return this.text.slice(a, b + 1);
  }
  mark(): number {
    return -1;
  }
  release(): void {}
}

const OPERAND_ENDS: ReadonlySet<number> = new Set([
  T.NAME,
  T.NUMBER,
  T.STRING,
  T.BOOLEAN,
  T.CLOSE,
  T.CLOSE_LIST,
  T.TAIL,
]);

/** 1 for a bracket that opens, and −1 for one that closes. */
export function nestingOf({ type }: Lexeme): number {
  return type === T.OPEN || type === T.OPEN_LIST ? 1 : type === T.CLOSE || type === T.CLOSE_LIST ? -1 : 0;
}

export function endsOperand(token: Lexeme | undefined): boolean {
  return token !== undefined && OPERAND_ENDS.has(token.type);
}

/** Where the command at `start` ends: before a `;` or a comment outside quotes, or with its line. */
function commandEnd(text: string, start: number): number | undefined {
  if (!/^%\p{L}/u.test(text.slice(start, start + 3))) return undefined;
  let quoted = false;
  let end = start;
  for (; end < text.length && text[end] !== "\n" && text[end] !== "\r"; end++) {
    if (text[end] === '"') quoted = !quoted;
    else if (!quoted && (text[end] === ";" || text.startsWith("//", end))) break;
  }
  return start + text.slice(start, end).trimEnd().length;
}

/** All the tokens of any text, with its comments and line breaks. */
export function lex(text: string): Lexeme[] {
  const characters = new Characters(text);
  if (text.startsWith("\uFEFF")) characters.seek(1);
  const lexer = new CorecLexer(characters);
  lexer.tokenFactory = {
    create: (_source, type, _text, _channel, start, stop) =>
      new Lexeme(type, start, stop + 1, text.slice(start, stop + 1)),
    createSimple: (type, spelling) => new Lexeme(type, characters.index, characters.index, spelling),
  };

  const tokens: Lexeme[] = [];
  let depth = 0;
  let previous = T.NEWLINE;
  for (let token = lexer.nextToken() as Lexeme; token.type !== T.EOF; token = lexer.nextToken() as Lexeme) {
    depth = token.type === T.SEMICOLON ? 0 : Math.max(0, depth + nestingOf(token));
    if (token.type === T.PERCENT && depth === 0 && (previous === T.NEWLINE || previous === T.SEMICOLON)) {
      const end = commandEnd(text, token.start);
      if (end !== undefined) {
        token = new Lexeme(T.COMMAND, token.start, end, text.slice(token.start, end));
        characters.seek(end);
      }
    }
    token.startsLine = previous === T.NEWLINE;
    previous = token.type;
    tokens.push(token);
  }
  return tokens;
}
