/** Stream values written as Corec expressions. */
import { formatBrief, formatNum } from "../numbers/format.js";
import { isComparison, type Operation } from "../numbers/operations.js";
import { Ratio, Undefined, type Num } from "../numbers/num.js";
import { clipped } from "../base/words.js";
import { isStream, type Stream, type Value, type Variable } from "../streams/node.js";

export interface Notation {
  /** The name that stands for a node, or `undefined` to write it out. Every variable needs one. */
  readonly nameOf: (node: Stream) => string | undefined;
  readonly number: (value: Num) => string;
  /** The text ends in `…` once it is longer than this. */
  readonly width: number;
}

/** How tightly each form binds, as in the grammar. */
const [CONS, COMPARE, INTERLEAVE, SUM, PRODUCT, SIGNED, POWER, POSTFIX] = [0, 1, 2, 3, 4, 5, 6, 7];
const LEVELS: Partial<Record<Operation, number>> = {
  "+": SUM,
  "-": SUM,
  "*": PRODUCT,
  "/": PRODUCT,
  "%": PRODUCT,
  "**": POWER,
};

/** Text, or a node that needs parentheses unless it binds at least so tightly. */
type Piece = string | readonly [node: Stream, least: number];

export function write(stream: Stream, notation: Notation, least = CONS): string {
  let text = "";
  const pieces: Piece[] = [[stream, least]];
  for (let piece; (piece = pieces.pop()) !== undefined;) {
    if (text.length > notation.width) break;
    if (typeof piece === "string") {
      text += piece;
    } else {
      const name = notation.nameOf(piece[0]);
      const [level, ...parts] = name === undefined ? layout(piece[0], notation) : [POSTFIX, name];
      pieces.push(...(level < piece[1] ? ["(", ...parts, ")"] : parts).reverse());
    }
  }
  return clipped(text, notation.width);
}

/** Written so that it can stand before `^` or `(i)`. */
export function writeOperand(stream: Stream, notation: Notation): string {
  return write(stream, notation, POSTFIX);
}

function layout(node: Stream, notation: Notation): [level: number, ...parts: Piece[]] {
  switch (node.kind) {
    case "variable":
      return [POSTFIX, node.name];
    case "constant": {
      const text = notation.number(node.value);
      return [node.value instanceof Ratio && text.includes("/") ? CONS : text.startsWith("-") ? SIGNED : POSTFIX, text];
    }
    case "input":
      return [POSTFIX, node.source.text];
    case "cons":
      // The paper puts a pointwise operation after `:` in parentheses, and so do we.
      return [CONS, `${notation.number(node.head)}:`, [node.rest, node.rest.kind === "cons" ? CONS : POSTFIX]];
    case "tail": {
      const short = notation.width === Infinity || node.count <= 8;
      return [POSTFIX, [node.of, POSTFIX], short ? "^".repeat(node.count) : `^…^{${node.count} tails}`];
    }
    case "interleave":
      return [INTERLEAVE, [node.left, SIGNED], " || ", [node.right, SIGNED]];
    case "convolution":
      return [POSTFIX, "conv(", [node.left, CONS], ", ", [node.right, CONS], ")"];
    case "pointwise": {
      const { operation, left, right } = node;
      const level = isComparison(operation) ? COMPARE : LEVELS[operation];
      if (level === undefined || !right) {
        return [POSTFIX, `${operation}(`, [left, CONS], ...(right ? [", ", [right, CONS] as const] : []), ")"];
      }
      const groupsLeft = level === SUM || level === PRODUCT;
      return [level, [left, groupsLeft ? level : level + 1], `[${operation}]`, [right, level + 1]];
    }
  }
}

export function writeString(text: string): string {
  return `"${text.replaceAll('"', '\\"')}"`;
}

/** An expression with exactly this value. */
export function writeNumber(value: Num): string {
  if (value instanceof Undefined) return "(1/0)";
  if (typeof value !== "number") return formatNum(value, Infinity);
  return `${value < 0 || Object.is(value, -0) ? "-" : ""}float(${Math.abs(value)})`;
}

/** A variable as the call or the equation that it stands for, such as `sum(nat())`. */
export function labelOf(variable: Variable, width = 48): string {
  if (!variable.args) return variable.name;
  const room = width - variable.name.length - 2;
  if (room < 3 && variable.args.length > 0) return `${variable.name}(…)`;
  const share = Math.max(Math.floor(room / Math.max(1, variable.args.length)), Math.min(room, 14));
  return `${variable.name}(${variable.args.map((value) => describe(value, share)).join(", ")})`;
}

/** Any value, briefly, with calls in place of variables. */
export function describe(value: Value, width = 48): string {
  if (typeof value === "string") return writeString(clipped(value, width));
  if (typeof value === "boolean") return String(value);
  return isStream(value) ? write(value, byLabels(width)) : formatBrief(value, Math.max(width, 12));
}

function byLabels(width: number): Notation {
  return {
    nameOf: (node) => (node.kind === "variable" ? labelOf(node, width - 1) : undefined),
    number: (value) => formatBrief(value, 16),
    width,
  };
}
