/** A name that is bound twice where only one binding could ever be used. */
import { CorecError } from "../base/errors.js";
import type { Item, Name } from "./ast.js";

const REPEATS = {
  parameter: { problem: "names two parameters", hint: "Give each parameter its own name." },
  local: { problem: "is defined twice in this `let`", hint: "Its definitions are solved together. Rename one." },
  function: {
    problem: "is declared twice in this cell",
    hint: "Keep one declaration, and tell its cases apart with `if … then … else …`.",
  },
  equation: {
    problem: "has two equations in one system",
    hint: "Consecutive equations are solved together. Rename one, or move it to another cell.",
  },
  both: {
    problem: "is both a function and a variable in this cell",
    hint: "Functions and variables share their names. Rename one of the two.",
  },
} as const;

function repeated(first: Name, second: Name, kind: keyof typeof REPEATS): CorecError {
  const { problem, hint } = REPEATS[kind];
  return new CorecError("SyntaxError", `\`${second.name}\` ${problem}`, {
    span: second.span,
    labels: [{ span: first.span, text: "the first one" }],
    hint,
  });
}

function bind(seen: Map<string, Name>, name: Name, kind: keyof typeof REPEATS): void {
  const first = seen.get(name.name);
  if (first) throw repeated(first, name, kind);
  seen.set(name.name, name);
}

export function rejectRepeated(names: readonly Name[], kind: "parameter" | "local"): void {
  if (names.length < 2) return;
  const seen = new Map<string, Name>();
  for (const name of names) bind(seen, name, kind);
}

/**
 * Any item other than an equation ends a system. A cell's functions all take effect first, so an equation replaces a
 * function of its name even from above; that can be meant only if it stands below, with a chance to use the function
 * in between.
 */
export function rejectRedefinitions(items: readonly Item[]): void {
  const functions = new Map<string, Name>();
  const variables = new Map<string, Name>();
  let system = new Map<string, Name>();
  let lastUse = -1;
  for (const item of items) {
    if (item.kind === "equation") {
      const declared = functions.get(item.name.name);
      if (declared && declared.span.start > lastUse) throw repeated(declared, item.name, "both");
      bind(system, item.name, "equation");
      variables.set(item.name.name, item.name);
      continue;
    }
    if (system.size > 0) system = new Map();
    if (item.kind === "declaration") {
      const variable = variables.get(item.name.name);
      if (variable) throw repeated(variable, item.name, "both");
      bind(functions, item.name, "function");
    } else lastUse = item.span.start;
  }
}
