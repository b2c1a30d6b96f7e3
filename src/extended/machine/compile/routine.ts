/**
 * Turns statements into a JavaScript function that can pause wherever it needs a value (see `driver.ts`). The code is
 * made from fixed templates and numbered variables; nothing that a user wrote appears in it.
 */
import { isSmall } from "../../../numbers/size.js";
import { Cell, later, LazyFunction, peek, SLOTS, Thunk, whenFirstRun, type Code, type Routine } from "../cells.js";
import type { Runtime } from "../runtime.js";
import { dropped } from "../streams.js";
import { compileFunction } from "node:vm";

/** Variables are named `a0, a1, …` for the arguments, and `t0, t1, …` for the rest. No block runs past its end. */
export type Statement =
  | { readonly kind: "let"; readonly name: string; readonly code: string }
  /** Replaces an outcome with its value. */
  | { readonly kind: "need"; readonly name: string }
  | { readonly kind: "if"; readonly code: string; readonly block: readonly Statement[] }
  | { readonly kind: "return"; readonly code: string }
  /** Starts the routine again, with the arguments that these variables hold. */
  | { readonly kind: "again"; readonly names: readonly string[] };

const VARIABLES = /\b[at]\d+\b/g;
/** A routine burns a further unit of fuel for so many characters of code. */
const LENGTH_PER_UNIT = 1500;

/** Code for a call of a routine that is put off. */
export function thunkOf(code: string, args: readonly string[]): string {
  return `${args.length > SLOTS ? "later" : "new Thunk"}(${code}.run, ${args.join()})`;
}

export class Assembler {
  private readonly constants: unknown[] = [];
  /** What follows each `need`, as a routine of its own. */
  private readonly rests = new Map<Statement, string>();
  private readonly self: Code = whenFirstRun(() => this.whole!);
  private whole: Routine | undefined;

  constructor(private readonly runtime: Runtime) {}

  /** The name under which the code has this value. */
  constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  routine(arity: number, block: readonly Statement[]): Routine {
    const parameters = Array.from({ length: arity }, (_, at) => `a${at}`);
    this.planRests(block);
    const body = this.textOf(block, (names) => `${names.map((name, at) => `a${at} = ${name};`).join(" ")} continue;`);
    return (this.whole = this.compiled(
      parameters.join(),
      `for (;;) {
        if (runtime.fuel < 0) return runtime.pause(${thunkOf("self", parameters)});
        runtime.fuel -= ${Math.ceil(body.length / LENGTH_PER_UNIT)};
        ${body}
      }`,
    ));
  }

  /** Gives the variables that a block uses and does not set. A frame keeps only those, so it keeps no other cell alive. */
  private planRests(block: readonly Statement[]): Set<string> {
    const live = new Set<string>();
    for (const [at, statement] of [...block.entries()].reverse()) {
      if (statement.kind === "need") {
        const names = [...live].filter((name) => name !== statement.name);
        const kept = names.length > SLOTS ? `[${names.join()}]` : names.join();
        const rest = whenFirstRun(() =>
          this.compiled(
            `${statement.name}, ${kept}`,
            this.textOf(block.slice(at + 1), (names) => `return self.run(${names.join()});`),
          ),
        );
        this.rests.set(statement, `runtime.save(${this.constant(rest)}.run, ${kept})`);
        live.add(statement.name);
      } else if (statement.kind === "again") for (const name of statement.names) live.add(name);
      else {
        if (statement.kind === "let") live.delete(statement.name);
        if (statement.kind === "if") for (const name of this.planRests(statement.block)) live.add(name);
        for (const name of statement.code.match(VARIABLES) ?? []) live.add(name);
      }
    }
    return live;
  }

  private textOf(block: readonly Statement[], again: (names: readonly string[]) => string): string {
    const lines = block.map((statement): string => {
      switch (statement.kind) {
        case "let":
          return `let ${statement.name} = ${statement.code};`;
        case "need": {
          const { name } = statement;
          const isOutcome = `typeof ${name} === "object" ? !(${name} instanceof Cell) : ${name} === undefined`;
          const known = `${name} instanceof Thunk && ${name}.value !== undefined`;
          const value = `(${name} = ${known} ? ${name}.value : runtime.need(${name}))`;
          return `if ((${isOutcome}) && ${value} === undefined) return ${this.rests.get(statement)!};`;
        }
        case "if":
          return `if (${statement.code}) { ${this.textOf(statement.block, again)} }`;
        case "return":
          return `return ${statement.code};`;
        case "again":
          return again(statement.names);
      }
    });
    return lines.join("\n");
  }

  private compiled(parameters: string, body: string): Routine {
    const { runtime, constants, self } = this;
    runtime.context.arithmetic.meter.spend(2000 + body.length);
    const used = [...new Set(body.match(/\bk\d+\b/g))].map((name) => `const ${name} = constants[${name.slice(1)}];`);
    const scope = { constants, runtime, self, Cell, Thunk, LazyFunction, dropped, later, peek, isSmall };
    const source = `"use strict"; ${used.join(" ")} return function (${parameters}) { ${body} };`;
    return (compileFunction(source, Object.keys(scope)) as (...values: unknown[]) => Routine)(...Object.values(scope));
  }
}
