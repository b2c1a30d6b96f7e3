/** Runs rules that are written as generators, so that a derivation can be far deeper than the JavaScript stack. */
import { CorecError } from "../base/errors.js";
import type { Meter } from "../base/meter.js";
import type { Stream, Value, Variable } from "../streams/node.js";
import type { Expression } from "../syntax/ast.js";
import type { Frame } from "./calls.js";

/** A premise: an expression under a substitution. */
export type Goal = readonly [Expression, Frame];

/** It yields its premises, receives their values, and returns its own. */
export type Rule = Generator<Goal, Value, Value>;

/** A value, if the goal needs no premises, or else the rule that applies to it. */
export type Start = (expression: Expression, frame: Frame) => Value | Rule;

/** Watches an evaluation, so that its derivation can be shown. */
export interface Observer {
  open(expression: Expression, frame: Frame): void;
  close(value: Value): void;
  call(rule: "invk" | "corec", variable: Variable, args: readonly Value[]): void;
  bind(variable: Variable): void;
  read(stream: Stream, index: bigint): void;
}

const BYTES_PER_RULE = 400;
const STEPS_PER_GOAL = 10;

function isRule(result: Value | Rule): result is Rule {
  return typeof result === "object" && "next" in result;
}

/** The rule that has no premise. */
// eslint-disable-next-line require-yield
export function* concluded(value: Value): Rule {
  return value;
}

/** The rule that has one premise, and its value. */
export function* premise(expression: Expression, frame: Frame): Rule {
  return yield [expression, frame];
}

/** An error that does not say where it happened gets the span of the innermost goal. */
export function runRule(first: Rule, start: Start, meter: Meter, observer?: Observer): Value {
  const rules = [first];
  const goals: Expression[] = [];
  try {
    for (let value: Value = false; ;) {
      const step: IteratorResult<Goal, Value> = rules[rules.length - 1].next(value);
      if (step.done) {
        if (rules.length === 1) return step.value;
        rules.pop();
        meter.release(BYTES_PER_RULE);
        value = step.value;
      } else {
        const [expression, frame] = step.value;
        goals.push(expression);
        meter.spend(STEPS_PER_GOAL);
        observer?.open(expression, frame);
        const result = start(expression, frame);
        if (isRule(result)) {
          meter.hold(BYTES_PER_RULE);
          rules.push(result);
          continue;
        }
        value = result;
      }
      goals.pop();
      observer?.close(value);
    }
  } catch (error) {
    if (error instanceof CorecError) error.span ??= goals.at(-1)?.span;
    throw error;
  }
}
