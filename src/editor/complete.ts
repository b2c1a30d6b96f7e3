import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Completions } from "../base/api.js";
import { SETTINGS } from "../base/settings.js";
import { MARKS } from "../display/chart-model.js";
import { entryFor, type Scope } from "../language/scope.js";
import { signatureOf } from "../syntax/documented.js";
import { KEYWORDS } from "../syntax/tokens.js";
import { contextAt, type CursorContext } from "./context.js";

type Match = Completions["matches"][number];

/** The strings that an option takes, where they are few. */
const CHOICES = new Map<string, readonly string[]>([
  ["mark", MARKS],
  ["after", ["cycle", "hold"]],
  ["fill", ["hold"]],
  ["blank", ["gap", "skip"]],
]);

const matchesOf = (type: string, texts: readonly string[]): Match[] => texts.map((text) => ({ text, type }));

/** What there is to offer, besides the words of the language. */
export interface Vocabulary {
  readonly scope: Scope;
  readonly directory: string;
  readonly commands: readonly string[];
}

export function complete(code: string, cursor: number, { scope, directory, commands }: Vocabulary): Completions {
  const context = contextAt(code, cursor);
  const { token, call, tokens } = context;
  /** Keeps the candidates that go on from what stands between `start` and the cursor. */
  const from = (start: number, candidates: readonly Match[]): Completions => {
    const typed = code.slice(start, cursor);
    const unique = new Map(candidates.filter(({ text }) => text.startsWith(typed)).map((match) => [match.text, match]));
    return { start, end: cursor, matches: [...unique.values()] };
  };
  const paths = (start: number): Completions => from(start, pathsFor(code.slice(start, cursor), directory));

  const command = /(?:^|[\r\n;])[ \t]*(%\p{L}*)(?:([ \t]+"?)([^\r\n;]*))?$/du.exec(
    code.slice(Math.max(0, cursor - 5000), cursor),
  );
  if (command && token?.kind !== "comment" && token?.kind !== "string") {
    const [, name, space, argument] = command;
    if (space === undefined)
      return from(
        cursor - name.length,
        matchesOf(
          "magic",
          commands.map((each) => `%${each}`),
        ),
      );
    const start = cursor - argument.length;
    if (name === "%load") return paths(start);
    if (name === "%set")
      return from(
        start,
        matchesOf("property", [
          ...Object.keys(SETTINGS),
          ...(argument.includes(" ") ? SETTINGS.rules.words.map((word) => `rules ${word}`) : []),
        ]),
      );
    if (name !== "%") return from(start, name === "%help" ? namesFor(context, scope) : []);
  }
  if (token?.kind === "string") {
    if (cursor === token.end && token.text.length > 1 && token.text.endsWith('"')) return from(cursor, []);
    const option = context.before?.text === "=" ? tokens[tokens.indexOf(context.before) - 1]?.text : undefined;
    if (option !== undefined && call) return from(token.start + 1, matchesOf("text", CHOICES.get(option) ?? []));
    return !call || call.argument === 0 ? paths(token.start + 1) : from(cursor, []);
  }
  if (token && token.kind !== "name" && token.kind !== "keyword") return from(cursor, []);
  const callee = call && context.before?.text === "," ? scope.lookup(call.name) : undefined;
  const options = Object.keys((callee && entryFor(callee).options) ?? {}).map((name) => `${name}=`);
  return from(token?.start ?? cursor, [
    ...matchesOf("property", options),
    ...namesFor(context, scope),
    ...matchesOf("keyword", KEYWORDS),
  ]);
}

/** The names in force, and those that the cell itself mentions, such as parameters and what it is about to define. */
function namesFor({ tokens, token }: CursorContext, scope: Scope): Match[] {
  const known = scope.names();
  const isOption = (at: number): boolean => tokens[at + 1]?.text === "=" && tokens[at - 1]?.text === ",";
  const local = tokens.filter(
    (each, at) => each.kind === "name" && each !== token && !known.has(each.text) && !isOption(at),
  );
  const bound = [...known].map((text): Match => {
    const entry = entryFor(scope.lookup(text)!);
    return entry.parameters
      ? { text, type: "function", signature: signatureOf(entry).slice(text.length) }
      : { text, type: "instance" };
  });
  return [
    ...matchesOf(
      "instance",
      local.map(({ text }) => text),
    ),
    ...bound,
  ].sort((a, b) => (a.text < b.text ? -1 : 1));
}

function pathsFor(typed: string, directory: string): Match[] {
  const folder = typed.slice(0, Math.max(typed.lastIndexOf("/"), typed.lastIndexOf("\\")) + 1);
  const location = resolve(directory, folder);
  try {
    const names = readdirSync(location).filter(
      (name) => (folder + name).startsWith(typed) && (name[0] !== "." || typed !== folder),
    );
    const isFolder = (name: string): boolean =>
      statSync(join(location, name), { throwIfNoEntry: false })?.isDirectory() ?? false;
    return matchesOf(
      "path",
      names.sort().map((name) => `${folder}${name}${isFolder(name) ? "/" : ""}`),
    );
  } catch {
    // A folder that cannot be listed has no completions.
    return [];
  }
}
