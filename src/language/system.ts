import { variable } from "../calculus/at.js";
import type { Value, Variable } from "../streams/node.js";
import type { Equation } from "../syntax/ast.js";

export interface Unknown {
  readonly equation: Equation;
  readonly variable: Variable;
  started: boolean;
  value?: Value;
}

/** Consecutive equations while they are being solved. */
export class System {
  readonly unknowns = new Map<string, Unknown>();

  constructor(equations: readonly Equation[]) {
    equations.forEach((equation, place) => {
      const { name, span } = equation.name;
      const x = variable(name, undefined, span, place - equations.length);
      this.unknowns.set(name, { equation, variable: x, started: false });
    });
  }

  /** The equation to evaluate next so that `variable` can be read, if there is one. */
  waitingFor(variable: Variable): Unknown | undefined {
    const unknown = this.unknowns.get(variable.name);
    return unknown?.variable === variable && !unknown.started ? unknown : undefined;
  }
}
