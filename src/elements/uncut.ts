/** Before a stream's end, `take` changes nothing. Without it, the equations have their fast paths and proofs. */
import type { Meter } from "../base/meter.js";
import { copied } from "../calculus/copy.js";
import type { Num } from "../numbers/num.js";
import { extentOf } from "../streams/ends.js";
import { reachable } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import { END_OF_LIST } from "../streams/operators/take.js";
import { foreseenOperands } from "../streams/reach.js";

/** For a closed stream with no obstacle: one that has the same elements up to the least of its extent. */
export function uncut(root: Stream, meter: Meter): Stream {
  const readsPastEnd = (node: Stream): boolean =>
    node.kind === "choice" && extentOf(node).least > extentOf(node.operands[0]).most;
  const inner = (node: Stream): Stream[] =>
    readsPastEnd(node) ? [] : foreseenOperands(node).filter(({ mayEnd }) => mayEnd);
  const nodes = [...reachable([root], inner)];
  meter.spend(4 * nodes.length);
  if (!nodes.some(({ kind }) => kind === "take")) return root;
  const build = (node: Stream, copyOf: (operand: Stream) => Stream): Stream => {
    if (readsPastEnd(node)) return node;
    const operands = node.operands.map((each, at) => (node.reach(at).shape === "unknown" ? each : copyOf(each)));
    return node.kind === "take" ? operands[0] : node.withOperands(operands);
  };
  return copied(root, inner, build, meter);
}

/** An element far past a stream's end, with the reason of the list or the file that ends first. */
export function endBehind(stream: Stream): Num {
  const ends = [...reachable([stream])].filter(({ kind, mayEnd }) => mayEnd && (kind === "take" || kind === "input"));
  const [first] = ends.sort((a, b) => extentOf(a).most - extentOf(b).most);
  if (first?.kind === "input" && first.parameters.end !== undefined) return first.parameters.at(first.parameters.end);
  return first?.kind === "take" ? first.parameters.past : END_OF_LIST;
}
