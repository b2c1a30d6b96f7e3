import { LANGUAGE_INFO } from "../kernel/about.js";
import { isObject } from "../kernel/json.js";
import type { Failure, Output } from "../src/base/api.js";
import { inColour } from "../src/display/diagnostic.js";
import type { Engine } from "./engine.js";
import {
  type Cell,
  type CellOutput,
  hasTag,
  isNote,
  joined,
  KERNELSPEC,
  type Notebook,
  storedBundle,
} from "./notebook.js";

export interface Run {
  /** A copy with fresh outputs. After a failure, it has only the cells before the one that failed. */
  readonly notebook: Notebook;
  readonly failure?: Failure;
}

export interface Watcher {
  readonly stopped: AbortSignal;
  /** Receives each cell that has run. The outputs then have only their text, which spares drawing the charts. */
  readonly print?: (cell: Cell) => void;
}

const STOPPED: Failure = { ename: "Interrupted", evalue: "the run was stopped", traceback: ["Interrupted"] };

/** Runs a notebook from the top, and stops at the first error that its cell does not expect. */
export async function executeNotebook(stored: Notebook, engine: Engine, { stopped, print }: Watcher): Promise<Run> {
  const { kernelspec } = stored.metadata;
  const metadata = {
    ...stored.metadata,
    kernelspec: isObject(kernelspec) && kernelspec.name ? kernelspec : KERNELSPEC,
    language_info: LANGUAGE_INFO,
  };
  const notebook: Notebook = { ...stored, metadata, cells: [] };
  let count = 0;
  for (let cell of stored.cells) {
    if (cell.cell_type === "code" && !hasTag(cell, "skip-execution")) {
      const code = joined(cell.source);
      const isEmpty = code.trim() === "";
      const [outputs, failure] = isEmpty ? [[]] : await outputsOf(engine, code, ++count, print !== undefined);
      if (stopped.aborted) return { notebook, failure: STOPPED };
      if (failure && !hasTag(cell, "raises-exception")) return { notebook, failure };
      cell = { ...cell, execution_count: isEmpty ? null : count, outputs };
    }
    notebook.cells.push(cell);
    print?.(cell);
  }
  return { notebook };
}

/** As a front end would store what the kernel publishes. */
async function outputsOf(
  engine: Engine,
  code: string,
  count: number,
  textOnly: boolean,
): Promise<[CellOutput[], Failure?]> {
  const bundleOf = (output: Output): Pick<CellOutput, "data" | "metadata"> => {
    const { data, metadata } = JSON.parse(JSON.stringify(output)) as Output;
    return { data: storedBundle(data), metadata };
  };
  const outputs: CellOutput[] = [];
  const display = (output: Output): void => void outputs.push({ output_type: "display_data", ...bundleOf(output) });
  const note = (text: string): void => {
    const last = outputs.at(-1);
    if (last && isNote(last)) (last.text as string[]).push(`${text}\n`);
    else outputs.push({ output_type: "stream", name: "stderr", text: [`${text}\n`] });
  };
  const outcome = await engine.execute(code, { display, note }, textOnly);
  if (outcome.status === "error") {
    const { error } = outcome;
    return [[...outputs, { output_type: "error", ...(textOnly ? error : inColour(error)) }], error];
  }
  if (outcome.result)
    outputs.push({ output_type: "execute_result", execution_count: count, ...bundleOf(outcome.result) });
  return [outputs];
}
