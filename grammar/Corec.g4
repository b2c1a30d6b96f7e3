// The syntax of Corec. After a change, run `npm run grammar`, which needs Java.
//
// One token of lookahead settles every choice, and only brackets, `if` and `let` recurse. So parsing takes linear time, and
// a chain of 100,000 operators takes no stack. Two small passes in src/syntax/ make that possible: layout.ts marks
// where items end before the parser runs, and precedence.ts groups each flat chain afterwards.
//
// The table of precedence is in precedence.ts, where the printer reads it too. With a rule here for each level, every
// operand would pass through all of them, and parsing a long `:` chain takes four times as long.
grammar Corec;

// These depend on their surroundings, so the lexer's callers make them.
tokens {
  END,     // a `;`, a line break that ends an item, or the place before a second definition on a line
  COMMAND, // `%name argument`, where an item can start
  HEAD,    // the name in `name = ...` or `name(...) = ...`
  LABEL,   // the name in `name=...` among arguments
  LAMBDA,  // the place before `name -> ...` or `(name, ...) -> ...`
  LET,     // the name `let`, before a definition
  IN       // the name `in`, where it ends the definitions of a `let`
}

// A cell is any number of these. They are parsed one at a time, so a long cell never holds more than one parse tree.
terminated : content=item END ;

item       : command=COMMAND
           | head=HEAD signature=parameters? '=' body=expression
           | body=expression query='?'?
           ;

parameters : '(' (names+=NAME (',' names+=NAME)*)? ')' ;

expression : operands+=operand (operators+=(OPERATOR | '-' | '%' | 'and' | 'or') operands+=operand)* ;

operand    : prefixes+=prefix*
             (atom=(NAME | NUMBER | STRING | BOOLEAN) | open='(' inner=expression ')' | items=list)
             suffixes+=suffix*
           ;

list       : '[' (elements+=expression ('..' last=expression | (',' elements+=expression)*))? ']' ;

prefix     : '-'
           | 'not'
           | 'if' condition=expression 'then' whenTrue=expression 'else'
           | LAMBDA (parameter=NAME | signature=parameters) '->'
           | LET definitions+=local (',' definitions+=local)* IN
           ;

local      : head=HEAD signature=parameters? '=' body=expression ;

suffix     : '^'
           | '(' (args+=argument (',' args+=argument)*)? ')'
           ;

argument   : (label=LABEL '=')? value=expression ;

IF        : 'if' ;
THEN      : 'then' ;
ELSE      : 'else' ;
AND       : 'and' ;
OR        : 'or' ;
NOT       : 'not' ;
BOOLEAN   : 'true' | 'false' ;

OPEN      : '(' ;
CLOSE     : ')' ;
OPEN_LIST : '[' ;
CLOSE_LIST: ']' ;
DOTS      : '..' ;
COMMA     : ',' ;
SEMICOLON : ';' ;
EQUALS    : '=' ;
QUESTION  : '?' ;
TAIL      : '^' ;
ARROW     : '->' ;
MINUS     : '-' ;
PERCENT   : '%' ;
OPERATOR  : ':' | '||' | SCALAR | '[' SCALAR ']' ;

NAME      : LETTER (LETTER | MARK | [0-9'])* ;
NUMBER    : (DIGITS ('.' DIGITS)? | '.' DIGITS) ([eE] [+-]? DIGITS)? ;
STRING    : '"' ('\\"' | ~["\r\n])* '"' ; // any other backslash stands for itself, as in a Windows path

COMMENT   : '//' ~[\r\n]* ;
NEWLINE   : '\r'? '\n' | '\r' ;
SPACE     : [ \t\f]+ -> skip ;

// The lexer never fails. The parser stops at these two, and advice.ts says why.
UNCLOSED  : '"' ~["\r\n]* ;
INVALID   : '...' | . ;

fragment SCALAR : [+\-*/%<>] | '**' | [=!<>] '=' ;
fragment DIGITS : [0-9]+ ;

// Beyond ASCII, lexer.ts shows the lexer one stand-in for every letter, and one for every accent, prime or subscript.
// Unicode's own tables would take longer to load than the rest of the grammar.
fragment LETTER : [a-zA-Z_\u03B1] ;
fragment MARK   : '\u2032' ;
