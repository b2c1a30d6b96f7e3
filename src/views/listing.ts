/** The equations on a stream's card: in the paper's variables as text, and in the user's own names as HTML. */
import { plural } from "../base/words.js";
import { styled, type Block } from "../display/markup.js";
import { equationsOf } from "../explain/equations.js";
import type { Scope } from "../language/scope.js";
import { formatBrief } from "../numbers/format.js";
import { reachable } from "../streams/graph.js";
import type { Stream, Variable } from "../streams/node.js";
import { labelOf, write, type Style } from "../streams/printer.js";
import type { Workspace } from "./workspace.js";

const BRIEF = { number: (x) => formatBrief(x), width: 90 } satisfies Partial<Style>;
const [MOST_IN_TEXT, MOST_IN_HTML] = [8, 24];
const LONGEST_NAME = 40;
/** A system with more lines or longer ones is folded away. */
const [FEW_LINES, SHORT_LINE] = [2, 56];

export function equationsBlock(stream: Stream, workspace: Workspace): Block {
  return { kind: "either", text: byVariables(stream), html: byNames(stream, workspace) };
}

function listing(lines: readonly string[], more: number): Block {
  const rest = more > 0 ? [`… and ${plural(more, "more equation")}`] : [];
  return { kind: "listing", text: [...lines, ...rest].join("\n"), quiet: true };
}

function byVariables(stream: Stream): Block[] {
  const { value, size, equations } = equationsOf(stream, BRIEF);
  if (size === 0) return [];
  const lines: string[] = [];
  for (const equation of equations) if (lines.push(equation) === MOST_IN_TEXT) break;
  const isFirst = lines[0].startsWith(`${value} = `);
  return [listing(isFirst ? lines : [`${value}  where`, ...lines], size - lines.length)];
}

/** Names each variable by its call or its equation. Where two would read the same, the later gets a prime. */
function namesOf(variables: readonly Variable[]): Map<Stream, string> {
  const names = new Map<Stream, string>();
  for (const variable of variables) {
    let name = labelOf(variable, LONGEST_NAME);
    while ([...names.values()].includes(name)) name = name.replace(/(?=\()|$/, "′");
    names.set(variable, name);
  }
  return names;
}

/** `a[+]b` as `a + b`, which means the same. Strings are matched so that they stay as they are. */
function plainly(code: string): string {
  return code.replace(/"(?:\\"|[^"])*"?|\[(\*\*|[-+*/%])\]/g, (all, sign?: string) => (sign ? ` ${sign} ` : all));
}

/** Code without the blanks and brackets in which a printed equation differs from a typed one. */
function skeletonOf(code: string): string {
  return code.replace(/[\s()[\]]/g, "");
}

/**
 * The variables that are worth an equation. A call of the prelude speaks for itself, unless it is the stream that is
 * shown, and one that is computed on demand has no equation but itself.
 */
function variablesToList(stream: Stream, scope: Scope): Variable[] {
  const isFromPrelude = (node: Stream): boolean => {
    const binding = node.kind === "variable" && node.args && scope.lookup(node.name);
    return !!binding && binding.kind === "function" && binding.inPrelude;
  };
  return [...reachable([stream])]
    .filter((node) => node.kind === "variable")
    .filter(({ args, body }) => !args || body!.obstacle !== body)
    .filter((variable) => isFromPrelude(stream) || !isFromPrelude(variable));
}

function byNames(stream: Stream, { scope, cell }: Workspace): Block[] {
  const variables = variablesToList(stream, scope);
  if (variables.length === 0) return [];
  const shown = variables.slice(0, MOST_IN_HTML);
  const names = namesOf(shown);
  const nameOf = (node: Stream): string | undefined =>
    node.kind === "variable" ? (names.get(node) ?? labelOf(node, BRIEF.width)) : undefined;
  const lines = shown.map((variable) =>
    plainly(`${nameOf(variable)} = ${write(variable.body!, { ...BRIEF, nameOf })}`),
  );
  // The user can see these in the cell just above.
  const written = skeletonOf(cell.text);
  if (shown.length === variables.length && lines.every((each) => written.includes(skeletonOf(each)))) return [];
  const all = listing(lines, variables.length - shown.length);
  if (lines.length <= FEW_LINES && lines.every(({ length }) => length <= SHORT_LINE)) return [all];
  return [
    { kind: "fold", summary: [styled("quiet", plural(variables.length, "equation"))], blocks: [all], open: false },
  ];
}
