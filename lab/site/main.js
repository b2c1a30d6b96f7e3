/* global document */

// The entry point in the browser.
import * as language from "@codemirror/language";
import { JupyterLab } from "@jupyterlab/application";
import * as codemirror from "@jupyterlab/codemirror";
import { PageConfig } from "@jupyterlab/coreutils";
import { ServiceManager } from "@jupyterlab/services";
import { mimeExtensions, plugins } from "corec:extensions";
import { additions } from "./additions.js";
import { connectionSettings } from "./connection.js";
import { isLeftOut } from "./omissions.js";

/** The extension that `corec install` gives to any JupyterLab, loaded as that would load it. */
async function corecExtension() {
  const script = Object.assign(document.createElement("script"), { src: PageConfig.getOption("extensionUrl") });
  await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
  const offer = (module) => ({ 0: { get: async () => () => module } });
  const container = globalThis._JUPYTERLAB.corec;
  await container.init({ "@codemirror/language": offer(language), "@jupyterlab/codemirror": offer(codemirror) });
  return (await container.get("./extension"))().default;
}

const lab = new JupyterLab({
  mimeExtensions,
  serviceManager: new ServiceManager({ serverSettings: connectionSettings() }),
});
lab.registerPlugins([...plugins.filter(({ id }) => !isLeftOut(id)), ...additions, await corecExtension()]);
// For tests, under the name that Lab's own use.
if (navigator.webdriver) globalThis.jupyterapp = lab;
// Here every output is Corec's, in a console too.
lab.shell.addClass("corec-outputs");
await lab.start();
