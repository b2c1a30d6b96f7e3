// @ts-nocheck
// Generated from Corec.g4 by ANTLR 4.9.0-SNAPSHOT


import ATNModule = require("antlr4ts/atn/ATN");
import ATN = ATNModule.ATN;
import ATNDeserializerModule = require("antlr4ts/atn/ATNDeserializer");
import ATNDeserializer = ATNDeserializerModule.ATNDeserializer;
import FailedPredicateExceptionModule = require("antlr4ts/FailedPredicateException");
import FailedPredicateException = FailedPredicateExceptionModule.FailedPredicateException;
import NotNullModule = require("antlr4ts/Decorators");
import NotNull = NotNullModule.NotNull;
import NoViableAltExceptionModule = require("antlr4ts/NoViableAltException");
import NoViableAltException = NoViableAltExceptionModule.NoViableAltException;
import OverrideModule = require("antlr4ts/Decorators");
import Override = OverrideModule.Override;
import ParserModule = require("antlr4ts/Parser");
import Parser = ParserModule.Parser;
import ParserRuleContextModule = require("antlr4ts/ParserRuleContext");
import ParserRuleContext = ParserRuleContextModule.ParserRuleContext;
import ParserATNSimulatorModule = require("antlr4ts/atn/ParserATNSimulator");
import ParserATNSimulator = ParserATNSimulatorModule.ParserATNSimulator;
import ParseTreeListenerModule = require("antlr4ts/tree/ParseTreeListener");
import ParseTreeListener = ParseTreeListenerModule.ParseTreeListener;
import ParseTreeVisitorModule = require("antlr4ts/tree/ParseTreeVisitor");
import ParseTreeVisitor = ParseTreeVisitorModule.ParseTreeVisitor;
import RecognitionExceptionModule = require("antlr4ts/RecognitionException");
import RecognitionException = RecognitionExceptionModule.RecognitionException;
import RuleContextModule = require("antlr4ts/RuleContext");
import RuleContext = RuleContextModule.RuleContext;
//import { RuleVersion } from "antlr4ts/RuleVersion";
import TerminalNodeModule = require("antlr4ts/tree/TerminalNode");
import TerminalNode = TerminalNodeModule.TerminalNode;
import TokenModule = require("antlr4ts/Token");
import Token = TokenModule.Token;
import TokenStreamModule = require("antlr4ts/TokenStream");
import TokenStream = TokenStreamModule.TokenStream;
import VocabularyModule = require("antlr4ts/Vocabulary");
import Vocabulary = VocabularyModule.Vocabulary;
import VocabularyImplModule = require("antlr4ts/VocabularyImpl");
import VocabularyImpl = VocabularyImplModule.VocabularyImpl;

import Utils = require("antlr4ts/misc/Utils");


export class CorecParser extends Parser {
	public static readonly IF = 1;
	public static readonly THEN = 2;
	public static readonly ELSE = 3;
	public static readonly AND = 4;
	public static readonly OR = 5;
	public static readonly NOT = 6;
	public static readonly BOOLEAN = 7;
	public static readonly OPEN = 8;
	public static readonly CLOSE = 9;
	public static readonly OPEN_LIST = 10;
	public static readonly CLOSE_LIST = 11;
	public static readonly DOTS = 12;
	public static readonly COMMA = 13;
	public static readonly SEMICOLON = 14;
	public static readonly EQUALS = 15;
	public static readonly QUESTION = 16;
	public static readonly TAIL = 17;
	public static readonly ARROW = 18;
	public static readonly MINUS = 19;
	public static readonly PERCENT = 20;
	public static readonly OPERATOR = 21;
	public static readonly NAME = 22;
	public static readonly NUMBER = 23;
	public static readonly STRING = 24;
	public static readonly COMMENT = 25;
	public static readonly NEWLINE = 26;
	public static readonly SPACE = 27;
	public static readonly UNCLOSED = 28;
	public static readonly INVALID = 29;
	public static readonly END = 30;
	public static readonly COMMAND = 31;
	public static readonly HEAD = 32;
	public static readonly LABEL = 33;
	public static readonly LAMBDA = 34;
	public static readonly LET = 35;
	public static readonly IN = 36;
	public static readonly RULE_terminated = 0;
	public static readonly RULE_item = 1;
	public static readonly RULE_parameters = 2;
	public static readonly RULE_expression = 3;
	public static readonly RULE_operand = 4;
	public static readonly RULE_list = 5;
	public static readonly RULE_prefix = 6;
	public static readonly RULE_local = 7;
	public static readonly RULE_suffix = 8;
	public static readonly RULE_argument = 9;
	// tslint:disable:no-trailing-whitespace
	public static readonly ruleNames: string[] = [
		"terminated", "item", "parameters", "expression", "operand", "list", "prefix", 
		"local", "suffix", "argument",
	];

