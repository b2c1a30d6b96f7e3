/** Files and folders as Jupyter's contents API describes them. */
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { extname } from "node:path";
import { lookup } from "mrmime";
import { LANGUAGE_INFO } from "../../kernel/about.js";
import type { JsonObject } from "../../kernel/json.js";
import { readBytes } from "../../src/data/files.js";
import { decodeText, encodingOf, LEGACY_ENCODING } from "../../src/data/text.js";
import { type Notebook, parseAnyNotebook } from "../notebook.js";
import type { Folder, Place } from "./folder.js";
import { MOST_BYTES, Refusal, refusalOf } from "./http.js";
import { servedNotebook } from "./notebooks.js";

export interface Model extends JsonObject {
  readonly type: "directory" | "notebook" | "file";
}

export function mimeType(name: string): string | undefined {
  return extname(name) === LANGUAGE_INFO.file_extension ? LANGUAGE_INFO.mimetype : lookup(extname(name));
}

/** With no content, which is what a listing and the answer to a change have. */
export function modelOf({ path, name, location }: Place): Model {
  const stats = statSync(location);
  const type = stats.isDirectory() ? "directory" : extname(name) === ".ipynb" ? "notebook" : "file";
  return {
    name,
    path,
    type,
    created: stats.birthtime.toISOString(),
    last_modified: stats.mtime.toISOString(),
    size: type === "directory" ? null : stats.size,
    writable: isWritable(location),
    mimetype: (type === "file" && mimeType(name)) || null,
    format: null,
    content: null,
  };
}

/** What the folder refuses is left out, and so is an entry that went away meanwhile. */
export function listing(folder: Folder, { path, location }: Place): JsonObject {
  const content = readdirSync(location).flatMap((name) => {
    try {
      return [modelOf(folder.place(`${path}/${name}`))];
    } catch (error) {
      if (refusalOf(error)) return [];
      throw error;
    }
  });
  return { format: "json", content };
}

export function bytesOf({ path, location }: Place): Buffer {
  return readBytes(location, "", (size) => {
    if (size > MOST_BYTES * 0.7) throw new Refusal(413, `${path} is too large to open in Lab`);
  });
}

export function hashOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}

export function notebookOf({ path }: Place, bytes: Buffer): Notebook {
  if (encodingOf(bytes) === LEGACY_ENCODING) throw new Refusal(400, `${path} is not in UTF-8, as a notebook must be`);
  return parseAnyNotebook(decodeText(bytes), path);
}

export function contentOf(place: Place, bytes: Buffer, type: string, format: string | null): JsonObject {
  if (type === "notebook") return { type, format: "json", content: servedNotebook(notebookOf(place, bytes)) };
  const isText = format !== "base64" && isUtf8(bytes);
  if (format === "text" && !isText) {
    const content = decodeText(bytes);
    if (content.includes("\0")) throw new Refusal(400, `${place.path} is not a text file`);
    // It is read as `csv` would read it. That may be a guess, so it is not for saving.
    return { type: "file", mimetype: mimeType(place.name) ?? "text/plain", format, content, writable: false };
  }
  return {
    type: "file",
    mimetype: mimeType(place.name) ?? (isText ? "text/plain" : "application/octet-stream"),
    format: isText ? "text" : "base64",
    content: bytes.toString(isText ? "utf8" : "base64"),
  };
}

function isWritable(location: string): boolean {
  try {
    accessSync(location, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
