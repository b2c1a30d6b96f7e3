/**
 * A definition such as `sum(x)` needs the first row. To tell of mistakes and of unbounded memory before there is one, the
 * program is first evaluated on made-up rows. What may depend on their values is left to the real evaluation.
 */
import { CorecError, isFailure } from "../base/errors.js";
import { textOf } from "../base/source.js";
import { clipped, listed } from "../base/words.js";
import { horizonOf, horizonText, isBounded } from "../elements/horizon.js";
import type { DataCall, Origins } from "../language/origins.js";
import type { InputSource } from "../streams/operators/input.js";
import type { Labelled } from "../views/request.js";
import type { Definitions, Hooks } from "./define.js";
import type { Pipes } from "./input/channel.js";
import { pipeOf } from "./input/inputs.js";
import type { Step } from "./program.js";

/** A rehearsal gives up after so many rows, or so many polls, which is some millions of steps. */
const [MOST_ROWS, MOST_POLLS] = [10_000, 100];

type Note = (text: string) => void;

export function rehearse(
  steps: readonly Step[],
  pipes: Pipes,
  note: Note,
  start: (origins: Origins, hooks: Hooks) => Definitions,
): void {
  let [highest, polls] = [-1, 0];
  const giveUp = (): never => {
    throw new CorecError("LimitError", "the rehearsal is over");
  };
  const at = (index: number): bigint => {
    if (index > 0 && definitions.isOnTrial) giveUp();
    highest = Math.max(highest, index);
    return index < MOST_ROWS ? BigInt(index + 1) : giveUp();
  };
  const live = (call: DataCall): InputSource | undefined =>
    pipeOf(pipes, call) === undefined
      ? undefined
      : { key: call.text, text: call.text, at, arrivals: { has: () => true, keepFrom: () => 0 } };
  const definitions = start({ live }, { poll: () => void (++polls > MOST_POLLS && giveUp()), note: () => undefined });
  try {
    warnOfBounds(definitions.take(steps), note);
  } catch (error) {
    if (!isFailure(error)) throw error;
    if (polls <= MOST_POLLS && (highest < 0 || error.ename === "NameError")) throw error;
    if (highest < MOST_ROWS) return;
    note(
      `${subjectOf(definitions.step!)} may read far ahead, or to the end of the input, before any row can be written.`,
    );
  }
}

function subjectOf(step: Step): string {
  if (step.kind === "column") return `\`${clipped(textOf(step.expression.span).replace(/\s+/g, " "), 60)}\``;
  const names = step.kind === "solve" ? step.equations.map(({ name }) => `\`${name.name}\``) : ["The program"];
  return listed(names, "or");
}

export function warnOfBounds(columns: readonly Labelled[], note: Note): void {
  const warningOf = (subject: string, some: readonly Labelled[]): string[] => {
    const streams = some.map(({ stream }) => stream);
    const horizon = horizonOf(streams, (input) => input.arrivals !== undefined);
    return horizon && !isBounded(horizon) ? [`${subject}: ${horizonText(horizon)}`] : [];
  };
  const warnings = columns.flatMap((column) => warningOf(`\`${column.label}\``, [column]));
  for (const warning of warnings.length > 0 ? warnings : warningOf("The table", columns)) note(warning);
}
