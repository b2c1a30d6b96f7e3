/** What the file browser does to a folder's entries. Only `write` replaces anything. */
import * as fs from "node:fs";
import { basename, extname, join } from "node:path";
import { replaceFile } from "../../src/data/replace.js";
import { type Folder, isHidden, isWithin, type Place } from "./folder.js";
import { Refusal } from "./http.js";
import { bytesOf } from "./models.js";
import { EMPTY_NOTEBOOK } from "./notebooks.js";

export function write({ location }: Place, bytes: Buffer): void {
  replaceFile(location, "", (descriptor) => fs.writeFileSync(descriptor, bytes));
}

export function makeUntitled(folder: Folder, parent: Place, type: string, ending: string): Place {
  if (type === "directory") {
    const place = unused(folder, parent, (n) => `Untitled Folder${n ? ` ${n}` : ""}`);
    fs.mkdirSync(place.location);
    return place;
  }
  const extension = type === "notebook" ? ".ipynb" : ending.replace(/^\.?(?=.)/, ".");
  if (/[/\\\0]/.test(extension)) throw new Refusal(400, `${ending} is not the ending of a file's name`);
  const isNotebook = extension === ".ipynb";
  const place = unused(folder, parent, (n) => `${isNotebook ? "Untitled" : "untitled"}${n || ""}${extension}`);
  fs.writeFileSync(place.location, isNotebook ? EMPTY_NOTEBOOK : "", { flag: "wx" });
  return place;
}

export function copy(folder: Folder, source: Place, parent: Place): Place {
  if (isWithin(parent.path, source.path)) throw new Refusal(400, "a folder cannot be copied into itself");
  const extension = extname(source.name);
  const stem = basename(source.name, extension).replace(/-Copy\d+$/, "");
  const place = unused(folder, parent, (n) => (n ? `${stem}-Copy${n}${extension}` : source.name));
  if (fs.statSync(source.location).isDirectory()) {
    // Links stay links, so that no copy brings in what they point to.
    fs.cpSync(fs.realpathSync(source.location), place.location, { recursive: true, verbatimSymlinks: true });
  } else {
    write(place, bytesOf(source));
  }
  return place;
}

export function move(from: Place, to: Place): void {
  if (to.path === from.path) return;
  if (isWithin(to.path, from.path)) throw new Refusal(400, "a folder cannot be moved into itself");
  // Where names ignore case, a file is in the way of its own new spelling.
  const isRespelt = (): boolean =>
    from.path.toLowerCase() === to.path.toLowerCase() &&
    fs.lstatSync(from.location).ino === fs.lstatSync(to.location).ino;
  if (fs.existsSync(to.location) && !isRespelt()) throw new Refusal(409, `${to.path} already exists`);
  fs.renameSync(from.location, to.location);
}

export function remove({ path, location }: Place): void {
  if (path === "") throw new Refusal(400, "the folder that Lab serves cannot be deleted");
  const hidden = hiddenIn(location);
  if (hidden) throw new Refusal(400, `${path} was not deleted: it holds ${hidden}, which Lab does not show`);
  fs.rmSync(location, { recursive: true });
}

function unused(folder: Folder, parent: Place, nameFor: (attempt: number) => string): Place {
  let attempt = 0;
  while (fs.lstatSync(join(parent.location, nameFor(attempt)), { throwIfNoEntry: false })) attempt++;
  return folder.place(`${parent.path}/${nameFor(attempt)}`);
}

/** The name of some hidden entry under a folder, such as `.git`, other than those that tools leave everywhere. */
function hiddenIn(location: string): string | undefined {
  if (!fs.lstatSync(location).isDirectory()) return undefined;
  for (const name of fs.readdirSync(location)) {
    if (name === ".ipynb_checkpoints" || name === ".DS_Store") continue;
    const hidden = isHidden(name) ? name : hiddenIn(join(location, name));
    if (hidden) return hidden;
  }
  return undefined;
}
