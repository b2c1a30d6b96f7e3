import { proverFor } from "../algebra/prover.js";
import { Meter, type Poll } from "../base/meter.js";
import type { Settings } from "../base/settings.js";
import type { Source, Span } from "../base/source.js";
import type { Prover } from "../calculus/equivalence.js";
import type { Contents } from "../data/column/column.js";
import { Elements } from "../elements/elements.js";
import { ExtendedEvaluator } from "../extended/evaluator.js";
import { OnDemand } from "../extended/machine/on-demand.js";
import type { Closure } from "../language/closure.js";
import { Evaluator, type Host } from "../language/evaluator.js";
import type { Origins } from "../language/origins.js";
import type { Scope } from "../language/scope.js";
import { Arithmetic } from "../numbers/arithmetic.js";
import type { Stream, Value } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import { Positions } from "../streams/positions.js";
import type { Equation, Expression } from "../syntax/ast.js";

/** What an item's output may depend on. */
export interface Surroundings {
  readonly scope: Scope;
  readonly settings: Readonly<Settings>;
  readonly directory: string;
  readonly origins?: Origins;
  /** The cell that is running. */
  readonly cell: Source;
  readonly poll: Poll;
  readonly note?: (text: string) => void;
}

/** Everything that one item works with. Every cache lives here and ends with the item, so none can leak history. */
export class Workspace implements Host {
  readonly scope: Scope;
  readonly directory: string;
  readonly origins?: Origins;
  readonly cell: Source;
  /** Puts one line on standard error. A cell says the same line only once. */
  readonly note: (text: string) => void;
  readonly meter: Meter;
  readonly arithmetic: Arithmetic;
  readonly positions: Positions;
  readonly elements: Elements;
  readonly prover: Prover;
  readonly onDemand: OnDemand;
  /** The ends that views have searched for. */
  readonly lengths = new Map<Stream, number>();
  /** Where such a search has met a gap that the stream cannot get past. */
  readonly stalls = new Map<Stream, { readonly index: number; readonly reason: string }>();
  readonly columns = new Map<string, InputSource>();
  readonly files = new Map<string, Contents>();

  constructor({ scope, settings, directory, origins, cell, poll, note = () => undefined }: Surroundings) {
    this.scope = scope;
    this.directory = directory;
    this.origins = origins;
    this.cell = cell;
    this.note = note;
    this.meter = new Meter(settings, poll);
    this.arithmetic = new Arithmetic(this.meter);
    this.positions = new Positions(this.meter);
    this.onDemand = new OnDemand(this, (call, scope) => new Evaluator({ ...this, scope }).evaluate(call) as Stream);
    this.elements = new Elements(this.arithmetic, this.positions, (node, index, elements) =>
      this.onDemand.element(node, index, elements),
    );
    this.prover = proverFor(this.elements);
  }

  evaluate(expression: Expression): Value {
    return new ExtendedEvaluator(this).evaluate(expression);
  }

  /** For a verdict or a proof: the same stream, with equations if the paper's rules can find them at all. */
  patiently(stream: Stream): Stream {
    return stream.obstacle ? new ExtendedEvaluator(this).patiently(stream) : stream;
  }

  solve(equations: readonly Equation[]): Value[] {
    return new ExtendedEvaluator(this).solve(equations);
  }

  call(closure: Closure, args: readonly Value[], site: Span): Value {
    return new ExtendedEvaluator(this).apply(closure, args, site);
  }
}
