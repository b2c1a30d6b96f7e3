import { Analysis } from "../../algebra/linear/analysis.js";
import { leastPeriod } from "../../algebra/linear/periods.js";
import type { Recurrence } from "../../algebra/linear/recurrence.js";
import { closedForm, generatingFunction } from "../../algebra/polynomials/univariate.js";
import { card, line, verdict, type Shown } from "../../display/markup.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { endOfData } from "../../streams/end-of-data.js";
import type { Period } from "../../streams/reach.js";
import type { Request } from "../request.js";
import { initialValues, LATEX, periodLength, periodText, polynomialIn, stepOf, TEXT } from "./formulas.js";

const BUDGET = 3e8;
const SEARCH_BUDGET = 1e7;

export function recurrence(request: Request): Shown[] {
  const { stream } = request.stream(request.call.args[0]);
  const { meter, arithmetic, elements } = request.workspace;
  meter.activity = () => "looking for a recurrence";
  const analysis = new Analysis(elements.reader, SEARCH_BUDGET);
  const isLinear = meter.attempt(BUDGET, () => analysis.isLinear(stream));
  const found = isLinear ? meter.attempt(BUDGET, () => analysis.recurrence(stream)) : undefined;
  const period = meter.attempt(4 * SEARCH_BUDGET, () => {
    if (endOfData(stream) < Infinity) return undefined;
    const some = found || isLinear === false ? analysis.period(stream) : analysis.plainPeriod(stream);
    return some && leastPeriod(stream, some, elements.reader);
  });
  if (found) return [describe(found, period, arithmetic)];
  const reason =
    isLinear === false
      ? "no linear recurrence with constant, exact coefficients follows from its equations. That does not rule one out."
      : "finding the minimal recurrence would take more than the effort allowed.";
  return [
    card(line(...verdict("open", "unknown", reason)), ...(period ? [line(`Proved: ${periodText(period)}.`)] : [])),
  ];
}

function describe(found: Recurrence, period: Period | false | undefined, arithmetic: Arithmetic): Shown {
  const order = found.coefficients.length;
  const { numerator, denominator } = generatingFunction(arithmetic, found);
  const polynomial = closedForm(arithmetic, found);
  const bracketed = (text: string): string => (/ |\//.test(text) ? `(${text})` : text);
  const rows: [label: string, text: string, latex: string][] = [];
  const from = (index: number): [string, string] =>
    index > 0 ? [` for n ≥ ${index}`, `\\quad (n \\ge ${index})`] : ["", ""];
  rows.push([`order ${order}`, stepOf(found, TEXT) + from(order)[0], stepOf(found, LATEX) + from(order)[1]]);
  if (order > 0)
    rows.push(["initial values", initialValues(found, TEXT).join(", "), initialValues(found, LATEX).join(",\\; ")]);
  const [[top, bottom], [above, below]] = [TEXT, LATEX].map((medium) =>
    [numerator, denominator].map((p) => polynomialIn("z", p, medium)),
  );
  const isFinite = denominator.length === 1;
  rows.push([
    "generating function",
    isFinite ? top : `${bracketed(top)} / (${bottom})`,
    isFinite ? above : `\\dfrac{${above}}{${below}}`,
  ]);
  if (polynomial) {
    const [text, latex] = [TEXT, LATEX].map(
      (medium, at) =>
        `${medium.element("n")} = ${polynomialIn("n", polynomial, medium, true)}${from(found.transient)[at]}`,
    );
    rows.push(["polynomial", text, latex]);
  }
  if (period) {
    const text = periodLength(period);
    rows.push(["period", text, `\\text{${text}}`]);
  }
  const table = rows.map(([label, , latex]) => `\\text{${label}} & ${latex}`).join(" \\\\[6pt] ");
  return {
    kind: "text",
    text: rows.map(([label, text]) => `${label}: ${text}`).join("\n"),
    latex: `$\\displaystyle \\begin{array}{ll} ${table} \\end{array}$`,
  };
}
