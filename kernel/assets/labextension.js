/* global document, window */

// Highlighting and the look of outputs for JupyterLab 4 and Notebook 7, as a prebuilt extension. Lab loads one as a
// container of Module Federation: it calls `init` with the packages that it shares, and `get` for the plugins. That is
// little enough to write out, so registering the kernel needs no bundler.
(() => {
  const here = document.currentScript.src;
  let scope;

  /** Lab's own copy of a package. It shares one version of each of these. */
  async function shared(name) {
    const offers = Object.values(scope[name]);
    const factory = await (offers.find((offer) => offer.loaded) ?? offers[0]).get();
    return factory();
  }

  /** The kernel takes its line of progress away when a cell ends, but Lab stops listening to one that it restarts. */
  function removeProgress({ model }) {
    for (const { outputs } of model?.cells ?? []) {
      const stored = outputs?.toJSON() ?? [];
      const kept = stored.filter(({ metadata }) => !metadata?.corec?.progress);
      if (kept.length < stored.length) outputs.fromJSON(kept);
    }
  }

  function watchNotebook(panel) {
    const { sessionContext, node } = panel;
    const mark = () => node.classList.toggle("corec-outputs", panel.model?.defaultKernelName === "corec");
    panel.context.ready.then(() => (mark(), panel.model?.metadataChanged.connect(mark)));
    sessionContext.kernelChanged.connect((_, { oldValue }) => oldValue && removeProgress(panel));
    sessionContext.statusChanged.connect((_, status) => /restarting|dead/.test(status) && removeProgress(panel));
  }

  /** Lab would take the arrow keys to move among the cells. It keeps its other shortcuts, such as the one to save. */
  function leaveKeysToSlider({ target, key }) {
    if (target.matches?.(".corec-outputs .vega-bind input"))
      target.toggleAttribute("data-lm-suppress-shortcuts", /^(Arrow|Home$|End$)/.test(key));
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
      description: "Highlights Corec in notebooks and in .corec files, and styles its outputs.",
      autoStart: true,
      requires: [IEditorLanguageRegistry],
      activate(app, languages) {
        const support = new LanguageSupport(StreamLanguage.define({ ...mode, name, languageData }));
        languages.addLanguage({ name, displayName: "Corec", mime, extensions: [name], support });
        app.docRegistry.addFileType({ name, displayName: "Corec File", mimeTypes: [mime], extensions: [`.${name}`] });
        app.docRegistry.addWidgetExtension("Notebook", { createNew: watchNotebook });
        window.addEventListener("keydown", leaveKeysToSlider, true);
        const href = new URL("outputs.css", here);
        document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
      },
    };
  }

  (globalThis._JUPYTERLAB ??= {}).corec = {
    init: (offered) => void (scope = offered),
    get: () => plugin().then((made) => () => ({ __esModule: true, default: made })),
  };
})();
