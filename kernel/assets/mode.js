// Corec's highlighting, as a stream parser that both CodeMirror 5 (classic Notebook) and 6 (JupyterLab) can run.
const TOKENS = [
  [/^\/\/.*/, "comment"],
  [/^"(?:\\"|[^"])*"?/, "string"],
  [/^(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/, "number"],
  [/^(?:\[(?:\*\*|[=!<>]=|[-+*/%<>])\]|\*\*|\|\||->|[=!<>]=|[-+*/%<>:^=?])/, "operator"],
];
const NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_'′]*/u;

export function token(stream) {
  if (stream.eatSpace()) return null;
  const startsItem = /(?:^|;)\s*$/.test(stream.string.slice(0, stream.pos));
  if (startsItem && stream.match(/^%[a-zA-Z]\w*/)) return "meta";
  for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
  if (!stream.match(NAME)) {
    stream.next();
    return null;
  }
  if (/^(?:if|then|else|and|or|not)$/.test(stream.current())) return "keyword";
  if (/^(?:true|false)$/.test(stream.current())) return "atom";
  return startsItem && stream.match(/^\s*(?:\([^()]*\)\s*)?=(?!=)/, false) ? "def" : "variable";
}
