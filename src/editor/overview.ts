import { document, line, prose, styled, type Block, type Shown } from "../display/markup.js";
import { FAMILIAR, inCorec } from "../explain/familiar.js";
import { entryFor, type Binding, type Scope } from "../language/scope.js";
import { signatureOf } from "../syntax/documented.js";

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
  ["[1, 2, 3], [1..n]", "lists, which are streams that end"],
  ["let a = e in e", "local definitions, with commas between them"],
  ["name?", "describes a name, as Shift-Tab does"],
];

type Rows = readonly (readonly string[])[];

function table(rows: Rows): Block {
  return { kind: "table", rows: rows.map(([form, meaning]) => [styled("code", form), meaning]), align: "left" };
}

function section(title: string, rows: Rows): Block[] {
  return [line(styled("strong", title)), table(rows)];
}

function folded(title: string, sample: string, rows: Rows): Block {
  const summary = [styled("strong", title), styled("quiet", ` · ${sample} and more`)];
  return { kind: "fold", summary, blocks: [table(rows)], open: false };
}

/** What `%help` shows. `commands` are pairs of usage and description. */
export function overview(scope: Scope, commands: Rows): Shown {
  const entries = (kind: Binding["kind"]): Rows =>
    [...scope.standard.values()]
      .filter((each) => each.kind === kind)
      .map(entryFor)
      .filter(({ name }) => !name.startsWith("["))
      .map((entry) => [signatureOf({ ...entry, options: {} }), entry.doc.split(/(?<=\.)\s/)[0]]);
  // A console cannot fold, so it gets only the names.
  const library = (title: string, sample: string, rows: Rows): Block => ({
    kind: "either",
    text: [line(`${title}: ${rows.map(([signature]) => signature).join("  ")}`)],
    html: [folded(title, sample, rows)],
  });
  return document(
    line(
      ...prose("Corec explores infinite streams. Try `fib()`, `sum_expn(1)(10)` or `equal(sum(fib()), fib()^^ - 1)`."),
    ),
    ...section("Language", FORMS),
    ...section("Views", entries("view")),
    ...section("Commands", commands),
    library("Prelude", "nat, sum, map, filter", entries("function")),
    library("Built-ins", "sqrt, gcd, csv, noise", entries("builtin")),
    folded(
      "From Haskell and Python",
      "len, range, zipWith, where",
      FAMILIAR.map((each) => [each.names.join(", "), inCorec(each)]),
    ),
  );
}
