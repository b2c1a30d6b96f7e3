import { document, line, prose, styled, type Block, type Shown } from "../display/markup.js";
import { entryFor, type Binding, type Scope } from "../language/scope.js";
import { signatureOf, type Documented } from "../syntax/documented.js";

const FORMS = [
  ["f(n) = n:f(n)", "declares a function; a call that comes round again closes a cycle"],
  ["x = 0:(x + 2)", "an equation, solved now and kept"],
  ["n:s", "`n` in front of the stream `s`"],
  ["s^", "the tail of `s`"],
  ["s(i)", "element `i`, counted from 0; `i` may be a stream"],
  ["s + t", "operators work element by element; the paper writes `s[+]t`"],
  ["s || t", "in turn: `s(0), t(0), s(1), t(1), …`"],
  ["if b then e else e", "with `and`, `or`, `not` and comparisons; on a stream `b`, element by element"],
  ["n -> n*n", "a function to pass on, as to `map`, `filter` or `iterate`"],
  ["name?", "describes a name, as Shift-Tab does"],
];

function section(title: string, rows: readonly (readonly string[])[]): Block[] {
  const cells = rows.map(([form, meaning]) => [styled("code", form), meaning]);
  return [line(styled("strong", title)), { kind: "table", rows: cells, align: "left" }];
}

/** What `%help` shows. `commands` are pairs of usage and description. */
export function overview(scope: Scope, commands: readonly (readonly string[])[]): Shown {
  const entries = (kind: Binding["kind"]): Documented[] =>
    [...scope.standard.values()].filter((each) => each.kind === kind).map(entryFor);
  const brief = (entry: Documented): string => signatureOf({ ...entry, options: {} });
  const list = (title: string, kind: Binding["kind"]): Block =>
    line(styled("strong", `${title}: `), styled("code", entries(kind).map(brief).join("  ")));
  return document(
    line(
      ...prose("Corec explores infinite streams. Try `fib()`, `sum_expn(1)(10)` or `equal(sum(fib()), fib()^^ - 1)`."),
    ),
    ...section("Language", FORMS),
    ...section(
      "Views",
      entries("view").map((entry) => [brief(entry), entry.doc.split(/(?<=\.) /)[0]]),
    ),
    ...section("Commands", commands),
    list("Prelude", "function"),
    list("Built-ins", "builtin"),
  );
}
