/** The parameters that a call is certain to need, so that it loses nothing by computing them first. */
import type { Callee } from "../../../calculus/calls.js";
import type { Expression } from "../../../syntax/ast.js";
import { childrenOf } from "../../../syntax/walk.js";
import type { Functions } from "../../analysis/functions.js";
import type { Text } from "../../analysis/program.js";
import { fits } from "./captures.js";

const DEEPEST = 40;

export class Strictness {
  private readonly places = new Map<Text, readonly number[]>();
  private depth = 0;

  constructor(private readonly functions: Functions) {}

  /** A recursion starts from needing everything, and gives up parameters until its calls bear that out. */
  placesOf(callee: Callee): readonly number[] {
    const { functions, places } = this;
    const text = functions.textOf(callee);
    if (places.has(text)) return places.get(text)!;
    const { nodes } = functions.groupOf(text);
    const isTooFar = this.depth > DEEPEST;
    for (const each of nodes) places.set(each, isTooFar ? [] : [...each.callee.parameters.keys()]);
    this.depth += 1;
    for (let changed = !isTooFar; changed;) {
      changed = false;
      for (const each of nodes) {
        const now = this.within(each, each.callee).filter((at) => places.get(each)!.includes(at));
        changed ||= now.length < places.get(each)!.length;
        places.set(each, now);
      }
    }
    this.depth -= 1;
    return places.get(text)!;
  }

  /** For the function of `text`, or a lambda within it. */
  within(text: Text, { body, parameters }: Pick<Callee, "body" | "parameters">): number[] {
    this.functions.meter.spend(text.parts.length);
    const names = this.needed(text, body, this.functions.sorts.givesScalar(text.callee), 0);
    return [...parameters.keys()].filter((at) => names.includes(parameters[at].name));
  }

  /** A function of streams may be part of a cycle, in which its branches need an argument later than its call. */
  private needed(text: Text, expression: Expression, isOfNumbers: boolean, depth: number): string[] {
    const of = (part: Expression): string[] => (depth > DEEPEST ? [] : this.needed(text, part, isOfNumbers, depth + 1));
    switch (expression.kind) {
      case "name":
        return [expression.name];
      case "scalar":
      case "not":
      case "negate":
        return childrenOf(expression).flatMap(of);
      case "logic":
        return of(expression.left);
      case "if": {
        const [whenTrue, whenFalse] = isOfNumbers ? [of(expression.whenTrue), of(expression.whenFalse)] : [[], []];
        return [...of(expression.condition), ...whenTrue.filter((name) => whenFalse.includes(name))];
      }
      case "apply": {
        const { callee, args } = expression;
        const target = this.functions.named(text, callee);
        if (target) return fits(expression, target) ? this.placesOf(target.callee).flatMap((at) => of(args[at])) : [];
        const isLocal = callee.kind === "name" && !text.globals.has(callee);
        return isLocal || callee.kind !== "name" ? of(callee) : args.flatMap(of);
      }
      default:
        return [];
    }
  }
}
