// Corec's highlighting, as a stream parser that CodeMirror 5 (classic Notebook), 6 (JupyterLab) and pages can all run.
const TOKENS = [
  [/^\/\/.*/, "comment"],
  [/^"(?:\\"|[^"])*"?/, "string"],
  [/^(?:\[(?:\*\*|[=!<>]=|[-+*/%<>])\]|\*\*|\|\||->|\.\.|[=!<>]=|[-+*/%<>:^=?])/, "operator"],
  [/^(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/, "number"],
];
const NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_'′]*/u;
const DEFINES = /^\s*(?:\([^()]*\)\s*)?=(?!=)/;
/** `let` and `in` may be names too. `let` is a keyword before a definition, or at the end of a line that has one to come. */
const AFTER_LET = /^\s+[\p{L}_][\p{L}\p{N}\p{M}_'′]*\s*(?:\([^()]*\)\s*)?=(?!=)|^\s*(?:\/\/.*)?$/u;
const DEPTHS = { "(": 1, "[": 1, ")": -1, "]": -1 };

/** `lets` has the depth of each `let` that waits for its `in`. `last` says what the last token leaves room for. */
export const startState = () => ({ depth: 0, lets: [], last: "operator" });

export function token(stream, state) {
  if (stream.eatSpace()) return null;
  // A line that starts inside brackets goes on with the one before.
  const startsItem = state.depth === 0 && /(?:^|;)\s*$/.test(stream.string.slice(0, stream.pos));
  if (startsItem && stream.match(/^%[a-zA-Z]\w*/)) return "meta";
  const [, style] = TOKENS.find(([pattern]) => stream.match(pattern)) ?? [];
  if (style === "comment") return style;
  const { last } = state;
  state.last = style === "operator" && !/[?^]/.test(stream.current()) ? "operator" : "operand";
  if (style) return style;
  if (stream.match(NAME)) return nameStyle(stream, state, startsItem, last);

  const sign = stream.next();
  state.depth = Math.max(0, state.depth + (DEPTHS[sign] ?? 0));
  state.lets = state.lets.filter((depth) => depth <= state.depth);
  if (!(DEPTHS[sign] < 0)) state.last = sign === "," && state.lets.at(-1) === state.depth ? "let" : "operator";
  return null;
}

function nameStyle(stream, state, startsItem, last) {
  const name = stream.current();
  if (name === "let" && (startsItem || last !== "operand") && stream.match(AFTER_LET, false)) {
    [state.lets, state.last] = [[...state.lets, state.depth], "let"];
    return "keyword";
  }
  const endsLet = name === "in" && last === "operand" && state.lets.at(-1) === state.depth;
  if (endsLet) state.lets = state.lets.slice(0, -1);
  if (endsLet || /^(?:if|then|else|and|or|not)$/.test(name)) {
    state.last = "operator";
    return "keyword";
  }
  if (/^(?:true|false)$/.test(name)) return "atom";
  return (startsItem || last === "let") && stream.match(DEFINES, false) ? "def" : "variable";
}
