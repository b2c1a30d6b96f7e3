/* global document */

// Runs in the browser: JupyterLab's own registry and renderers, set up as Lab sets them up.
import "@jupyterlab/rendermime/style/base.css";
import { RenderMimeRegistry, standardRendererFactories } from "@jupyterlab/rendermime";
import vega from "@jupyterlab/vega5-extension";
import { Widget } from "@lumino/widgets";

const resolver = { resolveUrl: async (url) => url, getDownloadUrl: async (url) => url };
const registry = new RenderMimeRegistry({ initialFactories: standardRendererFactories, resolver });
registry.addFactory(vega.rendererFactory, vega.rank);

/** Draws an output at the end of the page, and gives the type that Lab chose for it. */
globalThis.show = async ({ data, metadata }, trusted) => {
  const type = registry.preferredMimeType(data, trusted ? "any" : "ensure");
  const renderer = registry.createRenderer(type);
  renderer.node.style.margin = "8px 0";
  Widget.attach(renderer, document.body);
  await renderer.renderModel(registry.createModel({ data, metadata, trusted }));
  return type;
};
