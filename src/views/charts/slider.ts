import { CorecError } from "../../base/errors.js";
import type { Shown } from "../../display/markup.js";
import { liftToStream, quoted } from "../../explain/expect.js";
import { Closure } from "../../language/closure.js";
import { formatBrief } from "../../numbers/format.js";
import type { Real } from "../../numbers/num.js";
import { doubleOf } from "../../numbers/reals/constant.js";
import type { Stream } from "../../streams/node.js";
import type { Expression } from "../../syntax/ast.js";
import { labelFor, type Labelled, type Request } from "../request.js";
import { stretchOf } from "../sampling.js";
import { seriesOf, styleOf } from "./plot.js";
import { stopsOf } from "./stops.js";

/** Each frame may end early in its own way, and a few such remarks say as much as all. */
const MOST_NOTES = 3;

/** An argument, as a stream for each value of the parameter. */
interface Family {
  readonly label: string;
  readonly moves: boolean;
  readonly at: (value: Real) => Stream;
}

export function slider(request: Request): Shown[] {
  const { workspace, call } = request;
  const axis = request.option("x");
  const expressions = axis ? [...call.args, axis] : call.args;
  const name = expressions.find((each) => each.kind === "lambda")?.parameters[0]?.name ?? "k";
  const families = expressions.map((expression) => familyOf(request, expression, name));
  // This raises the error that asks for a function.
  if (!families.some(({ moves }) => moves)) request.function(call.args[0]);
  const [count, style] = [request.wholeOption("n", 1), styleOf(request)];
  const { values, scale, start } = stopsOf(request);

  const frameAt = (value: Real): ReturnType<typeof seriesOf> => {
    const all = families.map(({ label, at }): Labelled => ({ label, stream: at(value) }));
    const streams = all.map(({ stream }) => stream);
    const stretch = stretchOf(workspace, streams, 0, count);
    return seriesOf(workspace, all.slice(0, call.args.length), stretch, all.at(call.args.length), values.length);
  };
  const drawn = values.map((value) => {
    const label = formatBrief(value, 16, true);
    try {
      return { label, ...frameAt(value) };
    } catch (error) {
      if (error instanceof CorecError) error.notes.push(`This is in the slider's frame for ${name} = ${label}.`);
      throw error;
    }
  });

  const { xLabel, xTime, series: first } = drawn[start];
  const axisMoves = families.at(call.args.length)?.moves;
  const frames = drawn.map(({ label, series }) => ({
    label,
    series: series.map((each, at) => {
      const isSame = !families[at].moves && !axisMoves && each.points.length === first[at].points.length;
      return isSame ? first[at] : each;
    }),
  }));
  const notes = [...new Set(drawn.flatMap((frame) => frame.notes))].slice(0, MOST_NOTES);
  const panel = { series: first, xLabel, xTime, slider: { name, scale, start, frames }, ...style };
  return [{ kind: "chart", chart: { panels: [panel], notes } }];
}

function familyOf(request: Request, expression: Expression, parameter: string): Family {
  const { span } = expression;
  const { value } = request.operand(expression);
  if (!(value instanceof Closure)) {
    const stream = liftToStream({ value: doubleOf(value), span }, "`slider`");
    return { label: labelFor(expression), moves: false, at: () => stream };
  }
  const apply = request.function(expression);
  const label = expression.kind === "lambda" ? labelFor(expression.body) : `${labelFor(expression)}(${parameter})`;
  const advice = `${quoted(span)} must give a stream or a number.`;
  return { label, moves: true, at: (stop) => liftToStream({ value: doubleOf(apply(stop)), span }, "`slider`", advice) };
}
