import { whenFirstRun, type Code } from "../cells.js";
import type { Lifting } from "../lifting.js";
import type { Runtime } from "../runtime.js";
import { Block } from "./block.js";

/** Code that first looks whether a function of numbers is given a stream. */
export function withLifting(runtime: Runtime, plain: Code, arity: number, lifting: Lifting | undefined): Code {
  if (!lifting) return plain;
  return whenFirstRun((self) => {
    const block = new Block(runtime, self);
    const call = (code: Code): string =>
      `${block.constant(code)}.run(depth + 1, into, ${Array.from({ length: arity }, (_, at) => `a${at}`).join()})`;
    const tests = lifting.numbers.map((at) => `isCell(${block.need(`a${at}`)})`);
    block.when(tests.join(" || "), () => block.give(call(lifting.apply(self, plain))));
    block.give(call(plain));
    return block.code(arity);
  });
}
