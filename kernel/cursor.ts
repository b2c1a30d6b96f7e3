/** Jupyter counts cursor positions in code points, and JavaScript in UTF-16 units. */

export function toOffset(text: string, codePoints: number): number {
  let offset = 0;
  for (let left = codePoints; left > 0 && offset < text.length; left--) {
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  }
  return offset;
}

export function toCodePoints(text: string, offset: number): number {
  return [...text.slice(0, offset)].length;
}
