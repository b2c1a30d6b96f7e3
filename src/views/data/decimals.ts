/** Rich output shows a number that is computed from data as a decimal. Plain text keeps its fraction. */
import type { Scope } from "../../language/scope.js";
import { formatNum, significant, terminatingDecimal } from "../../numbers/format.js";
import { Ratio, type Num } from "../../numbers/num.js";
import { isSmall } from "../../numbers/size.js";
import { reachable } from "../../streams/graph.js";
import { isStream, operandsOf, type Stream } from "../../streams/node.js";
import type { InputSource } from "../../streams/operators/input.js";
import type { Expression } from "../../syntax/ast.js";
import { freeNamesOf } from "../../syntax/walk.js";

/** Every definition asks whether it is data, so this many nodes are searched at most. */
const GLANCE = 500;
const READERS = ["csv", "jsonl"];
/** In characters: the longest decimal that is shown in full, which has room for any double that a logger wrote. */
const WIDTH = 26;
const DIGITS = 10;

/** The data that a stream is computed from. */
export function filesOf(stream: Stream, mostNodes?: number): InputSource[] {
  const nodes = [...reachable([stream], operandsOf, mostNodes)];
  return nodes.flatMap((node) => (node.kind === "input" && node.parameters.provenance ? [node.parameters] : []));
}

export function isData(stream: Stream): boolean {
  return filesOf(stream, GLANCE).length > 0;
}

/** Whether an expression reads a file, or uses a definition that does. A number keeps no trace of that itself. */
export function usesData(root: Expression, scope: Scope): boolean {
  const texts = new Map<Expression, readonly { readonly name: string }[]>([[root, []]]);
  for (const [text, parameters] of texts) {
    for (const name of freeNamesOf(text)) {
      const found = parameters.some((each) => each.name === name.name) ? undefined : scope.resolve(name);
      if (found?.kind === "builtin" && READERS.includes(found.builtin.name)) return true;
      if (found?.kind === "function" && !found.inPrelude)
        texts.set(found.declaration.body, found.declaration.parameters);
      if (found?.kind !== "value") continue;
      if (isStream(found.value) && isData(found.value)) return true;
      texts.set(found.equation.body, []);
    }
    if (texts.size > GLANCE) break;
  }
  return false;
}

/** A fraction as a decimal: in full if that is short, and otherwise rounded and marked so. */
export function formatDecimal(x: Num, shown: number, width = WIDTH): string {
  if (!(x instanceof Ratio)) return formatNum(x, shown);
  const full = isSmall(x.numerator) && isSmall(x.denominator) ? terminatingDecimal(x) : undefined;
  if (full !== undefined && full.length <= width) return full;
  // A time in seconds has ten digits before its point.
  const whole = Math.log10(Math.abs(Number(x.numerator) / Number(x.denominator)));
  const digits = Math.min(DIGITS, width - 6);
  return `≈${significant(x, whole > 0 && whole < 15 ? Math.max(digits, Math.ceil(whole) + 3) : digits)}`;
}
