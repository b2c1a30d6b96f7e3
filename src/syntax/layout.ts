/** Decides where items end, and which names are being defined, so that the grammar needs no lookahead. */
import { CorecParser as T } from "../../grammar/generated/CorecParser.js";
import { endsOperand, lex, Lexeme, nestingOf } from "./lexer.js";

export interface Layout {
  /** What the parser reads: no comments or line breaks, one `END` after each item, and `EOF`. */
  readonly tokens: readonly Lexeme[];
  /** The comment lines directly above a token that starts its line. */
  readonly docs: ReadonlyMap<Lexeme, string>;
}

/** A line that starts with one of these goes on with the item above it. */
const CONTINUING: ReadonlySet<number> = new Set([T.THEN, T.ELSE, T.OPERATOR, T.PERCENT, T.AND, T.OR, T.EQUALS]);

function withoutComments(all: readonly Lexeme[]): Layout {
  const tokens: Lexeme[] = [];
  const docs = new Map<Lexeme, string>();
  let lines: string[] = [];
  for (const token of all) {
    if (token.type === T.COMMENT) {
      if (token.startsLine) lines.push(token.text.replace(/^\/+ ?/, "").trimEnd());
    } else if (token.type === T.NEWLINE) {
      if (token.startsLine) lines = [];
    } else {
      tokens.push(token);
      if (lines.length === 0) continue;
      docs.set(token, lines.join("\n").trim());
      lines = [];
    }
  }
  return { tokens, docs };
}

/** Whether the name at `index` is followed by `=` or by `(…) =`. Outside brackets, no two such scans overlap. */
function isHead(tokens: readonly Lexeme[], index: number): boolean {
  let next = index + 1;
  if (tokens[next]?.type === T.OPEN && !tokens[next].startsLine) {
    let depth = 0;
    do {
      const { type } = tokens[next++];
      if (type === T.SEMICOLON) return false;
      depth += type === T.OPEN ? 1 : type === T.CLOSE ? -1 : 0;
    } while (depth > 0 && next < tokens.length);
  }
  return tokens[next]?.type === T.EQUALS;
}

/** Whether `name ->` or `(name, …) ->` starts at `index`. */
function isLambda(tokens: readonly Lexeme[], index: number): boolean {
  let last = index;
  if (tokens[index].type === T.OPEN) {
    while (tokens[last + 1]?.type === T.NAME && tokens[last + 2]?.type === T.COMMA) last += 2;
    if (tokens[last + 1]?.type !== T.NAME || tokens[last + 2]?.type !== T.CLOSE) return false;
    last += 2;
  } else if (tokens[index].type !== T.NAME) return false;
  return tokens[last + 1]?.type === T.ARROW;
}

function isIndented(token: Lexeme, text: string): boolean {
  return /[ \t]/.test(text[token.start - 1]);
}

function continues(token: Lexeme, text: string): boolean {
  return token.type === T.MINUS ? isIndented(token, text) : CONTINUING.has(token.type);
}

/** `let` is a name like any other, unless a definition follows on its line or is indented below it. */
function isLet(tokens: readonly Lexeme[], index: number, text: string): boolean {
  const next = tokens[index + 1];
  if (tokens[index].text !== "let" || next?.type !== T.NAME) return false;
  return (!next.startsLine || isIndented(next, text)) && isHead(tokens, index + 1);
}

export function layOut(text: string): Layout {
  const { tokens: written, docs } = withoutComments(lex(text));
  const tokens: Lexeme[] = [];
  // The item so far: its length in tokens, its open brackets, and its `if`s outside brackets that lack an `else`.
  let length = 0;
  let depth = 0;
  let conditionals = 0;
  /** For each `let` that lacks its `in`, the number of brackets around it. */
  const lets: number[] = [];

  const endItem = (at: number, spelling = ""): void => {
    if (length > 0) tokens.push(new Lexeme(T.END, at, at + spelling.length, spelling));
    length = depth = conditionals = lets.length = 0;
  };

  written.forEach((token, index) => {
    if (token.type === T.SEMICOLON) return endItem(token.start, token.text);
    const previous = written[index - 1];
    if (length > 0 && depth === 0 && (lets.length === 0 || token.type === T.COMMAND)) {
      const closed = previous.type === T.COMMAND || previous.type === T.QUESTION;
      const complete = conditionals === 0 && endsOperand(previous);
      if (token.type === T.COMMAND || (token.startsLine && (closed || (complete && !continues(token, text))))) {
        endItem(token.start);
      }
    }

    if (isLambda(written, index) && (length === 0 || !endsOperand(previous))) {
      tokens.push(new Lexeme(T.LAMBDA, token.start, token.start, ""));
    }
    const isAfterOperand = length > 0 && endsOperand(previous);
    if (token.type === T.NAME && !isAfterOperand && previous?.type !== T.LET && isLet(written, index, text)) {
      token.type = T.LET;
      lets.push(depth);
    } else if (token.type === T.NAME && lets.at(-1) === depth) {
      const followsLine = isAfterOperand && token.startsLine;
      if (token.text === "in" && isAfterOperand) {
        token.type = T.IN;
        lets.pop();
      } else if ((followsLine || previous.type === T.LET || previous.type === T.COMMA) && isHead(written, index)) {
        // A line break separates local definitions as a comma does.
        if (followsLine) tokens.push(new Lexeme(T.COMMA, previous.end, previous.end, ""));
        token.type = T.HEAD;
      }
    } else if (token.type === T.NAME && depth > 0) {
      const startsArgument = previous.type === T.OPEN || previous.type === T.COMMA;
      if (startsArgument && written[index + 1]?.type === T.EQUALS) token.type = T.LABEL;
    } else if (token.type === T.NAME) {
      // After a lone name, as in `f x = 1` or `var x = 1`, a definition is another language's and not a second item.
      const follows = endsOperand(previous) && !(length === 1 && previous.type === T.NAME);
      if ((length === 0 || token.startsLine || follows) && isHead(written, index)) {
        endItem(token.start);
        token.type = T.HEAD;
      }
    } else if (token.type === T.IF && depth === 0) conditionals++;
    else if (token.type === T.ELSE && depth === 0) conditionals--;
    depth = Math.max(0, depth + nestingOf(token));

    tokens.push(token);
    length++;
  });

  endItem(text.length);
  tokens.push(new Lexeme(T.EOF, text.length, text.length, ""));
  return { tokens, docs };
}
