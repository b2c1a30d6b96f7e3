/**
 * A cycle that multiplies its own elements together, as the logistic map or Newton's method does, doubles the digits of
 * exact numbers at each step. Reducing the last few fractions below the `digits` limit would take a minute, so a read
 * far beyond that point is refused from the growth of the first elements.
 */
import { LimitError } from "../base/settings.js";
import { grouped } from "../base/words.js";
import { bitLength } from "../numbers/integers.js";
import { denominatorOf, isExact, numeratorOf } from "../numbers/num.js";
import { componentsOf, type Component } from "../streams/graph.js";
import { operandsOf, type Stream } from "../streams/node.js";
import { labelOf } from "../streams/printer.js";
import { fallOf } from "../streams/reach.js";
import type { Reader } from "../streams/reader.js";
import { isRingNode } from "./linearise.js";
import { isOfLargeNumber, Residues } from "./residues.js";
import { constantAt } from "./schedule.js";
import { multipliesItself } from "./strands.js";

interface Forecast {
  /** The first index whose element is on course to need `MARGIN` times the limit. */
  readonly index: number;
  /** The stream that grows, and by what factor its digits do at each step. */
  readonly name: string;
  readonly factor: number;
}

const MARGIN = 2;
/** Growth is measured once numbers have this many digits, if they do within `MOST_STEPS`. */
const TELLING_DIGITS = 4000;
const MOST_STEPS = 64;
const LEAST_FACTOR = 1.3;
const BUDGET = 1e7;
/** A read before this index is never refused, which spares the many `s(0)` of a recursion. */
const EARLY = 12;

export class Growth {
  private readonly forecasts = new Map<Stream, Forecast | undefined>();

  constructor(private readonly reader: Reader) {}

  /** Throws a `LimitError` if this element of a closed stream is hopeless. */
  check(stream: Stream, index: number): void {
    if (index < EARLY) return;
    const forecast = this.forecastOf(stream);
    if (!forecast || index < forecast.index) return;
    const error = new LimitError("digits", this.reader.meter.settings);
    error.notes.unshift(
      `Each element of \`${forecast.name}\` has about ${Number(forecast.factor.toPrecision(2))} times the digits of the one before, so element ${grouped(index)} is on course for far more.`,
    );
    error.hint = "Floats do not grow. To compute the stream in floats, write `approx(…)` around it.";
    throw error;
  }

  private forecastOf(root: Stream): Forecast | undefined {
    const { forecasts } = this;
    if (forecasts.has(root)) return forecasts.get(root);
    for (const component of componentsOf([root], (node) => node.operands.filter((next) => !forecasts.has(next)))) {
      const forecast = this.measured(component) ?? this.inherited(component.nodes);
      for (const node of component.nodes) forecasts.set(node, forecast);
    }
    return forecasts.get(root);
  }

  /** An element here needs each operand's element no more than the constructors' number before it. */
  private inherited(nodes: readonly Stream[]): Forecast | undefined {
    let soonest: Forecast | undefined;
    for (const node of nodes) {
      if (!needsAll(node)) return undefined;
      for (const operand of node.operands) {
        const forecast = this.forecasts.get(operand);
        if (forecast && forecast.index < (soonest?.index ?? Infinity)) soonest = forecast;
      }
    }
    return soonest && { ...soonest, index: soonest.index + constructorsIn(nodes) };
  }

  private measured({ nodes, cyclic }: Component): Forecast | undefined {
    if (!cyclic || !nodes.every(isRingNode)) return undefined;
    const inside = new Set(nodes);
    if (!multipliesItself(inside)) return undefined;
    // An input that varies could end the growth with a zero, a float or a gap.
    const varies = (node: Stream): boolean => !inside.has(node) && constantAt(node, this.reader) === undefined;
    if (nodes.flatMap(operandsOf).some(varies)) return undefined;
    const hasOwnExponent = (node: Stream): boolean =>
      node.kind === "pointwise" && node.parameters.operation === "**" && inside.has(node.operands[1]);
    if (nodes.some(hasOwnExponent)) return undefined;
    const variable = nodes.find((node) => node.kind === "variable")!;
    const state = constructorsIn(nodes);
    const digits = this.digitsOf(variable, state);
    if (!digits) return undefined;
    // Digits that grow like a power of the index slow down from one window to the next; these must not.
    const last = digits.length - 1;
    const window = Math.min(6, Math.floor(last / 3));
    const [earlier, later] = [last - window, last].map((end) => Math.log(digits[end] / digits[end - window]) / window);
    const rate = Math.min(earlier, later);
    if (rate < Math.log(LEAST_FACTOR) || later < 0.9 * earlier) return undefined;
    const steps = Math.ceil(Math.log((MARGIN * this.reader.meter.settings.digits) / digits[last]) / rate);
    // The cycle's other nodes may lag behind this one by as much as its state.
    const index = last + Math.max(0, steps) + state;
    return this.staysLarge(variable, last, index)
      ? { index, name: labelOf(variable), factor: Math.exp(rate) }
      : undefined;
  }

  /** A counter inside the cycle can end the growth with a zero, or a quotient that cancels. Residues show that. */
  private staysLarge(stream: Stream, from: number, to: number): boolean {
    const reader = this.reader.fork(new Residues(this.reader.meter));
    try {
      const indices = Array.from({ length: to - from + 1 }, (_, k) => from + k);
      return (
        reader.meter.attempt(BUDGET, () => indices.every((index) => isOfLargeNumber(reader.at(stream, index)))) ?? false
      );
    } finally {
      reader.forget();
    }
  }

  /**
   * The lengths of the first elements, if they are exact and soon large. Each is the least of the last `state` lengths,
   * since a stream such as `x = 2:1:(x[*]x)` has strands that do not grow.
   */
  private digitsOf(stream: Stream, state: number): number[] | undefined {
    const reader = this.reader.fork();
    const [lengths, digits]: number[][] = [[], []];
    try {
      return reader.meter.attempt(BUDGET, () => {
        for (let index = 0; index <= MOST_STEPS; index++) {
          const value = reader.at(stream, index);
          if (!isExact(value)) return undefined;
          lengths.push(Math.log10(2) * Math.max(bitLength(numeratorOf(value)), bitLength(denominatorOf(value))));
          digits.push(Math.min(...lengths.slice(-state)));
          if (index >= 6 + 2 * state && digits[index] >= TELLING_DIGITS) return digits;
          if (lengths[index] > 50 * TELLING_DIGITS) break;
        }
        return undefined;
      });
    } finally {
      reader.forget();
    }
  }
}

function needsAll(node: Stream): boolean {
  return node.operator.strict && node.operands.every((_, at) => fallOf(node.reach(at)) !== undefined);
}

function constructorsIn(nodes: readonly Stream[]): number {
  return nodes.filter(({ kind }) => kind === "cons").length;
}
