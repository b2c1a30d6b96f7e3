/** How `corec lab` ends. A page's edits live only in that page, so Ctrl-C at a terminal asks first while one is open. */
import { createInterface } from "node:readline";
import { say } from "../terminal.js";
import type { LabServer } from "./server.js";

const ANSWER_WITHIN_MS = 15_000;
/** npm passes a Ctrl-C on to its script, which so gets it twice. */
const ECHO_MS = 200;

export async function serveUntilEnded(server: LabServer): Promise<void> {
  const end = (): void => void server.close();
  let question: { readonly asked: number; readonly withdraw: () => void } | undefined;

  function ask(): void {
    const lines = createInterface({ input: process.stdin, terminal: false });
    const withdraw = (): void => {
      question = undefined;
      clearTimeout(timer);
      lines.close();
    };
    const answer = (text: string): void => {
      withdraw();
      if (/^y/i.test(text.trim())) end();
      else say("JupyterLab goes on.");
    };
    const timer = setTimeout(answer, ANSWER_WITHIN_MS, "");
    lines.once("line", answer);
    question = { asked: performance.now(), withdraw };
    say("\nA page is still open, and may have edits that are not saved. Shut down? (y/N, or Ctrl-C again)");
  }

  function interrupt(): void {
    if (!question && process.stdin.isTTY && server.hasPages) ask();
    else if (!question || performance.now() - question.asked > ECHO_MS) end();
  }

  const handlers = Object.entries({ SIGINT: interrupt, SIGTERM: end, SIGHUP: end });
  for (const [signal, handler] of handlers) process.on(signal, handler);
  await server.closed;
  question?.withdraw();
  for (const [signal, handler] of handlers) process.off(signal, handler);
}
