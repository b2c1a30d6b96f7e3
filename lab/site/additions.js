/* global document, open */

// The plugins that only Corec's own Lab has.
import { Dialog, showDialog } from "@jupyterlab/apputils";
import { PageConfig } from "@jupyterlab/coreutils";
import { ILauncher } from "@jupyterlab/launcher";
import { IMainMenu } from "@jupyterlab/mainmenu";
import { ServerConnection } from "@jupyterlab/services";
import { ITranslator, nullTranslator } from "@jupyterlab/translation";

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

async function openTour({ commands, serviceManager: { serverSettings } }) {
  const reply = await ServerConnection.makeRequest(
    `${serverSettings.baseUrl}api/tour`,
    { method: "POST" },
    serverSettings,
  );
  const { path, message } = await reply.json();
  if (reply.ok) await commands.execute("docmanager:open", { path });
  else await showDialog({ title: "The tour cannot be copied here", body: message, buttons: [Dialog.okButton()] });
}

function about() {
  const body = `Corec ${PageConfig.getOption("corecVersion")} is a Jupyter kernel for exploring infinite streams.`;
  return showDialog({ title: "About Corec", body, buttons: [Dialog.okButton()] });
}

const help = {
  id: "corec:help",
  autoStart: true,
  requires: [IMainMenu],
  activate(app, { helpMenu }) {
    const tab = (address) => () => void open(address, "_blank", "noopener");
    const items = [
      ["corec:tour", "Corec Tour", () => openTour(app)],
      ["corec:language", "Corec Language", tab("/help/language.md")],
      ["corec:reference", "Corec Reference", tab("/help/reference.md")],
      ["corec:notices", "Third-Party Notices", tab("/static/NOTICES.txt")],
      ["corec:about", "About Corec", about],
    ];
    for (const [command, label, execute] of items) app.commands.addCommand(command, { label, execute });
    helpMenu.addGroup(
      items.map(([command]) => ({ command })),
      0,
    );
  },
};

function downloadFromPage({ model, path }) {
  const text = model.cells ? `${JSON.stringify(model.toJSON(), null, 1)}\n` : model.toString();
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: path.split("/").at(-1) }).click();
}

/** Lab's Download fetches the file on disk. With unsaved edits it should give those, even if the server has gone. */
const download = {
  id: "corec:download",
  autoStart: true,
  activate({ docRegistry }) {
    const createNew = (_widget, context) => {
      const { download: fromDisk } = Object.getPrototypeOf(context);
      context.download = async () => (context.model.dirty ? downloadFromPage(context) : fromDisk.call(context));
    };
    for (const factory of ["Notebook", "Editor"]) docRegistry.addWidgetExtension(factory, { createNew });
  },
};

export const additions = [english, newFile, help, download];
