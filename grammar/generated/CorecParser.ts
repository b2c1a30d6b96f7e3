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
	public static readonly COMMA = 10;
	public static readonly SEMICOLON = 11;
	public static readonly EQUALS = 12;
	public static readonly QUESTION = 13;
	public static readonly TAIL = 14;
	public static readonly ARROW = 15;
	public static readonly MINUS = 16;
	public static readonly PERCENT = 17;
	public static readonly OPERATOR = 18;
	public static readonly NAME = 19;
	public static readonly NUMBER = 20;
	public static readonly STRING = 21;
	public static readonly COMMENT = 22;
	public static readonly NEWLINE = 23;
	public static readonly SPACE = 24;
	public static readonly UNCLOSED = 25;
	public static readonly INVALID = 26;
	public static readonly END = 27;
	public static readonly COMMAND = 28;
	public static readonly HEAD = 29;
	public static readonly LABEL = 30;
	public static readonly LAMBDA = 31;
	public static readonly RULE_terminated = 0;
	public static readonly RULE_item = 1;
	public static readonly RULE_parameters = 2;
	public static readonly RULE_expression = 3;
	public static readonly RULE_operand = 4;
	public static readonly RULE_prefix = 5;
	public static readonly RULE_suffix = 6;
	public static readonly RULE_argument = 7;
	// tslint:disable:no-trailing-whitespace
	public static readonly ruleNames: string[] = [
		"terminated", "item", "parameters", "expression", "operand", "prefix", 
		"suffix", "argument",
	];

	private static readonly _LITERAL_NAMES: Array<string | undefined> = [
		undefined, "'if'", "'then'", "'else'", "'and'", "'or'", "'not'", undefined, 
		"'('", "')'", "','", "';'", "'='", "'?'", "'^'", "'->'", "'-'", "'%'",
	];
	private static readonly _SYMBOLIC_NAMES: Array<string | undefined> = [
		undefined, "IF", "THEN", "ELSE", "AND", "OR", "NOT", "BOOLEAN", "OPEN", 
		"CLOSE", "COMMA", "SEMICOLON", "EQUALS", "QUESTION", "TAIL", "ARROW", 
		"MINUS", "PERCENT", "OPERATOR", "NAME", "NUMBER", "STRING", "COMMENT", 
		"NEWLINE", "SPACE", "UNCLOSED", "INVALID", "END", "COMMAND", "HEAD", "LABEL", 
		"LAMBDA",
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
			this.state = 16;
			_localctx._content = this.item();
			this.state = 17;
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
			this.state = 30;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.COMMAND:
				this.enterOuterAlt(_localctx, 1);
				{
				this.state = 19;
				_localctx._command = this.match(CorecParser.COMMAND);
				}
				break;
			case CorecParser.HEAD:
				this.enterOuterAlt(_localctx, 2);
				{
				this.state = 20;
				_localctx._head = this.match(CorecParser.HEAD);
				this.state = 22;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				if (_la === CorecParser.OPEN) {
					{
					this.state = 21;
					_localctx._signature = this.parameters();
					}
				}

				this.state = 24;
				this.match(CorecParser.EQUALS);
				this.state = 25;
				_localctx._body = this.expression();
				}
				break;
			case CorecParser.IF:
			case CorecParser.NOT:
			case CorecParser.BOOLEAN:
			case CorecParser.OPEN:
			case CorecParser.MINUS:
			case CorecParser.NAME:
			case CorecParser.NUMBER:
			case CorecParser.STRING:
			case CorecParser.LAMBDA:
				this.enterOuterAlt(_localctx, 3);
				{
				this.state = 26;
				_localctx._body = this.expression();
				this.state = 28;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				if (_la === CorecParser.QUESTION) {
					{
					this.state = 27;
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
			this.state = 32;
			this.match(CorecParser.OPEN);
			this.state = 41;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			if (_la === CorecParser.NAME) {
				{
				this.state = 33;
				_localctx._NAME = this.match(CorecParser.NAME);
				_localctx._names.push(_localctx._NAME);
				this.state = 38;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				while (_la === CorecParser.COMMA) {
					{
					{
					this.state = 34;
					this.match(CorecParser.COMMA);
					this.state = 35;
					_localctx._NAME = this.match(CorecParser.NAME);
					_localctx._names.push(_localctx._NAME);
					}
					}
					this.state = 40;
					this._errHandler.sync(this);
					_la = this._input.LA(1);
				}
				}
			}

			this.state = 43;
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
			this.state = 45;
			_localctx._operand = this.operand();
			_localctx._operands.push(_localctx._operand);
			this.state = 50;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			while ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.AND) | (1 << CorecParser.OR) | (1 << CorecParser.MINUS) | (1 << CorecParser.PERCENT) | (1 << CorecParser.OPERATOR))) !== 0)) {
				{
				{
				this.state = 46;
				_localctx.__tset140 = this._input.LT(1);
				_la = this._input.LA(1);
				if (!((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.AND) | (1 << CorecParser.OR) | (1 << CorecParser.MINUS) | (1 << CorecParser.PERCENT) | (1 << CorecParser.OPERATOR))) !== 0))) {
					_localctx.__tset140 = this._errHandler.recoverInline(this);
				} else {
					if (this._input.LA(1) === Token.EOF) {
						this.matchedEOF = true;
					}

					this._errHandler.reportMatch(this);
					this.consume();
				}
				_localctx._operators.push(_localctx.__tset140);
				this.state = 47;
				_localctx._operand = this.operand();
				_localctx._operands.push(_localctx._operand);
				}
				}
				this.state = 52;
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
			this.state = 56;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			while ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.IF) | (1 << CorecParser.NOT) | (1 << CorecParser.MINUS) | (1 << CorecParser.LAMBDA))) !== 0)) {
				{
				{
				this.state = 53;
				_localctx._prefix = this.prefix();
				_localctx._prefixes.push(_localctx._prefix);
				}
				}
				this.state = 58;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
			}
			this.state = 64;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.BOOLEAN:
			case CorecParser.NAME:
			case CorecParser.NUMBER:
			case CorecParser.STRING:
				{
				this.state = 59;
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
				this.state = 60;
				_localctx._open = this.match(CorecParser.OPEN);
				this.state = 61;
				_localctx._inner = this.expression();
				this.state = 62;
				this.match(CorecParser.CLOSE);
				}
				break;
			default:
				throw new NoViableAltException(this);
			}
			this.state = 69;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			while (_la === CorecParser.OPEN || _la === CorecParser.TAIL) {
				{
				{
				this.state = 66;
				_localctx._suffix = this.suffix();
				_localctx._suffixes.push(_localctx._suffix);
				}
				}
				this.state = 71;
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
	public prefix(): PrefixContext {
		let _localctx: PrefixContext = new PrefixContext(this._ctx, this.state);
		this.enterRule(_localctx, 10, CorecParser.RULE_prefix);
		try {
			this.state = 86;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.MINUS:
				this.enterOuterAlt(_localctx, 1);
				{
				this.state = 72;
				this.match(CorecParser.MINUS);
				}
				break;
			case CorecParser.NOT:
				this.enterOuterAlt(_localctx, 2);
				{
				this.state = 73;
				this.match(CorecParser.NOT);
				}
				break;
			case CorecParser.IF:
				this.enterOuterAlt(_localctx, 3);
				{
				this.state = 74;
				this.match(CorecParser.IF);
				this.state = 75;
				_localctx._condition = this.expression();
				this.state = 76;
				this.match(CorecParser.THEN);
				this.state = 77;
				_localctx._whenTrue = this.expression();
				this.state = 78;
				this.match(CorecParser.ELSE);
				}
				break;
			case CorecParser.LAMBDA:
				this.enterOuterAlt(_localctx, 4);
				{
				this.state = 80;
				this.match(CorecParser.LAMBDA);
				this.state = 83;
				this._errHandler.sync(this);
				switch (this._input.LA(1)) {
				case CorecParser.NAME:
					{
					this.state = 81;
					_localctx._parameter = this.match(CorecParser.NAME);
					}
					break;
				case CorecParser.OPEN:
					{
					this.state = 82;
					_localctx._signature = this.parameters();
					}
					break;
				default:
					throw new NoViableAltException(this);
				}
				this.state = 85;
				this.match(CorecParser.ARROW);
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
	public suffix(): SuffixContext {
		let _localctx: SuffixContext = new SuffixContext(this._ctx, this.state);
		this.enterRule(_localctx, 12, CorecParser.RULE_suffix);
		let _la: number;
		try {
			this.state = 101;
			this._errHandler.sync(this);
			switch (this._input.LA(1)) {
			case CorecParser.TAIL:
				this.enterOuterAlt(_localctx, 1);
				{
				this.state = 88;
				this.match(CorecParser.TAIL);
				}
				break;
			case CorecParser.OPEN:
				this.enterOuterAlt(_localctx, 2);
				{
				this.state = 89;
				this.match(CorecParser.OPEN);
				this.state = 98;
				this._errHandler.sync(this);
				_la = this._input.LA(1);
				if ((((_la) & ~0x1F) === 0 && ((1 << _la) & ((1 << CorecParser.IF) | (1 << CorecParser.NOT) | (1 << CorecParser.BOOLEAN) | (1 << CorecParser.OPEN) | (1 << CorecParser.MINUS) | (1 << CorecParser.NAME) | (1 << CorecParser.NUMBER) | (1 << CorecParser.STRING) | (1 << CorecParser.LABEL) | (1 << CorecParser.LAMBDA))) !== 0)) {
					{
					this.state = 90;
					_localctx._argument = this.argument();
					_localctx._args.push(_localctx._argument);
					this.state = 95;
					this._errHandler.sync(this);
					_la = this._input.LA(1);
					while (_la === CorecParser.COMMA) {
						{
						{
						this.state = 91;
						this.match(CorecParser.COMMA);
						this.state = 92;
						_localctx._argument = this.argument();
						_localctx._args.push(_localctx._argument);
						}
						}
						this.state = 97;
						this._errHandler.sync(this);
						_la = this._input.LA(1);
					}
					}
				}

				this.state = 100;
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
		this.enterRule(_localctx, 14, CorecParser.RULE_argument);
		let _la: number;
		try {
			this.enterOuterAlt(_localctx, 1);
			{
			this.state = 105;
			this._errHandler.sync(this);
			_la = this._input.LA(1);
			if (_la === CorecParser.LABEL) {
				{
				this.state = 103;
				_localctx._label = this.match(CorecParser.LABEL);
				this.state = 104;
				this.match(CorecParser.EQUALS);
				}
			}

			this.state = 107;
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
		"\x03\uC91D\uCABA\u058D\uAFBA\u4F53\u0607\uEA8B\uC241\x03!p\x04\x02\t\x02" +
		"\x04\x03\t\x03\x04\x04\t\x04\x04\x05\t\x05\x04\x06\t\x06\x04\x07\t\x07" +
		"\x04\b\t\b\x04\t\t\t\x03\x02\x03\x02\x03\x02\x03\x03\x03\x03\x03\x03\x05" +
		"\x03\x19\n\x03\x03\x03\x03\x03\x03\x03\x03\x03\x05\x03\x1F\n\x03\x05\x03" +
		"!\n\x03\x03\x04\x03\x04\x03\x04\x03\x04\x07\x04\'\n\x04\f\x04\x0E\x04" +
		"*\v\x04\x05\x04,\n\x04\x03\x04\x03\x04\x03\x05\x03\x05\x03\x05\x07\x05" +
		"3\n\x05\f\x05\x0E\x056\v\x05\x03\x06\x07\x069\n\x06\f\x06\x0E\x06<\v\x06" +
		"\x03\x06\x03\x06\x03\x06\x03\x06\x03\x06\x05\x06C\n\x06\x03\x06\x07\x06" +
		"F\n\x06\f\x06\x0E\x06I\v\x06\x03\x07\x03\x07\x03\x07\x03\x07\x03\x07\x03" +
		"\x07\x03\x07\x03\x07\x03\x07\x03\x07\x03\x07\x05\x07V\n\x07\x03\x07\x05" +
		"\x07Y\n\x07\x03\b\x03\b\x03\b\x03\b\x03\b\x07\b`\n\b\f\b\x0E\bc\v\b\x05" +
		"\be\n\b\x03\b\x05\bh\n\b\x03\t\x03\t\x05\tl\n\t\x03\t\x03\t\x03\t\x02" +
		"\x02\x02\n\x02\x02\x04\x02\x06\x02\b\x02\n\x02\f\x02\x0E\x02\x10\x02\x02" +
		"\x04\x04\x02\x06\x07\x12\x14\x04\x02\t\t\x15\x17\x02y\x02\x12\x03\x02" +
		"\x02\x02\x04 \x03\x02\x02\x02\x06\"\x03\x02\x02\x02\b/\x03\x02\x02\x02" +
		"\n:\x03\x02\x02\x02\fX\x03\x02\x02\x02\x0Eg\x03\x02\x02\x02\x10k\x03\x02" +
		"\x02\x02\x12\x13\x05\x04\x03\x02\x13\x14\x07\x1D\x02\x02\x14\x03\x03\x02" +
		"\x02\x02\x15!\x07\x1E\x02\x02\x16\x18\x07\x1F\x02\x02\x17\x19\x05\x06" +
		"\x04\x02\x18\x17\x03\x02\x02\x02\x18\x19\x03\x02\x02\x02\x19\x1A\x03\x02" +
		"\x02\x02\x1A\x1B\x07\x0E\x02\x02\x1B!\x05\b\x05\x02\x1C\x1E\x05\b\x05" +
		"\x02\x1D\x1F\x07\x0F\x02\x02\x1E\x1D\x03\x02\x02\x02\x1E\x1F\x03\x02\x02" +
		"\x02\x1F!\x03\x02\x02\x02 \x15\x03\x02\x02\x02 \x16\x03\x02\x02\x02 \x1C" +
		"\x03\x02\x02\x02!\x05\x03\x02\x02\x02\"+\x07\n\x02\x02#(\x07\x15\x02\x02" +
		"$%\x07\f\x02\x02%\'\x07\x15\x02\x02&$\x03\x02\x02\x02\'*\x03\x02\x02\x02" +
		"(&\x03\x02\x02\x02()\x03\x02\x02\x02),\x03\x02\x02\x02*(\x03\x02\x02\x02" +
		"+#\x03\x02\x02\x02+,\x03\x02\x02\x02,-\x03\x02\x02\x02-.\x07\v\x02\x02" +
		".\x07\x03\x02\x02\x02/4\x05\n\x06\x0201\t\x02\x02\x0213\x05\n\x06\x02" +
		"20\x03\x02\x02\x0236\x03\x02\x02\x0242\x03\x02\x02\x0245\x03\x02\x02\x02" +
		"5\t\x03\x02\x02\x0264\x03\x02\x02\x0279\x05\f\x07\x0287\x03\x02\x02\x02" +
		"9<\x03\x02\x02\x02:8\x03\x02\x02\x02:;\x03\x02\x02\x02;B\x03\x02\x02\x02" +
		"<:\x03\x02\x02\x02=C\t\x03\x02\x02>?\x07\n\x02\x02?@\x05\b\x05\x02@A\x07" +
		"\v\x02\x02AC\x03\x02\x02\x02B=\x03\x02\x02\x02B>\x03\x02\x02\x02CG\x03" +
		"\x02\x02\x02DF\x05\x0E\b\x02ED\x03\x02\x02\x02FI\x03\x02\x02\x02GE\x03" +
		"\x02\x02\x02GH\x03\x02\x02\x02H\v\x03\x02\x02\x02IG\x03\x02\x02\x02JY" +
		"\x07\x12\x02\x02KY\x07\b\x02\x02LM\x07\x03\x02\x02MN\x05\b\x05\x02NO\x07" +
		"\x04\x02\x02OP\x05\b\x05\x02PQ\x07\x05\x02\x02QY\x03\x02\x02\x02RU\x07" +
		"!\x02\x02SV\x07\x15\x02\x02TV\x05\x06\x04\x02US\x03\x02\x02\x02UT\x03" +
		"\x02\x02\x02VW\x03\x02\x02\x02WY\x07\x11\x02\x02XJ\x03\x02\x02\x02XK\x03" +
		"\x02\x02\x02XL\x03\x02\x02\x02XR\x03\x02\x02\x02Y\r\x03\x02\x02\x02Zh" +
		"\x07\x10\x02\x02[d\x07\n\x02\x02\\a\x05\x10\t\x02]^\x07\f\x02\x02^`\x05" +
		"\x10\t\x02_]\x03\x02\x02\x02`c\x03\x02\x02\x02a_\x03\x02\x02\x02ab\x03" +
		"\x02\x02\x02be\x03\x02\x02\x02ca\x03\x02\x02\x02d\\\x03\x02\x02\x02de" +
		"\x03\x02\x02\x02ef\x03\x02\x02\x02fh\x07\v\x02\x02gZ\x03\x02\x02\x02g" +
		"[\x03\x02\x02\x02h\x0F\x03\x02\x02\x02ij\x07 \x02\x02jl\x07\x0E\x02\x02" +
		"ki\x03\x02\x02\x02kl\x03\x02\x02\x02lm\x03\x02\x02\x02mn\x05\b\x05\x02" +
		"n\x11\x03\x02\x02\x02\x11\x18\x1E (+4:BGUXadgk";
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
	public _s16!: Token;
	public _s17!: Token;
	public _s4!: Token;
	public _s5!: Token;
	public __tset140!: Token;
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
	public _suffix!: SuffixContext;
	public _suffixes: SuffixContext[] = [];
	public CLOSE(): TerminalNode | undefined { return this.tryGetToken(CorecParser.CLOSE, 0); }
	public OPEN(): TerminalNode | undefined { return this.tryGetToken(CorecParser.OPEN, 0); }
	public expression(): ExpressionContext | undefined {
		return this.tryGetRuleContext(0, ExpressionContext);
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


export class PrefixContext extends ParserRuleContext {
	public _condition!: ExpressionContext;
	public _whenTrue!: ExpressionContext;
	public _parameter!: Token;
	public _signature!: ParametersContext;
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
	constructor(parent: ParserRuleContext | undefined, invokingState: number) {
		super(parent, invokingState);
	}
	// @Override
	public get ruleIndex(): number { return CorecParser.RULE_prefix; }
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
