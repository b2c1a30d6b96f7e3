import { realpathSync } from "node:fs";
import { parse } from "node:path";

/** The kernel's working folder, which its user may rename, delete or make anew while the kernel runs. */
export class WorkingFolder {
  private path = process.cwd();
  private gone = false;

  /** Where the folder is now, or where it last was. */
  locate(): string {
    // `process.cwd` would answer from its cache.
    if (!this.gone) this.gone = !succeeds(() => (this.path = realpathSync.native(".")));
    // Node cannot start a worker in a deleted folder, so the process waits at the root until there is one again.
    if (this.gone) this.gone = !succeeds(() => process.chdir(this.path));
    if (this.gone) process.chdir(parse(this.path).root);
    return this.path;
  }
}

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
