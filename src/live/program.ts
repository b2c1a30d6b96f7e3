/** Picks out of a notebook's cells the definitions that some columns need, so that nothing else of it is run. */
import { resolve } from "node:path";
import { CorecError } from "../base/errors.js";
import type { Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import { readSourceFile } from "../data/text.js";
import type { Command, Declaration, Equation, Expression, Item, Name } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { isFree, partsOf } from "../syntax/walk.js";

/** A cell to take definitions from. */
export interface LoadedCell extends Source {
  /** The folder that its paths are relative to. */
  readonly directory?: string;
  /** Only the functions are taken of a cell that is meant to fail. */
  readonly fails?: boolean;
}

export type Step = { readonly directory: string } & (
  | { readonly kind: "declare"; readonly declarations: readonly Declaration[] }
  | { readonly kind: "solve"; readonly equations: readonly Equation[] }
  | { readonly kind: "command"; readonly command: Command }
  | { readonly kind: "column"; readonly expression: Expression }
);

export class Program {
  private readonly steps: Step[] = [];
  private readonly scope = new Map<string, Declaration | Equation>();
  /** The equations that each one uses, as the names stood when it was solved. */
  private readonly uses = new Map<Equation, Equation[]>();
  private readonly needed = new Set<Equation>();
  private readonly loading: string[] = [];

  constructor(private readonly settings: Readonly<Settings>) {}

  /** The expressions of the program's own code are its columns, and all its equations are solved. */
  add(cell: LoadedCell, directory: string, isOwn: boolean): void {
    const items = this.itemsOf(cell);
    const declareFrom = (at: number): void => {
      const declarations = items.slice(at).filter((item) => item.kind === "declaration");
      for (const declaration of declarations) this.scope.set(declaration.name.name, declaration);
      this.steps.push({ kind: "declare", declarations, directory });
    };
    declareFrom(0);
    for (let at = 0; at < items.length && !cell.fails; at++) {
      const item = items[at];
      if (item.kind === "equation") {
        const equations = [item];
        while (items[at + 1]?.kind === "equation") equations.push(items[++at] as Equation);
        for (const equation of equations) this.scope.set(equation.name.name, equation);
        for (const equation of equations) this.uses.set(equation, this.usedBy(equation.body));
        for (const equation of isOwn ? equations : []) this.needed.add(equation);
        this.steps.push({ kind: "solve", equations, directory });
      } else if (item.kind === "expression" && isOwn) {
        for (const equation of this.usedBy(item.expression)) this.needed.add(equation);
        this.steps.push({ kind: "column", expression: item.expression, directory });
      } else if (item.kind === "command" && item.name === "load") {
        this.load(item, directory);
        declareFrom(at);
      } else if (item.kind === "command" && (isOwn || ["set", "reset"].includes(item.name))) {
        this.steps.push({ kind: "command", command: item, directory });
        if (item.name !== "reset") continue;
        this.scope.clear();
        declareFrom(at);
      }
    }
  }

  /** The steps to take, without the equations that nothing needs. */
  sliced(): Step[] {
    const { needed } = this;
    for (const equation of needed) for (const other of this.uses.get(equation)!) needed.add(other);
    return this.steps.flatMap((step): Step[] => {
      if (step.kind !== "solve") return [step];
      const equations = step.equations.filter((equation) => needed.has(equation));
      return equations.length > 0 ? [{ ...step, equations }] : [];
    });
  }

  private itemsOf(cell: LoadedCell): readonly Item[] {
    try {
      return parse(cell, this.settings);
    } catch (error) {
      if (cell.fails && error instanceof CorecError) return [];
      throw error;
    }
  }

  private load({ argument, span }: Command, directory: string): void {
    const path = argument.replace(/^"(.*)"$/, "$1");
    const file = resolve(directory, path);
    if (this.loading.includes(file)) throw new CorecError("DataError", `\`${path}\` loads itself`, { span });
    this.loading.push(file);
    this.add(readSourceFile(path, directory, this.settings), directory, false);
    this.loading.pop();
  }

  /** A function looks its names up when it is called, also one that is the value of an equation. */
  private usedBy(expression: Expression): Equation[] {
    const names = namesIn(expression);
    const used: Equation[] = [];
    for (const name of names) {
      const definition = this.scope.get(name);
      if (!definition) continue;
      if (definition.kind === "equation") used.push(definition);
      if (definition.kind === "equation" && !["lambda", "name"].includes(definition.body.kind)) continue;
      for (const free of namesIn(definition.body, definition.kind === "declaration" ? definition.parameters : []))
        names.add(free);
    }
    return used;
  }
}

/** The free names, also of the definitions of a `let`. */
function namesIn(body: Expression, parameters: readonly Name[] = []): Set<string> {
  const names = new Set<string>();
  const definitions = new Set<Pick<Declaration, "body" | "parameters">>([{ body, parameters }]);
  for (const definition of definitions) {
    for (const { name, local } of partsOf(definition.body).flatMap((part) => (isFree(part) ? part.expression : []))) {
      if (local) definitions.add(local);
      else if (!definition.parameters.some((parameter) => parameter.name === name)) names.add(name);
    }
  }
  return names;
}
