/* global define */

// Highlighting for classic Notebook, which loads this file with a Corec notebook.
// The kernel asks for F#'s mode, the nearest that every front end has. Here that name is pointed at an exact mode,
// once F#'s own has loaded, so the outcome is the same whichever of this file and the kernel's reply comes first.
define(["codemirror/lib/codemirror", "base/js/namespace", "codemirror/mode/mllike/mllike"], (CodeMirror, Jupyter) => {
  const TOKENS = [
    [/^\/\/.*/, "comment"],
    [/^"(?:\\"|[^"])*"?/, "string"],
    [/^(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/, "number"],
    [/^(?:\[(?:\*\*|[=!<>]=|[-+*/%<>])\]|\*\*|\|\||[=!<>]=|[-+*/%<>:^=?])/, "operator"],
  ];
  const NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_'′]*/u;

  function token(stream) {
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

  return {
    onload() {
      CodeMirror.defineMode("corec", () => ({ token, lineComment: "//", closeBrackets: '()[]""' }));
      for (const name of ["text/x-corec", "text/x-fsharp", "fsharp"]) CodeMirror.defineMIME(name, "corec");
      for (const cell of Jupyter.notebook.get_cells()) {
        if (cell.cell_type === "code") cell.code_mirror.setOption("mode", "corec");
      }
    },
  };
});
