/** Drives the generated parser: it stops at the first token that cannot be right, and before the stack runs out. */
import type { ANTLRErrorStrategy } from "antlr4ts/ANTLRErrorStrategy.js";
import type { ParserRuleContext } from "antlr4ts/ParserRuleContext.js";
import type { TokenStream } from "antlr4ts/TokenStream.js";
import { CorecParser, type ItemContext } from "../../grammar/generated/CorecParser.js";
import { LimitError, type Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import { explain } from "./advice.js";
import type { Lexeme } from "./lexer.js";

/** The part of a token stream that an LL(1) parser uses. */
class TokenCursor implements Pick<TokenStream, "index" | "LA" | "LT" | "tryLT" | "consume"> {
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

/** Never recovers: after one mistake, further messages would be guesses. */
function firstError(failure: () => Error): ANTLRErrorStrategy {
  const fail = (): never => {
    throw failure();
  };
  const pass = (): void => {};
  return {
    reportError: fail,
    recover: fail,
    recoverInline: fail,
    reset: pass,
    sync: pass,
    reportMatch: pass,
    inErrorRecoveryMode: () => false,
  };
}

class BoundedParser extends CorecParser {
  /** The expressions that are open around the current token. */
  private depth = 0;

  constructor(
    cursor: TokenCursor,
    private readonly source: Source,
    private readonly settings: Readonly<Settings>,
  ) {
    super(cursor as unknown as TokenStream);
    // The grammar's labels hold everything that the AST needs.
    this.buildParseTree = false;
    this.errorHandler = firstError(() => explain(source, cursor.tokens, cursor.index));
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

export function* parseTrees(
  tokens: readonly Lexeme[],
  source: Source,
  settings: Readonly<Settings>,
): Generator<ItemContext> {
  const cursor = new TokenCursor(tokens);
  const parser = new BoundedParser(cursor, source, settings);
  while (cursor.LA(1) !== CorecParser.EOF) yield parser.terminated()._content;
}