	private static readonly _LITERAL_NAMES: Array<string | undefined> = [
		undefined, "'if'", "'then'", "'else'", "'and'", "'or'", "'not'", undefined, 
		"'('", "')'", "'['", "']'", "'..'", "','", "';'", "'='", "'?'", "'^'", 
		"'->'", "'-'", "'%'",
	];
	private static readonly _SYMBOLIC_NAMES: Array<string | undefined> = [
		undefined, "IF", "THEN", "ELSE", "AND", "OR", "NOT", "BOOLEAN", "OPEN", 
		"CLOSE", "OPEN_LIST", "CLOSE_LIST", "DOTS", "COMMA", "SEMICOLON", "EQUALS", 
		"QUESTION", "TAIL", "ARROW", "MINUS", "PERCENT", "OPERATOR", "NAME", "NUMBER", 
		"STRING", "COMMENT", "NEWLINE", "SPACE", "UNCLOSED", "INVALID", "END", 
		"COMMAND", "HEAD", "LABEL", "LAMBDA", "LET", "IN",
	];
	public static readonly VOCABULARY: Vocabulary = new VocabularyImpl(CorecParser._LITERAL_NAMES, CorecParser._SYMBOLIC_NAMES, []);

	// @Override
	// @NotNull
	public get vocabulary(): Vocabulary {
		return CorecParser.VOCABULARY;
	}
	// tslint:enable:no-trailing-whitespace

	// @Override
	public get grammarFileName(): string { return "Corec.g4"; }

	// @Override
	public get ruleNames(): string[] { return CorecParser.ruleNames; }

	// @Override
	public get serializedATN(): string { return CorecParser._serializedATN; }

	protected createFailedPredicateException(predicate?: string, message?: string): FailedPredicateException {
		return new FailedPredicateException(this, predicate, message);
	}

