/* global devicePixelRatio, getComputedStyle, ResizeObserver */

// Keeps a chart as wide as its column, in Lab and on pages. A spec cannot ask for that, since in a front end that gives
// its container no width it would get none.

const NARROWEST = 120;
const MOST_TRIES = 6;

function signalOf(view, name) {
  try {
    return view.signal(name);
  } catch {
    return undefined;
  }
}

/** A grid keeps its shape, and each of its cells covers whole pixels where there are enough. */
function resize(view, wanted, shape) {
  if (!shape)
    return view
      .width(Math.floor(Math.max(NARROWEST, wanted)))
      .resize()
      .runAsync();
  const most = Math.min(shape.widest, Math.max(NARROWEST, wanted));
  const unit = shape.columns / devicePixelRatio;
  const width = Math.round(most < unit || most > 8 * unit ? most : Math.floor(most / unit) * unit);
  const height = signalOf(view, "childHeight") === undefined ? "height" : "childHeight";
  return view
    .width(width)
    .signal(height, Math.round(width * shape.aspect))
    .resize()
    .runAsync();
}

function paddingOf(element) {
  const { paddingLeft, paddingRight } = getComputedStyle(element);
  return parseFloat(paddingLeft) + parseFloat(paddingRight);
}

/** The chart is in `box`, which is in its column. Charts that Corec did not draw are left as they are. */
export function fitToColumn(view, box) {
  const column = box.parentElement;
  const shape = signalOf(view, "shape");
  if (!shape?.aspect && !signalOf(view, "labels0")) return;
  const room = () => column.clientWidth - paddingOf(column) - paddingOf(box);
  const excess = () => box.querySelector(".marks").getBoundingClientRect().width - room();

  // What surrounds the plot changes with its width, as when notes wrap. So it is measured again, and at last only shrunk.
  async function fit() {
    for (let tries = 0; tries < MOST_TRIES && column.clientWidth > 0; tries++) {
      if (excess() <= 0 && (excess() > -2 || tries >= 3)) return;
      await resize(view, view.width() - excess(), shape);
    }
  }

  let [turn, fitted] = [Promise.resolve(), 0];
  const observer = new ResizeObserver(() => {
    if (!column.contains(box)) return observer.disconnect();
    if (column.clientWidth !== fitted) [turn, fitted] = [turn.then(fit), column.clientWidth];
  });
  observer.observe(column);
}
