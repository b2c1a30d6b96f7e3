// Stands in for vega-embed. Lab draws the charts of untrusted notebooks too, so a chart has a say only in how it looks.
import embed, { vega } from "vega-embed";

export { vega };

export default function embedAsData(element, { usermeta, ...spec }, options) {
  const { theme, renderer, actions } = { ...options, ...usermeta?.embedOptions };
  return embed(element, spec, {
    mode: options.mode,
    loader: options.loader,
    theme,
    renderer,
    // Expressions are interpreted, and never compiled to JavaScript.
    ast: true,
    // The other actions write pages from the chart's text, or send it to a site.
    actions: actions !== false && { export: true, source: false, compiled: false, editor: false },
  });
}
