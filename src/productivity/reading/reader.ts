/**
 * Reads the body of one unit, with terms in place of values. A function that is not recursive is read in place, and a
 * call of any other refers to a unit of its own.
 */
import { isInPrelude } from "../../base/source.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import type { Stream } from "../../streams/node.js";
import type { Application, Expression, Form } from "../../syntax/ast.js";
import { ONE, SAME } from "../need.js";
import type { Fact } from "../numbers/form.js";
import type { Cases } from "../numbers/quantity.js";
import { Routine, type Builtin, type Given } from "../program.js";
import { applyBuiltin } from "./builtins.js";
import type { Operations } from "./operations.js";
import { joined, Lost, NONE } from "./shapes.js";
import { after, AT_HAND, flowOf, part, shapeOf, slotsOf, whole, type Part, type Term, type Unit } from "./terms.js";

/** What a reader asks of the analysis as a whole. */
export interface Surroundings {
  readonly operations: Operations;
  readonly arithmetic: Arithmetic;
  /** How deep the readers are on the JavaScript stack. */
  depth: number;
  nodeUnit(node: Stream): Unit;
  callUnit(routine: Routine, args: readonly Term[], path: readonly Fact[]): Unit;
}

export interface Place {
  readonly path: readonly Fact[];
  /** How many times this expression is read, under different cases of the conditions around it. */
  readonly copies: number;
}

interface Frame extends Place {
  readonly routine: Routine;
  readonly args: readonly Term[];
}

export const ANYWHERE: Place = { path: [], copies: 1 };
const DEEPEST = 400;
const MOST_CASES = 8;
const STEPS_PER_PART = 30;

export class Reader {
  readonly uses = new Set<Unit>();
  private readonly operations: Operations;

