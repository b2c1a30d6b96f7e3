import type { Completeness, Completions, Failure, JournalEntry, Outcome, Output } from "../src/base/api.js";
import { SETTINGS } from "../src/base/settings.js";
import { grouped, plural } from "../src/base/words.js";
import { headline, sentence } from "../src/display/diagnostic.js";
import type { Answer, Calls, Method } from "./calls.js";
import { budgetFor, memorySetBy } from "./memory.js";
import { type Listener, Thread, ThreadLost, type ThreadOptions } from "./thread.js";

/**
 * A session that outlives its worker. It keeps the session's journal, and when a worker has to be ended it starts
 * another and replays the journal there. Callers await each request before they make the next.
 */
export class Supervisor {
  private thread: Thread;
  private journal: JournalEntry[] = [];
  /** The highest `%set memory` so far. What was allocated under it may outlast a lower setting. */
  private memory: number = SETTINGS.memory.initial;
  private restoring?: Promise<void>;
  /** Ends a request's wait for `restoring`. */
  private giveUp?: (lost: ThreadLost) => void;
  /** What the last restoration could not bring back, to be shown with the next cell. */
  private notices: string[] = [];
  private closed = false;

  /** `besides` is the bytes that the process holds for other purposes. */
  constructor(
    private readonly directory: () => string,
    private readonly besides = 0,
    private readonly input?: ThreadOptions["input"],
  ) {
    this.thread = this.spawn();
  }

  async execute(code: string, listener: Listener = {}, textOnly = false): Promise<Outcome> {
    try {
      if (this.restoring) listener.progress?.("restoring the session");
      await this.restored();
      if (listener.display) {
        for (const notice of this.notices.splice(0)) {
          listener.display({ data: { "text/plain": notice }, metadata: {} }, "value");
        }
      }
      return await this.call("execute", [code, textOnly, listener.refresh !== undefined], listener);
    } catch (error) {
      return this.failed(error);
    }
  }

  evaluate(expression: string): Promise<Outcome> {
    return this.call("evaluate", [expression]).catch((error) => this.failed(error));
  }

  complete(code: string, cursor: number): Promise<Completions> {
    return this.call("complete", [code, cursor]);
  }

  inspect(code: string, cursor: number): Promise<Output | undefined> {
    return this.call("inspect", [code, cursor]);
  }

  isComplete(code: string): Promise<Completeness> {
    return this.call("isComplete", [code]);
  }

  warmUp(): void {
    if (!this.restoring) this.thread.warmUp();
  }

  /** Stops the request in progress, if there is one. A restoration goes on: only the wait for it ends. */
  interrupt(): void {
    if (this.restoring) this.giveUp?.(new ThreadLost("stopped"));
    else this.thread.interrupt();
  }

  close(): Promise<void> {
    this.closed = true;
    this.thread.end(new ThreadLost("stopped"));
    return this.thread.exited;
  }

  private spawn(): Thread {
    return new Thread({
      directory: this.directory,
      journal: (entry) => this.record(entry),
      budget: () => budgetFor(this.memory, this.besides),
      input: this.input,
    });
  }

  private record(entry: JournalEntry): void {
    if (entry.kind === "reset") this.journal = [];
    else this.journal.push(entry);
    this.memory = Math.max(this.memory, memorySetBy(entry) ?? 0);
  }

  private async call<M extends Method>(method: M, args: Parameters<Calls[M]>, listener?: Listener): Promise<Answer<M>> {
    await this.restored();
    try {
      return await this.thread.call(method, args, listener);
    } catch (lost) {
      this.restoring = this.restore().finally(() => (this.restoring = undefined));
      throw lost;
    }
  }

  private async restored(): Promise<void> {
    const { restoring } = this;
    if (!restoring) return;
    await new Promise((resolve, reject) => {
      this.giveUp = reject;
      restoring.then(resolve, reject);
    });
  }

  /** A journal that ends its worker too is tried again without its last 1, 3, 7, … entries. */
  private async restore(): Promise<void> {
    const whole = this.journal;
    for (let dropped = 0; ; dropped = Math.min(whole.length, 2 * dropped + 1)) {
      await this.thread.exited;
      if (this.closed) return;
      this.thread = this.spawn();
      this.journal = whole.slice(0, whole.length - dropped);
      const notices = await this.thread.call("restore", [this.journal]).catch(() => undefined);
      if (!notices && dropped < whole.length) continue;
      this.notices.push(...(notices ?? []));
      if (dropped > 0) {
        this.notices.push(`The last ${plural(dropped, "change")} could not be restored. %env shows what is defined.`);
      }
      return;
    }
  }

  private failed(error: unknown): Outcome {
    if (!(error instanceof ThreadLost)) throw error;
    const kept = "The evaluator was restarted, and your definitions are kept.";
    switch (error.reason) {
      case "stopped":
        return failure("Interrupted", "the cell was stopped", kept);
      case "memory": {
        const [budget, raised] = [budgetFor(this.memory), 2 * this.memory];
        const advice =
          budgetFor(raised) > budget
            ? `This follows from the limit \`memory\`. To raise it, run \`%set memory ${raised}\`. More may be needed.`
            : "That is all that this machine can spare.";
        const held = "Named values count too, and `%reset` frees them.";
        return failure("LimitError", `more than ${grouped(budget)} MB of memory in all`, advice, held, kept);
      }
      case "fault":
        return failure("InternalError", error.message, "This is a fault in Corec, not in your program.", kept);
    }
  }
}

function failure(ename: string, evalue: string, ...notes: string[]): { status: "error"; error: Failure } {
  const traceback = [headline(ename, evalue), ...notes.map(sentence)];
  return { status: "error", error: { ename, evalue, traceback } };
}
