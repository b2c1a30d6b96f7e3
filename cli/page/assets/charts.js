/* global document, fitToColumn, matchMedia, vega, vegaTooltip */

// Swaps each picture for its interactive chart, once that has been drawn. The page puts `fit.js` before this.
for (const figure of document.querySelectorAll("figure[data-vega]")) {
  const container = document.createElement("div");
  const theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const view = new vega.View(vega.parse(JSON.parse(figure.dataset.vega)), { renderer: "svg", container, hover: true });
  view.tooltip(new vegaTooltip.Handler({ theme }).call);
  view.runAsync().then(() => {
    figure.replaceChildren(container);
    fitToColumn(view, container);
  });
}
