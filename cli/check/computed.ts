/** Compares what two versions of Corec computed in a cell, whatever their wording and style. */
import { clipped, plural } from "../../src/base/words.js";
import { type Cell, hasTag, joined } from "../notebook.js";
import { chartDifference } from "./charts.js";
import { sameNumeral, sameValue } from "./numerals.js";
import { type Fact, mediaAgree, read, type Sentence } from "./reading.js";
import { type Difference, resultsOf, WIDTH } from "./verbatim.js";

export interface Comparison {
  readonly difference?: Difference;
  /** What is now answered, or answered better, in words that follow the cell's name. */
  readonly gains: readonly string[];
}

/** Verdicts that a later version may replace with an answer. */
const OPEN: Readonly<Record<string, string>> = {
  undecided: "`undecided`",
  unknown: "`unknown`",
  defined: "none",
  "seems to converge to": "an estimate",
  unproved: "`unproved`",
};
const HELP = /^\s*(%help\b.*|\S+\?)\s*$/;

export function compareComputed(stored: Cell, fresh: Cell): Comparison {
  const [old, now] = [stored, fresh].map(resultsOf);
  const gains: string[] = [];
  if (old.length === 0 || now.length === 0) {
    const difference = { where: "outputs", old: plural(old.length, "output"), now: plural(now.length, "output") };
    return old.length === now.length ? { gains } : { difference, gains };
  }
  const hasError = [...old, ...now].some(({ ename }) => ename !== undefined);
  if (HELP.test(joined(fresh.source)) && !hasError) return { gains };

  const [before, after] = [read(old), read(now)];
  /** The stored outputs whose sentences tell of something that has been improved on. */
  const outdated = new Set(before.partial);
  let [i, j] = [0, 0];
  while (i < before.facts.length || j < after.facts.length) {
    const [a, b] = [before.facts.at(i), after.facts.at(j)];
    if (a?.kind === "error" && isAnswered(a, stored, after.facts)) {
      gains.push(`has an answer where there was the error ${a.text}`);
      break;
    }
    const partial = a !== undefined && b !== undefined && (before.partial.has(a.output) || after.partial.has(b.output));
    const found = a && b ? factDifference(a, b, partial) : unlike(a, b);
    if (a && b && found && isImprovedOn(a, b)) {
      gains.push(
        isRefined(a, b) ? "has more digits of its estimate" : `has an answer where there was ${OPEN[a.items[0]]}`,
      );
      outdated.add(a.output);
      while (before.facts.at(i)?.answer === a.answer) i++;
      while (after.facts.at(j)?.answer === b.answer) j++;
      continue;
    }
    if (found === "corrected") {
      gains.push("measures its errors from the true limit, where that was a double");
      outdated.add(a!.output);
    } else if (found) return { difference: found, gains };
    [i, j] = [i + 1, j + 1];
    const endsEarly = partial && before.facts.at(i)?.output !== a.output;
    while (endsEarly && after.facts.at(j)?.output === b.output) j++;
  }

  const sentences = before.sentences.filter(({ output }) => !outdated.has(output));
  const split = now.every(mediaAgree) ? old.findIndex((output) => !mediaAgree(output)) : -1;
  const inHtml = { where: `output ${split + 1}, text/html`, old: "other values than its text", now: "the same values" };
  const difference = sentenceDifference(sentences, after.sentences) ?? (split < 0 ? undefined : inHtml);
  return { difference, gains: [...new Set(gains)] };
}

/** What the wd check rejects stays rejected, and an error that its cell did not expect never passed a check. */
function isAnswered(error: Fact, cell: Cell, now: readonly Fact[]): boolean {
  return error.text !== "IllDefinedError" && hasTag(cell, "raises-exception") && now.at(-1)?.kind !== "error";
}

function isImprovedOn(a: Fact, b: Fact): boolean {
  if (a.kind !== "verdict" || !Object.hasOwn(OPEN, a.items[0])) return false;
  if (a.items[0] === "unproved") return b.kind === "verdict" && b.items[0] === "well-defined";
  if (b.kind === "verdict") return b.items[0] !== a.items[0] || b.items.length > a.items.length || isRefined(a, b);
  return a.items[0] === "defined" && (b.kind === "terms" || b.kind === "values");
}

/** Whether both are estimates of a limit, and the new one rounds to the old one. */
function isRefined(a: Fact, b: Fact): boolean {
  const [old, now] = [a, b].map(({ items: [verdict, value] }) => verdict === "seems to converge to" && value);
  return !!old && !!now && sameNumeral(old, now, true);
}

function unlike(a: Fact | undefined, b: Fact | undefined): Difference {
  const shown = (fact: Fact | undefined): string => (fact ? clipped(fact.text.trim(), WIDTH) : "nothing");
  return { where: `output ${(a ?? b)!.output + 1}`, old: shown(a), now: shown(b) };
}

function factDifference(a: Fact, b: Fact, partial: boolean): Difference | "corrected" | undefined {
  const whole = unlike(a, b);
  if (a.kind !== b.kind) return whole;
  if (a.spec && b.spec) {
    const found = chartDifference(a.spec, b.spec, partial);
    return typeof found === "object" ? { ...found, where: `${whole.where}, ${found.where}` } : found;
  }
  const count = (a.kind === "terms" ? Math.min : Math.max)(a.items.length, b.items.length);
  for (let at = 0; at < count; at++) {
    const [old = "nothing", now = "nothing"] = [a.items.at(at), b.items.at(at)];
    if (sameValue(old, now)) continue;
    // The lines may be cut before the place where they part.
    const isCut = whole.old === whole.now && count > 1;
    return isCut
      ? { where: `${whole.where}, value ${at + 1}`, old: clipped(old, WIDTH), now: clipped(now, WIDTH) }
      : whole;
  }
  return undefined;
}

/** A decimal in a sentence is taken to be rounded. */
function sentenceDifference(stored: readonly Sentence[], now: readonly Sentence[]): Difference | undefined {
  const [before, after] = [byWording(stored), byWording(now)];
  const same = (a: string, b: string): boolean => sameNumeral(a, b, /[.e]/.test(a), /[.e]/.test(b));
  for (const [wording, olds] of before) {
    const news = after.get(wording);
    if (news?.length !== olds.length) continue;
    const at = olds.findIndex(({ slots }, k) => !slots.every((slot, n) => same(slot, news[k].slots[n])));
    if (at < 0) continue;
    return {
      where: `output ${olds[at].output + 1}`,
      old: clipped(olds[at].text, WIDTH),
      now: clipped(news[at].text, WIDTH),
    };
  }
  return undefined;
}

function byWording(sentences: readonly Sentence[]): Map<string, Sentence[]> {
  const groups = new Map<string, Sentence[]>(sentences.map(({ wording }) => [wording, []]));
  for (const sentence of sentences) groups.get(sentence.wording)!.push(sentence);
  return groups;
}