  constructor(private readonly surroundings: Surroundings) {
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

  body(routine: Routine, args: readonly Term[], place: Place): Term {
    return this.term(routine.body, { ...place, routine, args });
  }

  call(callee: Routine | Builtin, args: readonly Term[], place: Place): Term {
    if (!(callee instanceof Routine)) return applyBuiltin(callee, args, this.operations, place.path);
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
    if (!callee.isRecursive) return after(this.body(callee, args, place), passed);
    const target = this.surroundings.callUnit(callee, args, place.path);
    this.uses.add(target);
    const result = this.operations.some(target.result, {
      parts: passed,
      call: { target, args: slotsOf(args), path: place.path },
    });
    return this.withFormula(result, callee, args, place);
  }

  /** A function of numbers, applied to each element of the arguments in `places`. */
  lifted(callee: Routine, args: readonly Term[], places: readonly number[], place: Place): Term {
    const elements = args.map((each, at) => (places.includes(at) ? this.operations.elementOf(each) : each));
    if (places.some((at) => elements[at].sort === "stream")) throw new Lost(`applies \`${callee.name}\` to rows`);
    const element = this.call(callee, elements, place);
    const parts = args.map((each, at) => part(each, places.includes(at) ? SAME : ONE));
    if (element.sort === "function" || element.sort === "text")
      throw new Lost(`may have a ${element.sort} as an element`);
    return this.operations.stream(shapeOf(element), flowOf(whole(element), ...parts));
  }

  /** The prelude's two counting streams are the usual indices. */
  private withFormula(result: Term, { name, span }: Routine, args: readonly Term[], { path }: Place): Term {
    const { quantities, index } = this.operations;
    const [first = this.operations.constant(0n)] = args;
    if (result.sort !== "stream" || first.sort !== "number" || !first.quantity.range.isExact) return result;
    const counts = isInPrelude(span) && (name === "nat" || name === "from");
    return counts ? { ...result, formula: quantities.operate("+", index, first.quantity, path) } : result;
  }

  private term(expression: Expression, frame: Frame): Term {
    this.operations.meter.spend(STEPS_PER_PART);
    if (++this.surroundings.depth > DEEPEST) throw new Lost("is nested too deeply");
    const term = this.parts(expression, frame);
    this.surroundings.depth--;
    return term;
  }

  private parts(expression: Expression, frame: Frame): Term {
    const { operations } = this;
    const { routine, args, path } = frame;
    const term = (each: Expression): Term => this.term(each, frame);
    const argument = (name: string): Term | undefined => args[routine.parameters.indexOf(name)];
    switch (expression.kind) {
      case "number":
        return operations.constant(this.surroundings.arithmetic.literal(expression.text));
      case "boolean":
        return operations.constant(BigInt(expression.value));
      case "string":
        return this.given({ sort: "text" });
      case "name":
        return (expression.local ? undefined : argument(expression.name)) ?? this.given(routine.meaningOf(expression));
      case "lambda": {
        const callee = routine.lambda(expression);
        const parts = callee.parameters.slice(expression.parameters.length).map((name) => argument(name)!);
        return { sort: "function", callee, parts, flow: AT_HAND };
      }
      case "cons": {
        const heads: Term[] = [];
        let rest: Expression = expression;
        for (; rest.kind === "cons"; rest = rest.right) heads.push(term(rest.left));
        return heads.reduceRight((stream, head) => operations.cons(head, stream), term(rest));
      }
      case "tail":
        return operations.tail(term(expression.operand), expression.count);
      case "turns":
        return operations.turns([term(expression.left), term(expression.right)]);
      case "scalar":
        return operations.operate(expression.operator, term(expression.left), term(expression.right), path);
      case "pointwise": {
        const [left, right] = [term(expression.left), term(expression.right)];
        const stream =
          left.sort === "stream" ? left : operations.stream(shapeOf(operations.elementOf(left)), flowOf(whole(left)));
        return operations.operate(expression.operator, right.sort === "stream" ? left : stream, right, path);
      }
      case "negate": {
        const operand = term(expression.operand);
        return operations.operate("negate", operand, operand, path);
      }
      case "not":
        return this.truthOf(term(expression.operand), frame, false);
      case "if":
        return this.choice(term(expression.condition), frame, (holds, inner) =>
          this.term(holds ? expression.whenTrue : expression.whenFalse, inner),
        );
      case "logic":
        return this.logic(expression, frame);
      case "apply":
        return this.application(expression, frame);
    }
  }

  private truthOf(term: Term, { path }: Place, isTrue = true): Term {
    const { operations } = this;
    if (term.sort !== "number") return operations.operate(isTrue ? "!=" : "==", term, operations.constant(0n), path);
    const [yes, no] = operations.quantities.casesOf(term.quantity, path);
    return { ...term, quantity: operations.quantities.tested(isTrue ? [yes, no] : [no, yes]) };
  }

  private logic({ operator, left, right }: Form<"logic">, frame: Frame): Term {
    return this.choice(this.term(left, frame), frame, (holds, inner) =>
      holds === (operator === "or")
        ? this.operations.constant(BigInt(holds))
        : this.truthOf(this.term(right, inner), inner),
    );
  }

  /** Reads each branch that can be taken, under what the condition says there. */
  private choice(condition: Term, frame: Frame, branch: (holds: boolean, frame: Frame) => Term): Term {
    const { operations } = this;
    const { quantities } = operations;
    if (condition.sort === "stream") return operations.choice(condition, branch(true, frame), branch(false, frame));
    if (condition.sort !== "number") return after(operations.elementOf(condition), [whole(condition)]);
    const outcomes = quantities.casesOf(condition.quantity, frame.path).flatMap((all, side) => {
      const cases = atMost(MOST_CASES / frame.copies, all);
      return cases.map((facts) => {
        const path = [...new Set([...frame.path, ...facts])];
        const term = branch(side === 0, { ...frame, path, copies: frame.copies * cases.length });
        return {
          facts,
          path,
          term: term.sort === "number" ? { ...term, quantity: quantities.narrowed(term.quantity, path) } : term,
        };
      });
    });
    const shape = outcomes.map(({ term }) => shapeOf(term)).reduce(joined, NONE);
    const flow = flowOf(whole(condition), ...outcomes.map(({ term }): Part => [term.flow, SAME]));
    if (shape.sort === "function") throw new Lost("chooses between functions");
    const result = operations.some(shape, flow);
    if (result.sort !== "number" || result.quantity.range.low < 0 || result.quantity.range.high > 1) return result;
    const casesOf = (side: number): Cases =>
      atMost(
        MOST_CASES,
        outcomes.flatMap(({ facts, path, term }) =>
          term.sort === "number"
            ? quantities.casesOf(term.quantity, path)[side].map((more) => [...facts, ...more])
            : [],
        ),
      );
    return { ...result, quantity: { ...result.quantity, test: [casesOf(0), casesOf(1)] } };
  }

  private application(call: Application, frame: Frame): Term {
    const target = this.term(call.callee, frame);
    const args = [...call.args, ...call.options.map(({ value }) => value)].map((each) => this.term(each, frame));
    if (target.sort === "none") return target;
    if (target.sort === "function" && (call.options.length === 0 || !(target.callee instanceof Routine)))
      return after(this.call(target.callee, [...args, ...target.parts], frame), [whole(target)]);
    if (args.length !== 1 || call.options.length > 0) throw new Lost("has a call with the wrong arguments");
    return this.operations.read(this.operations.asStream(target), args[0], frame.path);
  }
}

/** Too many cases become one, with the facts that they share. */
function atMost(most: number, cases: Cases): Cases {
  return cases.length <= Math.max(1, most)
    ? cases
    : [cases[0].filter((fact) => cases.every((facts) => facts.includes(fact)))];
}
