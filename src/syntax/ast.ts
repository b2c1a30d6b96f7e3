import type { Span } from "../base/source.js";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Operator = ArithmeticOperator | ComparisonOperator;

export interface Name {
  readonly kind: "name";
  readonly name: string;
  readonly span: Span;
  /** The definition in a `let` that it stands for: see `resolve.ts`. */
  readonly local?: Declaration;
}

/** `[]` and `[a..b]` stand for built-ins, under names that nobody can write or hide. `[1, 2]` is `1:2:[]`. */
export const [EMPTY_LIST, RANGE] = ["[]", "[..]"];

/** `n=30` in an argument list. */
export interface Option {
  readonly name: Name;
  readonly value: Expression;
}

/** `f(…)` or `s(i)`: only the callee's value tells a call from an element access. */
export interface Application {
  readonly kind: "apply";
  readonly callee: Expression;
  readonly args: readonly Expression[];
  readonly options: readonly Option[];
  readonly span: Span;
}

interface Infix<Kind, Op> {
  readonly kind: Kind;
  readonly operator: Op;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
  readonly span: Span;
}

/**
 * A tree is as deep as its longest chain of operators, so no pass over it may use the JavaScript stack. Parentheses
 * leave no node; a span covers those around its operands, but not those around the expression itself.
 */
export type Expression =
  | Name
  | Application
  /** `text` is an unsigned decimal literal such as `12`, `0.5` or `1e-6`. */
  | { readonly kind: "number"; readonly text: string; readonly span: Span }
  | { readonly kind: "boolean"; readonly value: boolean; readonly span: Span }
  | { readonly kind: "string"; readonly value: string; readonly span: Span }
  | {
      readonly kind: "if";
      readonly condition: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
      readonly span: Span;
    }
  | { readonly kind: "lambda"; readonly parameters: readonly Name[]; readonly body: Expression; readonly span: Span }
  | { readonly kind: "not" | "negate"; readonly operand: Expression; readonly span: Span }
  /** A run of `count` tail operators. */
  | { readonly kind: "tail"; readonly operand: Expression; readonly count: number; readonly span: Span }
  | Infix<"logic", "and" | "or">
  | Infix<"scalar", Operator>
  /** The operator is given without its brackets. */
  | Infix<"pointwise", Operator>
  | Infix<"cons", ":">
  | Infix<"turns", "||">;

export type Form<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export interface Declaration {
  readonly kind: "declaration";
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly body: Expression;
  /** The comment lines directly above, without their `//`; empty if there are none. */
  readonly doc: string;
  readonly span: Span;
  /** For one in a `let`. */
  readonly lifted?: {
    /** How many of the last parameters are variables from around it. */
    readonly captures: number;
    /** Whether it has no other parameters. */
    readonly isValue: boolean;
    /** Whether one evaluation of the `let` can use it more than once. */
    readonly isReused: boolean;
  };
}

export interface Equation {
  readonly kind: "equation";
  readonly name: Name;
  readonly body: Expression;
  readonly doc: string;
  readonly span: Span;
}

/** `%name argument`. The argument is the rest of the item, trimmed, without a trailing comment. */
export interface Command {
  readonly kind: "command";
  readonly name: string;
  readonly argument: string;
  readonly span: Span;
}

export type Item =
  | Declaration
  | Equation
  | Command
  | { readonly kind: "expression"; readonly expression: Expression; readonly span: Span }
  /** `name?` */
  | { readonly kind: "query"; readonly name: Name; readonly span: Span };
