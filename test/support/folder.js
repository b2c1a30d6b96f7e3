import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A new folder for each test of the enclosing `describe`, at `.path`. Its name has a space. */
export function useFolder() {
  const holder = {};
  beforeEach(() => (holder.path = realpathSync(mkdtempSync(join(tmpdir(), "corec test ")))));
  afterEach(() => rmSync(holder.path, { recursive: true, force: true }));
  return holder;
}
