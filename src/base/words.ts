import { distance } from "fastest-levenshtein";

/** `1234567` as `1,234,567`, whatever the locale. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : nouns}`;
}

/** `a, b and c`. */
export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Cuts a text to `width` characters, marking the cut. */
export function clipped(text: string, width: number): string {
  if (text.length <= width) return text;
  const characters = [...text.slice(0, 2 * width + 2)];
  return characters.length <= width ? text : `${characters.slice(0, width - 1).join("")}…`;
}

/** Safe as an element's content and in a quoted attribute, in HTML and SVG. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The candidate that `typed` most likely misspells, if any is close. Ties go to the first in the alphabet. */
export function closest(typed: string, candidates: Iterable<string>): string | undefined {
  const letters = (word: string): string => [...word].sort().join("");
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let least = Math.floor(Math.min(wanted.length, 9) / 3) + 0.5;
  for (const candidate of [...candidates].sort()) {
    const word = candidate.toLowerCase();
    const edits = distance(wanted, word);
    const cost = edits === 2 && letters(word) === letters(wanted) ? 1 : edits;
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}
