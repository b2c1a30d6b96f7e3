import type { JournalEntry } from "../base/api.js";
import { CorecError } from "../base/errors.js";
import { initialSettings, SETTINGS, type SettingName, type Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import { clipped, listed } from "../base/words.js";
import type { Origins } from "../language/origins.js";
import { Scope, type Binding } from "../language/scope.js";
import type { Value } from "../streams/node.js";
import type { Declaration, Equation, Item } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { Workspace } from "../views/workspace.js";
import { Lineage } from "./lineage.js";

/** Items are given by the number of their source in the journal, and by where they start in it. */
type Change =
  | { readonly kind: "set"; readonly name: SettingName; readonly value: number }
  | { readonly kind: "declare" | "solve"; readonly source: number; readonly starts: number[]; readonly data: string[] };

/** A session's definitions and settings. Every change goes through here, and into the journal. */
export class State {
  readonly scope: Scope;
  readonly lineage: Lineage;
  settings: Readonly<Settings> = initialSettings();
  origins: Origins = {};
  private sources = new WeakMap<Source, number>();
  private sourceCount = 0;

  constructor(
    standard: ReadonlyMap<string, Binding>,
    public directory: string,
    private journal: ((entry: JournalEntry) => void) | undefined,
  ) {
    this.scope = new Scope(standard);
    this.lineage = new Lineage(this.scope);
  }

  reset(): void {
    this.scope.user.clear();
    this.lineage.clear();
    this.settings = initialSettings();
    [this.sources, this.sourceCount] = [new WeakMap(), 0];
    this.journal?.({ kind: "reset" });
  }

  set(name: SettingName, value: number): void {
    this.settings = { ...this.settings, [name]: value };
    this.journal?.({ kind: "change", change: { kind: "set", name, value } satisfies Change });
  }

  declare(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      this.scope.user.set(declaration.name.name, { kind: "function", declaration, inPrelude: false });
    }
    if (declarations.length > 0) this.record("declare", declarations, []);
  }

  /** Changes nothing unless the whole system is solved. */
  solve(equations: readonly Equation[], workspace: Workspace): Value[] {
    const values = workspace.solve(equations);
    equations.forEach((equation, at) =>
      this.scope.user.set(equation.name.name, { kind: "value", equation, value: values[at] }),
    );
    this.lineage.add(equations, values, dataOf(workspace));
    this.record("solve", equations, dataOf(workspace));
    return values;
  }

  /** Evaluation is deterministic, so a replay gives the same values unless a data file has changed. */
  replay(entries: readonly JournalEntry[]): string[] {
    const { journal } = this;
    this.journal = undefined;
    const roomy = Object.fromEntries(Object.entries(SETTINGS).map(([name, { most }]) => [name, most])) as Settings;
    const parsed: Map<number, Item>[] = [];
    const notices: string[] = [];
    for (const entry of entries) {
      if (entry.kind === "reset") {
        this.reset();
        parsed.length = 0;
      } else if (entry.kind === "source") {
        parsed.push(
          new Map(parse({ text: entry.text, name: entry.name }, roomy).map((item) => [item.span.start, item])),
        );
      } else notices.push(...this.redo(entry.change as Change, parsed));
    }
    [this.journal, this.sourceCount] = [journal, parsed.length];
    return notices;
  }

  private redo(change: Change, parsed: readonly ReadonlyMap<number, Item>[]): string[] {
    if (change.kind === "set") this.set(change.name, change.value);
    const items = change.kind === "set" ? [] : change.starts.map((start) => parsed[change.source].get(start)!);
    if (change.kind === "declare") this.declare(items as Declaration[]);
    if (change.kind !== "solve") return [];
    const { scope, settings, directory } = this;
    const workspace = new Workspace({ scope, settings, directory, cell: items[0].span.source, poll: () => undefined });
    let cause = "a data file has changed since";
    try {
      this.solve(items as Equation[], workspace);
      if (dataOf(workspace).join() === change.data.join()) return [];
    } catch (error) {
      if (!(error instanceof CorecError)) throw error;
      cause = error.message;
    }
    const names = (items as Equation[]).map(({ name }) => name.name);
    for (const name of names) scope.user.delete(name);
    return [`${clipped(listed(names.map((name) => `\`${name}\``)), 200)} could not be restored: ${cause}.`];
  }

  private record(kind: "declare" | "solve", items: readonly Item[], data: string[]): void {
    if (!this.journal) return;
    const { source } = items[0].span;
    if (!this.sources.has(source)) {
      this.sources.set(source, this.sourceCount++);
      this.journal({ kind: "source", ...source });
    }
    const change: Change = {
      kind,
      source: this.sources.get(source)!,
      starts: items.map(({ span }) => span.start),
      data,
    };
    this.journal({ kind: "change", change });
  }
}

function dataOf(workspace: Workspace): string[] {
  return [...workspace.columns.values()].map(({ key }) => key);
}
