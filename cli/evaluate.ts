import type { Output } from "../src/base/api.js";
import { type Engine, startEngine, withEngine } from "./engine.js";
import { EXIT, type ExitCode } from "./problem.js";
import { complain, reportFailure, say } from "./terminal.js";

export function evaluate(code: string, directory: string): Promise<ExitCode> {
  const engine = startEngine(directory);
  return withEngine(engine, () => printValues(engine, [code]));
}

/** Runs each program as one cell and prints its values, without the lines on its definitions. */
export async function printValues(engine: Engine, programs: readonly string[]): Promise<ExitCode> {
  const display = (output: Output, role: string): void => {
    if (role === "value") say(output.data["text/plain"]);
  };
  for (const code of programs) {
    const outcome = await engine.execute(code, { display, note: complain }, true);
    if (outcome.status === "error") return reportFailure(outcome.error);
    if (outcome.result) display(outcome.result, "value");
  }
  return EXIT.ok;
}
