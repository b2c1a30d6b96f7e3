/**
 * Turns statements into a JavaScript function that can pause wherever it needs a value (see `driver.ts`). The code is
 * made from fixed templates and numbered variables; nothing that a user wrote appears in it.
 */
import { compileFunction } from "node:vm";
import { BUSY, Cell, cons, isCell, LazyFunction, peek, SLOTS, type Code } from "../cells.js";
import { asStream, dropped, headAtHand, inTurn, overrun } from "../operators.js";
import type { Runtime } from "../runtime.js";

/**
 * Variables are named `a0, a1, …` for the arguments, and `t0, t1, …` for the rest. Code may also use `runtime`, `depth`,
 * `into` and `self`. No block runs past its end.
 */
export type Statement =
  | { readonly kind: "let"; readonly name: string; readonly code: string }
  /** Replaces a thunk with its value. */
  | { readonly kind: "need"; readonly name: string }
  /** Pauses if the variable holds the outcome of a call that has paused. */
  | { readonly kind: "await"; readonly name: string }
  | { readonly kind: "if"; readonly code: string; readonly block: readonly Statement[] }
  | { readonly kind: "return"; readonly code: string }
  /** Starts the routine again, with the arguments that these variables hold. */
  | { readonly kind: "again"; readonly names: readonly string[] };

const VARIABLES = /\b[at]\d+\b/g;
/** A routine burns a further unit of fuel, and takes a further level of depth, for so many characters of code. */
const LENGTH_PER_UNIT = 3000;
const HELPERS = { BUSY, Cell, LazyFunction, asStream, cons, dropped, headAtHand, inTurn, isCell, overrun, peek };

/** Code for a call of a routine that is put off. */
export function thunkOf(code: string, args: readonly string[]): string {
  const slots = args.length > SLOTS ? [`[${args.join()}]`] : args;
  return `new Cell(${code}.enter, ${Array.from({ length: SLOTS }, (_, at) => slots[at] ?? "undefined").join()})`;
}

/** Code for the outcome of the lazy value in a variable. */
export function outcomeOf(name: string): string {
  return `(${isThunkIn(name)} ? ${name}.start(${name}, runtime, depth + 1) : ${name})`;
}

function returning(code: string): string {
  return `return ${code};`;
}

function isThunkIn(name: string): string {
  return `typeof ${name} === "object" && typeof ${name}.start === "function"`;
}

export class Assembler {
  private readonly constants: unknown[] = [];
  /** What follows each pause, as a routine of its own. */
  private readonly rests = new Map<Statement, string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly self: Code,
  ) {}

  /** The name under which the code has this value. */
  constant(value: unknown): string {
    return `k${this.constants.push(value) - 1}`;
  }

  /** `enter` repeats the body, since a sieve nests thousands of them and each frame costs. */
  code(arity: number, block: readonly Statement[]): Code {
    const names = Array.from({ length: arity }, (_, at) => `a${at}`);
    this.planRests(block);
    const again = (next: readonly string[]): string =>
      `${next.map((name, at) => `a${at} = ${name};`).join(" ")} continue;`;
    const weight = Math.ceil(this.textOf(block, again).length / LENGTH_PER_UNIT);
    const loop = (give: (code: string) => string): string => `
      ${weight > 1 ? `depth += ${weight - 1};` : ""}
      rounds: for (;;) {
        if ((runtime.fuel -= ${weight}) < -${weight} || depth > runtime.deepest + ${weight})
          ${give(`runtime.pause(${thunkOf("self", names)})`)}
        ${this.textOf(block, again, give)}
      }`;
    const fields = ["head", "rest", "a", "b"].slice(0, arity > SLOTS ? 1 : arity);
    const taken =
      arity > SLOTS ? [`[${names.join()}] = into.head`] : names.map((name, at) => `${name} = into.${fields[at]}`);
    return this.compiled<Code>(`
      function run(depth, into, ${names.join()}) { ${loop(returning)} }
      function enter(into, _, depth) {
        let ${["outcome", ...taken].join()};
        into.start = BUSY; ${fields.map((field) => `into.${field} = undefined;`).join(" ")}
        ${loop((code) => `{ outcome = ${code}; break rounds; }`)}
        return outcome === into ? into : runtime.settle(into, outcome);
      }
      return { run, enter };`);
  }

  /** Gives the variables that a block uses and does not set. A frame keeps only those, so it keeps no other cell alive. */
  private planRests(block: readonly Statement[]): Set<string> {
    const live = new Set<string>();
    for (const [at, statement] of [...block.entries()].reverse()) {
      if (statement.kind === "need" || statement.kind === "await") {
        const names = [...live].filter((name) => name !== statement.name);
        const kept = names.length > SLOTS ? `[${names.join()}]` : names.join();
        const made = (): ((...args: unknown[]) => unknown) => {
          const body = this.textOf(block.slice(at + 1), (next) => `return self.run(depth, into, ${next.join()});`);
          return this.compiled(`return function (${statement.name}, _, depth, ${kept}) { let into; ${body} };`);
        };
        let compiled: ReturnType<typeof made> | undefined;
        const rest = { run: (...args: unknown[]): unknown => (rest.run = compiled ??= made())(...args) };
        this.rests.set(statement, `runtime.save(${this.constant(rest)}.run, ${kept})`);
        live.add(statement.name);
      } else if (statement.kind === "again") for (const name of statement.names) live.add(name);
      else {
        if (statement.kind === "if") for (const name of this.planRests(statement.block)) live.add(name);
        for (const name of statement.code.match(VARIABLES) ?? []) live.add(name);
        if (statement.kind === "let") live.delete(statement.name);
      }
    }
    return live;
  }

  private textOf(block: readonly Statement[], again: (names: readonly string[]) => string, give = returning): string {
    const lines = block.map((statement): string => {
      switch (statement.kind) {
        case "let":
          return `let ${statement.name}; ${statement.name} = ${statement.code};`;
        case "need": {
          const { name } = statement;
          const value = `(${name} = ${name}.start(${name}, runtime, depth + 1))`;
          return `if (${isThunkIn(name)} && ${value} === undefined) ${give(this.rests.get(statement)!)}`;
        }
        case "await":
          return `if (${statement.name} === undefined) ${give(this.rests.get(statement)!)}`;
        case "if":
          return `if (${statement.code}) { ${this.textOf(statement.block, again, give)} }`;
        case "return":
          return give(statement.code);
        case "again":
          return again(statement.names);
      }
    });
    return lines.join("\n");
  }

  private compiled<T>(body: string): T {
    const { runtime, constants, self } = this;
    runtime.meter.spend(1000 + body.length / 4);
    const used = [...new Set(body.match(/\bk\d+\b/g))].map((name) => `const ${name} = constants[${name.slice(1)}];`);
    const scope = { constants, runtime, self, ...HELPERS };
    // V8 treats only a `const` as a constant.
    const names = Object.keys(scope).map((name) => `const ${name} = scope.${name};`);
    return (compileFunction(`"use strict"; ${[...names, ...used].join(" ")} ${body}`, ["scope"]) as (all: object) => T)(
      scope,
    );
  }
}
