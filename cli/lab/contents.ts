import * as fs from "node:fs";
import type { JsonObject } from "../../kernel/json.js";
import { type Notebook, parseAnyNotebook } from "../notebook.js";
import { copy, makeUntitled, move, remove, write } from "./entries.js";
import { type Folder, isWithin, type Place } from "./folder.js";
import { DONE, json, MOST_BYTES, Refusal, refusalOf, type Reply, type Request, type Route } from "./http.js";
import { bytesOf, contentOf, hashOf, listing, modelOf, notebookOf } from "./models.js";
import { savedNotebook } from "./notebooks.js";

const CONTENTS = /^\/api\/contents(?:\/(.*))?$/;
const CHECKPOINTS = /^\/api\/contents\/(.+)\/checkpoints$/;
const CHECKPOINT = /^\/api\/contents\/(.+)\/checkpoints\/checkpoint$/;

const MOST_CHECKPOINT_BYTES = 50e6;

/** What is remembered of a file while the server runs. */
interface Memory {
  /** The hash of the content that Lab last read, wrote or asked about. */
  seen?: string;
  /** `current` is the hash of the file as Lab's editors left it, at the checkpoint or at a later save. */
  checkpoint?: { readonly bytes: Buffer; readonly model: JsonObject; current: string };
  /** The hash of content that was shown by a guess at its encoding. Saving that text would spoil the file. */
  guessed?: string;
  /** The pieces of an upload that is under way. */
  pieces?: Buffer[];
}

/** Jupyter's contents API. Each request runs to its end without yielding, so none sees another half done. */
export class Contents {
  private readonly memories = new Map<string, Memory>();

  constructor(private readonly folder: Folder) {}

  routes(): Route[] {
    const at = (request: Request): Place => this.folder.existing(request.parts[0]);
    // A folder may hold something that is itself called "checkpoints".
    const ofFile =
      (handle: (place: Place) => Reply, otherwise: (place: Place, request: Request) => Reply) => (request: Request) =>
        modelOf(at(request)).type === "directory"
          ? otherwise(this.folder.existing(`${request.parts[0]}/checkpoints`), request)
          : handle(at(request));
    return [
      ["GET", CHECKPOINTS, ofFile((place) => this.listCheckpoints(place), this.read.bind(this))],
      ["POST", CHECKPOINTS, ofFile((place) => this.makeCheckpoint(place), this.create.bind(this))],
      ["POST", CHECKPOINT, (request) => this.restoreCheckpoint(at(request))],
      ["GET", CONTENTS, (request) => this.read(at(request), request)],
      ["POST", CONTENTS, (request) => this.create(at(request), request)],
      ["PUT", CONTENTS, (request) => this.save(this.folder.place(request.parts[0]), request)],
      ["PATCH", CONTENTS, (request) => this.rename(at(request), this.folder.place(request.body.text("path")))],
      ["DELETE", CONTENTS, (request) => this.delete(at(request))],
    ];
  }

  private memory({ path }: Place): Memory {
    if (!this.memories.has(path)) this.memories.set(path, {});
    return this.memories.get(path) as Memory;
  }

  private read(place: Place, { query }: Request): Reply {
    const model = modelOf(place);
    const type = query.get("type") ?? model.type;
    const wantsContent = query.get("content") !== "0";
    if ((type === "directory") !== (model.type === "directory")) {
      throw new Refusal(400, `${place.path} is ${type === "directory" ? "not " : ""}a folder`);
    }
    if (type === "directory") return json({ ...model, ...(wantsContent && listing(this.folder, place)) });
    if (!wantsContent && query.get("hash") !== "1") return json(model);
    const bytes = bytesOf(place);
    const content = wantsContent && contentOf(place, bytes, type, query.get("format"));
    if (content && content.writable === false) this.memory(place).guessed = hashOf(bytes);
    return json({ ...model, ...content, ...this.see(place, bytes) });
  }

  /** Before it saves, Lab compares this hash with the one that it loaded, and asks its user if they differ. */
  private see(place: Place, bytes: Buffer): JsonObject {
    return { hash: (this.memory(place).seen = hashOf(bytes)), hash_algorithm: "sha256" };
  }

  private save(place: Place, request: Request): Reply {
    const { body } = request;
    const type = body.text("type");
    const existed = fs.existsSync(place.location);
    if (type === "directory") {
      if (!existed) fs.mkdirSync(place.location);
      return json(modelOf(place), existed ? 200 : 201);
    }
    if (type !== "notebook" && type !== "file") throw new Refusal(400, '"type" must be notebook, file or directory');
    const bytes = type === "notebook" ? this.notebookBytes(place, request) : this.fileBytes(place, request);
    if (!bytes) return json({ ...modelOf(this.folder.place("")), type, path: place.path, name: place.name });
    // Only an upload comes in base64, and before one replaces a file Lab has asked its user.
    const isEdit = existed && body.text("format", "") !== "base64";
    if (isEdit) this.admitEdit(place);
    const checkpoint = isEdit ? this.checkpointOf(place) : undefined;
    if (!isEdit || this.memory(place).seen !== hashOf(bytes)) write(place, bytes);
    if (checkpoint) checkpoint.current = hashOf(bytes);
    return json({ ...modelOf(place), ...this.see(place, bytes) }, existed ? 200 : 201);
  }

