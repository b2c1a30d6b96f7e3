/** Reads the body of one unit, with terms in place of values. */
import { isInPrelude } from "../../base/source.js";
import type { Application, Expression, Form } from "../../syntax/ast.js";
import { Need } from "../need.js";
import { Routine, type Guard } from "../program.js";
import { choice, truthOf } from "./branches.js";
import { Calls, type Surroundings } from "./calls.js";

import type { Operations } from "./operations.js";
import { isDefined, Lost, withGaps } from "./shapes.js";
import {
  after,
  AT_HAND,
  flowOf,
  isThere,
  orPast,
  part,
  presuming,
  shapeOf,
  whole,
  type Place,
  type Term,
} from "./terms.js";

interface Frame extends Place {
  readonly routine: Routine;
  readonly args: readonly Term[];
}

const DEEPEST = 400;
const STEPS_PER_PART = 30;

export class Reader {
  readonly calls: Calls;
  private readonly operations: Operations;

  constructor(private readonly surroundings: Surroundings) {
    this.operations = surroundings.operations;
    this.calls = new Calls(surroundings, (routine, args, place) => this.body(routine, args, place));
  }

  body(routine: Routine, args: readonly Term[], place: Place): Term {
    try {
      return this.term(routine.body, { ...place, routine, args });
    } catch (error) {
      if (error instanceof Lost && !isInPrelude(routine.span)) error.culprit ??= routine.name;
      throw error;
    }
  }

  private term(expression: Expression, frame: Frame): Term {
    this.operations.meter.spend(STEPS_PER_PART);
    if (++this.surroundings.depth > DEEPEST) throw new Lost("is nested too deeply");
    const guard = frame.routine.guardOn(expression);
    const term = guard ? this.guarded(expression, guard, frame) : this.parts(expression, frame);
    this.surroundings.depth--;
    return term;
  }

  /** A recursion ends with its input: the expression is past the end if one of the elements that the guard reads is. */
  private guarded(expression: Expression, { reads, isSearch }: Guard, frame: Frame): Term {
    const { operations } = this;
    const streams = reads.map(({ name }) => operations.asStream(frame.args[frame.routine.parameters.indexOf(name)]));
    const facts = reads.flatMap(({ index }, at) => isThere(streams[at], index));
    const isSure = reads.every(({ index }, at) => index < streams[at].length.least);
    const term = orPast(
      presuming(this.parts(expression, { ...frame, path: [...frame.path, ...facts] }), facts),
      isSure,
    );
    const mayStall = isSearch && !streams.every((each) => isDefined(shapeOf(each)));
    const needs = reads.map(({ index }, at) => part(streams[at], Need.constant(index + 1)));
    return after(mayStall ? operations.some(withGaps(shapeOf(term)), term.flow) : term, needs);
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
        return this.calls.given({ sort: "text" });
      case "name":
        return (
          (expression.local ? undefined : argument(expression.name)) ?? this.calls.given(routine.meaningOf(expression))
        );
      case "lambda": {
        const callee = routine.lambda(expression);
        const parts = callee.parameters.slice(expression.parameters.length).map((name) => argument(name)!);
        return { sort: "function", callee, parts, flow: AT_HAND };
      }
      case "cons": {
        const heads: Term[] = [];
        let rest: Expression = expression;
        for (; rest.kind === "cons" && (rest === expression || !routine.guardOn(rest)); rest = rest.right)
          heads.push(term(rest.left));
        return heads.reduceRight((stream, head) => operations.cons(head, stream, path), term(rest));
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
        return truthOf(this.operations, term(expression.operand), frame, false);
      case "if":
        return choice(this.operations, term(expression.condition), frame, (holds, inner) =>
          this.term(holds ? expression.whenTrue : expression.whenFalse, inner),
        );
      case "logic":
        return this.logic(expression, frame);
      case "apply":
        return this.application(expression, frame);
    }
  }

  private logic({ operator, left, right }: Form<"logic">, frame: Frame): Term {
    return choice(this.operations, this.term(left, frame), frame, (holds, inner) =>
      holds === (operator === "or")
        ? this.operations.constant(BigInt(holds))
        : truthOf(this.operations, this.term(right, inner), inner),
    );
  }

  private application(call: Application, frame: Frame): Term {
    const target = this.term(call.callee, frame);
    const args = [...call.args, ...call.options.map(({ value }) => value)].map((each) => this.term(each, frame));
    const takesOptions = target.sort === "function" && !(target.callee instanceof Routine);
    if (call.options.length > 0 && !takesOptions) throw new Lost("has a call with the wrong arguments");
    return this.calls.apply(target, args, frame);
  }
}
