import { existsSync, lstatSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { Refusal } from "./http.js";

export interface Place {
  /** As Lab writes it: from the root, with slashes, and none at either end. */
  readonly path: string;
  readonly name: string;
  /** The entry on disk, which may be a link, or may not exist. */
  readonly location: string;
}

/** The one way from a path in a request to the disk. It leads to nothing outside the folder, and nothing hidden. */
export class Folder {
  readonly root: string;

  constructor(root: string) {
    this.root = realpathSync(root);
  }

  place(path: string): Place {
    const names = path.split("/").filter((name) => name !== "");
    const clean = names.join("/");
    if (clean.includes("\0")) throw new Refusal(400, "the path contains a null character");
    const location = join(this.root, ...names);
    // A rename or a deletion acts on a link itself, so the folder that it is in counts as well as its target.
    const touched = names.length === 0 ? [] : [dirname(location), location];
    if (names.some(isHidden) || !touched.every((one) => this.holds(one))) {
      throw new Refusal(403, `${clean} is hidden, or leads outside the folder that Lab serves`);
    }
    return { path: clean, name: names.at(-1) ?? "", location };
  }

  existing(path: string): Place {
    const place = this.place(path);
    if (!existsSync(place.location)) throw new Refusal(404, `there is no ${place.path}`);
    return place;
  }

  /** Whether a location is inside and not hidden, once its links are followed. */
  holds(location: string): boolean {
    const real = followed(location);
    if (real === undefined) return false;
    const path = relative(this.root, real);
    return !isAbsolute(path) && !path.split(sep).some(isHidden);
  }
}

/** This takes in "..", the way out of a folder. */
export function isHidden(name: string): boolean {
  return name.startsWith(".");
}

/** Where a location is, or would be once made. A link to nothing has no such place: a write would follow it anywhere. */
function followed(location: string): string | undefined {
  if (existsSync(location)) return realpathSync(location);
  if (lstatSync(location, { throwIfNoEntry: false }) || dirname(location) === location) return undefined;
  const parent = followed(dirname(location));
  return parent && join(parent, basename(location));
}

/** Whether a path is another, or lies under it. */
export function isWithin(path: string, other: string): boolean {
  return other === "" || `${path}/`.startsWith(`${other}/`);
}
