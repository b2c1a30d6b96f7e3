/* global document, getComputedStyle */

// Stands in for vega-embed. Lab draws the charts of untrusted notebooks too, so a chart has a say only in how it looks.
import embed, { vega } from "vega-embed";
import { fitToColumn } from "./fit.js";

export { vega };

const PNG_SCALE = 3;

/** On the page a chart has the theme's background behind it. A saved one needs its own. */
function saveWithBackground(view) {
  const toImageURL = view.toImageURL.bind(view);
  view.toImageURL = async (...options) => {
    const own = view.background();
    if (own === "transparent")
      view.background(getComputedStyle(document.body).getPropertyValue("--jp-layout-color0").trim());
    try {
      return await toImageURL(...options);
    } finally {
      await view.background(own).runAsync();
    }
  };
}

export default async function embedAsData(element, { usermeta, ...spec }, options) {
  const { theme, renderer, actions } = { ...options, ...usermeta?.embedOptions };
  const result = await embed(element, spec, {
    mode: options.mode,
    loader: options.loader,
    theme,
    renderer,
    scaleFactor: { png: PNG_SCALE },
    // Expressions are interpreted, and never compiled to JavaScript.
    ast: true,
    // The other actions write pages from the chart's text, or send it to a site.
    actions: actions !== false && { export: true, source: false, compiled: false, editor: false },
  });
  saveWithBackground(result.view);
  if (element.parentElement) fitToColumn(result.view, element);
  return result;
}
