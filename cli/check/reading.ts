/**
 * Reads what a cell computed out of its stored outputs, whichever version wrote them. It relies only on the formats
 * that scripts rely on too: values, lists, tables, the first words of verdicts, and the names of errors.
 */
import { isObject, type JsonObject } from "../../kernel/json.js";
import { type CellOutput, joined } from "../notebook.js";
import { NUMERAL, VALUE } from "./numerals.js";

export interface Fact {
  /** The `terms` that start a stream may be more or fewer in another version. */
  readonly kind: "values" | "terms" | "verdict" | "error" | "chart";
  /** Values as they are written, a verdict's word and its number, or an error's name. */
  readonly items: readonly string[];
  readonly spec?: JsonObject;
  readonly output: number;
  /** The facts of one answer share this. It is a line, or a whole output that opens with a verdict. */
  readonly answer: string;
  /** The line that it was read from. */
  readonly text: string;
}

/** The words around the facts. Its numbers can be compared only where both versions have the same `wording`. */
export interface Sentence {
  readonly wording: string;
  readonly slots: readonly string[];
  readonly output: number;
  readonly text: string;
}

export interface Reading {
  readonly facts: Fact[];
  readonly sentences: Sentence[];
  /** The outputs that say that they leave out terms. Which those are depends on the version. */
  readonly partial: Set<number>;
}

const VERDICT = /^(well-defined|ill-defined|unproved)(?=$|[:,;])/;
/** These count only at the very start of an output, since a sentence might begin with the same word. */
const ANSWER = new RegExp(
  "^(equal(?=$|:| at)|different(?: at index)?|undecided(?= after)|unknown|order(?= \\d)|nothing found|diverges|" +
    `(?:seems to )?converges?(?:,? to(?: about)?)?)(?![\\w(])(?: (${NUMERAL}))?`,
);
/** A function that could not be tried out. */
const UNTRIED = /^(defined);(?:.*? (\w+Error)\b)?/;
/** What follows these tells how hard Corec tried, or by which method, and both may improve. */
const EXPLAINED = new Set(["equal", "undecided", "unknown", "unproved", "nothing found"]);

const PARTIAL = /^\s*(Thinned:|Only [\d,]+ terms? of)/m;

/** Older versions lack this card, and the text of the chart after it says the same. */
const CONVERGE_CARD = /^Seen in the first /m;

const ONE_VALUE = new RegExp(`^(?:${VALUE}|…)$`);
const LEADING_VALUE = new RegExp(`^${VALUE}`);
const TERM = String.raw`(?:[\d/]+\*)?a\(n-\d+\)`;
const SLOT = new RegExp(String.raw`a\(n\) = -?${TERM}(?: [-+] ${TERM})*|(?<![\p{L}\d_.])${NUMERAL}`, "gu");

export function read(outputs: readonly CellOutput[]): Reading {
  const reading: Reading = { facts: [], sentences: [], partial: new Set() };
  const isRejected = outputs.some(({ ename }) => ename === "IllDefinedError");
  for (const [output, { ename, data = {} }] of outputs.entries()) {
    const place = { output, answer: String(output) };
    const spec = Object.entries(data).find(([type]) => type.includes("vegalite"))?.[1];
    const text = joined(data["text/plain"]);
    if (PARTIAL.test(text)) reading.partial.add(output);
    if (ename !== undefined) {
      reading.facts.push({ kind: "error", items: [joined(ename)], text: joined(ename), ...place });
    } else if (isObject(spec)) {
      reading.facts.push({ kind: "chart", items: [], spec, text: "a chart", ...place });
      // A plot in characters is only a picture of the spec.
      if (!/[│┤]/.test(text)) for (const line of text.split("\n")) reading.sentences.push(...sentencesOf(line, output));
    } else if (!CONVERGE_CARD.test(text)) {
      readText(text, output, reading);
    }
  }
  // The card before a rejection only repeats its error.
  const repeats = ({ kind, text }: Fact): boolean => isRejected && kind === "verdict" && text.startsWith("ill-defined");
  return { ...reading, facts: reading.facts.filter((fact) => !repeats(fact)) };
}

