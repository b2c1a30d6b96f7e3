/** Stream values written as Corec expressions. */
import { clipped } from "../base/words.js";
import { formatBrief, formatNum } from "../numbers/format.js";
import { PastTheEnd, Ratio, Undefined, type Num } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { precedenceOf, TIGHTEST } from "../syntax/precedence.js";
import { isStream, OtherValue, type Stream, type Value, type Variable } from "./node.js";

export interface Style {
  /** The name that stands for a node, or `undefined` to write it out. Every variable needs one. */
  readonly nameOf: (node: Stream) => string | undefined;
  readonly number: (value: Num) => string;
  /** The text ends in `…` once it is longer than this. */
  readonly width: number;
}

const LOOSEST = 0;
const LONGEST_LIST = 100;
const [CONS, SIGNED] = [":", "negate"].map((symbol) => precedenceOf(symbol).level);

/** Text, or a node that needs parentheses unless it binds at least so tightly. */
type Piece = string | readonly [node: Stream, least: number];

export function write(stream: Stream, style: Style, least = LOOSEST): string {
  let text = "";
  const pieces: Piece[] = [[stream, least]];
  for (let piece; (piece = pieces.pop()) !== undefined;) {
    if (text.length > style.width) break;
    if (typeof piece === "string") {
      text += piece;
    } else {
      const name = style.nameOf(piece[0]);
      const [level, ...parts] = name === undefined ? layout(piece[0], style) : [TIGHTEST, name];
      pieces.push(...(level < piece[1] ? ["(", ...parts, ")"] : parts).reverse());
    }
  }
  return clipped(text, style.width);
}

/** Written so that it can stand before `^` or `(i)`. */
export function writeOperand(stream: Stream, style: Style): string {
  return write(stream, style, TIGHTEST);
}

function layout(node: Stream, style: Style): [level: number, ...parts: Piece[]] {
  const notation = node.notation();
  const [first, second] = node.operands;
  switch (notation.form) {
    case "text":
      return [TIGHTEST, notation.text];
    case "number": {
      const text = style.number(notation.value);
      return [
        notation.value instanceof Ratio && text.includes("/") ? CONS : text.startsWith("-") ? SIGNED : TIGHTEST,
        text,
      ];
    }
    case "head": {
      const list = listAt(node);
      if (list) return [TIGHTEST, `[${list.map(style.number).join(", ")}]`];
      // The paper puts a pointwise operation after `:` in parentheses, and so do we.
      return [CONS, `${style.number(notation.value)}:`, [first, first.kind === "cons" ? CONS : TIGHTEST]];
    }
    case "tails": {
      const short = style.width === Infinity || notation.count <= 8;
      return [TIGHTEST, [first, TIGHTEST], short ? "^".repeat(notation.count) : `^…^{${notation.count} tails}`];
    }
    case "call": {
      const args = node.operands.flatMap((operand): Piece[] => [", ", [operand, LOOSEST]]);
      return [TIGHTEST, `${notation.name}(`, ...args.slice(1), ")"];
    }
    case "pieces": {
      const pieces = notation.pieces.map((piece, at): Piece =>
        typeof piece === "string" ? piece : [piece, at === 0 ? TIGHTEST : LOOSEST],
      );
      return [notation.binds === "tight" ? TIGHTEST : LOOSEST, ...pieces];
    }
    case "infix": {
      const { symbol } = notation;
      const { level, grouping } = precedenceOf(symbol);
      // Few readers know how tightly `||` binds.
      if (!symbol.startsWith("[")) return [level, [first, SIGNED], ` ${symbol} `, [second, SIGNED]];
      return [level, [first, grouping === "left" ? level : level + 1], symbol, [second, level + 1]];
    }
  }
}

/** The heads of a short chain of constructors that leads to `[]`. */
function listAt(first: Stream): Num[] | undefined {
  const heads: Num[] = [];
  let node = first;
  for (; node.kind === "cons" && node.mayEnd && heads.length < LONGEST_LIST; node = node.operands[0])
    heads.push(node.parameters.head);
  const isEmpty = node.kind === "constant" && node.mayEnd;
  return isEmpty && !heads.some((head) => head instanceof PastTheEnd) ? heads : undefined;
}

export function writeString(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}

/** An expression with exactly this value. */
export function writeNumber(value: Num): string {
  if (value instanceof Undefined) return value instanceof PastTheEnd ? "[](0)" : "(1/0)";
  if (typeof value !== "number") return formatNum(value, Infinity);
  return `${value < 0 || Object.is(value, -0) ? "-" : ""}float(${Math.abs(value)})`;
}

/** A variable as the call or the equation that it stands for, such as `sum(nat())`. */
export function labelOf(variable: Variable, width = 48): string {
  if (!variable.args || variable.lifted?.isValue) return variable.name;
  const args = variable.args.slice(0, variable.args.length - (variable.lifted?.captures ?? 0));
  const room = width - variable.name.length - 2;
  if (room < 3 && args.length > 0) return `${variable.name}(…)`;
  const share = Math.max(Math.floor(room / Math.max(1, args.length)), Math.min(room, 14));
  return `${variable.name}(${args.map((value) => describe(value, share)).join(", ")})`;
}

/** Any value, briefly, with calls in place of variables. */
export function describe(value: Value, width = 48): string {
  if (typeof value === "string") return writeString(clipped(value, width));
  if (typeof value === "boolean") return String(value);
  if (value instanceof OtherValue) return clipped(value.text, width);
  return isStream(value) ? write(value, byLabels(width)) : formatBrief(doubleOf(value), Math.max(width, 12));
}

function byLabels(width: number): Style {
  return {
    nameOf: (node) => (node.kind === "variable" ? labelOf(node, width - 1) : undefined),
    number: (value) => formatBrief(value, 16),
    width,
  };
}
