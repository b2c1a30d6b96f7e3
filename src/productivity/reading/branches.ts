/** Conditions, and what they teach in their branches. */
import { SAME } from "../need.js";
import type { Cases } from "../numbers/quantity.js";
import { longest } from "./lengths.js";
import type { Operations } from "./operations.js";
import { joined, Lost } from "./shapes.js";
import {
  after,
  flowOf,
  givensOf,
  lengthOf,
  orPast,
  shapeOf,
  whole,
  type Part,
  type Place,
  type Term,
} from "./terms.js";

const MOST_CASES = 8;

/** A number as a condition, or with `isTrue` false its negation. */
export function truthOf(operations: Operations, term: Term, { path }: Place, isTrue = true): Term {
  if (term.sort !== "number") return operations.operate(isTrue ? "!=" : "==", term, operations.constant(0n), path);
  const [yes, no] = operations.quantities.casesOf(term.quantity, path);
  const truth = operations.quantities.tested(isTrue ? [yes, no] : [no, yes]);
  return { ...term, quantity: operations.quantities.following(term.quantity, truth) };
}

/** Reads each branch that can be taken, under what the condition says there. */
export function choice<Frame extends Place>(
  operations: Operations,
  condition: Term,
  frame: Frame,
  branch: (holds: boolean, frame: Frame) => Term,
): Term {
  const { quantities } = operations;
  if (condition.sort === "stream") return operations.choice(condition, branch(true, frame), branch(false, frame));
  if (condition.sort !== "number") return after(operations.elementOf(condition), [whole(condition)]);
  const outcomes = quantities.casesOf(condition.quantity, frame.path).flatMap((all, side) => {
    const cases = atMost(MOST_CASES / frame.copies, all);
    return cases.map((own) => {
      const facts = [...own, ...givensOf(condition)];
      const path = [...new Set([...frame.path, ...facts])];
      const term = branch(side === 0, { ...frame, path, copies: frame.copies * cases.length });
      return {
        facts,
        path,
        term: term.sort === "number" ? { ...term, quantity: quantities.narrowed(term.quantity, path) } : term,
      };
    });
  });
  const { isDefined, isPresent } = condition.quantity.range;
  const shape = outcomes
    .map(({ term }) => shapeOf(term))
    .reduce(joined, { sort: "none", mayBeGap: !isDefined, mayBePast: !isPresent });
  const flow = flowOf(whole(condition), ...outcomes.map(({ term }): Part => [term.flow, SAME]));
  if (shape.sort === "function") throw new Lost("chooses between functions");
  const result = operations.some(shape, flow);
  if (result.sort === "stream" && isDefined)
    return orPast({ ...result, length: longest(outcomes.map(({ term }) => lengthOf(term))) }, !!isPresent);
  if (result.sort !== "number") return result;
  const quantity = quantities.following(condition.quantity, result.quantity);
  if (quantity.range.low < 0 || quantity.range.high > 1) return { ...result, quantity };
  const casesOf = (side: number): Cases =>
    atMost(
      MOST_CASES,
      outcomes.flatMap(({ facts, path, term }) =>
        term.sort === "number" ? quantities.casesOf(term.quantity, path)[side].map((more) => [...facts, ...more]) : [],
      ),
    );
  return { ...result, quantity: { ...quantity, test: [casesOf(0), casesOf(1)] } };
}

/** Too many cases become one, with the facts that they share. */
function atMost(most: number, cases: Cases): Cases {
  return cases.length <= Math.max(1, most)
    ? cases
    : [cases[0].filter((fact) => cases.every((facts) => facts.includes(fact)))];
}
