/** Random systems of equations as text, and their streams as the product builds them. */
import fc from "fast-check";
import { IllDefinedError } from "#src/explain/ill-defined";
import { State } from "#src/session/state";
import { standardNames } from "#src/session/standard";
import { parse } from "#src/syntax/parse";
import { Workspace } from "#src/views/workspace";

const standard = standardNames();

/** Runs the definitions in `code`. Nothing if they are ill-defined. */
export function define(code, settings = {}) {
  const state = new State(standard, ".", undefined);
  const cell = { text: code };
  const workspace = () => new Workspace({ ...state, settings: { ...state.settings, ...settings }, cell, poll() {} });
  const items = parse(cell, state.settings);
  state.declare(items.filter(({ kind }) => kind === "declaration"));
  try {
    state.solve(
      items.filter(({ kind }) => kind === "equation"),
      workspace(),
    );
  } catch (error) {
    if (error instanceof IllDefinedError) return undefined;
    throw error;
  }
  return { workspace, value: (text) => workspace().evaluate(parse({ text }, state.settings)[0].expression) };
}

export const pick = (...values) => fc.constantFrom(...values);

/** Fills the `_` of a template, chosen at random, with smaller expressions. */
export function expressions(leaves, templates, depth) {
  if (depth === 0) return leaves;
  const smaller = expressions(leaves, templates, depth - 1);
  const filled = fc
    .tuple(templates, smaller, smaller)
    .map(([template, ...parts]) => template.replaceAll("_", () => parts.shift()));
  return fc.oneof({ arbitrary: leaves, weight: 1 }, { arbitrary: filled, weight: 4 });
}

/** Equations for `a`, `b` and `c`, each with a few leading elements. `a` may use all three, and `c` only itself. */
export function systems({ heads, inputs = [], templates, depth = 2 }) {
  const equation = (name, ...others) =>
    fc
      .tuple(
        fc.array(heads, { minLength: 1, maxLength: 3 }),
        expressions(pick(name, name, ...others, ...inputs), templates, depth),
      )
      .map(([leading, rest]) => `${name} = ${leading.join(":")}:${rest}`);
  return fc
    .tuple(equation("a", "b", "c"), equation("b", "a", "c", "c"), equation("c"))
    .map((lines) => lines.join("\n"));
}

export const LINEAR = pick("(_[+]_)", "(_[-]_)", "(2[*]_)", "(_[*]-1)", "(_[/]3)", "(_[+]1)", "_^", "(5:_)");
export const EXACT_HEADS = pick("0", "1", "2", "-1", "3", "1/2");
