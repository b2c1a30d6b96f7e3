/** Words a syntax error, from the token at which the parser stopped and what was open around it. */
import { CorecParser as T } from "../../grammar/generated/CorecParser.js";
import { CorecError } from "../base/errors.js";
import type { Source } from "../base/source.js";
import { clipped } from "../base/words.js";
import { strayCharacter, type Wording } from "./characters.js";
import { habits } from "./habits.js";
import { endsOperand, nestingOf, type Lexeme } from "./lexer.js";

/** The text ends in the middle of an item, so more lines could mend it. */
export class UnfinishedError extends CorecError {}

interface Finding extends Wording {
  readonly at: { readonly start: number; readonly end: number };
}

interface Scene {
  /** The item's tokens before the one that the parser stopped at, and from that one on. */
  readonly before: readonly Lexeme[];
  readonly after: readonly Lexeme[];
  /** Each bracket, `if`, `then` or `let` that still lacks what ends it; innermost last. */
  readonly open: readonly Lexeme[];
}

const CONDITIONAL = "Write `if condition then a else b`.";
const CHOICE = "Ask about a name as in `fib?`, or choose with `if condition then a else b`.";
const PARTNERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", ")": "(", "]": "[" };
/** How far around a failure habits are looked for, in characters. */
const REACH = 160;

function quoted(token: Lexeme): string {
  return `\`${clipped(token.text, 30)}\``;
}

function isCloser(token: Lexeme): boolean {
  return nestingOf(token) < 0 || [T.THEN, T.ELSE, T.IN].includes(token.type);
}

function sceneAt(tokens: readonly Lexeme[], index: number): Scene {
  let [first, last] = [index, index];
  while (first > 0 && tokens[first - 1].type !== T.END) first--;
  while (tokens[last].type !== T.END) last++;
  const before = tokens.slice(first, index);
  const open: Lexeme[] = [];
  for (const token of before) {
    if (isCloser(token)) open.pop();
    if (nestingOf(token) > 0 || [T.THEN, T.IF, T.LET].includes(token.type)) open.push(token);
  }
  return { before, after: tokens.slice(index, last + 1), open };
}

function habitAt(text: string, stop: number): Finding | undefined {
  const from = Math.max(0, stop - REACH);
  const lead = text.slice(from, stop).replace(/^[^]*[\r\n]/, "");
  const trail = text.slice(stop, stop + REACH).replace(/[\r\n][^]*/, "");
  const line = `${lead.replaceAll("¦", "¤")}¦${trail.replaceAll("¦", "¤")}`
    .replace(/"[^"¦]*"|\/\/[^¦]*$/g, (part) => (part.startsWith('"') ? '"' : " ").repeat(part.length))
    .replaceAll("\t", " ");
  const position = (offset: number): number => stop - lead.length + offset - (offset > lead.length ? 1 : 0);

  for (const { pattern, message, hint } of habits()) {
    const groups = pattern.exec(line)?.indices?.groups;
    if (!groups) continue;
    const part = (name: string): string => text.slice(position(groups[name][0]), position(groups[name][1]));
    const filled = (template: string): string =>
      template.replace(/\$([a-z]+)/g, (_, name: string) =>
        name === "list" ? part("at").split(/\s+/).join(", ") : part(name),
      );
    const [start, end] = groups.at.map(position);
    return { at: { start, end }, message: filled(message), hint: filled(hint) };
  }
  return undefined;
}

/** A character beyond ASCII where the parser stopped, or just after: in `[−]` it stops at the bracket. */
function foreignCharacter({ after }: Scene): Finding | undefined {
  const token = after[0].type === T.OPEN_LIST ? after[1] : after[0];
  if (token.type !== T.INVALID || /[ -~]/.test(token.text)) return undefined;
  return { at: token, ...strayCharacter(token.text) };
}

function inParameters({ before, after: [token], open }: Scene): Finding | undefined {
  if (!open.some((each) => each.type === T.OPEN && before[before.indexOf(each) - 1]?.type === T.HEAD)) return undefined;
  if (token.type === T.CLOSE) return undefined;
  if (token.type === T.LABEL) {
    return { at: token, message: "a parameter cannot have a default value", hint: "Pass the value in every call." };
  }
  if (/^\p{L}/u.test(token.text) && token.type !== T.NAME) {
    return { at: token, message: `${quoted(token)} is a keyword`, hint: "Choose another name." };
  }
  if (token.type === T.NAME) {
    return {
      at: token,
      message: `a comma is missing before ${quoted(token)}`,
      hint: "Separate parameters with commas.",
    };
  }
  const hint =
    "There are no patterns or types. Tell cases apart with `if`, and take a stream apart with `s(0)` and `s^`.";
  return { at: token, message: "a parameter must be a plain name", hint };
}

/** The innermost bracket, if the rest of the item leaves one open. */
function unclosed({ after, open }: Scene): Finding | undefined {
  const brackets = open.filter((token) => nestingOf(token) > 0);
  const at = brackets.at(-1);
  if (!at || after.reduce((depth, token) => depth + nestingOf(token), brackets.length) <= 0) return undefined;
  return { at, message: `this ${quoted(at)} is never closed`, hint: `Add the missing \`${PARTNERS[at.text]}\`.` };
}

/** The parser wanted an operand. */
function missingOperand({ before, after: [token] }: Scene): Finding {
  const previous = before.at(-1);
  if (token.text === "+")
    return { at: token, message: "`+` needs a value on its left", hint: "A positive number has no sign." };
  if (!previous) {
    if (isCloser(token)) return unmatched(token);
    return {
      at: token,
      message: `an item cannot start with ${quoted(token)}`,
      hint: "Put a value or a name before it.",
    };
  }
  if (previous.type === T.COMMA)
    return { at: previous, message: "nothing follows this comma", hint: "Remove it, or add what is missing." };
  const hint =
    previous.text === ":"
      ? "The rest of the stream comes next, as in `1:repeat(0)`."
      : previous.type === T.EQUALS
        ? "Write the value after it, as in `x = 1:x`."
        : "Add a number, a name or a call.";
  return { at: previous, message: `an expression is missing after ${quoted(previous)}`, hint };
}

function unmatched(token: Lexeme): Finding {
  if (nestingOf(token) < 0) {
    const hint = `Remove it, or add the missing \`${PARTNERS[token.text]}\`.`;
    return { at: token, message: `this ${quoted(token)} closes nothing`, hint };
  }
  return { at: token, message: `this ${quoted(token)} belongs to no \`if\``, hint: CONDITIONAL };
}

/** The parser had a whole operand, and wanted an operator or the end of whatever was open. */
function missingOperator(scene: Scene): Finding {
  const { before, after, open } = scene;
  const [token] = after;
  const inner = open.at(-1);
  const ends = isCloser(token) || token.type === T.END || token.type === T.COMMA || token.startsLine;
  if (inner?.type === T.IF && (ends || !after.some(({ type }) => type === T.THEN))) {
    return { at: inner, message: "this `if` has no `then`", hint: CONDITIONAL };
  }
  if (inner?.type === T.THEN && (ends || !after.some(({ type }) => type === T.ELSE))) {
    return {
      at: inner,
      message: "this `then` has no `else`",
      hint: "Add `else …`: a conditional needs a value in both cases.",
    };
  }
  if (inner?.type === T.LET && ends) {
    const hint = "Write `let a = 1, b = 2 in a + b`. A definition for the whole notebook needs no `let`.";
    return { at: inner, message: "this `let` has no `in`", hint };
  }
  const bracket = token.type === T.END || token.startsLine ? unclosed(scene) : undefined;
  if (bracket) return bracket;
  if (isCloser(token)) return unmatched(token);
  if (token.type === T.COMMA) {
    const hint =
      "Separate items with `;`, and put a list in square brackets, as in `[1, 2]`. The decimal mark is a point.";
    return { at: token, message: "a comma separates only arguments, or the elements of a list", hint };
  }
  if (token.type === T.QUESTION) {
    return { at: token, message: "`?` follows a name only", hint: CHOICE };
  }
  if (before.at(-1)!.type === T.QUESTION) {
    return { at: before.at(-1)!, message: "`?` must end its item", hint: CHOICE };
  }
  const hint = inner
    ? "Put an operator between the two, or a comma between arguments."
    : "Put an operator between the two, or start a new item with `;` or a new line.";
  return { at: token, message: `an operator is missing before ${quoted(token)}`, hint };
}

function general(scene: Scene): Finding {
  const { before, after } = scene;
  const [token] = after;
  const previous = before.at(-1);
  if (token.type === T.INVALID) return { at: token, ...strayCharacter(token.text) };
  if (token.type === T.UNCLOSED)
    return { at: token, message: "this string is never closed", hint: 'End it with `"` on the same line.' };
  if (token.type === T.LABEL || (token.type === T.EQUALS && endsOperand(previous))) {
    const hint = "Compare with `==`. A definition starts its item, as `x = …` or `f(n) = …`.";
    return { at: token.type === T.LABEL ? after[1] : token, message: "`=` cannot stand inside an expression", hint };
  }
  return endsOperand(previous) || previous?.type === T.QUESTION ? missingOperator(scene) : missingOperand(scene);
}

/** `tokens[index]` is the first token that no valid cell could have in its place. */
export function explain(source: Source, tokens: readonly Lexeme[], index: number): CorecError {
  const scene = sceneAt(tokens, index);
  const token = tokens[index];
  // A bracket that is left open swallows the next line, whose own text is then beside the point.
  const swallowed = token.startsLine && token.type === T.NAME ? unclosed(scene) : undefined;
  const stop = token.type === T.END ? tokens[index - 1].end : token.start;
  const special = foreignCharacter(scene) ?? inParameters(scene) ?? swallowed ?? habitAt(source.text, stop);
  const { at, message, hint } = special ?? general(scene);
  const Failure = !special && token.start === source.text.length ? UnfinishedError : CorecError;
  return new Failure("SyntaxError", message, { span: { source, start: at.start, end: at.end }, hint });
}
