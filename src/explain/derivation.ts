/** Writes a recorded evaluation as the paper's derivation of e, ρ, τ ⇓ (v, ρ′). */
import { textOf } from "../base/source.js";
import { clipped } from "../base/words.js";
import { argumentOf } from "../calculus/calls.js";
import { formatBrief } from "../numbers/format.js";
import { reachable } from "../streams/graph.js";
import { isStream, type Reading, type Value, type Variable } from "../streams/node.js";
import { describe, write, writeOperand, type Style } from "../streams/printer.js";
import { tokensOf } from "../syntax/tokens.js";
import { Names } from "./equations.js";
import { deriveAt, deriveWd, type Derivation, type ElementOf } from "./judgments.js";
import type { Recorder, Step } from "./recorder.js";

const WIDEST = 120;

/** The environment and the call trace on the left of a judgment. */
interface Context {
  readonly environment: readonly Variable[];
  readonly trace: readonly Variable[];
}

/** A tree, with the variables that its conclusion adds to the environment. */
interface Derived {
  readonly tree: Derivation;
  readonly added: readonly Variable[];
}

export class Deriver {
  private readonly style: Style;
  private readonly earlier: readonly Variable[];

  constructor(
    private readonly recorder: Recorder,
    private readonly reading: Pick<Reading, "arithmetic"> & { readonly element: ElementOf },
  ) {
    const steps = [recorder.root!];
    for (const step of steps) steps.push(...step.premises);
    const nodes = reachable(steps.flatMap(({ value }) => (value !== undefined && isStream(value) ? [value] : [])));
    const names = new Names(nodes);
    this.earlier = [...nodes].filter(
      (node): node is Variable => node.kind === "variable" && !recorder.bindings.has(node),
    );
    for (const variable of recorder.bindings.keys()) names.of(variable);
    this.style = {
      nameOf: (node) => (node.kind === "variable" ? names.of(node) : undefined),
      number: (value) => formatBrief(value),
      width: WIDEST,
    };
  }

  tree(): Derivation {
    return this.derive(this.recorder.root!, { environment: this.earlier.slice(0, WIDEST), trace: [] }).tree;
  }

  private readonly show = (value: Value): string => (isStream(value) ? write(value, this.style) : describe(value));

  private derive(step: Step, context: Context): Derived {
    const { expression, call, read } = step;
    const count = call && expression.kind === "apply" ? expression.args.length : undefined;
    const operands = step.premises.slice(0, count).map((premise) => this.derive(premise, context));
    const trees = operands.map(({ tree }) => tree);
    const added = operands.flatMap((operand) => operand.added);
    const allValues = trees.every(({ rule }) => rule === "val");
    const conclude = (rule: string | undefined, premises: readonly Derivation[], variables = added): Derived =>
      this.conclude(step, rule, this.substituted(step), context, premises, variables);
    if (call) {
      const invoked = this.deriveCall(step, { ...context, environment: [...context.environment, ...added] });
      return allValues ? invoked : conclude("args", [...trees, invoked.tree], [...added, ...invoked.added]);
    }
    if (read) return conclude("at", [...trees, deriveAt(read.stream, Number(read.index), this.reading, this.show)]);
    const builds = ["cons", "tail", "pointwise", "turns", "negate"].includes(expression.kind);
    return step.value !== undefined && allValues && (builds || trees.length === 0)
      ? conclude("val", [])
      : conclude(ruleOf(step), trees);
  }

  private deriveCall(step: Step, context: Context): Derived {
    const { rule, variable, args } = step.call!;
    const text = `${variable.name}(${args.map(this.show).join(", ")})`;
    const body = step.premises.at(args.length);
    if (!body) return this.conclude(step, rule, text, context, [], []);
    const { tree, added } = this.derive(body, { ...context, trace: [...context.trace, variable] });
    const { bindings } = this.recorder;
    const moment = bindings.get(variable);
    if (moment === undefined) return this.conclude(step, rule, text, context, [tree], []);
    const bound = (x: Variable): boolean => !bindings.has(x) || (bindings.get(x) ?? Infinity) <= moment;
    const check = deriveWd(variable, step.value !== undefined, bound, this.show);
    return this.conclude(step, rule, text, context, [tree, check], [variable, ...added]);
  }

  private conclude(
    { value }: Step,
    rule: string | undefined,
    subject: string,
    { environment, trace }: Context,
    premises: readonly Derivation[],
    variables: readonly Variable[],
  ): Derived {
    const map = (entries: readonly string[]): string =>
      entries.length > 0 ? `{${clipped(entries.join(", "), WIDEST)}}` : "∅";
    const rho = (all: readonly Variable[]): string =>
      map(all.slice(0, WIDEST / 4).map((x) => `${this.show(x)} ↦ ${this.show(x.body!)}`));
    const tau = map(trace.map((x) => `${x.name}(${x.args!.map(this.show).join(", ")}) ↦ ${this.show(x)}`));
    // As in rule (at), what was defined on the way to a number is dropped.
    const added = value !== undefined && isStream(value) ? variables : [];
    const result = value === undefined ? "?, ?" : `${this.show(value)}, ${rho([...environment, ...added])}`;
    const judgment = `${subject}, ${rho(environment)}, ${tau} ⇓ (${result})`;
    return { tree: { rule, judgment, premises, stuck: value === undefined }, added };
  }

  /** The expression's source text, with the arguments in place of the parameters. */
  private substituted({ expression, frame, value }: Step): string {
    if (expression.kind === "name" && value !== undefined) return this.show(value);
    const text = textOf(expression.span).slice(0, 4 * WIDEST);
    const tokens = tokensOf(text).filter(({ kind }) => kind !== "comment" && kind !== "newline");
    const words = tokens.map((token, at) => {
      const [before, after] = [tokens[at - 1], tokens.at(at + 1)];
      const argument = token.kind === "name" ? argumentOf(frame, token.text) : undefined;
      const space = at > 0 && before.end < token.start ? " " : "";
      if (argument === undefined) return space + token.text;
      const alone = /^[(,]$/.test(before?.text) && /^[),]$/.test(after?.text ?? "");
      const chained =
        isStream(argument) && argument.kind === "cons" && before?.text === ":" && (after?.text ?? ")") === ")";
      if (alone || chained) return space + this.show(argument);
      const written = isStream(argument) ? writeOperand(argument, this.style) : describe(argument);
      return space + (!isStream(argument) && /^-|\//.test(written) ? `(${written})` : written);
    });
    return clipped(words.join(""), WIDEST);
  }
}

function ruleOf({ expression, premises, value }: Step): string | undefined {
  switch (expression.kind) {
    case "if":
      return premises[0]?.value === undefined ? "if" : premises[0].value === true ? "if-t" : "if-f";
    case "cons":
    case "tail":
      return expression.kind;
    case "turns":
      return isStream(value) ? value.operator.rule : "op";
    case "pointwise":
      return "pw";
    case "name":
      return undefined;
    case "apply":
      return premises[0]?.expression === expression.callee ? "at" : "args";
    default:
      return "op";
  }
}