	constructor(input: TokenStream) {
		super(input);
		this._interp = new ParserATNSimulator(CorecParser._ATN, this);
	}
	// @RuleVersion(0)
	public terminated(): TerminatedContext {
		let _localctx: TerminatedContext = new TerminatedContext(this._ctx, this.state);
		this.enterRule(_localctx, 0, CorecParser.RULE_terminated);
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 20;
			_localctx._content = this.item();
			this.state = 21;
			this.match(CorecParser.END);
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public item(): ItemContext {
		let _localctx: ItemContext = new ItemContext(this._ctx, this.state);
		this.enterRule(_localctx, 2, CorecParser.RULE_item);
		let _la: number;
		try {
			this.state = 34;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.COMMAND:
				this.enterOuterAlt(_localctx, 1);
				{
				this.state = 23;
				_localctx._command = this.match(CorecParser.COMMAND);
				}
				break;
			case CorecParser.HEAD:
				this.enterOuterAlt(_localctx, 2);
				{
				this.state = 24;
				_localctx._head = this.match(CorecParser.HEAD);
				this.state = 26;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				if (_la === CorecParser.OPEN) {
					{
					this.state = 25;
					_localctx._signature = this.parameters();
					}
				}

				this.state = 28;
				this.match(CorecParser.EQUALS);
				this.state = 29;
				_localctx._body = this.expression();
				}
				break;
			case CorecParser.IF:
			case CorecParser.NOT:
			case CorecParser.BOOLEAN:
			case CorecParser.OPEN:
			case CorecParser.OPEN_LIST:
			case CorecParser.MINUS:
			case CorecParser.NAME:
			case CorecParser.NUMBER:
			case CorecParser.STRING:
			case CorecParser.LAMBDA:
			case CorecParser.LET:
				this.enterOuterAlt(_localctx, 3);
				{
				this.state = 30;
				_localctx._body = this.expression();
				this.state = 32;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				if (_la === CorecParser.QUESTION) {
					{
					this.state = 31;
					_localctx._query = this.match(CorecParser.QUESTION);
					}
				}

				}
				break;
			default:
				throw new NoViableAltException(this);
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public parameters(): ParametersContext {
		let _localctx: ParametersContext = new ParametersContext(this._ctx, this.state);
		this.enterRule(_localctx, 4, CorecParser.RULE_parameters);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 36;
			this.match(CorecParser.OPEN);
			this.state = 45;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			if (_la === CorecParser.NAME) {
				{
				this.state = 37;
				_localctx._NAME = this.match(CorecParser.NAME);
				_localctx._names.push(_localctx._NAME);
				this.state = 42;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				while (_la === CorecParser.COMMA) {
					{
					{
					this.state = 38;
					this.match(CorecParser.COMMA);
					this.state = 39;
					_localctx._NAME = this.match(CorecParser.NAME);
					_localctx._names.push(_localctx._NAME);
					}
					}
					this.state = 44;
					this._errHandler.sync(this);
					_la = this._input.LA(1);
				}
				}
			}

			this.state = 47;
			this.match(CorecParser.CLOSE);
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public expression(): ExpressionContext {
		let _localctx: ExpressionContext = new ExpressionContext(this._ctx, this.state);
		this.enterRule(_localctx, 6, CorecParser.RULE_expression);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 49;
			_localctx._operand = this.operand();
			_localctx._operands.push(_localctx._operand);
			this.state = 54;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			while ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.AND) | (1 << CorecParser.OR) | (1 << CorecParser.MINUS) | (1 << CorecParser.PERCENT) | (1 << CorecParser.OPERATOR))) !== 0)) {
				{
				{
				this.state = 50;
				_localctx.__tset150 = this._input.LT(1);
				_la = this._input.LA(1);
				if (!((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.AND) | (1 << CorecParser.OR) | (1 << CorecParser.MINUS) | (1 << CorecParser.PERCENT) | (1 << CorecParser.OPERATOR))) !== 0))) {
					_localctx.__tset150 = this._errHandler.recoverInline(this);
				} else {
					if (this._input.LA(1) === Token.EOF) {
						this.matchedEOF = true;
					}

					this._errHandler.reportMatch(this);
					this.consume();
				}
				_localctx._operators.push(_localctx.__tset150);
				this.state = 51;
				_localctx._operand = this.operand();
				_localctx._operands.push(_localctx._operand);
				}
				}
				this.state = 56;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
			}
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public operand(): OperandContext {
		let _localctx: OperandContext = new OperandContext(this._ctx, this.state);
		this.enterRule(_localctx, 8, CorecParser.RULE_operand);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 60;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			while ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.IF) | (1 << CorecParser.NOT) | (1 << CorecParser.MINUS))) !== 0) || _la === CorecParser.LAMBDA || _la === CorecParser.LET) {
				{
				{
				this.state = 57;
				_localctx._prefix = this.prefix();
				_localctx._prefixes.push(_localctx._prefix);
				}
				}
				this.state = 62;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
			}
			this.state = 69;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.BOOLEAN:
			case CorecParser.NAME:
			case CorecParser.NUMBER:
			case CorecParser.STRING:
				{
				this.state = 63;
				_localctx._atom = this._input.LT(1);
				_la = this._input.LA(1);
				if (!((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.BOOLEAN) | (1 << CorecParser.NAME) | (1 << CorecParser.NUMBER) | (1 << CorecParser.STRING))) !== 0))) {
					_localctx._atom = this._errHandler.recoverInline(this);
				} else {
					if (this._input.LA(1) === Token.EOF) {
						this.matchedEOF = true;
					}

					this._errHandler.reportMatch(this);
					this.consume();
				}
				}
				break;
			case CorecParser.OPEN:
				{
				this.state = 64;
				_localctx._open = this.match(CorecParser.OPEN);
				this.state = 65;
				_localctx._inner = this.expression();
				this.state = 66;
				this.match(CorecParser.CLOSE);
				}
				break;
			case CorecParser.OPEN_LIST:
				{
				this.state = 68;
				_localctx._items = this.list();
				}
				break;
			default:
				throw new NoViableAltException(this);
			}
			this.state = 74;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			while (_la === CorecParser.OPEN || _la === CorecParser.TAIL) {
				{
				{
				this.state = 71;
				_localctx._suffix = this.suffix();
				_localctx._suffixes.push(_localctx._suffix);
				}
				}
				this.state = 76;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
			}
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public list(): ListContext {
		let _localctx: ListContext = new ListContext(this._ctx, this.state);
		this.enterRule(_localctx, 10, CorecParser.RULE_list);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 77;
			this.match(CorecParser.OPEN_LIST);
			this.state = 90;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			if ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.IF) | (1 << CorecParser.NOT) | (1 << CorecParser.BOOLEAN) | (1 << CorecParser.OPEN) | (1 << CorecParser.OPEN_LIST) | (1 << CorecParser.MINUS) | (1 << CorecParser.NAME) | (1 << CorecParser.NUMBER) | (1 << CorecParser.STRING))) !== 0) || _la === CorecParser.LAMBDA || _la === CorecParser.LET) {
				{
				this.state = 78;
				_localctx._expression = this.expression();
				_localctx._elements.push(_localctx._expression);
				this.state = 88;
				this._errHandler.sync(this);
				switch (this._input.LA(1)) {
				case CorecParser.DOTS:
					{
					this.state = 79;
					this.match(CorecParser.DOTS);
					this.state = 80;
					_localctx._last = this.expression();
					}
					break;
				case CorecParser.CLOSE_LIST:
				case CorecParser.COMMA:
					{
					this.state = 85;
					this._errHandler.sync(this);
					_la = this._input.LA(1);
					while (_la === CorecParser.COMMA) {
						{
						{
						this.state = 81;
						this.match(CorecParser.COMMA);
						this.state = 82;
						_localctx._expression = this.expression();
						_localctx._elements.push(_localctx._expression);
						}
						}
						this.state = 87;
						this._errHandler.sync(this);
						_la = this._input.LA(1);
					}
					}
					break;
				default:
					throw new NoViableAltException(this);
				}
				}
			}

			this.state = 92;
			this.match(CorecParser.CLOSE_LIST);
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public prefix(): PrefixContext {
		let _localctx: PrefixContext = new PrefixContext(this._ctx, this.state);
		this.enterRule(_localctx, 12, CorecParser.RULE_prefix);
		let _la: number;
		try {
			this.state = 119;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.MINUS:
				this.enterOuterAlt(_localctx, 1);
				{
				this.state = 94;
				this.match(CorecParser.MINUS);
				}
				break;
			case CorecParser.NOT:
				this.enterOuterAlt(_localctx, 2);
				{
				this.state = 95;
				this.match(CorecParser.NOT);
				}
				break;
			case CorecParser.IF:
				this.enterOuterAlt(_localctx, 3);
				{
				this.state = 96;
				this.match(CorecParser.IF);
				this.state = 97;
				_localctx._condition = this.expression();
				this.state = 98;
				this.match(CorecParser.THEN);
				this.state = 99;
				_localctx._whenTrue = this.expression();
				this.state = 100;
				this.match(CorecParser.ELSE);
				}
				break;
			case CorecParser.LAMBDA:
				this.enterOuterAlt(_localctx, 4);
				{
				this.state = 102;
				this.match(CorecParser.LAMBDA);
				this.state = 105;
				this._errHandler.sync(this);
				switch (this._input.LA(1)) {
				case CorecParser.NAME:
					{
					this.state = 103;
					_localctx._parameter = this.match(CorecParser.NAME);
					}
					break;
				case CorecParser.OPEN:
					{
					this.state = 104;
					_localctx._signature = this.parameters();
					}
					break;
				default:
					throw new NoViableAltException(this);
				}
				this.state = 107;
				this.match(CorecParser.ARROW);
				}
				break;
			case CorecParser.LET:
				this.enterOuterAlt(_localctx, 5);
				{
				this.state = 108;
				this.match(CorecParser.LET);
				this.state = 109;
				_localctx._local = this.local();
				_localctx._definitions.push(_localctx._local);
				this.state = 114;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				while (_la === CorecParser.COMMA) {
					{
					{
					this.state = 110;
					this.match(CorecParser.COMMA);
					this.state = 111;
					_localctx._local = this.local();
					_localctx._definitions.push(_localctx._local);
					}
					}
					this.state = 116;
					this._errHandler.sync(this);
					_la = this._input.LA(1);
				}
				this.state = 117;
				this.match(CorecParser.IN);
				}
				break;
			default:
				throw new NoViableAltException(this);
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public local(): LocalContext {
		let _localctx: LocalContext = new LocalContext(this._ctx, this.state);
		this.enterRule(_localctx, 14, CorecParser.RULE_local);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 121;
			_localctx._head = this.match(CorecParser.HEAD);
			this.state = 123;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			if (_la === CorecParser.OPEN) {
				{
				this.state = 122;
				_localctx._signature = this.parameters();
				}
			}

			this.state = 125;
			this.match(CorecParser.EQUALS);
			this.state = 126;
			_localctx._body = this.expression();
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public suffix(): SuffixContext {
		let _localctx: SuffixContext = new SuffixContext(this._ctx, this.state);
		this.enterRule(_localctx, 16, CorecParser.RULE_suffix);
		let _la: number;
		try {
			this.state = 141;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.TAIL:
				this.enterOuterAlt(_localctx, 1);
				{
				this.state = 128;
				this.match(CorecParser.TAIL);
				}
				break;
			case CorecParser.OPEN:
				this.enterOuterAlt(_localctx, 2);
				{
				this.state = 129;
				this.match(CorecParser.OPEN);
				this.state = 138;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				if ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.IF) | (1 << CorecParser.NOT) | (1 << CorecParser.BOOLEAN) | (1 << CorecParser.OPEN) | (1 << CorecParser.OPEN_LIST) | (1 << CorecParser.MINUS) | (1 << CorecParser.NAME) | (1 << CorecParser.NUMBER) | (1 << CorecParser.STRING))) !== 0) || ((((_la - 33)) & ~0x1F) === 0 && ((1 << (_la - 33)) & ((1 << (CorecParser.LABEL - 33)) | (1 << (CorecParser.LAMBDA - 33)) | (1 << (CorecParser.LET - 33)))) !== 0)) {
					{
					this.state = 130;
					_localctx._argument = this.argument();
					_localctx._args.push(_localctx._argument);
					this.state = 135;
					this._errHandler.sync(this);
					_la = this._input.LA(1);
					while (_la === CorecParser.COMMA) {
						{
						{
						this.state = 131;
						this.match(CorecParser.COMMA);
						this.state = 132;
						_localctx._argument = this.argument();
						_localctx._args.push(_localctx._argument);
						}
						}
						this.state = 137;
						this._errHandler.sync(this);
						_la = this._input.LA(1);
					}
					}
				}

				this.state = 140;
				this.match(CorecParser.CLOSE);
				}
				break;
			default:
				throw new NoViableAltException(this);
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}
	// @RuleVersion(0)
	public argument(): ArgumentContext {
		let _localctx: ArgumentContext = new ArgumentContext(this._ctx, this.state);
		this.enterRule(_localctx, 18, CorecParser.RULE_argument);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 145;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			if (_la === CorecParser.LABEL) {
				{
				this.state = 143;
				_localctx._label = this.match(CorecParser.LABEL);
				this.state = 144;
				this.match(CorecParser.EQUALS);
				}
			}

			this.state = 147;
			_localctx._value = this.expression();
			}
		}
		catch (re) {
			if (re instanceof RecognitionException) {
				_localctx.exception = re;
				this._errHandler.reportError(this, re);
				this._errHandler.recover(this, re);
			} else {
				throw re;
			}
		}
		finally {
			this.exitRule();
		}
		return _localctx;
	}

	public static readonly _serializedATN: string =
		"\x03\uC91D\uCABA\u058D\uAFBA\u4F53\u0607\uEA8B\uC241\x03&\x98\x04\x02" +
		"\t\x02\x04\x03\t\x03\x04\x04\t\x04\x04\x05\t\x05\x04\x06\t\x06\x04\x07" +
		"\t\x07\x04\b\t\b\x04\t\t\t\x04\n\t\n\x04\v\t\v\x03\x02\x03\x02\x03\x02" +
		"\x03\x03\x03\x03\x03\x03\x05\x03\x1D\n\x03\x03\x03\x03\x03\x03\x03\x03" +
		"\x03\x05\x03#\n\x03\x05\x03%\n\x03\x03\x04\x03\x04\x03\x04\x03\x04\x07" +
		"\x04+\n\x04\f\x04\x0E\x04.\v\x04\x05\x040\n\x04\x03\x04\x03\x04\x03\x05" +
		"\x03\x05\x03\x05\x07\x057\n\x05\f\x05\x0E\x05:\v\x05\x03\x06\x07\x06=" +
		"\n\x06\f\x06\x0E\x06@\v\x06\x03\x06\x03\x06\x03\x06\x03\x06\x03\x06\x03" +
		"\x06\x05\x06H\n\x06\x03\x06\x07\x06K\n\x06\f\x06\x0E\x06N\v\x06\x03\x07" +
		"\x03\x07\x03\x07\x03\x07\x03\x07\x03\x07\x07\x07V\n\x07\f\x07\x0E\x07" +
		"Y\v\x07\x05\x07[\n\x07\x05\x07]\n\x07\x03\x07\x03\x07\x03\b\x03\b\x03" +
		"\b\x03\b\x03\b\x03\b\x03\b\x03\b\x03\b\x03\b\x03\b\x05\bl\n\b\x03\b\x03" +
		"\b\x03\b\x03\b\x03\b\x07\bs\n\b\f\b\x0E\bv\v\b\x03\b\x03\b\x05\bz\n\b" +
		"\x03\t\x03\t\x05\t~\n\t\x03\t\x03\t\x03\t\x03\n\x03\n\x03\n\x03\n\x03" +
		"\n\x07\n\x88\n\n\f\n\x0E\n\x8B\v\n\x05\n\x8D\n\n\x03\n\x05\n\x90\n\n\x03" +
		"\v\x03\v\x05\v\x94\n\v\x03\v\x03\v\x03\v\x02\x02\x02\f\x02\x02\x04\x02" +
		"\x06\x02\b\x02\n\x02\f\x02\x0E\x02\x10\x02\x12\x02\x14\x02\x02\x04\x04" +
		"\x02\x06\x07\x15\x17\x04\x02\t\t\x18\x1A\x02\xA6\x02\x16\x03\x02\x02\x02" +
		"\x04$\x03\x02\x02\x02\x06&\x03\x02\x02\x02\b3\x03\x02\x02\x02\n>\x03\x02" +
		"\x02\x02\fO\x03\x02\x02\x02\x0Ey\x03\x02\x02\x02\x10{\x03\x02\x02\x02" +
		"\x12\x8F\x03\x02\x02\x02\x14\x93\x03\x02\x02\x02\x16\x17\x05\x04\x03\x02" +
		"\x17\x18\x07 \x02\x02\x18\x03\x03\x02\x02\x02\x19%\x07!\x02\x02\x1A\x1C" +
		"\x07\"\x02\x02\x1B\x1D\x05\x06\x04\x02\x1C\x1B\x03\x02\x02\x02\x1C\x1D" +
		"\x03\x02\x02\x02\x1D\x1E\x03\x02\x02\x02\x1E\x1F\x07\x11\x02\x02\x1F%" +
		"\x05\b\x05\x02 \"\x05\b\x05\x02!#\x07\x12\x02\x02\"!\x03\x02\x02\x02\"" +
		"#\x03\x02\x02\x02#%\x03\x02\x02\x02$\x19\x03\x02\x02\x02$\x1A\x03\x02" +
		"\x02\x02$ \x03\x02\x02\x02%\x05\x03\x02\x02\x02&/\x07\n\x02\x02\',\x07" +
		"\x18\x02\x02()\x07\x0F\x02\x02)+\x07\x18\x02\x02*(\x03\x02\x02\x02+.\x03" +
		"\x02\x02\x02,*\x03\x02\x02\x02,-\x03\x02\x02\x02-0\x03\x02\x02\x02.,\x03" +
		"\x02\x02\x02/\'\x03\x02\x02\x02/0\x03\x02\x02\x0201\x03\x02\x02\x0212" +
		"\x07\v\x02\x022\x07\x03\x02\x02\x0238\x05\n\x06\x0245\t\x02\x02\x0257" +
		"\x05\n\x06\x0264\x03\x02\x02\x027:\x03\x02\x02\x0286\x03\x02\x02\x028" +
		"9\x03\x02\x02\x029\t\x03\x02\x02\x02:8\x03\x02\x02\x02;=\x05\x0E\b\x02" +
		"<;\x03\x02\x02\x02=@\x03\x02\x02\x02><\x03\x02\x02\x02>?\x03\x02\x02\x02" +
		"?G\x03\x02\x02\x02@>\x03\x02\x02\x02AH\t\x03\x02\x02BC\x07\n\x02\x02C" +
		"D\x05\b\x05\x02DE\x07\v\x02\x02EH\x03\x02\x02\x02FH\x05\f\x07\x02GA\x03" +
		"\x02\x02\x02GB\x03\x02\x02\x02GF\x03\x02\x02\x02HL\x03\x02\x02\x02IK\x05" +
		"\x12\n\x02JI\x03\x02\x02\x02KN\x03\x02\x02\x02LJ\x03\x02\x02\x02LM\x03" +
		"\x02\x02\x02M\v\x03\x02\x02\x02NL\x03\x02\x02\x02O\\\x07\f\x02\x02PZ\x05" +
		"\b\x05\x02QR\x07\x0E\x02\x02R[\x05\b\x05\x02ST\x07\x0F\x02\x02TV\x05\b" +
		"\x05\x02US\x03\x02\x02\x02VY\x03\x02\x02\x02WU\x03\x02\x02\x02WX\x03\x02" +
		"\x02\x02X[\x03\x02\x02\x02YW\x03\x02\x02\x02ZQ\x03\x02\x02\x02ZW\x03\x02" +
		"\x02\x02[]\x03\x02\x02\x02\\P\x03\x02\x02\x02\\]\x03\x02\x02\x02]^\x03" +
		"\x02\x02\x02^_\x07\r\x02\x02_\r\x03\x02\x02\x02`z\x07\x15\x02\x02az\x07" +
		"\b\x02\x02bc\x07\x03\x02\x02cd\x05\b\x05\x02de\x07\x04\x02\x02ef\x05\b" +
		"\x05\x02fg\x07\x05\x02\x02gz\x03\x02\x02\x02hk\x07$\x02\x02il\x07\x18" +
		"\x02\x02jl\x05\x06\x04\x02ki\x03\x02\x02\x02kj\x03\x02\x02\x02lm\x03\x02" +
		"\x02\x02mz\x07\x14\x02\x02no\x07%\x02\x02ot\x05\x10\t\x02pq\x07\x0F\x02" +
		"\x02qs\x05\x10\t\x02rp\x03\x02\x02\x02sv\x03\x02\x02\x02tr\x03\x02\x02" +
		"\x02tu\x03\x02\x02\x02uw\x03\x02\x02\x02vt\x03\x02\x02\x02wx\x07&\x02" +
		"\x02xz\x03\x02\x02\x02y`\x03\x02\x02\x02ya\x03\x02\x02\x02yb\x03\x02\x02" +
		"\x02yh\x03\x02\x02\x02yn\x03\x02\x02\x02z\x0F\x03\x02\x02\x02{}\x07\"" +
		"\x02\x02|~\x05\x06\x04\x02}|\x03\x02\x02\x02}~\x03\x02\x02\x02~\x7F\x03" +
		"\x02\x02\x02\x7F\x80\x07\x11\x02\x02\x80\x81\x05\b\x05\x02\x81\x11\x03" +
		"\x02\x02\x02\x82\x90\x07\x13\x02\x02\x83\x8C\x07\n\x02\x02\x84\x89\x05" +
		"\x14\v\x02\x85\x86\x07\x0F\x02\x02\x86\x88\x05\x14\v\x02\x87\x85\x03\x02" +
		"\x02\x02\x88\x8B\x03\x02\x02\x02\x89\x87\x03\x02\x02\x02\x89\x8A\x03\x02" +
		"\x02\x02\x8A\x8D\x03\x02\x02\x02\x8B\x89\x03\x02\x02\x02\x8C\x84\x03\x02" +
		"\x02\x02\x8C\x8D\x03\x02\x02\x02\x8D\x8E\x03\x02\x02\x02\x8E\x90\x07\v" +
		"\x02\x02\x8F\x82\x03\x02\x02\x02\x8F\x83\x03\x02\x02\x02\x90\x13\x03\x02" +
		"\x02\x02\x91\x92\x07#\x02\x02\x92\x94\x07\x11\x02\x02\x93\x91\x03\x02" +
		"\x02\x02\x93\x94\x03\x02\x02\x02\x94\x95\x03\x02\x02\x02\x95\x96\x05\b" +
		"\x05\x02\x96\x15\x03\x02\x02\x02\x16\x1C\"$,/8>GLWZ\\kty}\x89\x8C\x8F" +
		"\x93";
	public static __ATN: ATN;
	public static get _ATN(): ATN {
		if (!CorecParser.__ATN) {
			CorecParser.__ATN = new ATNDeserializer().deserialize(Utils.toCharArray(CorecParser._serializedATN));
		}

		return CorecParser.__ATN;
	}

}

