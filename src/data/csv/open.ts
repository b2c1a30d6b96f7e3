/** Reads a data file's bytes, and settles how they are encoded. */
import { createHash } from "node:crypto";
import { LimitError, type Settings } from "../../base/settings.js";
import { fileError, readBytes } from "../files.js";
import { decoderFor, encodingOf, LEGACY_ENCODING } from "../text.js";
import { folded } from "./columns.js";
import type { DataFile } from "./rows.js";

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

export interface OpenRequest {
  readonly path: string;
  readonly directory: string;
  readonly column?: string | number;
  readonly settings: Readonly<Settings>;
  readonly poll: DataFile["poll"];
}

export function openData({ path, directory, column, settings, poll }: OpenRequest, stated?: string): DataFile {
  const bytes = readBytes(path, directory, (size) => {
    if (size > settings.file * MEGABYTE) throw new LimitError("file", settings);
  });
  const signature = SIGNATURES.find(([start]) => bytes.toString("hex", 0, 4).startsWith(start));
  if (signature) throw fileError("read", path, signature[1], signature[2]);
  if (/\.jsonl?$/i.test(path)) throw fileError("read", path, "`csv` does not read JSON", "Save the data as `.csv`.");

  const top = (encoding: string): string => decoderFor(encoding)(bytes.subarray(0, 1 << 14), false);
  let encoding = encodingOf(bytes, stated);
  if (stated === undefined && encoding === LEGACY_ENCODING && typeof column === "string") {
    encoding = CODE_PAGES.find((page) => folded(top(page)).includes(folded(column))) ?? encoding;
  }
  if (top(encoding).includes("\0")) {
    throw fileError("read", path, "it is not a text file", "If it is text in an unusual encoding, add `encoding=`.");
  }
  return { path, bytes, encoding, poll };
}

export function hashOf({ path, bytes, poll }: DataFile): string {
  const hash = createHash("sha256");
  for (let offset = 0; offset < bytes.length; offset += MEGABYTE) {
    poll(() => `hashing ${path}`);
    hash.update(bytes.subarray(offset, offset + MEGABYTE));
  }
  return hash.digest("hex");
}
