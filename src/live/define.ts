/** Evaluates a live program's definitions and columns. */
import { CorecError } from "../base/errors.js";
import type { Poll } from "../base/meter.js";
import { textOf, type Source } from "../base/source.js";
import type { Prover } from "../calculus/equivalence.js";
import { expectStream } from "../explain/expect.js";
import { ExtendedEvaluator } from "../extended/evaluator.js";
import type { Origins } from "../language/origins.js";
import { CellRun } from "../session/cell-run.js";
import { commandNamed } from "../session/commands.js";
import { State } from "../session/state.js";
import type { Value } from "../streams/node.js";
import type { Equation, Expression } from "../syntax/ast.js";
import type { Labelled } from "../views/request.js";
import { Workspace, type Surroundings } from "../views/workspace.js";
import type { Step } from "./program.js";
import { Sliding } from "./compute/sliding.js";

/** A workspace in which nothing that waits for input is computed ahead. */
class LiveWorkspace extends Workspace {
  declare readonly prover: Prover;
  readonly sliding: Sliding;
  evaluation?: ExtendedEvaluator;

  constructor(surroundings: Surroundings) {
    super(surroundings);
    this.elements.detour = this.sliding = new Sliding(
      this.elements,
      () => new Workspace(surroundings).elements,
      this.note,
    );
    // Cycle detection compares streams by their first elements, which is not worth a wait.
    const { prover, sliding } = this;
    this.prover = {
      known: (stream, index) => prover.known(stream, index),
      element: (stream, index) => (sliding.takes(stream) ? 0n : prover.element(stream, index)),
      identical: (a, b, effort) => (sliding.takes(a) || sliding.takes(b) ? undefined : prover.identical(a, b, effort)),
      period: (stream, effort) => !sliding.takes(stream) && prover.period(stream, effort),
    };
  }

  override evaluate(expression: Expression): Value {
    return (this.evaluation = new ExtendedEvaluator(this)).evaluate(expression);
  }

  override solve(equations: readonly Equation[]): Value[] {
    return (this.evaluation = new ExtendedEvaluator(this)).solve(equations);
  }
}

export interface Hooks {
  readonly poll: Poll;
  readonly note: (text: string) => void;
}

export class Definitions {
  /** The latest that was begun. */
  step?: Step;
  /** That of the step being taken. */
  private current?: LiveWorkspace;
  private readonly run: CellRun;

  constructor(
    standard: State["scope"]["standard"],
    private readonly cell: Source,
    origins: Origins,
    private readonly hooks: Hooks,
  ) {
    this.run = new CellRun(
      Object.assign(new State(standard, "", undefined), { origins }),
      cell,
      hooks.poll,
      hooks.note,
    );
  }

  get isOnTrial(): boolean {
    return this.current?.evaluation?.isOnTrial ?? false;
  }

  workspace(): LiveWorkspace {
    const { scope, settings, directory, origins } = this.run.state;
    const { poll, note } = this.hooks;
    return new LiveWorkspace({ scope, settings, directory, origins, cell: this.cell, poll, note });
  }

  /** Gives the columns. */
  take(steps: readonly Step[]): Labelled[] {
    const { state } = this.run;
    const columns: Labelled[] = [];
    for (const step of steps) {
      [state.directory, this.step] = [step.directory, step];
      const workspace = (this.current = this.workspace());
      try {
        if (step.kind === "declare") state.declare(step.declarations);
        else if (step.kind === "solve") state.solve(step.equations, workspace);
        else if (step.kind === "column") columns.push(columnOf(step.expression, workspace));
        else Array.from(commandNamed(step.command).run(step.command, this.run));
      } catch (error) {
        if (error instanceof CorecError) error.span ??= spanOf(step);
        throw error;
      }
    }
    this.current = undefined;
    return columns;
  }
}

function spanOf(step: Step): Expression["span"] | undefined {
  if (step.kind === "declare") return undefined;
  return (step.kind === "solve" ? step.equations[0] : step.kind === "column" ? step.expression : step.command).span;
}

function columnOf(expression: Expression, workspace: Workspace): Labelled {
  const { span } = expression;
  const name = expression.kind === "apply" && expression.callee.kind === "name" ? expression.callee.name : "";
  if (workspace.scope.lookup(name)?.kind === "view") {
    const hint = "Write the streams themselves, as in `x; sum(x)`.";
    throw new CorecError("TypeError", `\`${name}\` is a view, and a column must be a stream`, { span, hint });
  }
  const advice = "For the same number in every row, write `repeat(…)`.";
  const stream = expectStream({ value: workspace.evaluate(expression), span }, "a column", advice);
  return { label: textOf(span).replace(/\s*[\r\n]\s*/g, " "), stream };
}
