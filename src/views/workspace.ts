import { proverFor } from "../algebra/equality.js";
import { Meter, type Poll } from "../base/meter.js";
import type { Settings } from "../base/settings.js";
import type { Source } from "../base/source.js";
import type { Prover } from "../calculus/equivalence.js";
import { Elements } from "../elements/elements.js";
import type { Recorder } from "../explain/recorder.js";
import { Evaluator, type Host } from "../language/evaluator.js";
import type { Scope } from "../language/scope.js";
import { Arithmetic } from "../numbers/arithmetic.js";
import type { Value } from "../streams/node.js";
import type { InputSource } from "../streams/operators/input.js";
import { Positions } from "../streams/positions.js";
import type { Expression } from "../syntax/ast.js";

/** What an item's output may depend on. */
export interface Surroundings {
  readonly scope: Scope;
  readonly settings: Readonly<Settings>;
  readonly directory: string;
  /** The cell that is running. */
  readonly cell: Source;
  readonly poll: Poll;
}

/** Everything that one item works with. Every cache lives here and ends with the item, so none can leak history. */
export class Workspace implements Host {
  readonly scope: Scope;
  readonly directory: string;
  readonly cell: Source;
  readonly meter: Meter;
  readonly arithmetic: Arithmetic;
  readonly positions: Positions;
  readonly elements: Elements;
  readonly prover: Prover;
  readonly columns = new Map<string, InputSource>();

  constructor({ scope, settings, directory, cell, poll }: Surroundings) {
    this.scope = scope;
    this.directory = directory;
    this.cell = cell;
    this.meter = new Meter(settings, poll);
    this.arithmetic = new Arithmetic(this.meter);
    this.positions = new Positions(this.meter);
    this.elements = new Elements(this.arithmetic, this.positions);
    this.prover = proverFor(this.elements);
  }

  evaluate(expression: Expression, recorder?: Recorder): Value {
    return new Evaluator(this, recorder).evaluate(expression);
  }
}
