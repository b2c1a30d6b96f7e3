import { isInPrelude } from "../../base/source.js";
import { OpenRead } from "../../calculus/at.js";
import type { Callee } from "../../calculus/calls.js";
import { unknownName } from "../../explain/misuse.js";
import { Closure } from "../../language/closure.js";
import type { Binding, Scope } from "../../language/scope.js";
import { isStream, OtherValue, type Stream, type Value } from "../../streams/node.js";
import type { Application, Expression, Name } from "../../syntax/ast.js";
import { Functions } from "../analysis/functions.js";
import type { Text } from "../analysis/program.js";
import type { RecursiveCall } from "../analysis/recursion.js";
import { known, type Deferred } from "../deferred.js";
import { later, LazyFunction, shapeOf, type Code, type Lazy } from "./cells.js";
import { withLifting } from "./compile/entry.js";
import type { Globals } from "./compile/globals.js";
import { Strictness } from "./compile/strictness.js";
import { compiled } from "./compile/writer.js";
import { graphCells } from "./graph-cells.js";
import { forcing, liftingOf } from "./lifting.js";
import type { Runtime } from "./runtime.js";
import { LatestCall, SharedCalls, type Calls } from "./sharing.js";
import { fromScalar } from "./values.js";

/** The definitions that suspended calls were made under, compiled as they are needed. */
export class Snapshot implements Globals {
  readonly functions: Functions;
  readonly strictness: Strictness;
  private readonly bodies = new Map<Text, Code>();
  private readonly callers = new Map<Text, Code>();
  private readonly entries = new Map<Text, Code>();
  private readonly streams = new Map<Application, Stream>();

  constructor(
    readonly scope: Scope,
    readonly runtime: Runtime,
    /** Gives the cells of a stream. Without `copies`, they are those that every use of its name shares. */
    private readonly cellsOf: (stream: Stream, copies?: Map<Stream, Lazy>) => Lazy,
    /** Evaluates a call of the prelude by the paper's rules. */
    private readonly evaluate: (call: Application) => Stream,
  ) {
    this.functions = new Functions((name) => scope.resolve(name), runtime.meter);
    this.strictness = new Strictness(this.functions);
  }

  bindingOf(name: Name): Binding {
    const binding = this.functions.resolve(name) as Binding | undefined;
    if (!binding) throw unknownName(name, this.scope.names());
    return binding;
  }

  imported(
    given: Value,
    copies?: Map<Stream, Lazy>,
    cellsOf = (stream: Stream): Lazy => this.cellsOf(stream, copies),
  ): Lazy {
    const value = known(given);
    if (isStream(value)) return cellsOf(value);
    if (value instanceof Closure) {
      const { callee } = value;
      const isStrict = this.strictness.placesOf(callee).includes(0);
      const [a, b, ...c] = value.parts.map((part) => this.imported(part, copies, cellsOf));
      const areHeads = value.parts.map(() => false);
      return new LazyFunction(shapeOf(this.entryOf(callee), value, isStrict, areHeads), a, b, c.length > 1 ? c : c[0]);
    }
    return value instanceof OtherValue ? later(awaiting, this, value as Deferred) : fromScalar(value);
  }

  compiled(text: Text, body: Expression, names: readonly string[]): Code {
    return compiled(this, text, body, names);
  }

  codeFor(call: Application, target: Text, caller: Text): Code {
    const { functions } = this;
    if (functions.sorts.passesStream(caller, call, target.callee) !== false) return this.entryOf(target.callee);
    return this.callsOf(target);
  }

  isLoop(call: Application, target: Text, caller: Text): boolean {
    return target === caller && this.functions.sorts.passesStream(caller, call, target.callee) === false;
  }

  /** Each use gets cells of its own, so that none keeps another's alive. */
  constantCall(call: Application, target: Text): (() => Lazy) | undefined {
    const { functions, streams } = this;
    const isPlain = (text: Text): boolean =>
      !functions.recursionOf(text.callee).moves &&
      [...text.globals].every((name) => !functions.builtinIn(text, name)?.ends);
    const texts = new Set([target]);
    const isConstant = isInPrelude(target.callee.span) && call.args.every(({ kind }) => kind === "number");
    if (!isConstant || target.callee.lifted || !functions.sorts.givesStream(target.callee)) return undefined;
    for (const text of texts) for (const other of functions.mentioned(text)) texts.add(other);
    if (![...texts].every(isPlain)) return undefined;
    const memo = { cells: 0 };
    return () => {
      if (!streams.has(call)) streams.set(call, this.evaluate(call));
      return graphCells(streams.get(call)!, this.runtime.context.elements, memo);
    };
  }

  /** The code for a call of whose arguments nothing is known. */
  entryOf(callee: Callee): Code {
    const text = this.functions.textOf(callee);
    if (!this.entries.has(text)) {
      const lifting = liftingOf(this.runtime, callee, this.functions.sorts);
      this.entries.set(text, withLifting(this.runtime, this.callsOf(text), callee.parameters.length, lifting));
    }
    return this.entries.get(text)!;
  }

  private bodyOf(text: Text): Code {
    const { body, parameters } = text.callee;
    const names = parameters.map(({ name }) => name);
    if (!this.bodies.has(text)) this.bodies.set(text, this.compiled(text, body, names));
    return this.bodies.get(text)!;
  }

  /** Where the same call may well be made again. */
  private tableFor(callee: Callee): Calls | undefined {
    const recursion = this.functions.recursionOf(callee);
    const { sorts, meter } = this.functions;
    const isRecursive = recursion.calls.length > 0;
    const isReusedValue = !!callee.lifted?.isValue && callee.lifted.isReused;
    if (isReusedValue && !isRecursive) return new LatestCall();
    // A function that is applied to a stream of its own earlier arguments branches too.
    const isMapped = ({ caller, call, target }: RecursiveCall): boolean =>
      !call || !!sorts.passesStream(caller, call, target.callee);
    const repeats = sorts.givesScalar(callee)
      ? recursion.branches || recursion.calls.some(isMapped)
      : !recursion.isIterative;
    return isRecursive && (repeats || isReusedValue || callee.parameters.length === 0)
      ? new SharedCalls(meter)
      : undefined;
  }

  /** The code for a call with numbers where numbers belong. */
  private callsOf(text: Text): Code {
    if (!this.callers.has(text)) this.callers.set(text, this.sharing(text));
    return this.callers.get(text)!;
  }

  private sharing(text: Text): Code {
    const { callee } = text;
    const [{ runtime }, body, calls] = [this, this.bodyOf(text), this.tableFor(callee)];
    if (!calls) return body;
    return forcing(runtime, this.strictness.placesOf(callee), callee.parameters.length, (depth, _, args) =>
      runtime.need(calls.resultOf(body, args), depth),
    );
  }
}

function awaiting(
  runtime: Runtime,
  depth: number,
  _: unknown,
  snapshot: Snapshot,
  deferred: Deferred,
): Lazy | undefined {
  if (deferred.value === undefined) throw new OpenRead(deferred.variable, 0);
  return runtime.need(snapshot.imported(deferred), depth);
}
