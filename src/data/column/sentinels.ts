/** Numbers that instruments write where they have no reading. They stay numbers, but the user is told. */
import { plural } from "../../base/words.js";

/** Runs of nines, the ends of 16-bit integers, and the fill values of netCDF, SCPI and some thermometers. */
const USUAL =
  /^(?:-?9{2,}(?:[.,](?:9+0*|0+))?|-[09][.,]99+0*|(?:-(?:8{4,}|7{4,}|6999|7999|127|3276[78])|32767|65535)(?:[.,]0+)?|[-+]?(?:9[.,]9\d*|1(?:[.,]0+)?)[eE]\+?0?(?:[23]\d)|-9[.,]99+0*[eE]\+?0*[23])$/;

export function mayBeSentinel(cell: string): boolean {
  return USUAL.test(cell);
}

/** Of the `suspects`, those that lie well outside the range of the other `values`. */
export function sentinelNotes(suspects: ReadonlySet<number>, values: Iterable<number>): string[] {
  const counts = new Map<number, number>();
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (suspects.has(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
    else [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  }
  const standsApart = (value: number): boolean =>
    Math.max(least - value, value - greatest) > (greatest - least) / (value < 0 ? 4 : 1) &&
    // A level that hovers near 99 reaches it now and then.
    Math.min(Math.abs(least - value), Math.abs(value - greatest)) > Math.abs(value) / 10;
  return [...counts]
    .filter(([value]) => standsApart(value))
    .slice(0, 3)
    .map(([value, count]) => {
      const text = String(value).replace("e+", "e");
      return `${text} stands in ${plural(count, "row")}, and looks like a marker. If it marks a gap, add \`missing=${text}\`.`;
    });
}
