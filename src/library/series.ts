/** The built-ins of time series: windows, groups, and readings on another clock. */
import { OpenRead } from "../calculus/at.js";
import { expectStream, quoted, type Operand } from "../explain/expect.js";
import type { Builtin } from "../language/builtin.js";
import { lookup, type Times } from "../series/operations.js";
import type { Stream } from "../streams/node.js";
import { passesEveryTime } from "./searches.js";

function clock(operand: Operand, user: string): Times {
  return { stream: expectStream(operand, user), text: quoted(operand.span), span: operand.span };
}

/** A proof that a search ends needs the whole stream. The evaluator solves the equation that this waits for. */
function searched(operand: Operand, user: string, ends: (stream: Stream) => boolean): Times {
  const found = clock(operand, user);
  if (!found.stream.closed) throw new OpenRead(found.stream.waitsOn!, 0);
  return { ...found, isSearchable: ends(found.stream) };
}

function onAnotherClock(name: "lookup" | "interpolate", doc: string): Builtin {
  return {
    name,
    parameters: ["t", "s", "times"],
    doc,
    example: `take(${name}(2*nat(), nat()**2, nat()), 6)`,
    apply({ args, span }, { elements }) {
      const user = `\`${name}\``;
      const own = searched(args[0], user, (times) => passesEveryTime(times, elements));
      return lookup(name, own, expectStream(args[1], user), clock(args[2], user), span);
    },
  };
}

export const SERIES: readonly Builtin[] = [
  onAnotherClock(
    "lookup",
    "For each of `times`, the element of `s` with the latest time `t` that is not after it. It is undefined before the first.",
  ),
  onAnotherClock(
    "interpolate",
    "For each of `times`, the value on the line between the neighbouring elements of `s`, whose times are `t`. It is undefined outside them.",
  ),
];
