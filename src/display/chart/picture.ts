import type { TopLevelSpec } from "vega-lite";
import { pixels } from "../lettering.js";
import { type Picture, rasterize } from "../png.js";

/** Vega's hook for measuring text, which its typings leave out. */
interface Measuring {
  readonly textMetrics: { width: (item: { fontSize?: number }, text: unknown) => number };
}

/** Runs a spec to a PNG. Vega marks the rows that it reads, so the spec must not be one that is also sent. */
export async function drawSpec(spec: TopLevelSpec): Promise<Picture> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // Left alone, Vega measures with a canvas where one is installed, and otherwise takes every letter as wide.
  (vega as unknown as Measuring).textMetrics.width = (item, text) => pixels(item.fontSize ?? 11)(String(text));
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: "none" });
  try {
    return await rasterize(await view.toSVG());
  } finally {
    view.finalize();
  }
}
