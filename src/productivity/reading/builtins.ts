/** What each built-in takes and gives. Nothing is proved of a call of one that is left out. */
import { ONE } from "../need.js";
import { ANY_NUMBER } from "../numbers/range.js";
import type { Builtin } from "../program.js";
import { LIST_RULES, REDUCTION_RULES, type Caller, type Rule } from "./lists.js";
import { Lost } from "./shapes.js";
import { after, flowOf, orPast, part, whole, type Term } from "./terms.js";

const source: Rule = (args, { operations }) =>
  operations.stream({ sort: "number", range: ANY_NUMBER }, flowOf(...args.map(whole)));

const RULES: Readonly<Record<string, Rule>> = {
  conv: ([s, t], { operations }) => operations.convolution(s, t),
  interleave: (args, { operations }) => operations.turns(args),
  defined: ([s], { operations }) => operations.test(s),
  noise: source,
  gauss: source,
  csv: source,
  jsonl: source,
  ...LIST_RULES,
  ...REDUCTION_RULES,
};

/** `args` has the values of the options last. */
export function applyBuiltin(builtin: Builtin, args: readonly Term[], caller: Caller): Term {
  const { operations, path } = caller;
  const { name, operation, parameters = [], required = parameters.length } = builtin;
  if (args.length < required || (operation && args.length > required))
    throw new Lost(`calls \`${name}\` with the wrong number of arguments`);
  if (operation) return operations.operate(operation, args[0], args.at(-1)!, path);
  if (!Object.hasOwn(RULES, name)) throw new Lost(`calls \`${name}\``);
  // A built-in looks at its arguments before it gives anything.
  return after(
    orPast(RULES[name](args, caller, name), !Object.hasOwn(REDUCTION_RULES, name)),
    args.map((each) => part(each, ONE)),
  );
}
