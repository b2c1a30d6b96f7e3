/** Programs that run as written, but that often mean something else. Each gets one line on standard error. */
import { isInPrelude, shortText } from "../base/source.js";
import type { Callee } from "../calculus/calls.js";
import { quoted } from "../explain/expect.js";
import { isNum, signOf, Undefined } from "../numbers/num.js";
import { doubleOf } from "../numbers/reals/constant.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import type { Form } from "../syntax/ast.js";
import { freeNamesOf } from "../syntax/walk.js";
import type { Sorts } from "./analysis/sorts.js";

type Note = (text: string) => void;

const DEEPEST = 12;

export function noteOnCall(callee: Callee, args: readonly Value[], sorts: Sorts, note: Note): void {
  const areStreams = args.map(isStream);
  const isInDoubt = (at: number): boolean =>
    areStreams[at] &&
    sorts.reducesWhole(callee, at) &&
    freeNamesOf(callee.body).some(({ name }) => name === callee.parameters[at].name) &&
    sorts.takesNumberToo(callee, at, areStreams);
  const isCondition = (at: number): boolean => areStreams[at] && sorts.endsRecursionBy(callee, at);
  if (isInPrelude(callee.span) || callee.lifted || !args.some((_, at) => isInDoubt(at) || isCondition(at))) return;
  const mapped = args.length === 1 ? `map(${callee.name}, s)` : `map(n -> ${callee.name}(…), s)`;
  note(`\`${callee.name}\` takes the stream whole. To apply it to each element, write \`${mapped}\`.`);
}

export function noteOnOperator(expression: Form<"scalar">, values: readonly Value[], note: Note): void {
  const { operator, span } = expression;
  const [left, right] = values;
  if (!values.some((value) => isStream(value) && isPolynomial(value, 0)) || isInPrelude(span)) return;
  const isProduct =
    operator === "**"
      ? isStream(left)
      : "*/".includes(operator) && isStream(right) && (operator === "/" || isStream(left));
  if (isProduct) {
    const way = operator === "/" ? "`conv(s, inverse(t))` divides" : "`conv(s, t)` multiplies";
    return note(`${quoted(span)} works element by element. ${way} power series, and the series 1 is \`one()\`.`);
  }
  const at = values.findIndex((value) => isNonzero(doubleOf(value)));
  if (at < 0 || !"+-".includes(operator)) return;
  const number = shortText((at === 0 ? expression.left : expression.right).span);
  const series = number === "1" ? "one()" : `${/^\w+$/.test(number) ? number : `(${number})`}*one()`;
  note(
    `In ${quoted(span)}, \`${number}\` is the constant stream. As a power series it is \`${series}\`, and \`conv\` multiplies those.`,
  );
}

function isNonzero(value: Value): boolean {
  return isNum(value) && !(value instanceof Undefined) && signOf(value) !== 0;
}

/** Whether it is `z()` or `one()`, or a sum of their multiples. */
function isPolynomial(stream: Stream, depth: number): boolean {
  const inner = (operand: Stream): boolean => depth < DEEPEST && isPolynomial(operand, depth + 1);
  if (stream.kind === "variable") {
    const isUnit = ["z", "one"].includes(stream.name) && !!stream.span && isInPrelude(stream.span);
    return isUnit || stream.operands.some(inner);
  }
  if (stream.kind !== "pointwise") return false;
  const { operation } = stream.parameters;
  const parts = stream.operands.filter(({ kind }) => kind !== "constant");
  return (
    (operation === "*" ? parts.length === 1 : "+-".includes(operation) && parts.length === 2) && parts.every(inner)
  );
}
