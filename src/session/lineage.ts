/**
 * What each named value was computed from. A value is a snapshot, so it goes stale when one of those names is given
 * another meaning. Meanings are compared by fingerprint, so running a cell again as it is makes nothing stale.
 */
import { createHash } from "node:crypto";
import type { Scope } from "../language/scope.js";
import { formatNum } from "../numbers/format.js";
import { isExact } from "../numbers/num.js";
import { sizeOf } from "../numbers/size.js";
import type { Value } from "../streams/node.js";
import type { Declaration, Equation, Name } from "../syntax/ast.js";

interface Origin {
  readonly fingerprint: string;
  /** Its own equation, among those that were solved with it. */
  readonly equation: Equation;
  readonly system: readonly Equation[];
  /** The names in the value's equation and in the functions that it reaches, each with its fingerprint then. */
  readonly uses: ReadonlyMap<string, string>;
}

/** A definition without its layout and its comments. A long one has a digest for its text. */
interface Outline {
  readonly text: string;
  readonly freeNames: ReadonlySet<string>;
}

/** An exact number of up to so many words is its own fingerprint. */
const SMALL = 8;

export class Lineage {
  private readonly origins = new Map<string, Origin>();
  private readonly outlines = new WeakMap<Declaration | Equation, Outline>();

  constructor(private readonly scope: Scope) {}

  clear(): void {
    this.origins.clear();
  }

  /** For a system whose values are now in the scope. `data` identifies what it read from files. */
  add(equations: readonly Equation[], values: readonly Value[], data: readonly string[]): void {
    const reached = equations.map((equation) => [...this.namesReachedFrom(equation)]);
    const places = new Map(equations.map(({ name }, at) => [name.name, at]));
    const placesUsedBy = (at: number): number[] => reached[at].flatMap((name) => places.get(name) ?? []);
    const recipe = (at: number, inSystem: (place: number) => string | undefined): string[] => [
      this.outlineOf(equations[at]).text,
      ...reached[at].map(
        (name) => (places.has(name) ? inSystem(places.get(name)!) : undefined) ?? this.fingerprintOf(name),
      ),
    ];
    // Names that are used before their equations, as in a cycle, share one fingerprint of all that they come from.
    const early = new Set(equations.flatMap((_, at) => placesUsedBy(at).filter((place) => place > at)));
    for (const at of early) for (const place of placesUsedBy(at)) early.add(place);
    const shared = digestOf([...early].flatMap((at) => recipe(at, () => "")));
    const read = digestOf(data);
    const uses = equations.map((equation, at) => {
      const inSystem = (place: number): string | undefined => (place < at ? undefined : place === at ? "" : shared);
      const fingerprint = spelled(values[at]) ?? digestOf([read, ...recipe(at, inSystem)]);
      const origin = { fingerprint, equation, system: equations, uses: new Map<string, string>() };
      this.origins.set(equation.name.name, origin);
      return origin.uses;
    });
    reached.forEach((names, at) => names.forEach((name) => uses[at].set(name, this.fingerprintOf(name))));
  }

  fingerprintOf(name: string): string {
    const definition = this.scope.user.get(name);
    if (!definition) return "standard";
    return definition.kind === "value"
      ? this.origins.get(name)!.fingerprint
      : this.outlineOf(definition.declaration).text;
  }

  /** Each stale value, with a name whose old meaning it comes from. Only names that `counts` are considered. */
  stale(counts: (name: string) => boolean = () => true): Map<string, string> {
    const causes = new Map<string, string>();
    const users = new Map<string, string[]>();
    for (const [value, { uses }] of this.origins) {
      if (this.scope.user.get(value)?.kind !== "value") continue;
      for (const [name, then] of uses) {
        if (then === this.fingerprintOf(name)) (users.get(name) ?? users.set(name, []).get(name)!).push(value);
        else if (counts(name) && !causes.has(value)) causes.set(value, name);
      }
    }
    for (const [value, cause] of causes) {
      for (const user of users.get(value) ?? []) if (!causes.has(user)) causes.set(user, cause);
    }
    return causes;
  }

  /**
   * The equations of the stale values, as systems to solve in turn: each after those that it uses. Values that use each
   * other across cells have no such order, and are left out.
   */
  *staleSystems(): Generator<Equation[]> {
    const stale = this.stale();
    const waiting = new Map([...this.origins].filter(([name]) => stale.has(name)));
    const needs = new Map([...waiting].map(([name, { equation }]) => [name, [...this.namesReachedFrom(equation)]]));
    for (let before = Infinity; waiting.size < before;) {
      before = waiting.size;
      for (const system of new Set([...waiting.values()].map((origin) => origin.system))) {
        const own = system.filter((equation) => waiting.get(equation.name.name)?.equation === equation);
        const ready = new Map(own.map((equation) => [equation.name.name, equation]));
        const waits = (name: string): boolean => needs.get(name)!.some((used) => waiting.has(used) && !ready.has(used));
        for (let size = Infinity; ready.size < size;) {
          size = ready.size;
          for (const name of ready.keys()) if (waits(name)) ready.delete(name);
        }
        for (const name of ready.keys()) waiting.delete(name);
        if (ready.size > 0) yield [...ready.values()];
      }
    }
  }

  private namesReachedFrom(equation: Equation): Set<string> {
    const names = new Set(this.outlineOf(equation).freeNames);
    for (const name of names) {
      const definition = this.scope.user.get(name);
      if (definition?.kind !== "function") continue;
      for (const further of this.outlineOf(definition.declaration).freeNames) names.add(further);
    }
    return names;
  }

  private outlineOf(definition: Declaration | Equation): Outline {
    if (!this.outlines.has(definition)) this.outlines.set(definition, outline(definition));
    return this.outlines.get(definition)!;
  }
}

/** It walks fields and knows no kind of expression but the name, so a new kind needs no rule here. */
function outline(definition: Declaration | Equation): Outline {
  const words: string[] = [];
  const freeNames = new Set<string>();
  const seen = new Set<object>();
  const waiting: [part: object, bound: readonly string[]][] = [[definition, []]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const part = next[0] as { kind?: string; name?: unknown; local?: object; parameters?: readonly Name[] };
    // The definitions of a `let` may lead back to themselves.
    if (part.kind === "declaration" && seen.size === seen.add(part).size) continue;
    const bound = part.parameters ? [...next[1], ...part.parameters.map(({ name }) => name)] : next[1];
    if (part.kind === "name" && !part.local && !bound.includes(part.name as string)) freeNames.add(part.name as string);
    if (Array.isArray(part)) words.push(`[${part.length}`);
    for (const key of Object.keys(part)) {
      if (key === "doc" || key === "span" || key.endsWith("Span")) continue;
      const field: unknown = Reflect.get(part, key);
      // The name of a definition or of an option is no use of that name.
      if (typeof field !== "object" || field === null) words.push(String(field));
      else if (key === "name") words.push((field as Name).name);
      else waiting.push([field, bound]);
    }
  }
  return { text: words.length < 50 ? words.join("\0") : digestOf(words), freeNames };
}

function spelled(value: Value): string | undefined {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "boolean") return String(value);
  return typeof value === "number" || (isExact(value) && sizeOf(value) <= SMALL)
    ? formatNum(value, Infinity)
    : undefined;
}

function digestOf(words: readonly string[]): string {
  return createHash("sha256").update(words.join("\0")).digest("base64");
}
