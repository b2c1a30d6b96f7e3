import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A page with JupyterLab's renderers and its `light` or `dark` theme. `show` draws one output there. */
export async function openLab(browser, theme = "light") {
  const { outputFiles } = await build({
    entryPoints: [local("lab-entry.js")],
    bundle: true,
    write: false,
    outdir: "memory",
    loader: { ".svg": "text" },
    logLevel: "error",
  });
  const built = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  const variables = readFileSync(local(`node_modules/@jupyterlab/theme-${theme}-extension/style/variables.css`));
  const page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => ["warning", "error"].includes(message.type()) && complaints.push(message.text()));
  await page.setContent(`<!doctype html><body data-jp-theme-light="${theme === "light"}"
    style="background: var(--jp-layout-color0); color: var(--jp-ui-font-color1); font-family: var(--jp-ui-font-family)">`);
  await page.addStyleTag({ content: `${variables}\n${built(".css")}` });
  await page.addScriptTag({ content: built(".js") });
  const show = (output, trusted = true) => page.evaluate((args) => globalThis.show(...args), [output, trusted]);
  return { page, show, complaints };
}
