/** A line for Jupyter's own log, which is where a kernel's standard error goes. */
export function log(problem: unknown): void {
  process.stderr.write(`corec: ${problem instanceof Error ? problem.message : String(problem)}\n`);
}