export class TerminatedContext extends ParserRuleContext {
	public _content!: ItemContext;
	public END(): TerminalNode { return this.getToken(CorecParser.END, 0); }
	public item(): ItemContext {
		return this.getRuleContext(0, ItemContext);
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_terminated; }
}


export class ItemContext extends ParserRuleContext {
	public _command!: Token;
	public _head!: Token;
	public _signature!: ParametersContext;
	public _body!: ExpressionContext;
	public _query!: Token;
	public COMMAND(): TerminalNode | undefined { return this.tryGetToken(CorecParser.COMMAND, 0); }
	public EQUALS(): TerminalNode | undefined { return this.tryGetToken(CorecParser.EQUALS, 0); }
	public HEAD(): TerminalNode | undefined { return this.tryGetToken(CorecParser.HEAD, 0); }
	public expression(): ExpressionContext | undefined {
		return this.tryGetRuleContext(0, ExpressionContext);
	}
	public parameters(): ParametersContext | undefined {
		return this.tryGetRuleContext(0, ParametersContext);
	}
	public QUESTION(): TerminalNode | undefined { return this.tryGetToken(CorecParser.QUESTION, 0); }
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_item; }
}


export class ParametersContext extends ParserRuleContext {
	public _NAME!: Token;
	public _names: Token[] = [];
	public OPEN(): TerminalNode { return this.getToken(CorecParser.OPEN, 0); }
	public CLOSE(): TerminalNode { return this.getToken(CorecParser.CLOSE, 0); }
	public NAME(): TerminalNode[];
	public NAME(i: number): TerminalNode;
	public NAME(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.NAME);
		} else {
			return this.getToken(CorecParser.NAME, i);
		}
	}
	public COMMA(): TerminalNode[];
	public COMMA(i: number): TerminalNode;
	public COMMA(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.COMMA);
		} else {
			return this.getToken(CorecParser.COMMA, i);
		}
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_parameters; }
}


