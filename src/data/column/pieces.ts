/** A file as text, of which only a piece exists at any time. */
import { grouped } from "../../base/words.js";
import { decoderFor } from "../text.js";
import type { DataFile } from "./open.js";

export interface Piece {
  readonly text: string;
  readonly final: boolean;
  /** Set by the reader. What it has not used starts the next piece. */
  used: number;
}

export interface Line {
  /** From 1. */
  readonly number: number;
  /** Without the white space around it. */
  readonly text: string;
}

const PIECE = 1 << 16;

/** `poll` runs between pieces, and reports the `row` that has been reached. */
export function* piecesOf(file: DataFile, row: () => number): Generator<Piece> {
  const { bytes } = file;
  const decode = decoderFor(file.encoding);
  let rest = "";
  for (let offset = 0; offset < bytes.length;) {
    file.poll(() => `reading ${file.path}, row ${grouped(row())}`);
    // An unfinished row is scanned again, so the pieces grow with it to keep the work linear.
    const part = bytes.subarray(offset, offset + Math.max(PIECE, rest.length));
    offset += part.length;
    const final = offset === bytes.length;
    // Joining makes one flat string, which is quicker to scan than the two halves that `+` would link.
    const text = [rest, decode(part, final)].join("");
    // DOS programs end a file with Ctrl-Z.
    const piece = { text: final && text.endsWith("\x1A") ? text.slice(0, -1) : text, final, used: 0 };
    yield piece;
    rest = piece.text.slice(piece.used);
  }
}

/** The lines from `first` to `last`, with any line ending. */
export function* linesOf(file: DataFile, { first = 1, last = Infinity } = {}): Generator<Line> {
  let number = 1;
  for (const piece of piecesOf(file, () => number)) {
    const { text, final } = piece;
    const line = /\0*([^\r\n]*)(?:\r{0,2}\n|\r|$)/y;
    while (piece.used < text.length) {
      const [, content] = line.exec(text)!;
      if (!final && line.lastIndex + 2 > text.length) break;
      if (number > last) return;
      piece.used = line.lastIndex;
      if (number >= first) yield { number, text: content.trim() };
      number++;
    }
  }
}

/** Whether the last line has no line end. A file that is still being written, or was cut, ends so. */
export function endsInLine({ bytes, encoding }: DataFile): boolean {
  const tail = decoderFor(encoding)(bytes.subarray(Math.max(0, (bytes.length - 8) & ~3)), true);
  return !/[\r\n]\s*$/.test(tail) && !tail.endsWith("\x1A");
}
