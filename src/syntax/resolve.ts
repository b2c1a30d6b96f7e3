/**
 * Settles what each name in an item stands for, so that no evaluator or analysis has to know about scopes.
 *
 * - A local name that hides another is changed, so a name means one thing wherever it is in scope.
 * - A definition in a `let` becomes a declaration that takes the variables it uses as further parameters. In
 *   `f(k) = let x = 1:(k*x) in x`, each `x` becomes `x(k)`. So it has the meaning that it would have at the top level.
 * - A lambda that is called in place is such a definition too.
 */
import { shortText } from "../base/source.js";
import type { Application, Declaration, Expression, Name } from "./ast.js";
import { childrenOf, withChildren } from "./walk.js";

/** Without parameters it is a value, as an equation is. */
export interface LocalDefinition {
  readonly name: Name;
  readonly parameters?: readonly Name[];
  readonly body: Expression;
}

/** For the body of each `let`, its definitions, and then those of any `let` directly within. */
export type Lets = ReadonlyMap<Expression, readonly (readonly LocalDefinition[])[]>;

/** No written name has it, and messages trim it. */
const MARK = " ";

interface Variable {
  readonly name: Name;
  /** The number of scopes around it, its own included. */
  readonly level: number;
}

/** A definition on its way to the top level. */
class Local {
  readonly captures = new Set<Variable>();
  readonly users = new Set<Local>();
  /** Its fields are filled in last, since its body may mention it. */
  readonly declaration = {} as Declaration;
  own: readonly Name[] = [];
  /** A mention within a function counts twice. */
  mentions = 0;

  constructor(
    readonly definition: LocalDefinition,
    readonly level: number,
  ) {}
}

class Scope {
  readonly level: number;
  readonly names = new Map<string, Variable | Local>();
  private isFunction = false;

  constructor(readonly outer?: Scope) {
    this.level = (outer?.level ?? 0) + 1;
  }

  lookup(name: string): Variable | Local | undefined {
    return this.names.get(name) ?? this.outer?.lookup(name);
  }

  /** Whether a function's parameters stand between this scope and the one at `level`. */
  isInFunctionWithin(level: number): boolean {
    return this.level > level && (this.isFunction || this.outer!.isInFunctionWithin(level));
  }

  bind(parameters: readonly Name[]): Name[] {
    this.isFunction = parameters.length > 0;
    return parameters.map((written) => {
      const name = this.unique(written);
      this.names.set(written.name, { name, level: this.level });
      return name;
    });
  }

  define(definition: LocalDefinition): Local {
    const local = new Local({ ...definition, name: this.unique(definition.name) }, this.level);
    this.names.set(definition.name.name, local);
    return local;
  }

  private unique(written: Name): Name {
    const hides = this.outer?.lookup(written.name) !== undefined;
    return hides ? { ...written, name: written.name + MARK.repeat(this.level) } : written;
  }
}

/** An expression with what is around it. */
interface Place {
  readonly expression: Expression;
  readonly scope: Scope;
  /** The innermost local definition that it is part of. */
  readonly within?: Local;
  parts: Place[];
  meaning?: Variable | Local;
  parameters?: Name[];
  result?: Expression;
}

export function resolved(root: Expression, parameters: readonly Name[], lets: Lets): Expression {
  const top = new Scope();
  top.bind(parameters);
  const places: Place[] = [];
  const bodies = new Map<Local, Place>();
  const visit = (expression: Expression, scope: Scope, within?: Local): Place =>
    places[places.push({ expression, scope, within, parts: [] }) - 1];
  const open = (local: Local, around: Scope): void => {
    const inner = new Scope(around);
    local.own = inner.bind(local.definition.parameters ?? []);
    bodies.set(local, visit(local.definition.body, inner, local));
  };

  visit(root, top);
  for (const place of places) {
    const { expression, within } = place;
    let { scope } = place;
    for (const definitions of lets.get(expression) ?? []) {
      scope = new Scope(scope);
      for (const local of definitions.map((definition) => scope.define(definition))) open(local, scope);
    }
    let children = childrenOf(expression);
    if (expression.kind === "name") place.meaning = scope.lookup(expression.name);
    else if (expression.kind === "lambda") place.parameters = (scope = new Scope(scope)).bind(expression.parameters);
    else if (expression.kind === "apply" && !lets.has(expression.callee)) {
      const called = calledBy(expression, scope);
      if (called && expression.callee.kind === "lambda") open(called, scope);
      if (called) [place.meaning, children] = [called, expression.args];
    }
    place.parts = children.map((child) => visit(child, scope, within));
    const { meaning } = place;
    if (meaning instanceof Local) meaning.mentions += scope.isInFunctionWithin(meaning.level) ? 2 : 1;
    if (within && meaning instanceof Local) meaning.users.add(within);
    else if (within && meaning && meaning.level <= within.level) within.captures.add(meaning as Variable);
  }

  spreadCaptures(bodies.keys());
  for (const place of places.toReversed()) place.result = rebuilt(place);
  for (const [{ definition, declaration, own, captures, mentions }, body] of bodies) {
    Object.assign(declaration, {
      kind: "declaration",
      name: definition.name,
      parameters: [...own, ...[...captures].map(({ name }) => name)],
      body: body.result!,
      doc: "",
      span: definition.name.span,
      lifted: { captures: captures.size, isValue: !definition.parameters, isReused: mentions > 1 },
    } satisfies Declaration);
  }
  return places[0].result!;
}

/** The local function that a call names or spells out, if it is given the right number of arguments. */
function calledBy({ callee, args, options }: Application, scope: Scope): Local | undefined {
  const found =
    callee.kind === "lambda"
      ? new Local({ ...callee, name: { kind: "name", name: lambdaName(callee), span: callee.span } }, scope.level)
      : callee.kind === "name" && scope.lookup(callee.name);
  const fits = found instanceof Local && options.length === 0 && found.definition.parameters?.length === args.length;
  return fits ? found : undefined;
}

/** What messages call a lambda. */
export function lambdaName({ span }: Expression): string {
  return `(${shortText(span, 60)})`;
}

/** A definition must pass on what those that it mentions take from around it. */
function spreadCaptures(locals: Iterable<Local>): void {
  const waiting = [...locals];
  for (let local; (local = waiting.pop());) {
    for (const user of local.users) {
      const before = user.captures.size;
      for (const variable of local.captures) if (variable.level <= user.level) user.captures.add(variable);
      if (user.captures.size > before) waiting.push(user);
    }
  }
}

function rebuilt({ expression, parts, meaning, parameters }: Place): Expression {
  const { span } = expression;
  const children = parts.map(({ result }) => result!);
  if (!(meaning instanceof Local)) {
    if (meaning) return { ...meaning.name, span };
    return withChildren(
      expression.kind === "lambda" ? { ...expression, parameters: parameters! } : expression,
      children,
    );
  }
  const { definition, declaration: local, captures, own } = meaning;
  const callee: Name = { ...definition.name, span: expression.kind === "apply" ? expression.callee.span : span, local };
  const callWith = (given: readonly Expression[]): Expression => {
    const args = [...given, ...[...captures].map(({ name }) => ({ ...name }))];
    return { kind: "apply", callee, args, options: [], span };
  };
  if (expression.kind === "apply" || !definition.parameters) return callWith(children);
  if (captures.size === 0) return callee;
  // As a value, a function takes along what it has captured. No variable has a name that starts with the mark.
  const fresh = own.map((name) => ({ ...name, name: MARK + name.name }));
  return { kind: "lambda", parameters: fresh, body: callWith(fresh.map((name) => ({ ...name }))), span };
}
