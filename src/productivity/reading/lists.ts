/** What the built-ins on lists take and give. */
import { RANGE } from "../../syntax/ast.js";
import type { Fact } from "../numbers/form.js";
import { ANY_NUMBER, COUNT, TRUTH, type Range } from "../numbers/range.js";
import { EMPTY, End, FINITE } from "./lengths.js";
import type { Operations } from "./operations.js";
import { isDefined, isPresent, joined, Keys, loosened, Lost, NONE, withGaps } from "./shapes.js";
import { flowOf, isThere, leastOf, shapeOf, whole, type Term, type TermOf } from "./terms.js";

/** The place where a built-in is called. */
export interface Caller {
  readonly operations: Operations;
  readonly path: readonly Fact[];
  /** Calls a function that the built-in was given. */
  call(target: Term, args: readonly Term[]): Term;
}

export type Rule = (args: readonly Term[], caller: Caller, name: string) => Term;

const SEARCH = "which may search for ever";
const ENDLESS = "on a stream that may not end";

function listIn(
  term: Term,
  { operations }: Caller,
  name: string,
  least = End.OrStalls,
  doubt = ENDLESS,
): TermOf<"stream"> {
  const list = operations.asStream(term);
  if (list.length.end < least) throw new Lost(`calls \`${name}\``, doubt);
  return list;
}

/** One that reads a list of numbers. Most stop at a gap. */
function reduction(rangeFrom: (element: Range) => Range, doubt = ENDLESS, least = End.OrGaps): Rule {
  return (args, caller, name) => {
    const { element } = listIn(args[0], caller, name, least, doubt);
    if (element.sort === "stream") throw new Lost(`applies \`${name}\` to rows`);
    const known = element.sort === "number" ? element.range : { ...TRUTH, isDefined: isDefined(element) };
    return caller.operations.some({ sort: "number", range: rangeFrom(known) }, flowOf(...args.map(whole)));
  };
}

const decision = reduction(({ isDefined }) => ({ ...TRUTH, isDefined }), SEARCH);
/** It is undefined for an empty list. */
const extreme = reduction((element) => ({ ...element, isDefined: false }));

/** A sum or a product may overflow in floats. */
function accumulated(element: Range, low: number, high: number): Range {
  return { ...element, low, high, isDefined: element.isDefined && element.isExact };
}

/** Where a list is wanted, a gap stands for one that stalls. */
function orGap({ operations }: Caller, term: Term, isSure: boolean): Term {
  return isSure ? term : operations.some(withGaps(shapeOf(term)), term.flow);
}

const range: Rule = ([first, last], caller) => {
  const { operations, path } = caller;
  const flow = flowOf(whole(first), whole(last));
  const isSure = isDefined(shapeOf(operations.operate("-", last, first, path)));
  if (first.sort === "none" || last.sort === "none")
    return orGap(caller, operations.stream(NONE, flow, { ...EMPTY, least: leastOf([first, last]) }), isSure);
  if (first.sort !== "number" || last.sort !== "number") throw new Lost("has a range whose bounds are no numbers");
  const [from, to] = [first, last].map(({ quantity }) => operations.quantities.narrowed(quantity, path));
  const isExact = from.range.isExact && to.range.isExact;
  const high = isExact ? Math.max(from.range.low, to.range.high) : Infinity;
  const least = Number(isExact && leastOf([first, last]) > 0 && from.range.high <= to.range.low);
  const list = operations.stream({ sort: "number", range: { ...from.range, high } }, flow, { ...FINITE, least });
  return orGap(caller, isExact ? { ...list, ceiling: to } : list, isSure);
};

const take: Rule = ([source, count], caller) => {
  if (count.sort === "stream") throw new Lost("has a stream as the count of `take`");
  const { low, high } = count.sort === "number" ? count.quantity.range : { low: 1, high: 1 };
  return orGap(
    caller,
    caller.operations.take(source, Math.max(0, Math.ceil(high)), Number(low >= 1 && isPresent(shapeOf(count)))),
    isDefined(shapeOf(count)),
  );
};

/** The value so far must fit one shape, whatever the step. */
const fold: Rule = (args, caller, name) => {
  const [f, start, source] = args;
  const { operations } = caller;
  const [list, keys] = [listIn(source, caller, name), new Keys()];
  for (let shape = shapeOf(start); ;) {
    const next = caller.call(f, [operations.some(shape), operations.elementOf(list)]);
    const both = joined(shape, shapeOf(next));
    if (keys.of(both) === keys.of(shape))
      return orGap(caller, operations.some(shape, flowOf(...[...args, next].map(whole))), list.length.end === End.Sure);
    shape = loosened(both, shape, []);
  }
};

function reordering(spreadsGaps: boolean): Rule {
  return ([source], caller, name) => {
    const { element, length } = listIn(source, caller, name);
    const list = caller.operations.stream(element, flowOf(whole(source)), length);
    return orGap(caller, list, !spreadsGaps || isDefined(element));
  };
}

export const LIST_RULES: Readonly<Record<string, Rule>> = {
  [RANGE]: range,
  take,
  empty([source], { operations }) {
    const list = operations.asStream(source);
    const quantity = operations.quantities.tested([list.length.least > 0 ? [] : [[]], [isThere(list, 0)]]);
    return {
      sort: "number",
      quantity: {
        ...quantity,
        range: { ...quantity.range, isDefined: isDefined(shapeOf(list)), isPresent: isPresent(shapeOf(list)) },
      },
      flow: flowOf(),
    };
  },
};

/** They read a whole list. */
export const REDUCTION_RULES: Readonly<Record<string, Rule>> = {
  fold,
  length([source], caller, name) {
    const isDefined = listIn(source, caller, name).length.end === End.Sure;
    return caller.operations.some({ sort: "number", range: { ...COUNT, isDefined } }, flowOf(whole(source)));
  },
  last: ([source], caller, name) =>
    caller.operations.some(withGaps(listIn(source, caller, name).element), flowOf(whole(source))),
  total: reduction((each) => accumulated(each, each.low < 0 ? -Infinity : 0, each.high > 0 ? Infinity : 0)),
  product: reduction((each) => accumulated(each, each.low < 0 ? -Infinity : each.low < 1 ? 0 : 1, Infinity)),
  minimum: extreme,
  maximum: extreme,
  quantile: reduction(() => ANY_NUMBER, ENDLESS, End.OrStalls),
  any: decision,
  all: decision,
  find: reduction(() => ({ ...COUNT, isDefined: false }), SEARCH, End.Sure),
  reverse: reordering(false),
  sort: reordering(true),
};
