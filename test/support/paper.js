/**
 * The paper's rules, as literally as JavaScript allows, with syntactic equivalence. It shares nothing with the product.
 * Expressions and stream values are arrays that start with their tag; numbers are BigInts.
 */

export class Stuck extends Error {}
export class OutOfFuel extends Error {}

const OPERATIONS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b };

export function textOf(e) {
  if (typeof e === "bigint") return e < 0n ? `(${e})` : String(e);
  const [tag, ...parts] = e;
  const [a, b, c] = parts.map((part) => (typeof part === "string" ? part : textOf(part)));
  if (tag === "call") return `${parts[0]}(${parts.slice(1).map(textOf).join(", ")})`;
  const forms = {
    var: a,
    cons: `(${a}:${b})`,
    tail: `${a}^`,
    pw: `(${b}[${a}]${c})`,
    op: `(${b}${a}${c})`,
    at: `(${a})(${b})`,
  };
  return { ...forms, mix: `(${a}||${b})`, conv: `conv(${a}, ${b})`, if: `(if ${a} <= 0 then ${b} else ${c})` }[tag];
}

export class Paper {
  fresh = 0;

  constructor(program = {}, fuel = 20_000) {
    this.program = program;
    this.fuel = fuel;
  }

  burn(depth) {
    if (this.fuel-- <= 0 || depth > 400) throw new OutOfFuel();
  }

  /** e, ρ, τ ⇓ (v, ρ′), with the substitution applied lazily. */
  evaluate(e, rho = {}, tau = {}, substitution = {}, depth = 0) {
    this.burn(depth);
    if (typeof e === "bigint") return [e, rho];
    const premise = (part) => this.evaluate(part, rho, tau, substitution, depth + 1);
    const [tag, a, b, c] = e;
    if (tag === "var") return [substitution[a], rho];
    if (tag === "if") return premise(premise(a)[0] <= 0n ? b : c);
    if (tag === "op") return [OPERATIONS[a](premise(b)[0], premise(c)[0]), rho];
    if (tag === "at") {
      const [s, after] = premise(a);
      return [this.at(after, s, Number(premise(b)[0])), rho];
    }
    const results = e.slice(1).map((part) => (typeof part === "string" ? [part, {}] : premise(part)));
    const values = results.map(([value]) => value);
    const union = Object.assign({ ...rho }, ...results.map(([, after]) => after));
    if (tag !== "call") return [[tag, ...values], union];

    const call = textOf(["call", ...values]);
    if (call.length > 2000) throw new OutOfFuel();
    if (call in tau) return [["var", tau[call]], union];
    const x = `x${this.fresh++}`;
    const { parameters, body } = this.program[a];
    const args = Object.fromEntries(parameters.map((name, at) => [name, values[at + 1]]));
    const [s, after] = this.evaluate(body, union, { ...tau, [call]: x }, args, depth + 1);
    const updated = { ...after, [x]: s };
    if (!this.wd(["var", x], updated, {})) throw new Stuck("IllDefinedError");
    return [["var", x], updated];
  }

  wd([tag, a, b, c], rho, m, depth = 0) {
    this.burn(depth);
    const shifted = (by) => Object.fromEntries(Object.entries(m).map(([x, count]) => [x, count + by]));
    if (tag === "cons") return this.wd(b, rho, shifted(1), depth + 1);
    if (tag === "tail") return this.wd(a, rho, shifted(-1), depth + 1);
    if (tag === "pw") return this.wd(b, rho, m, depth + 1) && this.wd(c, rho, m, depth + 1);
    if (a in m) return m[a] > 0;
    return !(a in rho) || this.wd(rho[a], rho, { ...m, [a]: 0 }, depth + 1);
  }

  at(rho, [tag, a, b, c], i, depth = 0) {
    this.burn(depth);
    const at = (s, index) => this.at(rho, s, index, depth + 1);
    if (tag === "cons") return i === 0 ? a : at(b, i - 1);
    if (tag === "tail") return at(a, i + 1);
    if (tag === "pw") return OPERATIONS[a](at(b, i), at(c, i));
    if (tag === "mix") return at(i % 2 === 0 ? a : b, Math.floor(i / 2));
    if (tag === "conv") return Array.from({ length: i + 1 }, (_, k) => at(a, k) * at(b, i - k)).reduce((x, y) => x + y);
    if (!(a in rho)) throw new Stuck("OpenStreamError");
    return at(rho[a], i);
  }
}

/** Whether the access to element `i` ends, by following it: it does not if it meets itself or climbs past `ceiling`. */
export function accessEnds(rho, stream, i, ceiling, seen = new Map()) {
  const [tag, a, b, c] = stream;
  const ends = (s, index) => accessEnds(rho, s, index, ceiling, seen);
  if (tag === "cons") return i === 0 || ends(b, i - 1);
  if (tag === "tail") return ends(a, i + 1);
  if (tag === "pw") return ends(b, i) && ends(c, i);
  if (tag === "mix") return ends(i % 2 === 0 ? a : b, Math.floor(i / 2));
  if (tag === "conv") return Array.from({ length: i + 1 }).every((_, k) => ends(a, k) && ends(b, k));
  const key = `${a} ${i}`;
  if (!seen.has(key)) seen.set(key, false).set(key, i <= ceiling && ends(rho[a], i));
  return seen.get(key);
}
