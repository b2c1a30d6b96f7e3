/**
 * Compiles a schedule to one JavaScript loop. The code is made from fixed templates, slot numbers and doubles; nothing
 * that a user wrote appears in it.
 */
import type { Num } from "../numbers/num.js";
import { operate } from "../numbers/operations.js";
import type { Reader } from "../streams/reader.js";
import {
  choiceOnDoubles,
  DOUBLES_SCOPE,
  literal,
  onDoubles,
  representationOf,
  validity,
  type Code,
  type Representation,
} from "./doubles.js";
import type { Pages } from "./pages/pages.js";
import { siteOf, type Schedule, type Slot, type Source } from "./schedule.js";
import { compileFunction } from "node:vm";

/** The state that a loop starts from and leaves in the rings. It does not move `time` or `tick`. */
export interface Machine {
  readonly schedule: Schedule;
  readonly reader: Reader;
  readonly rings: readonly Num[][];
  readonly time: number;
  readonly tick: number;
  /** For each slot that is fed from pages, those. */
  readonly pages: readonly (Pages | undefined)[];
  feed(slot: number, time: number): Num;
  apply(slot: number, time: number, values: readonly Num[]): Num;
}

/** Runs `steps` steps, or stops before the first in which slot `escaped` has a value that it cannot hold. */
export type Loop = (steps: number, values?: Num[]) => { done: number; escaped?: number };

/** V8 does not optimise a function that is much longer. */
export const MOST_COMPILED_SLOTS = 1000;
/** A look-back up to this long is kept in local variables. */
const MOST_LOCALS = 4;

export function compileLoop(machine: Machine, kinds: readonly Representation[]): Loop {
  const constants: Num[] = [];
  const { slots, stride } = machine.schedule;
  const operand = (source: Source): Code => {
    if ("slot" in source) return { text: element(source.slot, source.back, machine), kind: kinds[source.slot] };
    const { constant } = source;
    const kind = representationOf([constant]);
    return {
      kind,
      constant,
      text: kind === "boxed" ? `constants[${constants.push(constant) - 1}]` : literal(Number(constant)),
    };
  };
  const storage = slots.map((slot, at) => storageOf(slot, at, kinds[at], machine));
  const part = (name: keyof Storage): string => storage.map((code) => code[name]).join("\n");
  const root = slots.length - 1;
  const divisions = floorsOfQuotients(slots, kinds);
  const statement = (slot: Slot, at: number): string => {
    const division = divisions.get(at);
    if (!division)
      return [...divisions.values()].includes(slot)
        ? ""
        : statementFor(slot, at, kinds[at], slot.sources.map(operand), !!machine.pages[at]);
    const [x, y] = division.sources.map(operand);
    // Up to 2^52, the rounded quotient is whole only if the true one is.
    const test = `Math.abs(${x.text}) <= 2 ** 52 && ${y.text} !== 0`;
    const value = `Math.floor(${x.text} / ${y.text})`;
    return `if (!(${test})) { escaped = ${at}; break; } const v${at} = ${value};`;
  };
  // Each variable that lives across steps is coerced before the loop, or V8 would box it at every step.
  const body = `
    return function loop(steps, values) {
      const { rings } = machine;
      const first = +machine.time, count = steps | 0;
      let tick = machine.tick | 0, done = 0, escaped;
      ${part("load")}
      ${machine.pages.map((pages, at) => (pages ? `let page${at} = [NaN], next${at} = 0, end${at} = 0;` : "")).join("")}
      for (; done < count; done++) {
        const time = first + done * ${stride};
        ${slots.map(statement).join("\n")}
        ${part("shift")}
        if (values !== undefined) values.push(${boxed({ text: `v${root}`, kind: kinds[root] })});
        tick = (tick + 1) | 0;
      }
      ${part("store")}
      return { done, escaped };
    };`;
  const scope = {
    machine,
    constants,
    sites: slots.map(siteOf),
    arithmetic: machine.reader.arithmetic,
    operate,
    ...DOUBLES_SCOPE,
  };
  return (compileFunction(body, Object.keys(scope)) as (...values: unknown[]) => Loop)(...Object.values(scope));
}

