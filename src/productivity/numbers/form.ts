/** Linear forms in unknown numbers, and what follows from inequalities between them. */
import type { Meter } from "../../base/meter.js";
import { fraction } from "../../numbers/exact.js";
import { abs, gcd } from "../../numbers/integers.js";
import { denominatorOf, numeratorOf, type Exact } from "../../numbers/num.js";

/** The name under which a form holds its constant term. */
const UNIT = "";
/** Starts the name of an unknown that is a whole number. */
const WHOLE = "#";
/** Inequalities beyond so many are left out, which can only lose a proof. */
const MOST_ROWS = 150;

/** The sum of `terms`, over a positive denominator, in lowest terms. */
export class Form {
  private constructor(
    readonly terms: ReadonlyMap<string, bigint>,
    readonly over: bigint,
  ) {}

  static constant(value: Exact): Form {
    return Form.of([[UNIT, numeratorOf(value)]], denominatorOf(value));
  }

  static unknown(name: string, isWhole: boolean): Form {
    return new Form(new Map([[isWhole ? WHOLE + name : name, 1n]]), 1n);
  }

  private static of(terms: readonly (readonly [string, bigint])[], over: bigint): Form {
    const common = terms.reduce((divisor, [, c]) => (divisor === 1n ? divisor : gcd(divisor, c)), over);
    return new Form(
      new Map(terms.flatMap(([name, c]) => (c === 0n ? [] : [[name, c / common] as const]))),
      over / common,
    );
  }

  get unknowns(): string[] {
    return [...this.terms.keys()].filter((name) => name !== UNIT);
  }

  /** Nothing unless it is a constant. */
  get value(): Exact | undefined {
    return this.terms.size > (this.terms.has(UNIT) ? 1 : 0) ? undefined : fraction(this.offset, this.over);
  }

  get offset(): bigint {
    return this.factorOf(UNIT);
  }

  get key(): string {
    return `${[...this.terms]
      .map(([name, c]) => `${c} ${name}`)
      .sort()
      .join()}/${this.over}`;
  }

  /** The least that it can be above 0, where its unknowns are whole, and otherwise 0. */
  get grain(): Exact {
    return this.unknowns.every((name) => name.startsWith(WHOLE)) ? fraction(1n, this.over) : 0n;
  }

  get isSmall(): boolean {
    return this.terms.size <= 12 && [this.over, ...this.terms.values()].every((c) => abs(c) < 2n ** 200n);
  }

  factorOf(name: string): bigint {
    return this.terms.get(name) ?? 0n;
  }

  times(factor: Exact): Form {
    const top = numeratorOf(factor);
    return Form.of(
      [...this.terms].map(([name, c]) => [name, c * top]),
      this.over * denominatorOf(factor),
    );
  }

  plus(other: Form | Exact): Form {
    return this.added(other, 1n);
  }

  minus(other: Form | Exact): Form {
    return this.added(other, -1n);
  }

  private added(given: Form | Exact, sign: bigint): Form {
    const other = given instanceof Form ? given : Form.constant(given);
    const names = [...new Set([...this.terms.keys(), ...other.terms.keys()])];
    const sums = names.map(
      (name) => [name, this.factorOf(name) * other.over + sign * other.factorOf(name) * this.over] as const,
    );
    return Form.of(sums, this.over * other.over);
  }
}

/** The form is at least 0, or else it is not 0. */
export interface Fact {
  readonly form: Form;
  readonly isNonzero?: boolean;
  /** It also says that the element of this name is not past the end. */
  readonly element?: string;
}

export function atLeast(form: Form, least: Form | Exact): Fact {
  return { form: form.minus(least) };
}

const GOAL = Form.unknown("goal", false);

/**
 * Lower bounds on `form` in terms of the unknown `kept` alone, by Fourier and Motzkin's elimination. Nothing if the
 * facts contradict each other.
 */
export function lowerBounds(form: Form, facts: readonly Fact[], meter: Meter, kept?: string): Form[] | undefined {
  const names = new Set(form.unknowns);
  const all = facts.flatMap((fact) => (fact.isNonzero ? [] : [fact.form]));
  for (const name of names) {
    meter.spend(all.length);
    for (const row of all) if (row.terms.has(name)) for (const other of row.unknowns) names.add(other);
  }
  let rows = [GOAL.minus(form), ...new Set(all.filter((row) => row.unknowns.some((name) => names.has(name))))];
  if (kept) names.delete(kept);
  while (names.size > 0) {
    meter.spend(names.size * rows.length);
    const split = [...names].map((name) => ({
      name,
      below: rows.filter((row) => row.factorOf(name) > 0n),
      above: rows.filter((row) => row.factorOf(name) < 0n),
    }));
    const { name, below, above } = split.reduce((a, b) =>
      b.below.length * b.above.length < a.below.length * a.above.length ? b : a,
    );
    meter.spend(40 * below.length * above.length);
    const scaled = (row: Form): Form => row.times(fraction(row.over, abs(row.factorOf(name))));
    const sums = below.map(scaled).flatMap((a) => above.map((b) => a.plus(scaled(b))));
    if (sums.some((row) => row.value !== undefined && row.offset < 0n)) return undefined;
    const others = rows.filter((row) => !row.terms.has(name));
    rows = [
      ...others,
      ...new Map(sums.filter((row) => row.value === undefined).map((row) => [row.key, row])).values(),
    ].slice(0, MOST_ROWS);
    names.delete(name);
  }
  const bounds = rows.filter((row) => row.factorOf("goal") > 0n);
  return bounds.map((row) => GOAL.minus(row.times(fraction(row.over, row.factorOf("goal")))));
}

/** The sign of the greatest constant that `form` is known not to fall below. Nothing if there is none. */
export function signOfLeast(form: Form, facts: readonly Fact[], meter: Meter): number | undefined {
  const bounds = form.value === undefined ? lowerBounds(form, facts, meter) : [form];
  if (!bounds) return 1;
  return bounds.length === 0 ? undefined : Math.max(...bounds.map(({ offset }) => Math.sign(Number(offset))));
}

/** Adds what follows where a whole number is not 0 and cannot be on one side of it. */
export function sharpened(given: readonly Fact[], meter: Meter): Fact[] {
  const facts = [...new Set(given)];
  const open = new Set(facts.filter(({ form, isNonzero }) => isNonzero && form.grain !== 0n));
  for (let before = Infinity; open.size < before;) {
    before = open.size;
    for (const fact of open) {
      const side = [fact.form, fact.form.times(-1n)].find((form) => (signOfLeast(form, facts, meter) ?? -1) >= 0);
      if (side && open.delete(fact)) facts.push(atLeast(side, side.grain));
    }
  }
  return facts;
}
