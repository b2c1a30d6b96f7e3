/**
 * A live run, in its worker:
 *
 *     input/channel.ts → lines.ts → top.ts → table.ts, records.ts → column.ts → compute/ → outlet.ts, rows.ts
 */
import { CorecError } from "../base/errors.js";
import { initialSettings, SETTINGS, type Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import type { Cell } from "../data/writer.js";
import { diagnose } from "../display/diagnostic.js";
import { asCorecError } from "../session/session.js";
import { standardNames } from "../session/standard.js";
import { dating } from "../views/data/cells.js";
import type { Labelled } from "../views/request.js";
import type { Pipes } from "./input/channel.js";
import { Definitions } from "./define.js";
import { Ending } from "./ending.js";
import { Inputs } from "./input/inputs.js";
import type { Job, Report } from "./job.js";
import { Outlet } from "./outlet.js";
import { Program, type Step } from "./program.js";
import { rehearse, warnOfBounds } from "./rehearsal.js";
import { Packer } from "./rows.js";
import { Trimmer } from "./compute/trim.js";

/** Rows written, or lines read, from one trim to the next. */
const TRIM_EVERY = 1024;

export function runLive(job: Job, pipes: Pipes, post: (report: Report) => void): void {
  const cell = { text: job.code };
  const outlet = new Outlet(new Packer(job.format ?? "csv"), post, job.credit);
  try {
    new LiveRun(job, pipes, cell, outlet).run();
    outlet.end();
  } catch (error) {
    outlet.end(diagnose(asCorecError(error), cell));
  }
}

class LiveRun {
  private readonly standard = standardNames();
  private readonly steps: readonly Step[];

  constructor(
    private readonly job: Job,
    private readonly pipes: Pipes,
    private readonly cell: Source,
    private readonly outlet: Outlet,
  ) {
    // A `%set` in one cell may raise the limits for parsing the next, which is parsed before any has run.
    const roomy = Object.fromEntries(Object.entries(SETTINGS).map(([name, { most }]) => [name, most])) as Settings;
    const program = new Program({ ...initialSettings(), cell: roomy.cell, chain: roomy.chain, nesting: roomy.nesting });
    for (const each of job.cells ?? []) program.add(each, each.directory ?? job.directory, false);
    program.add(cell, job.directory, true);
    this.steps = program.sliced();
    if (this.steps.some(({ kind }) => kind === "column")) return;
    throw new CorecError("SyntaxError", "the program has no column to write", {
      hint: 'End it with one or more streams, as in `x = csv("-"); x; sum(x)`.',
    });
  }

  run(): void {
    const { outlet } = this;
    const note = (text: string): void => outlet.noteOnce(text);
    rehearse(
      this.steps,
      this.pipes,
      note,
      (origins, hooks) => new Definitions(this.standard, this.cell, origins, hooks),
    );
    const inputs = new Inputs(this.pipes, outlet);
    const hooks = { poll: () => outlet.flushIfDue(), note };
    const definitions = new Definitions(this.standard, this.cell, inputs, hooks);
    inputs.isOnTrial = () => definitions.isOnTrial;
    const columns = definitions.take(this.steps);
    warnOfBounds(columns, note);
    this.write(columns, definitions, inputs);
  }

  private write(columns: readonly Labelled[], definitions: Definitions, inputs: Inputs): void {
    const { outlet, job } = this;
    const streams = columns.map(({ stream }) => stream);
    const { sliding } = definitions.workspace();
    const [trimmer, ending] = [
      new Trimmer(sliding, streams),
      new Ending(columns, inputs, (text) => outlet.noteOnce(text)),
    ];
    const [dated, pace] = [streams.map(dating), job.rate === undefined ? undefined : pacer(job.rate, outlet)];
    const lanes = streams.map((stream) => sliding.lanes.of(stream));
    const cells = new Array<Cell>(streams.length).fill(0);
    let [row, trimmed] = [0, 0];
    const trimIfDue = (): void => {
      if (row + inputs.lines < trimmed + TRIM_EVERY) return;
      trimmed = row + inputs.lines;
      inputs.keepOnly(trimmer.trim(row));
    };
    const { meter } = sliding.arithmetic;
    inputs.start(streams, () => {
      meter.lastInput = meter.steps;
      trimIfDue();
    });
    outlet.start(columns.map(({ label }) => label));
    for (const rows = job.rows ?? Infinity; row < rows && !ending.isKnownBy(row); row++) {
      for (let at = 0; at < streams.length; at++) {
        const value = sliding.element(lanes[at], row);
        if (ending.isShownBy(value, at, row)) return;
        cells[at] = dated[at](value);
      }
      if (!ending.has(row)) return;
      pace?.();
      outlet.write(cells);
      trimIfDue();
    }
  }
}

/** Waits until the next row is due. Small delays are made up for, but a wait for input or for the reader earns no burst. */
function pacer(rate: number, outlet: Outlet): () => void {
  const idle = new Int32Array(new SharedArrayBuffer(4));
  const [interval, slack] = [1000 / rate, 10];
  let due = -Infinity;
  return () => {
    if (performance.now() < due) outlet.flush();
    while (performance.now() < due) Atomics.wait(idle, 0, 0, due - performance.now());
    due = (performance.now() > due + slack ? performance.now() : due) + interval;
  };
}
