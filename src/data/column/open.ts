/** Reads a data file's bytes, and settles how they are encoded. */
import { createHash } from "node:crypto";
import { LimitError, type Settings } from "../../base/settings.js";
import { fileError, readBytes } from "../files.js";
import { decoderFor, encodingOf, LEGACY_ENCODING } from "../text.js";
import type { ColumnRequest, Contents } from "./column.js";
import { folded } from "./names.js";

export interface DataFile {
  /** As the user typed it. */
  readonly path: string;
  /** Without the null bytes that fill the rest of a file whose writer lost power. */
  readonly bytes: Uint8Array;
  /** Whether such bytes began in the middle of a line. */
  readonly cut: boolean;
  /** SHA-256 of all the bytes, in hexadecimal. */
  readonly hash: string;
  readonly encoding: string;
  readonly settings: Readonly<Settings>;
  readonly poll: ColumnRequest["poll"];
}

const MEGABYTE = 2 ** 20;
/** Nothing in the bytes tells these apart, but digits are the same in all, so the choice only affects names. */
const CODE_PAGES = [
  LEGACY_ENCODING,
  ...["1250", "1251", "1253", "1254", "1255", "1256", "1257"].map((number) => `windows-${number}`),
  ...["iso-8859-2", "iso-8859-15", "cp850", "cp866", "macintosh", "shift_jis", "gbk", "big5", "euc-kr"],
];
const SIGNATURES = [
  ["504b0304", "it is a spreadsheet or a zip archive", "Save the sheet as CSV."],
  ["d0cf11e0", "it is a spreadsheet", "Save the sheet as CSV."],
  ["1f8b", "it is compressed", "Unpack it first."],
] as const;

function contentsOf({ path, directory, settings, poll, files, fetch }: ColumnRequest): Contents {
  const known = files?.get(path);
  if (known) return known;
  const admit = (size: number): void => {
    if (size > settings.file * MEGABYTE) throw new LimitError("file", settings, undefined, { all: size / MEGABYTE });
  };
  const bytes = fetch?.(path, directory, admit, poll) ?? readBytes(path, directory, admit);
  const hash = createHash("sha256");
  for (let offset = 0; offset < bytes.length; offset += MEGABYTE) {
    poll(() => `hashing ${path}`);
    hash.update(bytes.subarray(offset, offset + MEGABYTE));
  }
  const contents = { bytes, hash: hash.digest("hex") };
  files?.set(path, contents);
  return contents;
}

export function openData(request: ColumnRequest, stated?: string): DataFile {
  const { path, column, settings, poll } = request;
  const { bytes: all, hash } = contentsOf(request);
  const signature = SIGNATURES.find(([start]) => all.toString("hex", 0, 4).startsWith(start));
  if (signature) throw fileError("read", path, signature[1], signature[2]);

  const written = all.findLastIndex((byte) => byte !== 0) + 1;
  let encoding = encodingOf(all.subarray(0, written), stated);
  // The last character of a wide encoding may itself end in null bytes.
  const unit = /^(?:utf.?16|ucs.?2)/i.test(encoding) ? 2 : /^(?:utf.?32|ucs.?4)/i.test(encoding) ? 4 : 1;
  const bytes = all.subarray(0, Math.ceil(written / unit) * unit);
  const cut = bytes.length < all.length && ![10, 13].includes(all[written - 1]);

  const top = (encoding: string): string => decoderFor(encoding)(bytes.subarray(0, 1 << 14), false);
  if (stated === undefined && encoding === LEGACY_ENCODING && typeof column === "string") {
    encoding = CODE_PAGES.find((page) => folded(top(page)).includes(folded(column))) ?? encoding;
  }
  // A logger that lost power and went on leaves long runs of nulls, where other files have them scattered.
  const scattered = top(encoding).match(/(?<!\0)\0{1,3}(?!\0)/g) ?? [];
  if (scattered.join("").length > 2 || all[0] + all[1] + all[2] + all[3] === 0) {
    throw fileError("read", path, "it is not a text file", "If it is text in an unusual encoding, save it as UTF-8.");
  }
  return { path, bytes, cut, hash, encoding, settings, poll };
}
