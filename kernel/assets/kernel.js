/* global define */

// Highlighting for classic Notebook, which loads this file with a Corec notebook.
define(["require", "codemirror/lib/codemirror", "base/js/namespace"], (require, CodeMirror, Jupyter) => ({
  async onload() {
    const mode = await import(require.toUrl("./mode.js"));
    CodeMirror.defineMode("corec", () => ({ ...mode, lineComment: "//", closeBrackets: '()[]""' }));
    CodeMirror.defineMIME("text/x-corec", "corec");
    // If the kernel's reply came first, the notebook has asked for this mode in vain, and so is told again.
    Jupyter.notebook.set_codemirror_mode("corec");
  },
}));
