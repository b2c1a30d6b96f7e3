/** Operations on numbers, on lists of cells. They need their operands' cells, and an element only when its own is. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Num } from "../../numbers/num.js";
import { operate, type Site } from "../../numbers/operations.js";
import { isSmall } from "../../numbers/size.js";
import { Cell, later, peek, Thunk, type Lazy, type Outcome } from "./cells.js";
import type { Driver } from "./driver.js";
import { asCell, asElement } from "./streams.js";

type Host = Driver & { readonly arithmetic: Arithmetic };

const MODERATE = 1n << 512n;
/** Those of a product of two such numbers. */
const MODERATE_DIGITS = 309;

/** An operation with one operand gets it twice. */
export function paired(host: Host, site: Site, first: Lazy, second: Lazy): Outcome {
  const s = host.need(first);
  const t = s === undefined ? s : host.need(second);
  if (t === undefined) return host.retry(later(paired, host, site, first, second));
  return pairedCells(host, site, asCell(s!), asCell(t));
}

export function pairedCells(host: Host, site: Site, s: Cell, t: Cell): Cell {
  const x = peek(s.head);
  const y = peek(t.head);
  const head =
    (typeof x === "bigint" && typeof y === "bigint" ? onModerate(host, site, x, y) : undefined) ??
    (isCheap(site, x, y) ? operate(host.arithmetic, site, x as Num, y as Num) : new Thunk(element, host, site, x, y));
  return new Cell(head, new Thunk(paired, host, site, s.rest, t.rest));
}

/** A sum or product of integers that is quickly done, and within the limit `digits`. */
function onModerate({ arithmetic }: Host, { operation }: Site, x: bigint, y: bigint): bigint | undefined {
  const fits =
    x < MODERATE && y < MODERATE && x >= 0n && y >= 0n && arithmetic.meter.settings.digits >= MODERATE_DIGITS;
  return !fits ? undefined : operation === "*" ? x * y : operation === "+" ? x + y : undefined;
}

function element(host: Host, site: Site, first: Lazy, second: Lazy): Outcome {
  const x = host.need(first);
  const y = x === undefined ? x : host.need(second);
  if (y === undefined) return host.retry(later(element, host, site, first, second));
  return operate(host.arithmetic, site, asElement(x!), asElement(y));
}

/** Whether doing an operation at once costs no more than putting it off. */
export function isCheap({ operation }: Site, x: Lazy, y: Lazy): boolean {
  return isShort(x) && isShort(y) && operation !== "**" && operation !== "binomial";
}

function isShort(value: Lazy): boolean {
  return typeof value === "number" || (typeof value === "bigint" && isSmall(value));
}
