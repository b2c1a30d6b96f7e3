/** `%watch`: runs a cell again whenever a file that it read has changed. */
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import type { ExecuteHooks, Outcome, Output } from "../base/api.js";
import { isFailure } from "../base/errors.js";
import { clipped, listed } from "../base/words.js";
import { locate, readBytes } from "../data/files.js";
import { encodingOf } from "../data/text.js";
import { aside, document, prose } from "../display/markup.js";
import { renderWords } from "../display/render.js";
import type { Origins } from "../language/origins.js";

const POLL_MS = 50;
/** From the end of one run to the start of the next. A slow cell rests as long as it ran. */
const LEAST_REST_MS = 200;

/** Whether only blanks and comments come before `%watch`. */
export function isWatched(code: string): boolean {
  return /^\s*%watch\b/.test(code.replace(/^\s*\/\/.*/gm, ""));
}

/** Without a last line that has no line end yet. */
function wholeLines(bytes: Buffer): Buffer {
  const encoding = encodingOf(bytes.subarray(0, 4096));
  const unit = encoding.startsWith("utf-16") ? 2 : encoding.startsWith("utf-32") ? 4 : 1;
  const end = Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1;
  return bytes.subarray(0, Math.ceil(end / unit) * unit);
}

function stampOf(location: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(location, { bigint: true });
    return [ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return "";
  }
}

const digestOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

/** A file as one run read it. */
class Watched {
  /** Of its whole lines. None if it could not be read, or was read as a program. */
  read?: { readonly digest: string; readonly admit: (size: number) => void };
  private stamp: string;

  constructor(
    readonly path: string,
    private readonly location: string,
  ) {
    this.stamp = stampOf(location);
  }

  /** Half a line more is no change, and nor is the same text saved again, perhaps by the cell itself. */
  hasChanged(): boolean {
    const [before, { read, location }] = [this.stamp, this];
    if ((this.stamp = stampOf(location)) === before) return false;
    try {
      return !read || read.digest !== digestOf(wholeLines(readBytes(location, "", read.admit)));
    } catch (error) {
      if (isFailure(error)) return true;
      throw error;
    }
  }
}

type Role = Parameters<NonNullable<ExecuteHooks["display"]>>[1];

interface Frame {
  readonly notes: readonly string[];
  readonly shown: readonly [Output, Role][];
  readonly outcome: Outcome;
}

export class Watch {
  private files = new Map<string, Watched>();

  /** `run` runs the cell once. */
  constructor(
    private readonly run: (origins: Origins, hooks: ExecuteHooks) => Promise<Outcome>,
    private readonly outer: Origins,
    private readonly isStopped: () => boolean,
  ) {}

  /** Stop is the ordinary end of a watch. The outputs of its last whole run are then those of the cell. */
  async until(hooks: ExecuteHooks): Promise<Outcome> {
    const { refresh, display, note } = hooks;
    if (!refresh) return this.run(this.origins(), hooks);
    let last: Frame | undefined;
    for (;;) {
      const [started, shown, notes] = [performance.now(), new Array<[Output, Role]>(), new Array<string>()];
      this.files = new Map();
      const outcome = await this.run(this.origins(), {
        ...hooks,
        display: (...output) => shown.push(output),
        note: (text) => notes.push(text),
      });
      const isCut = outcome.status === "error" && outcome.error.ename === "Interrupted";
      if (!isCut || !last) last = { notes, shown, outcome };
      if (this.files.size === 0 && outcome.status === "ok") {
        shown.push([
          remark("This cell reads no file, so there is nothing to watch. Put the call of `csv` in it."),
          "value",
        ]);
      }
      if (isCut || this.files.size === 0) break;
      refresh(this.outputsOf(last));
      if (!(await this.change(Math.max(LEAST_REST_MS, performance.now() - started)))) break;
    }
    for (const text of last.notes) note?.(text);
    for (const output of last.shown) display?.(...output);
    return last.outcome;
  }

  private origins(): Origins {
    const watched = (path: string, directory: string): Watched => {
      const location = locate("read", path, directory);
      return this.files.get(location) ?? this.files.set(location, new Watched(path, location)).get(location)!;
    };
    return {
      onLoad: (path, directory) => void watched(path, directory),
      fetch: (path, directory, admit, poll) => {
        const file = watched(path, directory);
        const bytes = wholeLines((this.outer.fetch ?? readBytes)(path, directory, admit, poll));
        file.read ??= { digest: digestOf(bytes), admit };
        return bytes;
      },
    };
  }

  private outputsOf({ notes, shown, outcome }: Frame): Output[] {
    const last =
      outcome.status === "ok"
        ? outcome.result
        : { data: { "text/plain": outcome.error.traceback.join("\n") }, metadata: {} };
    const names = clipped(listed([...this.files.values()].map(({ path }) => `\`${path}\``)), 200);
    return [
      ...notes.map(remark),
      ...shown.map(([output]) => output),
      ...(last ? [last] : []),
      remark(`Watching ${names}, until Stop.`),
    ];
  }

  /** Whether a file changed before Stop came. */
  private async change(rest: number): Promise<boolean> {
    for (const due = performance.now() + rest; !this.isStopped(); await setTimeout(POLL_MS)) {
      if (performance.now() >= due && [...this.files.values()].some((file) => file.hasChanged())) return true;
    }
    return false;
  }
}

function remark(text: string): Output {
  return renderWords(document(aside(...prose(text))));
}
