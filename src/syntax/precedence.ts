/**
 * The one table of precedence, for the parser and the printer. A flat chain of operands and operators is grouped by it,
 * with stacks of its own in place of recursion.
 */
import { CorecError } from "../base/errors.js";
import { LimitError, type Settings } from "../base/settings.js";
import type { Span } from "../base/source.js";
import type { Expression, Name } from "./ast.js";

type Binary = Extract<Expression, { operator: string }>;
export type Prefix =
  | { readonly kind: "not" | "negate" }
  | { readonly kind: "lambda"; readonly parameters: readonly Name[] }
  /** It makes no node of its own, but gives its body the definitions. */
  | { readonly kind: "let"; readonly around: (body: Expression, span: Span) => Expression }
  | { readonly kind: "if"; readonly condition: Expression; readonly whenTrue: Expression };

interface Level {
  readonly prefix?: Prefix["kind"];
  readonly operators?: readonly string[];
  /** To the left unless stated. A level that does not chain says what to write instead. */
  readonly grouping?: "right" | { readonly hint: string };
}

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const UNCHAINED = { hint: "Join two comparisons with `and` or `or`, as in `a < b and b < c`." };

/** Loosest first. */
const LEVELS: readonly Level[] = [
  { prefix: "let" },
  { prefix: "lambda" },
  { prefix: "if" },
  { operators: ["or"] },
  { operators: ["and"] },
  { prefix: "not" },
  { operators: COMPARISONS, grouping: UNCHAINED },
  { operators: [":"], grouping: "right" },
  {
    operators: COMPARISONS.map((operator) => `[${operator}]`),
    grouping: UNCHAINED,
  },
  { operators: ["||"], grouping: { hint: "Write `(a || b) || c` or `a || (b || c)`, which are different streams." } },
  { operators: ["+", "-", "[+]", "[-]"] },
  { operators: ["*", "/", "%", "[*]", "[/]", "[%]"] },
  { prefix: "negate" },
  { operators: ["**", "[**]"], grouping: "right" },
];

const KINDS: Readonly<Record<string, Binary["kind"]>> = { or: "logic", and: "logic", ":": "cons", "||": "turns" };

interface Infix {
  readonly level: number;
  readonly kind: Binary["kind"];
  readonly operator: string;
}

const INFIXES: ReadonlyMap<string, Infix> = new Map(
  LEVELS.flatMap(({ operators = [] }, level) =>
    operators.map((text): [string, Infix] =>
      text.startsWith("[")
        ? [text, { level, kind: "pointwise", operator: text.slice(1, -1) }]
        : [text, { level, kind: KINDS[text] ?? "scalar", operator: text }],
    ),
  ),
);

/** How tightly an infix or prefix operator binds, and to which side a chain of it groups, if it may be chained. */
export function precedenceOf(symbol: string): { level: number; grouping?: "left" | "right" } {
  const level = INFIXES.get(symbol)?.level ?? LEVELS.findIndex(({ prefix }) => prefix === symbol);
  const { grouping = "left" } = LEVELS[level];
  return { level, grouping: typeof grouping === "string" ? grouping : undefined };
}

/** The level of names, calls and tails. */
export const TIGHTEST = LEVELS.length;

/** An operator that waits for its right operand. */
interface Pending {
  readonly form: Prefix | Infix;
  readonly level: number;
  readonly span: Span;
  /** How deeply its right operand is nested. */
  readonly depth: number;
  /** The terms in its chain so far, counting its right operand. */
  readonly terms: number;
}

/** An expression, and its extent with any parentheses around it. */
export interface Operand {
  readonly expression: Expression;
  readonly start: number;
  readonly end: number;
}

/** Receives one expression's parts from left to right. */
export class Chain {
  private readonly operands: Operand[] = [];
  private readonly pending: Pending[] = [];
  private afterElse = false;

  constructor(
    private readonly outerDepth: number,
    private readonly settings: Readonly<Settings>,
  ) {}

  /** How deeply the next operand is nested. */
  get depth(): number {
    return this.pending.at(-1)?.depth ?? this.outerDepth;
  }

  /** How deeply the parts of an `if` that came next would be nested. An `else if` lengthens a chain instead. */
  get branchDepth(): number {
    return this.afterElse ? this.depth : this.depth + 1;
  }

  operand(operand: Operand): void {
    this.operands.push(operand);
    this.afterElse = false;
  }

  prefix(form: Prefix, span: Span): void {
    const level = LEVELS.findIndex(({ prefix }) => prefix === form.kind);
    const depth = form.kind === "if" ? this.branchDepth : this.depth + 1;
    this.wait({ form, level, span, depth, terms: depth === this.depth ? this.pending.at(-1)!.terms + 1 : 1 });
    this.afterElse = form.kind === "if";
  }

  infix(text: string, span: Span): void {
    const form = INFIXES.get(text)!;
    const { level } = form;
    const { grouping } = LEVELS[level];
    while (this.pending.length > 0 && this.pending.at(-1)!.level > level) this.reduce();

    const last = this.pending.at(-1);
    const terms = last?.level === level ? last.terms + 1 : 2;
    if (last?.level === level && grouping !== "right") {
      if (grouping) {
        const message = text === "||" ? "a chain of `||` needs parentheses" : "comparisons cannot be chained";
        const between = span.source.text.slice(last.span.end, span.start);
        const habit =
          text === "||" || !between.includes("||")
            ? undefined
            : "Write `or` for `||`, which takes turns between two streams.";
        throw new CorecError("SyntaxError", message, { span, hint: habit ?? grouping.hint });
      }
      this.reduce();
    }
    this.wait({ form, level, span, depth: this.depth + (form.operator === "**" ? 1 : 0), terms });
  }

  finish(): Expression {
    while (this.pending.length > 0) this.reduce();
    return this.operands[0].expression;
  }

  private wait(operator: Pending): void {
    if (operator.depth > this.settings.nesting) throw new LimitError("nesting", this.settings, operator.span);
    if (operator.terms > this.settings.chain) throw new LimitError("chain", this.settings, operator.span);
    this.pending.push(operator);
  }

  private reduce(): void {
    const { form, span: operatorSpan } = this.pending.pop()!;
    const { expression: right, end } = this.operands.pop()!;
    const { source } = operatorSpan;
    let expression: Expression;
    if ("operator" in form) {
      const { expression: left, start } = this.operands.pop()!;
      const { kind, operator } = form;
      expression = { kind, operator, operatorSpan, left, right, span: { source, start, end } } as Binary;
    } else {
      const span = { source, start: operatorSpan.start, end };
      expression =
        form.kind === "if"
          ? { kind: "if", condition: form.condition, whenTrue: form.whenTrue, whenFalse: right, span }
          : form.kind === "lambda"
            ? { ...form, body: right, span }
            : form.kind === "let"
              ? form.around(right, span)
              : { kind: form.kind, operand: right, span };
    }
    this.operands.push({ expression, start: expression.span.start, end });
  }
}
