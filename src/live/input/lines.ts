/** Cuts bytes into lines as they arrive. The lines do not depend on where the pieces were cut. */
import { isAscii, isUtf8 } from "node:buffer";
import { decoderFor, decodeText, encodingOf, LEGACY_ENCODING } from "../../data/text.js";

/** A longer line is given as `undefined`, as soon as it is that long, and the rest of it is dropped. */
export const LONGEST_LINE = 1_000_000;

export class LineCutter {
  /** The characters since the last line end, those that were dropped included. */
  unfinished = 0;
  private rest = "";
  private isAfterReturn = false;
  /** The first bytes, while they may be the start of a byte-order mark. */
  private start? = Buffer.alloc(0);
  /** Without one, bytes stand for themselves until their line is whole, and each line is decoded by itself. */
  private decode?: ReturnType<typeof decoderFor>;
  private isPlain = true;

  constructor(private readonly encoding?: string) {}

  /** The lines that these bytes finish. No bytes mean the end of the input. */
  cut(bytes: Uint8Array | undefined): (string | undefined)[] {
    let text = this.textOf(bytes);
    if (this.isAfterReturn && text !== "") {
      this.isAfterReturn = /^\r*$/.test(text);
      text = text.replace(/^\r*\n?/, "");
    }
    if (text !== "") this.isAfterReturn = text.endsWith("\r");
    const parts: (string | undefined)[] = text.includes("\r") ? text.split(/\r+\n?|\n/) : text.split("\n");
    const wasTooLong = this.unfinished > LONGEST_LINE;
    const last = parts.at(-1)!;
    this.unfinished = (parts.length > 1 ? 0 : this.unfinished) + last.length;
    parts[0] = this.rest + parts[0];
    this.rest = parts.pop()!;
    const isStillTooLong = wasTooLong && parts.length === 0;
    if (wasTooLong) parts.shift();
    if (this.unfinished > LONGEST_LINE || !bytes) {
      // DOS programs end a file with Ctrl-Z, and a logger that lost power with null bytes.
      if (!isStillTooLong && (bytes || /[^\0\cZ]/.test(this.rest))) parts.push(this.rest);
      this.rest = "";
    }
    const isPlain = this.isPlain;
    if (parts.length > 0) this.isPlain = /^[\0-\x7F]*$/.test(this.rest);
    for (let at = 0; at < parts.length; at++) {
      const line = parts[at]!;
      if (line.length > LONGEST_LINE) parts[at] = undefined;
      else if (!isPlain && !this.decode) parts[at] = decoded(Buffer.from(line, "latin1"));
    }
    return parts;
  }

  private textOf(piece: Uint8Array | undefined): string {
    let bytes = piece ? Buffer.from(piece.buffer, piece.byteOffset, piece.length) : Buffer.alloc(0);
    if (this.start) {
      bytes = this.start = Buffer.concat([this.start, bytes]);
      const mayBeMarked = bytes.length === 0 || [0, 0xfe, 0xff].includes(bytes[0]);
      if (piece && mayBeMarked && bytes.length < 4) return "";
      const isMarked = /^(?:fffe|feff|0000feff)/.test(bytes.toString("hex", 0, 4));
      if (isMarked || this.encoding) this.decode = decoderFor(isMarked ? encodingOf(bytes) : this.encoding!);
      this.start = undefined;
    }
    if (this.decode) return this.decode(bytes, !piece);
    this.isPlain &&= isAscii(bytes);
    return bytes.toString("latin1");
  }
}

function decoded(line: Buffer): string {
  return isUtf8(line) ? line.toString().replace(/^\uFEFF/, "") : decodeText(line, LEGACY_ENCODING);
}
