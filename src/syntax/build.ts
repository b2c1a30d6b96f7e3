/** Turns parse trees into the AST. It recurses only where the source nests, which the parser has already bounded. */
import type { Token } from "antlr4ts/Token.js";
import {
  CorecParser as T,
  type ArgumentContext,
  type ExpressionContext,
  type ItemContext,
  type ListContext,
  type LocalContext,
  type OperandContext,
} from "../../grammar/generated/CorecParser.js";
import { CorecError } from "../base/errors.js";
import { LimitError, type Settings } from "../base/settings.js";
import type { Source, Span } from "../base/source.js";
import { EMPTY_LIST, RANGE, type Application, type Expression, type Item, type Name, type Option } from "./ast.js";
import { rejectRepeated } from "./duplicates.js";
import { Chain, type Operand, type Prefix } from "./precedence.js";
import { resolved, type LocalDefinition } from "./resolve.js";

export class Builder {
  /** Of the item that is being built: the `let`s around its expressions, and whether it binds any names within. */
  private readonly lets = new Map<Expression, LocalDefinition[][]>();
  private hasScopes = false;

  constructor(
    private readonly source: Source,
    private readonly settings: Readonly<Settings>,
    private readonly docs: ReadonlyMap<Token, string>,
  ) {}

  item(tree: ItemContext): Item {
    const span = this.span(tree.start, tree.stop);
    if (tree._command) return this.command(tree._command.text!, span);
    this.lets.clear();
    this.hasScopes = false;
    const { parameters, body: written } = this.definition(tree, 0, tree._head !== undefined);
    const body = this.hasScopes ? resolved(written, parameters ?? [], this.lets) : written;
    if (tree._query) {
      if (body.kind === "name") return { kind: "query", name: body, span };
      throw new CorecError("SyntaxError", "`?` follows a name only", {
        span: this.span(tree._query),
        hint: "Ask about a name without its arguments, as in `fib?`.",
      });
    }
    if (!tree._head) return { kind: "expression", expression: body, span };

    const name = this.name(tree._head);
    const doc = this.docs.get(tree._head) ?? "";
    return parameters
      ? { kind: "declaration", name, parameters, body, doc, span }
      : { kind: "equation", name, body, doc, span };
  }

  /** What follows a name that is being defined. `f = n -> …` is another spelling of `f(n) = …`. */
  private definition(tree: ItemContext | LocalContext, depth: number, isNamed = true): Omit<LocalDefinition, "name"> {
    const parameters = tree._signature && this.parameters(tree._signature._names);
    const body = this.expression(tree._body, depth);
    return isNamed && !parameters && body.kind === "lambda" && !this.lets.has(body) ? body : { parameters, body };
  }

  private localDefinitions(trees: readonly LocalContext[], depth: number): Prefix {
    const definitions = trees.map((tree): LocalDefinition => {
      const { parameters, body } = this.definition(tree, depth);
      return { name: this.name(tree._head), parameters, body };
    });
    rejectRepeated(
      definitions.map(({ name }) => name),
      "local",
    );
    const around = (body: Expression, span: Span): Expression => {
      const whole = { ...body, span };
      this.lets.set(whole, [definitions, ...(this.lets.get(body) ?? [])]);
      return whole;
    };
    return { kind: "let", around };
  }

  private parameters(tokens: readonly Token[]): Name[] {
    const parameters = tokens.map((token) => this.name(token));
    rejectRepeated(parameters, "parameter");
    return parameters;
  }

  private command(text: string, span: Span): Item {
    const name = /^%([\p{L}\p{N}_]+)/u.exec(text)![1];
    const argument = text.slice(1 + name.length).trim();
    if (argument !== "?") return { kind: "command", name, argument, span };
    const nameSpan = { ...span, end: span.start + 1 + name.length };
    return { kind: "query", name: { kind: "name", name: `%${name}`, span: nameSpan }, span };
  }