function readText(whole: string, output: number, { facts, sentences }: Reading): void {
  let opening: string | undefined;
  for (const [row, text] of whole.split("\n").entries()) {
    const place = { output, text, answer: `${output}:${opening === undefined ? row : 0}` };
    const witness = opening?.startsWith("different") && LEADING_VALUE.exec(text.split(/ {2,}/).at(-1)!);
    if (witness) facts.push({ kind: "values", items: [witness[0]], ...place });
    for (const [at, part] of (witness ? [] : text.endsWith('"') ? [text] : text.split(" · ")).entries()) {
      const values = at === 0 && opening === undefined ? valuesOf(part) : undefined;
      const answer = row + at === 0 && !values ? ANSWER.exec(part) : null;
      const verdict = answer ?? VERDICT.exec(part) ?? (at > 0 ? UNTRIED.exec(part) : null);
      if (values) facts.push({ ...values, ...place });
      else if (verdict) facts.push({ kind: "verdict", items: verdict.slice(1).filter(Boolean), ...place });
      opening ??= answer?.[1];
      if (!values && !EXPLAINED.has(verdict?.[1] ?? opening ?? "")) sentences.push(...sentencesOf(part, output));
    }
  }
}

/** Of a value, a list, a row of a table, or a definition's `name = …`. */
function valuesOf(text: string): Pick<Fact, "kind" | "items"> | undefined {
  const string = /^(?:[^\s"]+ = )?(".*")$/.exec(text);
  if (string) return { kind: "values", items: [string[1]] };
  if (text === "[]") return { kind: "values", items: [] };
  const listed = /^\[(.*)\]$/.exec(text)?.[1] ?? /^(?![a-z ]+: )\S.* = (.*)$/.exec(text)?.[1];
  const items = listed?.split(", ") ?? text.trim().split(/ {2,}/);
  if (!items.every((item) => ONE_VALUE.test(item))) return undefined;
  return items.at(-1) === "…" ? { kind: "terms", items: items.slice(0, -1) } : { kind: "values", items };
}

function sentencesOf(line: string, output: number): Sentence[] {
  // How many equations are left out is no result, and a file's hash changes with the last bit of a float.
  if (line.trimStart().startsWith("…")) return [];
  const texts = line.trim().split(/[:;] |\. (?=\p{Lu})/u);
  return texts.flatMap((text) => {
    const bare = text.replace(/sha256 \w+/, "");
    const slots = bare.match(SLOT);
    return slots ? { wording: bare.replace(SLOT, "#"), slots, output, text } : [];
  });
}

/** Whether the numbers and the verdicts of an output's HTML are those of its text. It may leave out whole lines. */
export function mediaAgree({ data = {} }: CellOutput): boolean {
  if (!("text/html" in data)) return true;
  const shown = joined(data["text/html"])
    .replace(/<section class="rich-only">.*?<\/section>/gs, "")
    .replace(/<\/?(?:span|wbr)\b[^>]*>/g, "")
    .replace(/<[^>]*>|&#?\w+;/g, " ");
  const marksOf = (text: string): string =>
    text
      .match(/-?\d+|\w*-?defined|\b(?:equal|different|true|false)\b/g)
      ?.join(",")
      .concat(",") ?? "";
  const [marks, lines] = [marksOf(shown), joined(data["text/plain"]).split("\n").map(marksOf)];
  // The places in `marks` that the lines so far can lead to, each line being taken or left out.
  const reached = new Set([0]);
  for (const line of lines)
    for (const at of [...reached]) if (marks.startsWith(line, at)) reached.add(at + line.length);
  return reached.has(marks.length);
}