  /** Lab's own comparison comes a moment before its save, or a whole dialog before. */
  private admitEdit(place: Place): void {
    const { seen, guessed } = this.memory(place);
    if (seen === undefined) return;
    if (seen !== this.see(place, bytesOf(place)).hash) {
      throw new Refusal(409, `${place.path} has changed on disk, and was not overwritten; save again to do so`);
    }
    if (seen === guessed) throw new Refusal(400, `${place.path} is not in UTF-8; save your edit under another name`);
  }

  private notebookBytes(place: Place, { body }: Request): Buffer {
    const sent = parseAnyNotebook(JSON.stringify(body.object("content")), "what was sent");
    const old = fs.existsSync(place.location) ? bytesOf(place) : undefined;
    const text = savedNotebook(sent, old && readable(place, old));
    return text === undefined ? (old as Buffer) : Buffer.from(text);
  }

  /** A large upload comes in pieces, numbered from 1, and the last as -1. Until then there is nothing to write. */
  private fileBytes(place: Place, { body }: Request): Buffer | undefined {
    const [format, content, piece] = [body.text("format"), body.text("content"), body.number("chunk", 0)];
    if (format !== "text" && format !== "base64") throw new Refusal(400, '"format" must be text or base64');
    if (format === "base64" && /[^\w+/=\s]/.test(content)) throw new Refusal(400, '"content" is not base64');
    const bytes = Buffer.from(content, format === "text" ? "utf8" : format);
    if (piece === 0) return bytes;
    const memory = this.memory(place);
    const earlier = piece === 1 ? [] : memory.pieces;
    memory.pieces = undefined;
    if (!earlier || (piece > 0 && piece !== earlier.length + 1)) {
      throw new Refusal(400, `a piece of ${place.path} is missing; upload it again`);
    }
    const pieces = [...earlier, bytes];
    if (pieces.reduce((size, one) => size + one.length, 0) > 2 * MOST_BYTES) {
      throw new Refusal(413, `${place.path} is too large to upload; copy it into the folder`);
    }
    if (piece < 0) return Buffer.concat(pieces);
    memory.pieces = pieces;
    return undefined;
  }

  private rename(from: Place, to: Place): Reply {
    move(from, to);
    for (const [path, memory] of this.forget(from)) this.memories.set(to.path + path.slice(from.path.length), memory);
    return json(modelOf(to));
  }

  private delete(place: Place): Reply {
    remove(place);
    this.forget(place);
    return DONE;
  }

  private create(parent: Place, { body, json: sent }: Request): Reply {
    if (modelOf(parent).type !== "directory") throw new Refusal(400, `${parent.path} is not a folder`);
    const made =
      sent.copy_from === undefined
        ? makeUntitled(this.folder, parent, body.text("type", ""), body.text("ext", ""))
        : copy(this.folder, this.folder.existing(body.text("copy_from")), parent);
    return json(modelOf(made), 201);
  }

  /** Takes out what is remembered of a file, or of all in a folder. */
  private forget(place: Place): [string, Memory][] {
    const within = [...this.memories].filter(([path]) => isWithin(path, place.path));
    for (const [path] of within) this.memories.delete(path);
    return within;
  }

  /** A file that something else has replaced, as `git pull` does, becomes its own checkpoint. */
  private checkpointOf(place: Place): Memory["checkpoint"] {
    const memory = this.memory(place);
    if (memory.checkpoint && memory.checkpoint.current !== hashOf(bytesOf(place))) this.makeCheckpoint(place);
    return memory.checkpoint;
  }

  private listCheckpoints(place: Place): Reply {
    const checkpoint = this.checkpointOf(place);
    return json(checkpoint ? [checkpoint.model] : []);
  }

  private makeCheckpoint(place: Place): Reply {
    const model = { id: "checkpoint", last_modified: new Date().toISOString() };
    const bytes = fs.statSync(place.location).size <= MOST_CHECKPOINT_BYTES ? bytesOf(place) : undefined;
    this.memory(place).checkpoint = bytes && { bytes, model, current: hashOf(bytes) };
    return json(model, 201);
  }

  private restoreCheckpoint(place: Place): Reply {
    const checkpoint = this.checkpointOf(place);
    if (!checkpoint) throw new Refusal(404, `${place.path} has no checkpoint`);
    if (checkpoint.current !== hashOf(checkpoint.bytes)) write(place, checkpoint.bytes);
    checkpoint.current = hashOf(checkpoint.bytes);
    this.see(place, checkpoint.bytes);
    return DONE;
  }
}

/** A file that is no notebook can still be saved over. */
function readable(place: Place, bytes: Buffer): Notebook | undefined {
  try {
    return notebookOf(place, bytes);
  } catch (error) {
    if (refusalOf(error)) return undefined;
    throw error;
  }
}