  private expression(tree: ExpressionContext, depth: number): Expression {
    if (depth > this.settings.nesting) throw new LimitError("nesting", this.settings, this.span(tree.start));
    const chain = new Chain(depth, this.settings);
    for (let index = 0; index < tree._operands.length; index++) {
      if (index > 0) chain.infix(tree._operators[index - 1].text!, this.span(tree._operators[index - 1]));
      const operand = tree._operands[index];
      for (const prefix of operand._prefixes) {
        const span = this.span(prefix.start);
        if (prefix.start.type === T.IF) {
          const condition = this.expression(prefix._condition, chain.branchDepth);
          const whenTrue = this.expression(prefix._whenTrue, chain.branchDepth);
          chain.prefix({ kind: "if", condition, whenTrue }, span);
        } else if (prefix.start.type === T.LET) {
          this.hasScopes = true;
          chain.prefix(this.localDefinitions(prefix._definitions, chain.depth + 1), span);
        } else if (prefix.start.type === T.LAMBDA) {
          this.hasScopes = true;
          chain.prefix(
            { kind: "lambda", parameters: this.parameters(prefix._signature?._names ?? [prefix._parameter]) },
            span,
          );
        } else chain.prefix({ kind: prefix.start.type === T.NOT ? "not" : "negate" }, span);
      }
      chain.operand(this.operand(operand, chain.depth));
    }
    return chain.finish();
  }

  /** An operand with its suffixes, which bind more tightly than its prefixes. */
  private operand(tree: OperandContext, depth: number): Operand {
    const first = tree._atom ?? tree._open ?? tree._items.start;
    const suffixes = tree._suffixes;
    let expression = tree._atom
      ? this.atom(tree._atom)
      : tree._items
        ? this.list(tree._items, depth + 1)
        : this.expression(tree._inner, depth + 1);
    for (let index = 0, terms = 1; index < suffixes.length; index++, terms++) {
      const suffix = suffixes[index];
      if (terms > this.settings.chain) throw new LimitError("chain", this.settings, this.span(suffix.start));
      if (suffix.start.type === T.TAIL) {
        let count = 1;
        for (; suffixes[index + 1]?.start.type === T.TAIL; index++) count++;
        expression = { kind: "tail", operand: expression, count, span: this.span(first, suffixes[index].stop) };
      } else expression = this.application(expression, suffix._args, this.span(first, suffix.stop), depth + 1);
    }
    return { expression, start: first.startIndex, end: tree.stop!.stopIndex + 1 };
  }

  private list(tree: ListContext, depth: number): Expression {
    const span = this.span(tree.start, tree.stop);
    if (tree._elements.length > this.settings.chain) throw new LimitError("chain", this.settings, span);
    const elements = tree._elements.map((element) => this.expression(element, depth));
    if (tree._last) {
      const args = [elements[0], this.expression(tree._last, depth)];
      return { kind: "apply", callee: { kind: "name", name: RANGE, span }, args, options: [], span };
    }
    return elements.reduceRight<Expression>(
      (right, left) => ({ kind: "cons", operator: ":", operatorSpan: left.span, left, right, span }),
      { kind: "name", name: EMPTY_LIST, span },
    );
  }

  private application(callee: Expression, trees: readonly ArgumentContext[], span: Span, depth: number): Application {
    const args: Expression[] = [];
    const options: Option[] = [];
    for (const tree of trees) {
      const value = this.expression(tree._value, depth);
      if (tree._label) options.push({ name: this.name(tree._label), value });
      else if (options.length === 0) args.push(value);
      else {
        throw new CorecError("SyntaxError", "an argument without a name follows an option", {
          span: this.span(tree.start, tree.stop),
          hint: `Put it before \`${options[0].name.name}=\`: options come last.`,
        });
      }
    }
    return { kind: "apply", callee, args, options, span };
  }

  private atom(token: Token): Expression {
    if (token.type === T.NAME) return this.name(token);
    const text = token.text!;
    const span = this.span(token);
    if (token.type === T.NUMBER) return { kind: "number", text: text.startsWith(".") ? `0${text}` : text, span };
    if (token.type === T.BOOLEAN) return { kind: "boolean", value: text === "true", span };
    return { kind: "string", value: text.slice(1, -1).replaceAll('\\"', '"'), span };
  }

  /** An accented letter is one name however the keyboard composed it. */
  private name(token: Token): Name {
    return { kind: "name", name: token.text!.normalize("NFC"), span: this.span(token) };
  }

  private span(first: Token, last: Token = first): Span {
    return { source: this.source, start: first.startIndex, end: last.stopIndex + 1 };
  }
}
