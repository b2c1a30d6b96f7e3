import type { Failure } from "../base/api.js";
import type { Report } from "./job.js";

const BATCH = 1 << 15;

/** Collects rows and notes, and sends them on whenever the worker is about to wait or has been busy for a while. */
export class Outlet {
  private text = "";
  private notes: string[] = [];
  private readonly said = new Set<string>();

  constructor(
    private readonly post: (report: Report) => void,
    private readonly credit: Int32Array,
  ) {}

  write(line: string): void {
    if ((this.text += line).length >= BATCH) this.flush();
  }

  note(text: string): void {
    this.notes.push(text);
  }

  noteOnce(text: string): void {
    if (!this.said.has(text)) this.note(text);
    this.said.add(text);
  }

  /** Waits for a reader that is behind. */
  flush(): void {
    if (this.text === "" && this.notes.length === 0) return;
    while (Atomics.load(this.credit, 0) <= 0) Atomics.wait(this.credit, 0, 0);
    Atomics.sub(this.credit, 0, 1);
    this.post({ text: this.text, notes: this.notes, isLast: false });
    [this.text, this.notes] = ["", []];
  }

  end(failure?: Failure): void {
    this.post({ text: this.text, notes: this.notes, isLast: true, failure });
  }
}
