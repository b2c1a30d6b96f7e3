/** A place on the canvas: how far across and how far up, each from 0 to 1. */
export type Spot = readonly [across: number, up: number];

/** Stands where different markers share a cell. */
export const OVERLAP = "*";

const BLANK_BRAILLE = 0x2800;

/** The bit of each dot in a braille character, by row and column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];

/** A grid of characters to draw on. Markers cover braille dots, and those cover the underlay. */
export class Canvas {
  private readonly dots: Uint8Array;
  private readonly markers = new Map<number, string>();
  private readonly underlays = new Map<number, string>();

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.dots = new Uint8Array(width * height);
  }

  column(across: number): number {
    return slot(across, this.width * 2) >> 1;
  }

  /** Counted from the top. */
  row(up: number): number {
    return slot(1 - up, this.height * 4) >> 2;
  }

  mark([across, up]: Spot, marker: string): void {
    const cell = this.row(up) * this.width + this.column(across);
    this.markers.set(cell, (this.markers.get(cell) ?? marker) === marker ? marker : OVERLAP);
  }

  hasOverlaps(): boolean {
    return [...this.markers.values()].includes(OVERLAP);
  }

  /** Fills the empty cells of a row. */
  underlay(up: number, character: string): void {
    this.underlays.set(this.row(up), character);
  }

  line(from: Spot, to: Spot): void {
    const [[x0, y0], [x1, y1]] = [from, to].map(([across, up]) => [
      slot(across, this.width * 2),
      slot(1 - up, this.height * 4),
    ]);
    const steps = Math.max(1, Math.abs(x1 - x0), Math.abs(y1 - y0));
    for (let step = 0; step <= steps; step++) {
      const x = Math.round(x0 + ((x1 - x0) * step) / steps);
      const y = Math.round(y0 + ((y1 - y0) * step) / steps);
      this.dots[(y >> 2) * this.width + (x >> 1)] |= DOTS[y & 3][x & 1];
    }
  }

  lines(): string[] {
    return Array.from({ length: this.height }, (_, row) => {
      let line = "";
      for (let cell = row * this.width; cell < (row + 1) * this.width; cell++) {
        const braille = this.dots[cell] === 0 ? undefined : String.fromCharCode(BLANK_BRAILLE + this.dots[cell]);
        line += this.markers.get(cell) ?? braille ?? this.underlays.get(row) ?? " ";
      }
      return line;
    });
  }
}

/** Which of `count` equal parts of the unit interval holds `share`. */
function slot(share: number, count: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor(share * count)));
}
