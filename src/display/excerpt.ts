/** Source lines with spans underlined. */
import type { Label } from "../base/errors.js";
import type { Source } from "../base/source.js";
import { printable } from "./text.js";

export interface Marking extends Label {
  readonly primary?: boolean;
}

export type Paint = (text: string, role: "primary" | "secondary" | "frame") => string;

/** Of a longer line, only so much around each span is shown. */
const WINDOW = 96;

/** About the columns that a text takes in a terminal. */
function widthOf(text: string): number {
  const wide = /\p{Emoji_Presentation}|\p{sc=Han}|\p{sc=Hiragana}|\p{sc=Katakana}|\p{sc=Hangul}|[\uff01-\uff60]/gu;
  return [...text.replace(/\p{M}/gu, "").replace(wide, "--")].length;
}

interface Row {
  readonly number: number;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly markings: Marking[];
}

function rowsOf({ text }: Source, markings: readonly Marking[]): Row[] {
  const rows: Row[] = [];
  const whole = (at: number): number => (/[\udc00-\udfff]/.test(text[at] ?? "") ? at - 1 : at);
  for (const marking of markings.toSorted((a, b) => a.span.start - b.span.start)) {
    const at = marking.span.start;
    const last = rows.at(-1);
    if (last && at <= last.end) {
      last.markings.push(marking);
      continue;
    }
    const lines = text.slice(0, at).split(/\r\n|\r|\n/);
    const lineStart = at - lines.at(-1)!.length;
    const lineEnd = at + text.slice(at).search(/[\r\n]|$/);
    const start = whole(Math.max(lineStart, Math.min(at - WINDOW / 2, lineEnd - WINDOW)));
    const end = whole(Math.min(lineEnd, start + WINDOW));
    const shown = `${start > lineStart ? "…" : ""}${text.slice(start, end)}${end < lineEnd ? "…" : ""}`;
    rows.push({
      number: lines.length,
      start: start - Number(start > lineStart),
      end,
      text: shown,
      markings: [marking],
    });
  }
  return rows;
}

/** `current` is the cell that is running; any other source is introduced by its name. */
export function excerpt(
  markings: readonly Marking[],
  current: Source | undefined,
  paint: Paint = (text) => text,
): string[] {
  const sources = [...new Set(markings.map(({ span }) => span.source))];
  const groups = sources.map((source) =>
    rowsOf(
      source,
      markings.filter(({ span }) => span.source === source),
    ),
  );
  const gutter = Math.max(...groups.flat().map(({ number }) => String(number).length));
  const margin = (label: number | string = ""): string => paint(`${String(label).padStart(gutter)} │`, "frame");
  return sources.flatMap((source, at) => {
    const place =
      source.name === "prelude"
        ? "the prelude"
        : (source.name ?? (source === current ? "this cell" : "an earlier cell"));
    const heading = source === current && at === 0 ? [] : [paint(`in ${printable(place)}:`, "frame")];
    const lines = groups[at].flatMap((row) => [
      `${margin(row.number)} ${printable(row.text)}`.trimEnd(),
      ...row.markings.map(({ span, text, primary }) => {
        const indent = widthOf(row.text.slice(0, span.start - row.start));
        const length = widthOf(source.text.slice(span.start, Math.min(span.end, row.end)));
        const underline = `${"^".repeat(Math.max(1, length))}${text ? ` ${text}` : ""}`;
        return `${margin()} ${" ".repeat(indent)}${paint(underline, primary ? "primary" : "secondary")}`;
      }),
    ]);
    return [...heading, ...lines];
  });
}
