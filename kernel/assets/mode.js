// Corec's highlighting, as a stream parser that both CodeMirror 5 (classic Notebook) and 6 (JupyterLab) can run.
const TOKENS = [
  [/^\/\/.*/, "comment"],
  [/^"(?:\\"|[^"])*"?/, "string"],
  [/^(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/, "number"],
  [/^(?:\[(?:\*\*|[=!<>]=|[-+*/%<>])\]|\*\*|\|\||->|[=!<>]=|[-+*/%<>:^=?])/, "operator"],
];
const NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_'′]*/u;

export const startState = () => ({ depth: 0 });

export function token(stream, state) {
  if (stream.eatSpace()) return null;
  // A line that starts inside parentheses goes on with the one before.
  const startsItem = state.depth === 0 && /(?:^|;)\s*$/.test(stream.string.slice(0, stream.pos));
  if (startsItem && stream.match(/^%[a-zA-Z]\w*/)) return "meta";
  for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
  if (!stream.match(NAME)) {
    state.depth = Math.max(0, state.depth + ({ "(": 1, ")": -1 }[stream.next()] ?? 0));
    return null;
  }
  if (/^(?:if|then|else|and|or|not)$/.test(stream.current())) return "keyword";
  if (/^(?:true|false)$/.test(stream.current())) return "atom";
  return startsItem && stream.match(/^\s*(?:\([^()]*\)\s*)?=(?!=)/, false) ? "def" : "variable";
}
