import { variable } from "../calculus/at.js";
import type { Value, Variable } from "../streams/node.js";
import type { Declaration, Equation, Expression } from "../syntax/ast.js";
import type { Scope } from "./scope.js";

export interface Unknown {
  readonly equation: Equation;
  readonly variable: Variable;
  started: boolean;
  value?: Value;
}

/**
 * Consecutive equations while they are being solved. One that is plainly a stream is known by its variable, and is
 * evaluated only in its turn or when an element is read. That is why their order does not matter.
 */
export class System {
  readonly unknowns = new Map<string, Unknown>();
  private readonly shapes = new Map<Equation, boolean>();

  constructor(
    equations: readonly Equation[],
    private readonly scope: Scope,
  ) {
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

  isPlainlyStream(equation: Equation): boolean {
    if (!this.shapes.has(equation)) this.shapes.set(equation, this.endsInStreams(equation.body));
    return this.shapes.get(equation)!;
  }

  /** Whether every branch ends in a stream operator, looking through calls of declared functions. */
  private endsInStreams(body: Expression): boolean {
    const seen = new Set<Declaration>();
    const ends: [Expression, Declaration | undefined, boolean][] = [[body, undefined, false]];
    for (const [end, within, inPrelude] of ends) {
      if (end.kind === "if") {
        ends.push([end.whenTrue, within, inPrelude], [end.whenFalse, within, inPrelude]);
      } else if (end.kind === "apply" && end.callee.kind === "name") {
        const { name } = end.callee;
        const hidden = within?.parameters.some((p) => p.name === name) || (!inPrelude && this.unknowns.has(name));
        const binding = hidden ? undefined : this.scope.lookup(name, inPrelude);
        if (binding?.kind !== "function") return false;
        if (!seen.has(binding.declaration))
          ends.push([binding.declaration.body, binding.declaration, binding.inPrelude]);
        seen.add(binding.declaration);
      } else if (!["cons", "tail", "pointwise", "turns"].includes(end.kind)) {
        return false;
      }
    }
    return true;
  }
}