export class ExpressionContext extends ParserRuleContext {
	public _operand!: OperandContext;
	public _operands: OperandContext[] = [];
	public _OPERATOR!: Token;
	public _operators: Token[] = [];
	public _s19!: Token;
	public _s20!: Token;
	public _s4!: Token;
	public _s5!: Token;
	public __tset150!: Token;
	public operand(): OperandContext[];
	public operand(i: number): OperandContext;
	public operand(i?: number): OperandContext | OperandContext[] {
		if (i === undefined) {
			return this.getRuleContexts(OperandContext);
		} else {
			return this.getRuleContext(i, OperandContext);
		}
	}
	public OPERATOR(): TerminalNode[];
	public OPERATOR(i: number): TerminalNode;
	public OPERATOR(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.OPERATOR);
		} else {
			return this.getToken(CorecParser.OPERATOR, i);
		}
	}
	public MINUS(): TerminalNode[];
	public MINUS(i: number): TerminalNode;
	public MINUS(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.MINUS);
		} else {
			return this.getToken(CorecParser.MINUS, i);
		}
	}
	public PERCENT(): TerminalNode[];
	public PERCENT(i: number): TerminalNode;
	public PERCENT(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.PERCENT);
		} else {
			return this.getToken(CorecParser.PERCENT, i);
		}
	}
	public AND(): TerminalNode[];
	public AND(i: number): TerminalNode;
	public AND(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.AND);
		} else {
			return this.getToken(CorecParser.AND, i);
		}
	}
	public OR(): TerminalNode[];
	public OR(i: number): TerminalNode;
	public OR(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.OR);
		} else {
			return this.getToken(CorecParser.OR, i);
		}
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_expression; }
}


