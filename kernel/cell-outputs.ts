import { randomUUID } from "node:crypto";
import type { Output } from "../src/base/api.js";
import { escapeHtml } from "../src/base/words.js";
import type { JsonObject } from "./json.js";
import { WatchedOutputs } from "./watched-outputs.js";

export type Publish = (type: string, content: JsonObject) => void;

const QUIET_MS = 1000;
const REFRESH_MS = 250;
/** By this, Corec's extension for JupyterLab finds a line that a restart has left behind. */
const PROGRESS = { corec: { progress: true } };

/**
 * Publishes a running cell's outputs, with a line of progress below them whenever the cell has been quiet a while.
 *
 * The protocol cannot remove one output, so taking the line away means clearing the cell and sending its earlier
 * outputs again. A console can take nothing back, but it ignores updates. So the line and the repeats travel as
 * updates of blank displays: notebooks show them, and consoles do not.
 *
 * The clock is the main thread's, so the line appears even when the worker is too busy to report.
 */
export class CellOutputs {
  /** A string is a note. */
  private readonly shown: (Output | string)[] = [];
  private readonly started = performance.now();
  private timer: NodeJS.Timeout;
  /** The display that holds the progress line, while there is one. */
  private line?: string;
  private activity = "";
  private watched?: WatchedOutputs;

  constructor(private readonly publish: Publish) {
    this.timer = setTimeout(() => this.showProgress(), QUIET_MS);
  }

  /** Shows an output, or a note on standard error. */
  display(output: Output | string): void {
    this.finish();
    this.endWatch(true);
    this.shown.push(output);
    if (typeof output === "string") this.note(output);
    else this.publish("display_data", { ...output, transient: {} });
    this.activity = "";
    this.timer = setTimeout(() => this.showProgress(), QUIET_MS);
  }

  /** Shows one run of a watched cell, which has a line of its own in place of that of progress. */
  refresh(outputs: readonly Output[]): void {
    this.finish();
    (this.watched ??= new WatchedOutputs(this.publish)).show(outputs);
  }

  endWatch(isOutputComing: boolean): void {
    this.watched?.clear(isOutputComing);
  }

  progress(activity: string): void {
    this.activity = activity;
  }

  /** Leaves the cell as if there had been no progress line. */
  finish(): void {
    clearTimeout(this.timer);
    if (this.line === undefined) return;
    this.line = undefined;
    // Waiting for the next output saves a flicker, but only where one is sure to come.
    this.publish("clear_output", { wait: this.shown.length > 0 });
    for (const output of this.shown) {
      if (typeof output === "string") this.note(output);
      else this.update(this.blank(), output);
    }
  }

  private note(text: string): void {
    this.publish("stream", { name: "stderr", text: `${text}\n` });
  }

  private showProgress(): void {
    const seconds = Math.round((performance.now() - this.started) / 1000);
    const text = `Working for ${seconds} s${this.activity && `: ${this.activity}`}`;
    const html = `<div style="opacity:0.7;font-variant-numeric:tabular-nums">${escapeHtml(text)}</div>`;
    this.line ??= this.blank();
    this.update(this.line, { data: { "text/plain": text, "text/html": html }, metadata: PROGRESS });
    this.timer = setTimeout(() => this.showProgress(), REFRESH_MS);
  }

  /** Not an empty bundle: classic Notebook makes no room for one, and so could not update it. */
  private blank(): string {
    const id = randomUUID();
    this.publish("display_data", { data: { "text/html": "<div></div>" }, metadata: {}, transient: { display_id: id } });
    return id;
  }

  private update(id: string, output: Output): void {
    this.publish("update_display_data", { ...output, transient: { display_id: id } });
  }
}
