/** A stream as the paper's pair of a value and an environment, with names that depend on its graph alone. */
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { labelOf, write, writeNumber, type Style } from "../streams/printer.js";

/** Pasted equations must stay within the parser's limits on nesting and on chains. */
const DEEPEST = 40;
const LONGEST_CHAIN = 50_000;

/** Gives an equation's variable its own name, and any other the paper's x, y, z, x1, y1, … */
export class Names {
  private readonly names = new Map<Stream, string>();
  private readonly taken = new Set(["float", "nat"]);
  private fresh = 0;

  /** `nodes` are all those that will be written; the built-ins among them keep their names too. */
  constructor(nodes: Iterable<Stream>) {
    const all = [...nodes];
    for (const node of all) {
      const notation = node.notation();
      if (notation.form === "call") this.taken.add(notation.name);
      if (node.kind === "input") this.taken.add(node.parameters.text.split("(")[0]);
    }
    for (const node of all) {
      if (node.kind === "variable" && !node.args && !node.rewritten && !this.taken.has(node.name))
        this.assign(node, node.name);
    }
  }

  of(node: Stream): string {
    while (!this.names.has(node)) {
      const name = `${"xyz"[this.fresh % 3]}${Math.floor(this.fresh / 3) || ""}`;
      this.fresh += 1;
      if (!this.taken.has(name)) this.assign(node, name);
    }
    return this.names.get(node)!;
  }

  private assign(node: Stream, name: string): void {
    this.names.set(node, name);
    this.taken.add(name);
  }
}

export interface Equations {
  readonly value: string;
  readonly size: number;
  /** `x = …`, each with the call that its variable stands for as a comment. */
  readonly equations: Iterable<string>;
}

/** Besides the variables, a part is named if it is shared or lies deep, so that the text stays linear in the graph. */
function partsToName(root: Stream, nodes: ReadonlySet<Stream>): Set<Stream> {
  const uses = new Map<Stream, number>();
  for (const node of nodes) for (const operand of node.operands) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  const isBrief = (node: Stream): boolean =>
    node.kind === "constant" ||
    (node.kind === "tail" && ["variable", "input"].includes(node.operands[0].kind) && node.parameters.count <= 8);
  const named = new Set<Stream>();
  const queue = [{ node: root, depth: 0, chain: 0 }];
  for (let next; (next = queue.pop());) {
    const { node } = next;
    if (named.has(node)) continue;
    const stands =
      (uses.get(node) ?? 0) + Number(node === root) > 1 || next.depth > DEEPEST || next.chain > LONGEST_CHAIN;
    if (node.kind === "variable" || (stands && !isBrief(node))) named.add(node);
    const { depth, chain } = named.has(node) ? { depth: 0, chain: 0 } : next;
    for (const operand of node.operands.toReversed()) {
      const goesOn = node.kind === "cons" && operand.kind === "cons";
      queue.push({ node: operand, depth: goesOn ? depth : depth + 1, chain: goesOn ? chain + 1 : 0 });
    }
  }
  return named;
}

/** With no `brief` style the text is exact, and can be run as a cell. */
export function equationsOf(root: Stream, brief?: Omit<Style, "nameOf">): Equations {
  const nodes = reachable([root]);
  const named = partsToName(root, nodes);
  const names = new Names(nodes);
  const style = (except?: Stream): Style => ({
    ...(brief ?? { number: writeNumber, width: Infinity }),
    nameOf: (node) => (named.has(node) && node !== except ? names.of(node) : undefined),
  });
  function* equations(): Generator<string> {
    for (const node of named) {
      const name = names.of(node);
      const body = node.kind === "variable" ? write(node.body!, style()) : write(node, style(node));
      const origin = node.kind === "variable" ? labelOf(node) : name;
      yield origin === name ? `${name} = ${body}` : `${`${name} = ${body}`.padEnd(24)}  // ${origin}`;
    }
  }
  return { value: write(root, style()), size: named.size, equations: equations() };
}
