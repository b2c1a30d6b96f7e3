/* global document, history, location */

// The entry point in the browser.
import * as language from "@codemirror/language";
import { JupyterLab } from "@jupyterlab/application";
import * as codemirror from "@jupyterlab/codemirror";
import { PageConfig } from "@jupyterlab/coreutils";
import { ILauncher } from "@jupyterlab/launcher";
import { IMainMenu } from "@jupyterlab/mainmenu";
import { ServiceManager } from "@jupyterlab/services";
import { ITranslator, nullTranslator } from "@jupyterlab/translation";
import { mimeExtensions, plugins } from "corec:extensions";
import "./main.css";
import { isLeftOut } from "./omissions.js";

const english = { id: "corec:english", provides: ITranslator, activate: () => nullTranslator };

const newFile = {
  id: "corec:new-file",
  autoStart: true,
  requires: [ILauncher, IMainMenu],
  activate(_app, launcher, { fileMenu }) {
    const args = { fileExt: "corec", launcherLabel: "Corec File", caption: "Create a new file of definitions" };
    launcher.add({ command: "fileeditor:create-new", args, category: "Other", rank: 0 });
    fileMenu.newMenu.addItem({ command: "fileeditor:create-new", args, rank: 29 });
  },
};

/** Moves the token from the address to storage, which, unlike a cookie, is this port's alone. */
function takeToken() {
  const address = new URL(location.href);
  const given = address.searchParams.get("token");
  if (given) localStorage.setItem("corec:token", given);
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
  return localStorage.getItem("corec:token") ?? "";
}

/** The extension that `corec install` gives to any JupyterLab, loaded as that would load it. */
async function corecExtension() {
  const script = Object.assign(document.createElement("script"), { src: PageConfig.getOption("extensionUrl") });
  await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
  const offer = (module) => ({ 0: { get: async () => () => module } });
  const container = globalThis._JUPYTERLAB.corec;
  await container.init({ "@codemirror/language": offer(language), "@jupyterlab/codemirror": offer(codemirror) });
  return (await container.get("./extension"))().default;
}

PageConfig.setOption("token", takeToken());
const lab = new JupyterLab({ mimeExtensions, serviceManager: new ServiceManager() });
lab.registerPlugins([...plugins.filter(({ id }) => !isLeftOut(id)), english, newFile, await corecExtension()]);
// For tests, under the name that Lab's own use.
if (navigator.webdriver) globalThis.jupyterapp = lab;
await lab.start();
