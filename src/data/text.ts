/** Text as editors and spreadsheets save it. */
import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { StringDecoder } from "node:string_decoder";
import type Iconv from "iconv-lite";
import { CorecError } from "../base/errors.js";
import { LimitError, type Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import { fileError, readBytes } from "./files.js";

/** Loaded on demand, since most files are UTF-8 and most sessions read none. */
function iconv(): typeof Iconv {
  return createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
}

/** The UTF-32 marks come first, because one of them starts like UTF-16's. */
const BYTE_ORDER_MARKS = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
] as const;

/** What a file is taken for when it is not Unicode and nothing names its code page. */
export const LEGACY_ENCODING = "windows-1252";

export function isEncoding(name: string): boolean {
  return name === "utf-8" || (!/^(base64|hex)$/i.test(name) && iconv().encodingExists(name));
}

/** In UTF-16, digits, punctuation and line breaks have a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= Math.max(sample.length / 16, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A byte-order mark settles the encoding; failing that the `stated` one does, and failing that the bytes. */
export function encodingOf(bytes: Uint8Array, stated?: string): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return marked?.[0] ?? stated ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : LEGACY_ENCODING);
}

/** Decodes a file piece by piece; pieces may split characters. */
export function decoderFor(encoding: string): (piece: Uint8Array, last: boolean) => string {
  if (encoding === "utf-8") {
    // `TextDecoder` is several times slower on pieces.
    const decoder = new StringDecoder();
    let isStart = true;
    return (piece, last) => {
      const text = last ? decoder.end(piece) : decoder.write(piece);
      const isMarked = isStart && text.startsWith("\uFEFF");
      isStart &&= text === "";
      return isMarked ? text.slice(1) : text;
    };
  }
  if (!isEncoding(encoding)) {
    throw new CorecError("TypeError", `\`${encoding}\` is not a known encoding`, {
      hint: 'Use a name such as `"utf-8"`, `"utf-16le"`, `"windows-1250"` or `"shift_jis"`.',
    });
  }
  const decoder = iconv().getDecoder(encoding);
  return (piece, last) =>
    decoder.write(Buffer.from(piece.buffer, piece.byteOffset, piece.length)) + (last ? (decoder.end() ?? "") : "");
}

/** The text without its byte-order mark. Line endings stay as they are. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return decoderFor(encodingOf(bytes, encoding))(bytes, true);
}

export function readSourceFile(path: string, directory: string, settings: Readonly<Settings>): Source {
  const bytes = readBytes(path, directory, (size) => {
    // No encoding spends more than four bytes on a character, or on its mark.
    if (size > 4 * (settings.cell + 1))
      throw new LimitError("cell", settings, undefined, { least: size / 4 - 1, all: size });
  });
  const text = decodeText(bytes);
  if (text.includes("\0")) throw fileError("read", path, "it is not a text file");
  if (text.length > settings.cell) throw new LimitError("cell", settings, undefined, { all: text.length });
  return { text, name: path };
}
