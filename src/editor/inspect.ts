import { familiar, inCorec } from "../explain/familiar.js";
import { unknownName } from "../explain/misuse.js";
import { entryFor, type Binding } from "../language/scope.js";
import { aside, card, line, prose, styled, type Block, type Words } from "../display/markup.js";
import { signatureOf } from "../syntax/documented.js";
import { textOf } from "../base/source.js";
import type { Name } from "../syntax/ast.js";
import { valueLine } from "../views/item.js";
import { clipped } from "../base/words.js";
import type { Workspace } from "../views/workspace.js";
import { contextAt } from "./context.js";

const LONGEST_SOURCE = 2000;

function originOf(binding: Binding): string {
  if (binding.kind === "function") return binding.inPrelude ? "from the prelude" : "your function";
  return { value: "your value", builtin: "built in", view: "a view" }[binding.kind];
}

function describe(binding: Binding, workspace: Workspace): Words {
  const entry = entryFor(binding);
  const blocks: Block[] = [line(styled("code", signatureOf(entry)), styled("quiet", ` · ${originOf(binding)}`))];
  if (entry.doc) blocks.push(...entry.doc.split("\n").map((text) => line(...prose(text))));
  const rows = Object.entries(entry.options ?? {}).map(([name, meaning]) => [styled("code", `${name}=`), meaning]);
  if (rows.length > 0) blocks.push({ kind: "table", rows, align: "left" });
  if (binding.kind === "value") blocks.push(line(...valueLine(workspace, entry.name, binding.value)));
  const source =
    binding.kind === "function" ? binding.declaration : binding.kind === "value" ? binding.equation : undefined;
  if (source)
    blocks.push(aside("Source:"), {
      kind: "listing",
      text: clipped(textOf(source.span).replace(/\r\n?/g, "\n"), LONGEST_SOURCE),
    });
  if (entry.example) blocks.push(aside("Example:"), { kind: "listing", text: entry.example });
  return card(...blocks);
}

/** `name?` */
export function describeName(name: Name, workspace: Workspace): Words {
  const binding = workspace.scope.lookup(name.name);
  if (binding) return describe(binding, workspace);
  const known = familiar(name.name);
  if (!known) throw unknownName(name, workspace.scope.names());
  return card(line(...prose(`For \`${name.name}\`, write ${inCorec(known)}`)));
}

/** The name at the cursor, or else the call that the cursor is in or has just left. */
export function inspectAt(code: string, cursor: number, workspace: Workspace): Words | undefined {
  const { tokens, token, call } = contextAt(code, cursor);
  const starting = tokens.find(({ start }) => start === cursor);
  const left = code[cursor - 1] === ")" ? contextAt(code, cursor - 1).call : undefined;
  const isOption = tokens[tokens.indexOf(token!) + 1]?.text === "=" && call !== undefined;
  for (const name of [isOption ? undefined : token?.text, starting?.text, left?.name, call?.name]) {
    const binding = name === undefined ? undefined : workspace.scope.lookup(name);
    if (binding) return describe(binding, workspace);
  }
  return undefined;
}
