/**
 * What people write out of habit from other languages. These are consulted only once parsing has failed, so a pattern
 * may be generous: it can change a message, but never what a program means.
 */

export interface Habit {
  /**
   * Matched against the lines around the failure, with `¦` standing where the parser stopped, and strings and comments
   * blanked out. The group `at` is underlined.
   */
  readonly pattern: RegExp;
  /** In both, `$name` stands for the pattern's group of that name. */
  readonly message: string;
  readonly hint: string;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_']*`;
const WORD = String.raw`[\p{L}\p{N}_']+`;
const SCALAR = String.raw`\*\*|[=!<>]=|[-+*/%<>]`;
/** Not in the middle of a name or a number. */
const START = String.raw`(?<![\p{L}\p{N}_'.])`;
const COMMENT = "Start a comment with `//`.";
const LAMBDA = "Write `n -> n*n`, or `(a, b) -> a + b`.";
const DECLARE = "Declare a function as `f(n) = n:f(n)`, or a variable as `x = 1:x`.";

function habit(pattern: string, message: string, hint: string): Habit {
  const source = pattern.replace(/NAME|WORD|SCALAR|START/g, (part) => ({ NAME, WORD, SCALAR, START })[part]!);
  return { pattern: new RegExp(source, "dmu"), message, hint };
}

const r = String.raw;

/** The first match wins. The patterns are compiled on demand, to keep them out of the start-up time. */
// prettier-ignore
export function habits(): Habit[] {
  return [
    // Comments.
    habit(r`(?:^ *|\s)(?<at>--)(?=-* +\p{L}|-*¦|\p{L}+ ).*¦`, "`--` does not start a comment", COMMENT),
    habit(r`¦(?<at>#|/\*|\{-)`, "`$at` does not start a comment", COMMENT),
    habit(r`(?<at>[/(]¦\*)(?![*)]\))`, "`$at` does not start a comment", COMMENT),
    habit(r`^ *¦(?<at>%%)\p{L}`, "a command starts with one `%`", "`%help` lists the commands."),
    habit(r`^ *¦?(?<at>%) +\p{L}(?:.*¦|(?<=¦.*))`, "`%` starts neither a comment nor a command here", "Start a comment with `//`, and write a command without a space, as in `%help`."),
    habit(r`¦(?<at>%(?:help|env|refresh|reset|load|set|watch))\b`, "a command cannot stand inside an expression", "Give `$at` a line of its own."),
    habit(r`^ *¦(?<at>\?+) *(?<name>NAME)`, "`?` goes after the name", "Write `$name?`."),
    habit(r`(?<name>NAME)(?<at>\?¦\?)`, "one `?` is enough", "Write `$name?`."),

    // Definitions.
    habit(r`(?<at>¦where|STARTwhere(?= +¦))\b`, "local definitions come first, after `let`", "Write `let m = n*n in m + 1`."),
    habit(r`START(?<at>def|let|var|val|const|function|func|fun|fn) +¦\p{L}`, "a definition does not start with `$at`", DECLARE),
    habit(r`(?<at>STARTlambda(?= +¦)|¦\\(?=NAME.*->)|(?<=(?:\)|[=(,] *NAME) *)¦=>)`, "a function is not written with `$at`", LAMBDA),
    habit(r`¦(?<at>->)`, "`->` must follow the parameters of a function", LAMBDA),
    habit(r`START(?<at>return|yield) +¦`, "there is no `$at`", "A function's body is one expression, as in `f(n) = n:f(n)`."),
    habit(r`^ *(?<at>import|from(?= +¦NAME +import\b)) +¦`, "there are no imports", "The prelude is always there, and `%load FILE` reads your own definitions."),
    habit(r`^ *(?<at>for|while) +¦`, "there are no loops", "Define a stream by its rule, as in `x = 0:(x + 1)`, and look at it with `take(x, 10)`."),
    habit(r`^ *(?<name>NAME) +(?<at>¦WORD(?: +WORD)*) *=(?!=)`, "parameters go in parentheses", "Write `$name($list) = …`."),
    habit(r`(?<at>:¦:)`, "`::` is not an operator", "Put a number before a stream with `:`. Types are never declared."),
    habit(r`(?<at>:¦=)`, "`:=` is not an operator", "Define a name with `=`."),
    habit(r`(?<at>[-+*]¦=)`, "`$at` is not an operator", "A variable is not updated in place. Give the new value a name of its own."),
    habit(r`(?:^ *|\()¦?(?<at>if|then|else|and|or|not|true|false) *¦?=(?!=)`, "`$at` is a keyword", "Choose another name."),

    habit(r`START(?<at>zipWith) *\( *¦(?<operator>[-+*/]) *\)`, "there is no `zipWith`", "Write `s $operator t`, and `s^` for the tail, as in `fibs = 0:1:(fibs + fibs^)`."),

    habit(r`\( *¦(?<at>(?<operator>SCALAR)) *\)`, "an operator is not a value", "Write `(a, b) -> a $operator b`."),

    // Brackets.
    habit(r`(?:^|[(,]) *¦(?<at>\[(?:SCALAR)\])(?= *(?:[?,)]|$))`, "an operator is not a value", "Put a stream on each side of it, as in `s $at t`."),
    habit(r`(?<at>(?=¦?\[(?:.*¦|(?<=¦\[)))¦?\[(?!¦?(?:SCALAR)\]) *¦?(?<operator>SCALAR) *¦?\])`, "a pointwise operator has no spaces inside", "Write `[$operator]`."),
    habit(r`(?<at>(?:¦\[ *|\[ *¦)\^ *\])`, "`[^]` is not an operator", "For powers, write `**`."),
    habit(r`(?<at>(?:¦\[ *|\[ *¦)= *\])`, "`[=]` is not an operator", "Compare streams element by element with `==`."),
    habit(r`¦(?<at>\[(?<operator>SCALAR))(?![^\[]*\])`, "this pointwise operator lacks its `]`", "Write `[$operator]`."),
    habit(r`(?<at>\[ *(?<first>[^\[\],]{1,30}?) *\.\. *¦\])`, "a range has two bounds", "`from($first)` counts up for ever."),
    habit(r`(?<at>\[[^\[\]]*,[^\[\]]*¦\.\.[^\]]*\]?)`, "a range goes up by 1", "Compute other steps from one, as in `2*[0..4] + 1`."),
    habit(r`¦(?<at>\.\.\.)`, "`...` has no meaning in Corec", "A range has two dots, as in `[1..10]`, and `from(1)` counts up for ever."),
    habit(r`\[[^\[\]]*¦(?<at>\|(?!\|)|for\b)`, "there are no list comprehensions", "Write `map(n -> n*n, filter(n -> n%2 == 0, [1..10]))`."),
    habit(r`[\p{L}\p{N}_')^\]]¦(?<at>\[[^\]]*(?:\.\.|:)[^\]]*\])`, "there are no slices", "`take(s, 5)` is the first five elements, and `drop(2, s)` leaves out the first two."),
    habit(r`[\p{L}\p{N}_')^\]]¦(?<at>\[(?<index>[^\]]{1,30})\])`, "an index goes in parentheses", "Write `($index)` in place of `[$index]`."),
    habit(r`¦(?<at>\.\.)`, "a range goes in square brackets", "Write `[1..10]`."),
    habit(r`¦(?<at>[\{\}])`, "braces have no meaning in Corec", "Group with parentheses. A function's body is one expression after `=`."),

    // Operators.
    habit(r`(?<at>\^ *¦(?<power>[\d.]+|NAME))`, "`^` takes a stream's tail, and is not a power", "Write `**$power` for a power."),
    habit(r`^ *¦(?<at>\^)`, "`^` must follow its stream on the same line", "The tail of `s` is `s^`."),
    habit(r`¦(?<at>!!)`, "`!!` is not an operator", "Element 3 of `s` is `s(3)`."),
    habit(r`[\p{L}\p{N})]¦(?<at>!)`, "`!` is not an operator", "The factorial of `n` is `fact()(n)`."),
    habit(r`^¦(?<at>!)(?:ls|cd|cat|pwd|head|pip|npm)\b`, "a cell cannot run shell commands", "Run it in a terminal."),
    habit(r`¦(?<at>!)`, "`!` is not an operator", "Negate a condition with `not`."),
    habit(r`¦(?<at>&&?)`, "`$at` is not an operator", "Join conditions with `and`."),
    habit(r`¦(?<at>\|)`, "`|` is not an operator", "Use `or` for conditions, `||` to interleave streams, `abs(x)` for a magnitude, and `if` for cases."),
    habit(r`(?<at>/¦=|<¦>|¦~=|!=¦=)`, "`$at` is not an operator", "Write `!=`."),
    habit(r`(?<at>==¦=)`, "`===` is not an operator", "Write `==`."),
    habit(r`(?<at>(?:¦=|=¦)(?<sign>[<>]))`, "`$at` is not an operator", "Write `$sign=`."),
    habit(r`(?<at>\+¦\+)`, "`++` is not an operator", "Write `append(s, t)`, or put numbers before a stream with `:`, as in `1:2:s`."),
    habit(r`¦(?<at>\x60?mod\b\x60?)`, "`mod` is not an operator", "The remainder is `a % b`."),
    habit(r`¦(?<at>\x60?div\b\x60?)`, "`div` is not an operator", "The whole quotient is `floor(a / b)`."),
    habit(r`¦(?<at>\x60)`, "a backtick has no meaning in Corec", "Remove it. A string goes in double quotes."),
    habit(r`¦(?<at>elif|elsif|elseif)\b`, "`$at` is not a keyword", "Write `else if`."),
    habit(r`^ *(?<at>elif|elsif|elseif) +¦`, "`$at` is not a keyword", "Write `else if`."),
    habit(r`[\p{L}\p{N}_')^] *¦(?<at>if)\b(?!.*\bthen\b)`, "the condition comes first", "Write `if condition then a else b`."),

    // Literals.
    habit(r`¦(?<at>'(?<text>[^']*)'?)`, "a string goes in double quotes", 'Write `"$text"`.'),
    habit(r`START(?<at>0¦[xob][\da-fA-F]+)\b`, "numbers are written in decimal", "Write `255`, `0.5` or `1e6`."),
    habit(r`START(?<at>\d+¦(?:_\d+)+)`, "digits are not grouped", "Leave out the `_`, or use an exponent, as in `1e6`."),
    habit(r`START(?<at>(?<digits>\d+)¦\.)(?![\p{L}.])`, "a digit must follow the decimal point", "Write `$digits`, or `float($digits)` for a float."),
    habit(r`START(?<at>[\d.]+¦\.\d[\d.]*)`, "a number has one decimal point at most", "Write it without grouping, as in `1234567.5`."),
    habit(r`START(?<at>(?<factor>[\d.]+)¦(?<name>NAME))`, "a product needs its operator", "Write `$factor*$name`."),
    habit(r`(?<at>(?<path>WORD)¦\.(?<ending>csv|tsv|txt|jsonl))\b`, "a file's name goes in double quotes", 'Write `"$path.$ending"`.'),
    habit(r`¦(?<at>\.(?<name>NAME))`, "there are no methods or fields", "Call a function with the stream as an argument, as in `$name(s)`."),

    // Calls without parentheses.
    habit(r`START(?<at>tail +¦(?<name>NAME(?:\(\))?))`, "the tail of a stream is written with `^`", "Write `$name^`."),
    habit(r`START(?<at>head +¦(?<name>NAME(?:\(\))?))`, "the head of a stream is its element 0", "Write `$name(0)`."),
    habit(r`START(?<at>take +¦(?<count>\d+) +(?<name>NAME(?:\(\))?))`, "arguments go in parentheses", "Write `take($name, $count)`."),
    habit(r`^ *(?<at>print) +¦`, "there is no `print`", "Write the expression alone: every expression is shown."),
    habit(r`(?:^|[=:]) *(?<name>NAME) +(?<at>¦(?!(?:if|then|else|not)\b)WORD(?: +WORD)*) *$`, "arguments go in parentheses", "Write `$name($list)`, or put an operator between them."),
  ];
}
