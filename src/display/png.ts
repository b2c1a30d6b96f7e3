/** SVG to a small, sharp, transparent PNG that does not depend on the machine's fonts. */
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { crc32, deflateSync } from "node:zlib";
import type { Output } from "../base/api.js";

export const FONT = "DejaVu Sans";

/** Device pixels to a CSS pixel. */
const DENSITY = 2;

export interface Picture {
  readonly base64: string;
  /** The size to show it at, in CSS pixels. */
  readonly width: number;
  readonly height: number;
}

export async function rasterize(svg: string): Promise<Picture> {
  const { Resvg } = await import("@resvg/resvg-js");
  const fontFile = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
  const { pixels, width, height } = new Resvg(svg, {
    fitTo: { mode: "zoom", value: DENSITY },
    font: { loadSystemFonts: false, fontFiles: [fontFile], defaultFontFamily: FONT, sansSerifFamily: FONT },
    logLevel: "off",
  }).render();
  const base64 = encode(pixels, width, height).toString("base64");
  // Native memory is released only between turns of the event loop, which a run of awaits never reaches.
  await setImmediate();
  return { base64, width: Math.round(width / DENSITY), height: Math.round(height / DENSITY) };
}

export function withPicture(data: Output["data"], { base64, width, height }: Picture): Output {
  return { data: { ...data, "image/png": base64 }, metadata: { "image/png": { width, height } } };
}

/** Premultiplied RGBA pixels as a PNG with a palette: a third of the size of resvg's own encoding, in less time. */
function encode(rgba: Buffer, width: number, height: number): Buffer {
  const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, width * height);
  const palette = choosePalette(pixels);
  const entries = new Map<number, number>();
  const indices = new Uint8Array(pixels.length);
  let [colour, entry] = [-1, 0];
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] !== colour) {
      colour = pixels[at];
      entry = entries.get(colour) ?? nearest(palette, colour);
      entries.set(colour, entry);
    }
    indices[at] = entry;
  }
  return indexedPng(
    indices,
    width,
    palette.map((each) => [...straight(each), each >>> 24]),
  );
}

/** `indices` has a pixel's place in the `palette`, row after row. A colour is red, green, blue and opacity. */
export function indexedPng(indices: Uint8Array, width: number, palette: readonly (readonly number[])[]): Buffer {
  const height = indices.length / width;
  // Each row starts with a zero, for "no filter".
  const rows = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(indices.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const [bitDepth, indexedColour] = [8, 3];
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.from([...word(width), ...word(height), bitDepth, indexedColour, 0, 0, 0])),
    chunk("PLTE", Buffer.from(palette.flatMap((colour) => colour.slice(0, 3)))),
    chunk("tRNS", Buffer.from(palette.map((colour) => colour[3]))),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** Red, green and blue as they were before they were multiplied by the opacity. */
function straight(colour: number): number[] {
  return [0, 8, 16].map((shift) => Math.min(255, Math.round((255 * ((colour >> shift) & 255)) / (colour >>> 24 || 1))));
}

/**
 * The commonest colours that differ visibly. Fills and strokes come first and so stay exact; only the shades
 * along their edges are rounded.
 */
function choosePalette(pixels: Uint32Array): number[] {
  const counts = new Map<number, number>();
  for (let start = 0, end = 1; start < pixels.length; start = end++) {
    while (end < pixels.length && pixels[end] === pixels[start]) end++;
    counts.set(pixels[start], (counts.get(pixels[start]) ?? 0) + end - start);
  }
  const colours = [...counts].sort((a, b) => b[1] - a[1]).map(([colour]) => colour);
  for (let tolerance = 200; ; tolerance *= 2) {
    const palette: number[] = [];
    for (const colour of colours) {
      const isFill = counts.get(colour)! > pixels.length / 500;
      if (palette.every((chosen) => distance(chosen, colour) > (isFill ? 0 : tolerance))) palette.push(colour);
    }
    if (palette.length <= 256 || tolerance > 1e4) return palette.slice(0, 256);
  }
}

function nearest(palette: readonly number[], colour: number): number {
  let best = 0;
  for (let entry = 1; entry < palette.length; entry++) {
    if (distance(palette[entry], colour) < distance(palette[best], colour)) best = entry;
  }
  return best;
}

/** Squared, in RGBA. */
function distance(a: number, b: number): number {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  const opacity = (a >>> 24) - (b >>> 24);
  return red * red + green * green + blue * blue + opacity * opacity;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
