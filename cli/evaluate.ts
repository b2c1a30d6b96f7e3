import { Supervisor } from "../kernel/supervisor.js";
import type { Output } from "../src/base/api.js";
import { EXIT, type ExitCode } from "./problem.js";
import { interruptible, reportFailure, say } from "./terminal.js";

/** Runs a program as one cell and prints its values, without the notes on its definitions. */
export async function evaluate(code: string, directory: string): Promise<ExitCode> {
  const supervisor = new Supervisor(directory);
  const display = (output: Output, role: string): void => {
    if (role === "value") say(output.data["text/plain"]);
  };
  const outcome = await interruptible(
    () => supervisor.interrupt(),
    () => supervisor.execute(code, { display }, true),
  ).finally(() => supervisor.close());
  if (outcome.status === "error") return reportFailure(outcome.error);
  if (outcome.result) display(outcome.result, "value");
  return EXIT.ok;
}
