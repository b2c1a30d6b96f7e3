import { HOSTILE } from "./chart-examples.js";

/** Edges are `[from, to, label, marked]`. The first node is the root, and one that starts with "…" an elision. */
export function graph(labels, edges, wellDefined = true, caption = "2 constructors and 1 tail: weight +1.") {
  return {
    nodes: labels.map((label, i) => ({
      label,
      role: i === 0 ? "root" : label.startsWith("…") ? "elision" : "variable",
    })),
    edges: edges.map(([from, to, label, marked = false]) => ({ from, to, label, marked })),
    wellDefined,
    caption,
  };
}

const names = (count) => Array.from({ length: count }, (_, i) => `f(${i})`);
const ring = (count) => Array.from({ length: count }, (_, i) => [i, (i + 1) % count, "+1", true]);

export const GRAPHS = {
  loop: graph(["bad_stream()"], [[0, 0, "+1 −1", true]], false, "1 constructor and 1 tail: weight 0."),
  "several loops": graph(
    ["x"],
    [
      [0, 0, "+2"],
      [0, 0, "+2 −1", true],
      [0, 0, "+3"],
    ],
  ),
  "parallel edges": graph(
    ["x", "y", "repeat(1)"],
    [
      [0, 1, "+1"],
      [0, 1, "+1 −2", true],
      [1, 0, "+1", true],
      [1, 2, "0"],
      [2, 2, "+1"],
    ],
    false,
  ),
  chain: graph(
    ["sum_expn(1)", "pow(1)", "fact()", "nat()", "repeat(1)"],
    [
      [0, 0, "+1", true],
      [0, 1, "+1 −1"],
      [0, 2, "+1 −1"],
      [1, 1, "+1"],
      [1, 4, "+1"],
      [2, 2, "+1"],
      [2, 3, "+1"],
      [2, 4, "+1"],
      [3, 3, "+1"],
      [3, 4, "+1"],
      [4, 4, "+1"],
    ],
  ),
  ring: graph([...names(15), "… 985 more"], [...ring(16), [3, 3, "+2"], [3, 3, "+4 −1"], [2, 9, "+9"]]),
  dense: graph(names(7), [...ring(4), ...names(14).map((_, i) => [i % 7, (i * 3 + (i >> 3) + 2) % 7, `+${i}`])]),
  "no edges": graph(["noise(1)"], [], true, "No cycle."),
  "hostile text": graph(
    [HOSTILE, "__proto__", "long ".repeat(40)],
    [
      [0, 1, HOSTILE, true],
      [1, 0, "", true],
      [1, 2, "]]>"],
    ],
    false,
    HOSTILE.repeat(5),
  ),
};
