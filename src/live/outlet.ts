import type { Failure } from "../base/api.js";
import type { Cell } from "../data/writer.js";
import type { Report } from "./job.js";
import type { Packer } from "./rows.js";

const LONGEST_WAIT_MS = 10;

/** Collects rows and notes, and sends them on whenever the worker is about to wait or has been busy for a while. */
export class Outlet {
  private notes: string[] = [];
  private readonly said = new Set<string>();
  private flushed = -Infinity;

  constructor(
    private readonly packer: Packer,
    private readonly post: (report: Report) => void,
    private readonly credit: Int32Array,
  ) {}

  start(labels: readonly string[]): void {
    this.packer.start(labels);
  }

  write(row: readonly Cell[]): void {
    this.packer.add(row);
    if (this.packer.isFull) this.flush();
  }

  note(text: string): void {
    this.notes.push(text);
  }

  noteOnce(text: string): void {
    if (!this.said.has(text)) this.note(text);
    this.said.add(text);
  }

  /** For a worker that is busy. A message costs as much as a hundred rows, so rows may wait a moment for others. */
  flushIfDue(): void {
    if (performance.now() - this.flushed >= LONGEST_WAIT_MS) this.flush();
  }

  /** Waits for a reader that is behind. */
  flush(): void {
    if (this.packer.isEmpty && this.notes.length === 0) return;
    while (Atomics.load(this.credit, 0) <= 0) Atomics.wait(this.credit, 0, 0);
    Atomics.sub(this.credit, 0, 1);
    this.post({ rows: this.packer.take(), notes: this.notes, isLast: false });
    [this.notes, this.flushed] = [[], performance.now()];
  }

  end(failure?: Failure): void {
    this.post({ rows: this.packer.take(), notes: this.notes, isLast: true, failure });
  }
}
