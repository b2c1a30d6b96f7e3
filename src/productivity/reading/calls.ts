/** A function that is not recursive is read in place, and a call of any other refers to a unit of its own. */
import { isInPrelude } from "../../base/source.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Stream } from "../../streams/node.js";
import { ONE, SAME } from "../need.js";
import { atLeast, type Fact } from "../numbers/form.js";
import { Routine, type Builtin, type Given } from "../program.js";
import { applyBuiltin } from "./builtins.js";
import { shortest } from "./lengths.js";
import type { Operations } from "./operations.js";
import { isPresent, Lost } from "./shapes.js";
import {
  after,
  AT_HAND,
  flowOf,
  leastOf,
  lengthOf,
  part,
  shapeOf,
  slotsOf,
  whole,
  type Place,
  type Term,
  type Unit,
} from "./terms.js";

/** What a reader asks of the analysis as a whole. */
export interface Surroundings {
  readonly operations: Operations;
  readonly arithmetic: Arithmetic;
  /** How deep the readers are on the JavaScript stack. */
  depth: number;
  nodeUnit(node: Stream): Unit;
  callUnit(routine: Routine, args: readonly Term[], path: readonly Fact[]): Unit;
}

export class Calls {
  readonly uses = new Set<Unit>();
  private readonly operations: Operations;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly body: (routine: Routine, args: readonly Term[], place: Place) => Term,
  ) {
    this.operations = surroundings.operations;
  }

  given(given: Given | undefined): Term {
    if (!given) throw new Lost("uses a name that has no value");
    if (given.sort === "number") return this.operations.constant(given.value);
    if (given.sort === "text") return { ...given, flow: AT_HAND };
    if (given.sort === "function")
      return { ...given, parts: given.parts.map((each) => this.given(each)), flow: AT_HAND };
    const target = this.surroundings.nodeUnit(given.node);
    this.uses.add(target);
    // The check on equations has shown that every access to a node with no obstacle ends.
    return this.operations.some(
      target.result,
      given.node.obstacle ? { parts: [], call: { target, args: [], path: [] } } : AT_HAND,
    );
  }

  call(callee: Routine | Builtin, args: readonly Term[], place: Place): Term {
    if (!(callee instanceof Routine))
      return applyBuiltin(callee, args, {
        operations: this.operations,
        path: place.path,
        call: (f, given) => this.apply(f, given, place),
      });
    if (args.length !== callee.parameters.length)
      throw new Lost(`calls \`${callee.name}\` with the wrong number of arguments`);
    const areStreams = args.map(({ sort }) => sort === "stream");
    const lifted = areStreams.includes(true)
      ? callee.lifted(
          areStreams,
          args.some(({ sort }) => sort === "function"),
        )
      : [];
    if (lifted.length > 0) return this.lifted(callee, args, lifted, place);
    // A number that is passed may be computed although it is never used.
    const passed = args.filter(({ sort }) => sort !== "stream").map(whole);
    if (isInPrelude(callee.span) && callee.name === "map" && args[1].sort === "stream")
      return after(this.mapped(args[0], args[1], place), passed);
    if (!callee.isRecursive) return after(this.body(callee, args, place), passed);
    const target = this.surroundings.callUnit(callee, args, place.path);
    this.uses.add(target);
    const slots = slotsOf(args);
    const result = this.operations.some(target.result, {
      parts: passed,
      call: { target, args: slots, path: place.path },
    });
    const lengths = target.within.map((at) => lengthOf(slots[at]));
    if (result.sort === "stream" && lengths.length > 0)
      return { ...result, length: { ...shortest(lengths), least: result.length.least } };
    return this.withFormula(result, callee, args, place);
  }

  /** A call of a function that is a value, or the reading of an element. */
  apply(target: Term, args: readonly Term[], place: Place): Term {
    if (target.sort === "none") return target;
    if (target.sort === "function")
      return after(this.call(target.callee, [...args, ...target.parts], place), [whole(target)]);
    if (args.length !== 1) throw new Lost("has a call with the wrong arguments");
    return this.operations.read(this.operations.asStream(target), args[0], place.path);
  }

  /** Read in place, so that `f` knows how the elements relate to the numbers around it. */
  private mapped(f: Term, stream: Term, place: Place): Term {
    return this.elementwise([stream], [0], place, (elements, inner) => this.apply(f, elements, inner));
  }

  /** A function of numbers, applied to each element of the arguments in `places`. */
  lifted(callee: Routine, args: readonly Term[], places: readonly number[], place: Place): Term {
    return this.elementwise(args, places, place, (elements, inner) => this.call(callee, elements, inner));
  }

  /** Nothing is computed for a place past the end. */
  private elementwise(
    args: readonly Term[],
    places: readonly number[],
    place: Place,
    compute: (elements: readonly Term[], place: Place) => Term,
  ): Term {
    const elements = args.map((each, at) => (places.includes(at) ? this.operations.elementOf(each) : each));
    const ceilings = places.flatMap((at) => {
      const [stream, element] = [args[at], elements[at]];
      const ceiling = stream.sort === "stream" && stream.ceiling;
      return ceiling && element.sort === "number"
        ? [...ceiling.lemmas, atLeast(ceiling.form, element.quantity.form)]
        : [];
    });
    const element = compute(elements, { ...place, path: [...place.path, ...ceilings] });
    const streams = places.map((at) => args[at]);
    const length = { ...shortest(streams.map(lengthOf)), least: isPresent(shapeOf(element)) ? leastOf(streams) : 0 };
    const parts = args.map((each, at) => part(each, places.includes(at) ? SAME : ONE));
    if (element.sort === "function" || element.sort === "text")
      throw new Lost(`may have a ${element.sort} as an element`);
    return this.operations.stream(shapeOf(element), flowOf(whole(element), ...parts), length);
  }

  /** The prelude's two counting streams are the usual indices. */
  private withFormula(result: Term, { name, span }: Routine, args: readonly Term[], { path }: Place): Term {
    const { quantities, index } = this.operations;
    const [first = this.operations.constant(0n)] = args;
    if (result.sort !== "stream" || first.sort !== "number" || !first.quantity.range.isExact) return result;
    const counts = isInPrelude(span) && (name === "nat" || name === "from");
    return counts ? { ...result, formula: quantities.operate("+", index, first.quantity, path) } : result;
  }
}
