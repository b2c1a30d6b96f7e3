import type { Callee } from "../../../calculus/calls.js";
import type { Binding } from "../../../language/scope.js";
import { childrenOf } from "../../../syntax/walk.js";
import type { Program, Text } from "../../analysis/program.js";

/**
 * The parameters that a call is certain to need, so that it loses nothing by computing them first. The function is
 * `text`, or a lambda within it.
 */
export function strictPlaces(
  { body, parameters }: Pick<Callee, "body" | "parameters">,
  text: Text,
  program: Program,
): number[] {
  const needed = new Set([body]);
  for (const each of needed) {
    const parts = childrenOf(each);
    const binding = each.kind === "apply" ? (program.global(text, each.callee) as Binding | undefined) : undefined;
    const readsStream =
      each.kind === "apply" &&
      (each.callee.kind !== "name" || binding?.kind === "value" || binding?.kind === "builtin");
    const needsAll = readsStream || each.kind === "scalar" || each.kind === "not" || each.kind === "negate";
    const needsFirst = each.kind === "if" || each.kind === "logic";
    for (const part of needsAll ? parts : parts.slice(0, needsFirst ? 1 : 0)) needed.add(part);
  }
  const names = new Set([...needed].map((each) => each.kind === "name" && each.name));
  return [...parameters.keys()].filter((at) => names.has(parameters[at].name));
}
