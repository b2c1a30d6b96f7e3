import { Client } from "../kernel/client.js";
import { isObject } from "../kernel/json.js";
import type { Failure } from "../src/base/api.js";
import { type Cell, hasTag, joined, KERNELSPEC, type Notebook } from "./notebook.js";
import { outputsOf } from "./outputs.js";
import { interruptible } from "./terminal.js";

export interface Run {
  /** A copy with fresh outputs. After a failure, it has only the cells before the one that failed. */
  readonly notebook: Notebook;
  readonly failure?: Failure;
}

const STOPPED: Failure = { ename: "Interrupted", evalue: "the run was stopped", traceback: ["Interrupted"] };

/** Runs a notebook from the top in a new kernel, and stops at the first error that its cell does not expect. */
export async function executeNotebook(
  stored: Notebook,
  directory: string,
  onCell: (cell: Cell) => void = () => undefined,
): Promise<Run> {
  const client = await Client.start({ directory });
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    // If the kernel has died, the running cell's request reports it.
    client.interrupt().catch(() => undefined);
  };
  const runAll = async (): Promise<Run> => {
    const { reply: info } = await client.request("kernel_info_request");
    const { kernelspec } = stored.metadata;
    const metadata = {
      ...stored.metadata,
      kernelspec: isObject(kernelspec) && kernelspec.name ? kernelspec : KERNELSPEC,
      language_info: info.language_info,
    };
    const notebook: Notebook = { ...stored, metadata, cells: [] };
    for (const original of stored.cells) {
      const [cell, failure] = await executeCell(client, original);
      if (stopped) return { notebook, failure: STOPPED };
      if (failure && !hasTag(cell, "raises-exception")) return { notebook, failure };
      notebook.cells.push(cell);
      onCell(cell);
    }
    return { notebook };
  };
  return interruptible(stop, runAll).finally(() => client.close());
}

async function executeCell(client: Client, cell: Cell): Promise<[Cell, Failure?]> {
  if (cell.cell_type !== "code" || hasTag(cell, "skip-execution")) return [cell];
  const code = joined(cell.source);
  if (code.trim() === "") return [{ ...cell, execution_count: null, outputs: [] }];
  const { reply, published } = await client.execute(code);
  const executed = { ...cell, execution_count: reply.execution_count as number, outputs: outputsOf(published) };
  return reply.status === "ok" ? [executed] : [executed, reply as unknown as Failure];
}