/** The slots `floor(a/b)` on integers, each with that of its fraction, which nothing else needs. */
function floorsOfQuotients(slots: readonly Slot[], kinds: readonly Representation[]): Map<number, Slot> {
  const isInteger = (source: Source): boolean =>
    ("slot" in source ? kinds[source.slot] : representationOf([source.constant])) === "integer";
  const used = slots.flatMap(({ sources }) => sources.flatMap((source) => ("slot" in source ? [source.slot] : [])));
  const found = new Map<number, Slot>();
  slots.forEach((slot, at) => {
    const [source] = slot.sources;
    if (siteOf(slot)?.operation !== "floor" || kinds[at] !== "integer" || !("slot" in source)) return;
    const inner = slots[source.slot];
    const isOwn =
      inner.depth === 0 &&
      source.slot < slots.length - 1 &&
      used.indexOf(source.slot) === used.lastIndexOf(source.slot);
    if (isOwn && siteOf(inner)?.operation === "/" && inner.sources.every(isInteger)) found.set(at, inner);
  });
  return found;
}

function element(slot: number, back: number, machine: Machine): string {
  if (back === 0) return `v${slot}`;
  if (machine.schedule.slots[slot].depth <= MOST_LOCALS) return `v${slot}_${back}`;
  return `r${slot}[(tick - ${back}) & ${machine.rings[slot].length - 1}]`;
}

function boxed({ text, kind, constant }: Code): string {
  return kind !== "integer" ? text : constant === undefined ? `BigInt(${text})` : `(${BigInt(constant as bigint)}n)`;
}

/** Computes `v<at>`. No earlier element changes until every slot has passed its test. */
function statementFor(
  slot: Slot,
  at: number,
  kind: Representation,
  operands: readonly Code[],
  isPaged: boolean,
): string {
  const site = siteOf(slot);
  const [x, y = x] = operands;
  const v = `v${at}`;
  const escape = `{ escaped = ${at}; break; }`;
  const test = `if (!(${validity(v, kind)})) ${escape}`;
  if (isPaged && kind !== "boxed") {
    const turn = `const { values, first, length } = machine.pages[${at}].doubles(index, "${kind}");
      page${at} = values; next${at} = first | 0; end${at} = (first + length) | 0;`;
    return `if (next${at} === end${at}) { const index = time + ${literal(slot.ahead)}; ${turn} } const ${v} = page${at}[next${at}++]; ${test}`;
  }
  const direct = site
    ? onDoubles(site.operation, x, y)
    : slot.node.kind === "choice"
      ? choiceOnDoubles(operands)
      : undefined;
  if (direct?.kind === kind) return `const ${v} = ${direct.text}; ${test}`;
  const general = site
    ? `operate(arithmetic, sites[${at}], ${boxed(x)}, ${boxed(y)}, time + ${literal(slot.ahead)})`
    : operands.length > 0
      ? `machine.apply(${at}, time, [${operands.map(boxed).join()}])`
      : `machine.feed(${at}, time)`;
  if (kind === "boxed") return `const ${v} = ${general};`;
  const type = kind === "float" ? "number" : "bigint";
  return `const b${at} = ${general}; if (typeof b${at} !== "${type}") ${escape} const ${v} = Number(b${at}); ${test}`;
}

/** Moves a slot's look-back out of its ring, along by one step, and back again. */
interface Storage {
  readonly load: string;
  readonly shift: string;
  readonly store: string;
}

function storageOf({ depth }: Slot, at: number, kind: Representation, machine: Machine): Storage {
  const size = machine.rings[at].length;
  const cell = (back: number | string): string => `rings[${at}][(tick - ${back}) & ${size - 1}]`;
  const unboxed = (text: string): string => (kind === "boxed" ? text : `Number(${text})`);
  const backs = Array.from({ length: depth }, (_, k) => depth - k);
  const held = (back: number): string => element(at, back, machine);
  // A slot with no look-back keeps its last interpreted value, from which its kind is told.
  if (depth <= MOST_LOCALS) {
    return {
      load: backs.map((back) => `let ${held(back)} = ${unboxed(cell(back))};`).join(" "),
      shift: backs.map((back) => `${held(back)} = ${held(back - 1)};`).join(" "),
      store: backs.map((back) => `${cell(back)} = ${boxed({ text: held(back), kind })};`).join(" "),
    };
  }
  const shift = `r${at}[tick & ${size - 1}] = v${at};`;
  if (kind === "boxed") return { load: `const r${at} = rings[${at}];`, shift, store: "" };
  const each = `for (let back = 1; back <= ${depth}; back++)`;
  const own = `r${at}[(tick - back) & ${size - 1}]`;
  return {
    load: `const r${at} = new Float64Array(${size}); ${each} ${own} = Number(${cell("back")});`,
    shift,
    store: `${each} ${cell("back")} = ${boxed({ text: own, kind })};`,
  };
}
