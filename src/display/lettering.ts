/** Users' text in pictures and text plots: made safe, measured, and cut or wrapped to fit. */

/** The room that a text takes, in pixels or in columns. */
export type Measure = (text: string) => number;

/** One line with nothing that XML forbids or a terminal obeys, and no character that reorders its neighbours. */
export function oneLine(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu, "\ufffd")
    .trim();
}

const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uff01-\uff60]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** The width of a text in a terminal. */
export function columns(text: string): number {
  let width = 0;
  for (const character of text) width += ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

/** Advances in DejaVu Sans, in ems, by classes of similar width. */
const ADVANCES: readonly (readonly [RegExp, number])[] = [
  [/[ ijlIJ.,:;'|/\\]/, 0.31],
  [/[frt()[\]!\-⁰¹²³⁴-⁹₀-₉]/, 0.4],
  [/[csz*_"?⁻]/, 0.52],
  [/[\da-hknopquvxy]/, 0.635],
  [/[mMW%@…—]/, 0.98],
  [/[A-Z]/, 0.7],
  [ZERO_WIDTH, 0],
  [WIDE, 1.05],
];

/** Estimates widths in pixels at a font size, the same on every machine. */
export function pixels(fontSize: number): Measure {
  return (text) => {
    let ems = 0;
    for (const character of text) ems += ADVANCES.find(([pattern]) => pattern.test(character))?.[1] ?? 0.83;
    return ems * fontSize;
  };
}

/** The longest start of a text that fits. */
function head(text: string, room: number, measure: Measure): string {
  let kept = "";
  for (const character of text) {
    room -= measure(character);
    if (room < 0) break;
    kept += character;
  }
  return kept;
}

/** Cuts a text to fit, marking the cut. */
export function fitted(text: string, room: number, measure: Measure): string {
  return head(text, room, measure) === text ? text : `${head(text, room - measure("…"), measure).trimEnd()}…`;
}

/** Breaks a text into lines that fit, at spaces where it can. `room` must hold any one character. */
export function wrapped(text: string, room: number, measure: Measure): string[] {
  const lines: string[] = [];
  for (let rest = text; rest !== "";) {
    let line = head(rest, room, measure);
    const space = rest.lastIndexOf(" ", line.length);
    if (line !== rest && space > 0) line = rest.slice(0, space);
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}