export class OperandContext extends ParserRuleContext {
	public _prefix!: PrefixContext;
	public _prefixes: PrefixContext[] = [];
	public _atom!: Token;
	public _open!: Token;
	public _inner!: ExpressionContext;
	public _items!: ListContext;
	public _suffix!: SuffixContext;
	public _suffixes: SuffixContext[] = [];
	public CLOSE(): TerminalNode | undefined { return this.tryGetToken(CorecParser.CLOSE, 0); }
	public OPEN(): TerminalNode | undefined { return this.tryGetToken(CorecParser.OPEN, 0); }
	public expression(): ExpressionContext | undefined {
		return this.tryGetRuleContext(0, ExpressionContext);
	}
	public list(): ListContext | undefined {
		return this.tryGetRuleContext(0, ListContext);
	}
	public prefix(): PrefixContext[];
	public prefix(i: number): PrefixContext;
	public prefix(i?: number): PrefixContext | PrefixContext[] {
		if (i === undefined) {
			return this.getRuleContexts(PrefixContext);
		} else {
			return this.getRuleContext(i, PrefixContext);
		}
	}
	public NAME(): TerminalNode | undefined { return this.tryGetToken(CorecParser.NAME, 0); }
	public NUMBER(): TerminalNode | undefined { return this.tryGetToken(CorecParser.NUMBER, 0); }
	public STRING(): TerminalNode | undefined { return this.tryGetToken(CorecParser.STRING, 0); }
	public BOOLEAN(): TerminalNode | undefined { return this.tryGetToken(CorecParser.BOOLEAN, 0); }
	public suffix(): SuffixContext[];
	public suffix(i: number): SuffixContext;
	public suffix(i?: number): SuffixContext | SuffixContext[] {
		if (i === undefined) {
			return this.getRuleContexts(SuffixContext);
		} else {
			return this.getRuleContext(i, SuffixContext);
		}
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_operand; }
}


