/** The statements of one routine, as they are written. */
import type { Code } from "../cells.js";
import type { Runtime } from "../runtime.js";
import { Assembler, type Statement } from "./routine.js";

export class Block {
  private readonly assembler: Assembler;
  private statements: Statement[] = [];
  /** The variables that are known here to hold no thunk. */
  private values = new Set<string>();
  private temporaries = 0;

  constructor(runtime: Runtime, self: Code) {
    this.assembler = new Assembler(runtime, self);
  }

  code(arity: number): Code {
    return this.assembler.code(arity, this.statements);
  }

  constant(value: unknown): string {
    return this.assembler.constant(value);
  }

  /** A variable for what may be a thunk. The code may use the variable itself, by the name that it is given. */
  lazy(code: string | ((name: string) => string)): string {
    const name = `t${this.temporaries++}`;
    this.statements.push({ kind: "let", name, code: typeof code === "string" ? code : code(name) });
    return name;
  }

  value(code: string | ((name: string) => string)): string {
    const name = this.lazy(code);
    this.values.add(name);
    return name;
  }

  /** A variable for the value of a call, which may pause. */
  awaited(code: string): string {
    const name = this.value(code);
    this.statements.push({ kind: "await", name });
    return name;
  }

  /** Code for the value that `write` gives, which must write nothing but variables. They are set only where the code runs. */
  inline(write: () => string): string {
    const [statements, values] = [this.statements, this.values];
    [this.statements, this.values] = [[], new Set(values)];
    const result = write();
    const own = this.statements as (Statement & { kind: "let" })[];
    [this.statements, this.values] = [statements, values];
    for (const { name } of own) statements.push({ kind: "let", name, code: "undefined" });
    return `(${[...own.map(({ name, code }) => `${name} = ${code}`), result].join()})`;
  }

  need(name: string): string {
    if (!this.isValue(name)) this.statements.push({ kind: "need", name });
    this.values.add(name);
    return name;
  }

  isValue(name: string): boolean {
    return this.values.has(name);
  }

  give(code: string): void {
    this.statements.push({ kind: "return", code });
  }

  again(names: readonly string[]): void {
    this.statements.push({ kind: "again", names: names.map((name) => this.lazy(name)) });
  }

  when(code: string, write: () => void): void {
    const [statements, values] = [this.statements, this.values];
    statements.push({ kind: "if", code, block: (this.statements = []) });
    this.values = new Set(values);
    write();
    [this.statements, this.values] = [statements, values];
  }
}
