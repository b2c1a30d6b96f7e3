import { CorecError } from "../base/errors.js";
import { plural } from "../base/words.js";
import type { Shown } from "../display/markup.js";
import {
  asInteger,
  expectBoolean,
  expectReal,
  expectStream,
  expectString,
  liftToStream,
  mismatch,
  quoted,
  shortText,
  type Operand,
} from "../explain/expect.js";
import { Closure } from "../language/closure.js";
import { formatBrief } from "../numbers/format.js";
import { isNum } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import type { Application, Expression } from "../syntax/ast.js";
import { signatureOf, type Documented } from "../syntax/documented.js";
import type { Workspace } from "./workspace.js";

export interface View extends Documented {
  /** The last output is the item's result. */
  readonly show: (request: Request) => Shown[];
  /** Whether it gives a verdict or a proof, and so waits for the paper's rules to find a stream's equations. */
  readonly isPatient?: boolean;
}

/** A stream with the source text that gave it. */
export interface Labelled {
  readonly label: string;
  readonly stream: Stream;
}

const LONGEST_LABEL = 120;

/** A view's arguments, which it evaluates as it needs them. Their number and the options' names have been checked. */
export class Request {
  constructor(
    readonly call: Application,
    readonly workspace: Workspace,
    private readonly view: View,
  ) {}

  /** The advice for an argument of the wrong kind, where the likely cause is their order. */
  get usage(): string | undefined {
    return this.call.args.length > 1 ? `Call it as \`${signatureOf(this.view)}\`.` : undefined;
  }

  operand(expression: Expression): Operand {
    const value = this.workspace.evaluate(expression);
    return {
      value: this.view.isPatient && isStream(value) ? this.workspace.patiently(value) : value,
      span: expression.span,
    };
  }

  option(name: string): Expression | undefined {
    return this.call.options.find((option) => option.name.name === name)?.value;
  }

  stream(expression: Expression): Labelled {
    return {
      label: labelFor(expression),
      stream: expectStream(this.operand(expression), `\`${this.view.name}\``, this.usage),
    };
  }

  /** Where there are several, a number stands for the constant stream, as for a threshold in a plot. */
  streams(expressions: readonly Expression[]): Labelled[] {
    if (expressions.length === 1) return [this.stream(expressions[0])];
    return expressions.map((each) => ({
      label: labelFor(each),
      stream: liftToStream(this.operand(each), `\`${this.view.name}\``),
    }));
  }

  /** Streams to list. A number among them is more likely meant as a count than as a column. */
  columns(expressions: readonly Expression[]): Labelled[] {
    return expressions.map((each) => {
      const operand = this.operand(each);
      const count = `To say how many rows, write \`n=${shortText(each.span)}\`.`;
      const advice = each !== expressions[0] && isNum(doubleOf(operand.value)) ? count : undefined;
      return { label: labelFor(each), stream: expectStream(operand, `\`${this.view.name}\``, advice) };
    });
  }

  /** A function that takes `arity` arguments. */
  function(expression: Expression, arity = 1): (...args: Value[]) => Value {
    const operand = this.operand(expression);
    const { value, span } = operand;
    const wanted = `a function of ${plural(arity, "argument")}`;
    if (!(value instanceof Closure))
      throw mismatch(
        operand,
        `\`${this.view.name}\``,
        wanted,
        "Give a function's name, or write one as in `k -> pow(k)`.",
      );
    if (value.arity !== arity) {
      throw new CorecError(
        "TypeError",
        `\`${this.view.name}\` needs ${wanted}, but ${quoted(span)} takes ${value.arity}`,
        { span, hint: "Fix the others, as in `k -> avg(k, s)`." },
      );
    }
    return (...args) => this.workspace.call(value, args, span);
  }

  /** A count or an index. */
  whole(expression: Expression, what: string, least = 0): number {
    const value = expectReal(this.operand(expression), what);
    const whole = asInteger(value);
    if (whole !== undefined && whole >= least) return Number(whole);
    const message = `${what} must be a whole number from ${least} up, but it is ${formatBrief(value)}`;
    throw new CorecError("IndexError", message, { span: expression.span });
  }

  wholeOption(name: string, least = 0): number | undefined {
    const expression = this.option(name);
    return expression && this.whole(expression, `\`${name}=\``, least);
  }

  flag(name: string): boolean | undefined {
    const expression = this.option(name);
    return expression && expectBoolean(this.operand(expression), `\`${name}=\``, "Write `true` or `false`.");
  }

  text(name: string): string | undefined {
    const expression = this.option(name);
    return expression && expectString(this.operand(expression), `\`${name}=\``);
  }
}

export function labelFor(expression: Expression): string {
  return shortText(expression.span, LONGEST_LABEL);
}