export class ListContext extends ParserRuleContext {
	public _expression!: ExpressionContext;
	public _elements: ExpressionContext[] = [];
	public _last!: ExpressionContext;
	public OPEN_LIST(): TerminalNode { return this.getToken(CorecParser.OPEN_LIST, 0); }
	public CLOSE_LIST(): TerminalNode { return this.getToken(CorecParser.CLOSE_LIST, 0); }
	public expression(): ExpressionContext[];
	public expression(i: number): ExpressionContext;
	public expression(i?: number): ExpressionContext | ExpressionContext[] {
		if (i === undefined) {
			return this.getRuleContexts(ExpressionContext);
		} else {
			return this.getRuleContext(i, ExpressionContext);
		}
	}
	public DOTS(): TerminalNode | undefined { return this.tryGetToken(CorecParser.DOTS, 0); }
	public COMMA(): TerminalNode[];
	public COMMA(i: number): TerminalNode;
	public COMMA(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.COMMA);
		} else {
			return this.getToken(CorecParser.COMMA, i);
		}
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_list; }
}


export class PrefixContext extends ParserRuleContext {
	public _condition!: ExpressionContext;
	public _whenTrue!: ExpressionContext;
	public _parameter!: Token;
	public _signature!: ParametersContext;
	public _local!: LocalContext;
	public _definitions: LocalContext[] = [];
	public MINUS(): TerminalNode | undefined { return this.tryGetToken(CorecParser.MINUS, 0); }
	public NOT(): TerminalNode | undefined { return this.tryGetToken(CorecParser.NOT, 0); }
	public IF(): TerminalNode | undefined { return this.tryGetToken(CorecParser.IF, 0); }
	public THEN(): TerminalNode | undefined { return this.tryGetToken(CorecParser.THEN, 0); }
	public ELSE(): TerminalNode | undefined { return this.tryGetToken(CorecParser.ELSE, 0); }
	public expression(): ExpressionContext[];
	public expression(i: number): ExpressionContext;
	public expression(i?: number): ExpressionContext | ExpressionContext[] {
		if (i === undefined) {
			return this.getRuleContexts(ExpressionContext);
		} else {
			return this.getRuleContext(i, ExpressionContext);
		}
	}
	public LAMBDA(): TerminalNode | undefined { return this.tryGetToken(CorecParser.LAMBDA, 0); }
	public ARROW(): TerminalNode | undefined { return this.tryGetToken(CorecParser.ARROW, 0); }
	public NAME(): TerminalNode | undefined { return this.tryGetToken(CorecParser.NAME, 0); }
	public parameters(): ParametersContext | undefined {
		return this.tryGetRuleContext(0, ParametersContext);
	}
	public LET(): TerminalNode | undefined { return this.tryGetToken(CorecParser.LET, 0); }
	public IN(): TerminalNode | undefined { return this.tryGetToken(CorecParser.IN, 0); }
	public local(): LocalContext[];
	public local(i: number): LocalContext;
	public local(i?: number): LocalContext | LocalContext[] {
		if (i === undefined) {
			return this.getRuleContexts(LocalContext);
		} else {
			return this.getRuleContext(i, LocalContext);
		}
	}
	public COMMA(): TerminalNode[];
	public COMMA(i: number): TerminalNode;
	public COMMA(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.COMMA);
		} else {
			return this.getToken(CorecParser.COMMA, i);
		}
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_prefix; }
}


