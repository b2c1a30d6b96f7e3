/** Drives the generated parser: it stops at the first token that cannot be right, and before the stack runs out. */
import { BailErrorStrategy } from "antlr4ts/BailErrorStrategy.js";
import type { ParserRuleContext } from "antlr4ts/ParserRuleContext.js";
import type { TokenStream } from "antlr4ts/TokenStream.js";
import { CorecParser, type ItemContext } from "../../grammar/generated/CorecParser.js";
import { LimitError, type Settings } from "../settings.js";
import type { Source } from "../source.js";
import { explain } from "./advice.js";
import type { Lexeme } from "./lexer.js";

/** The part of a token stream that an LL(1) parser uses. */
class Cursor implements Pick<TokenStream, "index" | "LA" | "LT" | "tryLT" | "consume"> {
  index = 0;

  constructor(readonly tokens: readonly Lexeme[]) {}

  LT(offset: number): Lexeme {
    return this.tokens[this.index + (offset > 0 ? offset - 1 : offset)];
  }
  tryLT(offset: number): Lexeme | undefined {
    return this.LT(offset);
  }
  LA(offset: number): number {
    return this.LT(offset).type;
  }
  consume(): void {
    this.index++;
  }
}

class FirstError extends BailErrorStrategy {
  constructor(private readonly failure: () => Error) {
    super();
  }

  override reportError(): never {
    throw this.failure();
  }
  override recoverInline(): never {
    throw this.failure();
  }
}

class BoundedParser extends CorecParser {
  /** The expressions that are open around the current token. */
  private depth = 0;

  constructor(
    cursor: Cursor,
    private readonly source: Source,
    private readonly settings: Readonly<Settings>,
  ) {
    super(cursor as unknown as TokenStream);
    // The grammar's labels hold everything that the AST needs.
    this.buildParseTree = false;
    this.errorHandler = new FirstError(() => explain(source, cursor.tokens, cursor.index));
  }

  override enterRule(context: ParserRuleContext, state: number, rule: number): void {
    if (rule === CorecParser.RULE_expression && this.depth++ > this.settings.nesting) {
      const { start, end } = this.inputStream.LT(-1) as Lexeme;
      throw new LimitError("nesting", this.settings, { source: this.source, start, end });
    }
    super.enterRule(context, state, rule);
  }

  override exitRule(): void {
    if (this.context.ruleIndex === CorecParser.RULE_expression) this.depth--;
    super.exitRule();
  }
}

export function parseTrees(tokens: readonly Lexeme[], source: Source, settings: Readonly<Settings>): ItemContext[] {
  return new BoundedParser(new Cursor(tokens), source, settings).cell()._items;
}
