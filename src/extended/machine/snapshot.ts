import { isInPrelude } from "../../base/source.js";
import { OpenRead } from "../../calculus/at.js";
import type { Callee } from "../../calculus/calls.js";
import { Closure } from "../../language/closure.js";
import type { Binding, Scope } from "../../language/scope.js";
import { doubleOf } from "../../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../../streams/node.js";
import type { Application, Name } from "../../syntax/ast.js";
import { Functions } from "../analysis/functions.js";
import type { Text } from "../analysis/program.js";
import type { RecursiveCall } from "../analysis/recursion.js";
import { Deferred, known } from "../deferred.js";
import { later, LazyFunction, type Code, type Forced, type Lazy } from "./cells.js";
import { onDoubles } from "./compile/doubles.js";
import { strictPlaces } from "./compile/strictness.js";
import { compiled, type Globals } from "./compile/writer.js";
import { graphCells } from "./graph-cells.js";
import { forcing, lifting } from "./lifting.js";
import type { Runtime } from "./runtime.js";
import { SharedCalls } from "./sharing.js";
import * as misuse from "../../explain/misuse.js";

/** The definitions that one suspended call was made under, compiled as they are needed. */
export class Snapshot implements Globals {
  readonly functions: Functions;
  private readonly bodies = new Map<Text, Code>();
  private readonly callers = new Map<Text, Code>();
  private readonly entries = new Map<Text, Code>();
  private readonly streams = new Map<Application, Stream>();

  constructor(
    private readonly scope: Scope,
    readonly runtime: Runtime,
    /** Gives the cells of a stream that a name stands for. */
    private readonly cellsOf: (stream: Stream) => Lazy,
    /** Evaluates a call of the prelude by the paper's rules. */
    private readonly evaluate: (call: Application) => Stream,
  ) {
    this.functions = new Functions((name) => scope.resolve(name), runtime.context.arithmetic.meter);
  }

  bindingOf(name: Name): Binding {
    const binding = this.functions.resolve(name) as Binding | undefined;
    if (!binding) throw misuse.unknownName(name, this.scope.names());
    return binding;
  }

  imported(given: Value, cellsOf = this.cellsOf): Lazy {
    const value = doubleOf(known(given));
    if (isStream(value)) return cellsOf(value);
    if (value instanceof Closure) {
      return new LazyFunction(
        this.entryOf(value.callee),
        value,
        strictPlaces(value.callee, this.functions.textOf(value.callee), this.functions).includes(0),
        value.parts.map((part) => this.imported(part, cellsOf)),
      );
    }
    if (!(value instanceof Deferred)) return value as Forced;
    return later(() => {
      if (value.value === undefined) throw new OpenRead(value.variable, 0);
      return this.imported(value);
    });
  }

  codeFor(call: Application, target: Text, caller: Text): Code {
    const { functions } = this;
    if (functions.sorts.passesStream(caller, call, target.callee) !== false) return this.entryOf(target.callee);
    const isWithin = functions.groupOf(target) === functions.groupOf(caller);
    return isWithin && !this.isShared(target.callee) ? this.bodyOf(target) : this.callsOf(target);
  }

  isLoop(call: Application, target: Text, caller: Text): boolean {
    return target === caller && this.functions.sorts.passesStream(caller, call, target.callee) === false;
  }

  /** Each use gets cells of its own, so that none keeps another's alive. */
  constantCall(call: Application, target: Text): (() => Lazy) | undefined {
    const { functions, streams } = this;
    const isPlain = (text: Text): boolean => !functions.recursionOf(text.callee).moves;
    const texts = new Set([target]);
    const isConstant = isInPrelude(target.callee.span) && call.args.every(({ kind }) => kind === "number");
    if (!isConstant || !functions.sorts.givesStream(target.callee)) return undefined;
    for (const text of texts) for (const other of functions.mentioned(text)) texts.add(other);
    if (![...texts].every(isPlain)) return undefined;
    return () => {
      if (!streams.has(call)) streams.set(call, this.evaluate(call));
      return graphCells(streams.get(call)!, this.runtime.context.elements);
    };
  }

  /** The code for a call of whose arguments nothing is known. */
  entryOf(callee: Callee): Code {
    const text = this.functions.textOf(callee);
    if (!this.entries.has(text)) this.entries.set(text, lifting(this.callsOf(text), callee, this.functions.sorts));
    return this.entries.get(text)!;
  }

  private bodyOf(text: Text): Code {
    const { body, parameters } = text.callee;
    if (!this.bodies.has(text))
      this.bodies.set(
        text,
        compiled(
          this,
          text,
          body,
          parameters.map(({ name }) => name),
        ),
      );
    return this.bodies.get(text)!;
  }

  private isShared(callee: Callee): boolean {
    const recursion = this.functions.recursionOf(callee);
    if (callee.parameters.length === 0) return recursion.calls.length > 0;
    const { sorts } = this.functions;
    // A function that is applied to a stream of its own earlier arguments branches too.
    const isMapped = ({ caller, call, target }: RecursiveCall): boolean =>
      !!call && !!sorts.passesStream(caller, call, target.callee);
    return sorts.givesScalar(callee) ? recursion.branches || recursion.calls.some(isMapped) : !recursion.isIterative;
  }

  /** The code for a call with numbers where numbers belong. It shares calls, and computes on doubles where it can. */
  private callsOf(text: Text): Code {
    if (!this.callers.has(text)) this.callers.set(text, this.sharing(text));
    return this.callers.get(text)!;
  }

  private sharing(text: Text): Code {
    const { callee } = text;
    const [body, isOfNumbers] = [this.bodyOf(text), this.functions.sorts.numberPlaces(callee).length > 0];
    const calls = this.isShared(callee) ? new SharedCalls(this.functions.meter) : undefined;
    const shortcut = isOfNumbers ? onDoubles(text, this.functions, this.runtime) : undefined;
    if (!calls && !shortcut) return body;
    return forcing(
      strictPlaces(callee, text, this.functions),
      callee.parameters.length,
      (args) => shortcut?.(args) ?? (calls ? calls.resultOf(body.run, args) : body.run(...args)),
    );
  }
}