export class LocalContext extends ParserRuleContext {
	public _head!: Token;
	public _signature!: ParametersContext;
	public _body!: ExpressionContext;
	public EQUALS(): TerminalNode { return this.getToken(CorecParser.EQUALS, 0); }
	public HEAD(): TerminalNode { return this.getToken(CorecParser.HEAD, 0); }
	public expression(): ExpressionContext {
		return this.getRuleContext(0, ExpressionContext);
	}
	public parameters(): ParametersContext | undefined {
		return this.tryGetRuleContext(0, ParametersContext);
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_local; }
}


export class SuffixContext extends ParserRuleContext {
	public _argument!: ArgumentContext;
	public _args: ArgumentContext[] = [];
	public TAIL(): TerminalNode | undefined { return this.tryGetToken(CorecParser.TAIL, 0); }
	public OPEN(): TerminalNode | undefined { return this.tryGetToken(CorecParser.OPEN, 0); }
	public CLOSE(): TerminalNode | undefined { return this.tryGetToken(CorecParser.CLOSE, 0); }
	public argument(): ArgumentContext[];
	public argument(i: number): ArgumentContext;
	public argument(i?: number): ArgumentContext | ArgumentContext[] {
		if (i === undefined) {
			return this.getRuleContexts(ArgumentContext);
		} else {
			return this.getRuleContext(i, ArgumentContext);
		}
	}
	public COMMA(): TerminalNode[];
	public COMMA(i: number): TerminalNode;
	public COMMA(i?: number): TerminalNode | TerminalNode[] {
		if (i === undefined) {
			return this.getTokens(CorecParser.COMMA);
		} else {
			return this.getToken(CorecParser.COMMA, i);
		}
	}
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_suffix; }
}


export class ArgumentContext extends ParserRuleContext {
	public _label!: Token;
	public _value!: ExpressionContext;
	public expression(): ExpressionContext {
		return this.getRuleContext(0, ExpressionContext);
	}
	public EQUALS(): TerminalNode | undefined { return this.tryGetToken(CorecParser.EQUALS, 0); }
	public LABEL(): TerminalNode | undefined { return this.tryGetToken(CorecParser.LABEL, 0); }
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_argument; }
}
