/** Lays formulas out in LaTeX, which breaks no lines by itself. */
import { clipped } from "../../base/words.js";

/** About how many digits fit beside a row's label, in a JupyterLab window of 1,000 pixels with its file browser open. */
const WIDTH = 45;
const LONGEST_TITLE = 56;

const SYMBOLS: Readonly<Record<string, string>> = {
  " ": "\\ ",
  "\\": "\\backslash ",
  "^": "{}^{\\wedge}",
  "~": "{\\sim}",
  "{": "\\{",
  "}": "\\}",
  _: "\\_",
  "%": "\\%",
  "#": "\\#",
  "&": "\\&",
  "<": "{\\lt}",
  ">": "{\\gt}",
  "…": "{\\ldots}",
};

/** Source text, none of which is taken for a command. */
function verbatim(text: string): string {
  const written = [...text].map(
    (c) => SYMBOLS[c] ?? (/[\p{L}\d]/u.test(c) ? c : /[!"'-/:-@[\]|]/.test(c) ? `{${c}}` : "{?}"),
  );
  return `\\mathtt{${written.join("")}}`;
}

function widthOf(latex: string): number {
  const flat = latex
    .replace(/\\tfrac\{(\d+)\}\{(\d+)\}/g, (_, a: string, b: string) => `/${a.length > b.length ? a : b}`)
    .replace(/\\(sqrt|quad|cdots|ldots|ge)/g, "..");
  return flat.replace(/\\[a-z]+|\\.|[{}^_]/g, "").length;
}

/** Cuts a formula before each sign and after each comma that stands outside the brackets `open` and `close`. */
function piecesOf(latex: string, open: RegExp, close: RegExp): string[] {
  const pieces: string[] = [];
  let depth = 0;
  for (const piece of latex.split(/(?= [+-] | \\quad)|(?<=,\\;)/)) {
    pieces.push(depth > 0 ? pieces.pop()! + piece : piece);
    depth += piece.split(open).length - piece.split(close).length;
  }
  return pieces;
}

/** Breaks a long formula into lines: never within braces, and within parentheses only where it must. */
export function wrapped(latex: string): string {
  const terms = piecesOf(latex, /[{(]/, /[})]/);
  const lines = [""];
  for (const piece of terms.flatMap((term) => (widthOf(term) > WIDTH ? piecesOf(term, /\{/, /\}/) : term))) {
    const last = lines[lines.length - 1];
    if (last && widthOf(last + piece) > WIDTH) lines.push(piece.replace(/^ (?=[+-])/, "\\quad {}"));
    else lines[lines.length - 1] += piece;
  }
  return lines.length === 1 ? latex : `\\begin{array}{l} ${lines.join(" \\\\ ")} \\end{array}`;
}

/** Labelled rows under a title. The title and its rule set one result off from the next. */
export function titledRows(title: string, rows: readonly (readonly [label: string, latex: string])[]): string {
  const table = rows.map(([label, latex]) => `\\text{${label}} & ${wrapped(latex)}`).join(" \\\\[6pt] ");
  const heading = verbatim(clipped(title, LONGEST_TITLE));
  return `$\\displaystyle \\begin{array}{l} \\rule{0pt}{1.8em}${heading} \\\\ \\hline \\begin{array}{ll} ${table} \\end{array} \\end{array}$`;
}
