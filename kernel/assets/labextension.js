/* global document */

// Highlighting for JupyterLab 4 and Notebook 7, as a prebuilt extension. Lab loads one as a container of Module
// Federation: it calls `init` with the packages that it shares, and `get` for the plugins. That is little enough to
// write out, so registering the kernel needs no bundler.
(() => {
  const here = document.currentScript.src;
  let scope;

  /** Lab's own copy of a package. It shares one version of each of these. */
  async function shared(name) {
    const offers = Object.values(scope[name]);
    const factory = await (offers.find((offer) => offer.loaded) ?? offers[0]).get();
    return factory();
  }

  async function plugin() {
    const [{ IEditorLanguageRegistry }, { LanguageSupport, StreamLanguage }, mode] = await Promise.all([
      shared("@jupyterlab/codemirror"),
      shared("@codemirror/language"),
      import(new URL("mode.js", here)),
    ]);
    const languageData = { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", '"'] } };
    const [name, mime] = ["corec", "text/x-corec"];
    return {
      id: "corec:language",
      description: "Highlights Corec in notebooks and in .corec files.",
      autoStart: true,
      requires: [IEditorLanguageRegistry],
      activate(app, languages) {
        const support = new LanguageSupport(StreamLanguage.define({ ...mode, name, languageData }));
        languages.addLanguage({ name, displayName: "Corec", mime, extensions: [name], support });
        app.docRegistry.addFileType({ name, displayName: "Corec File", mimeTypes: [mime], extensions: [`.${name}`] });
      },
    };
  }

  (globalThis._JUPYTERLAB ??= {}).corec = {
    init: (offered) => void (scope = offered),
    get: () => plugin().then((made) => () => ({ __esModule: true, default: made })),
  };
})();
