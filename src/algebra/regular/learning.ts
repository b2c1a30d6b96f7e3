import { isExact, type Exact, type Num } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";
import { Span, type Vector } from "../polynomials/span.js";
import { sparse, unit, type Representation, type Representations } from "./representation.js";

const FIRST_SAMPLES = 24;
const MOST_SAMPLES = 96;
/** A regular stream grows like a polynomial at most. This many words are more than that is likely to take. */
const LARGEST = 12;
const BUDGET = 1e6;
const LAST_INDEX = 2 ** 50;

/**
 * A representation that fits the stream where its sections are sampled: at their first elements, and at `telling` ones
 * that earlier guesses got wrong. It is a guess, which the caller has to prove.
 */
export function learnt(
  space: Representations,
  elementAt: (index: number) => Num,
  telling: readonly number[],
): Representation | undefined {
  for (let count = FIRST_SAMPLES; count <= MOST_SAMPLES; count *= 2) {
    const samples = [...new Set([...Array(count).keys(), ...telling])];
    const guess = space.field.meter.attempt(BUDGET, () => fitted(space, elementAt, samples));
    if (guess !== "too few") return guess;
  }
  return undefined;
}

function fitted(
  space: Representations,
  elementAt: (index: number) => Num,
  samples: readonly number[],
): Representation | "too few" | undefined {
  const span = new Span(space.field);
  const members: { step: number; offset: number; first: Exact }[] = [];
  const express = (step: number, offset: number): Vector<Exact> | undefined => {
    const values: Exact[] = [];
    for (const n of samples) {
      const value = step * n + offset < LAST_INDEX ? elementAt(step * n + offset) : undefined;
      if (!isExact(value) || sizeOf(value) > LARGEST) return undefined;
      values.push(value);
    }
    return span.admit(sparse(values)) ?? unit(members.push({ step, offset, first: values[0] }) - 1);
  };
  const top = express(1, 0);
  const sections = space.digits.map((): Vector<Exact>[] => []);
  for (const { step, offset } of members) {
    if (2 * members.length > samples.length) return "too few";
    for (const digit of space.digits) {
      const section = express(step * space.base, offset + step * digit);
      if (!section) return undefined;
      sections[digit].push(section);
    }
  }
  return top && { top, sections, firsts: sparse(members.map(({ first }) => first)) };
}

/** The indices at which sections have to be sampled to see the element at `index`. */
export function tellingFor(index: bigint, base: number): number[] {
  return index === 0n ? [] : [Number(index), ...tellingFor(index / BigInt(base), base)];
}
