import { productOf } from "../../algebra/d-finite/hypergeometric.js";
import { NEAR, orderOf } from "../../algebra/d-finite/recurrence.js";
import { Analysis } from "../../algebra/linear/analysis.js";
import { exponentialsOf } from "../../algebra/linear/exponentials.js";
import { leastPeriod } from "../../algebra/linear/periods.js";
import { periodOfRecurrence } from "../../algebra/linear/cyclotomic.js";
import type { Recurrence } from "../../algebra/linear/recurrence.js";
import { RationalFunctions } from "../../algebra/polynomials/rational.js";
import { closedForm, generatingFunction, shifted } from "../../algebra/polynomials/univariate.js";
import { constantRecurrence, polynomialRecurrence, type PolynomialRecurrence } from "../../algebra/recurrences.js";
import { card, line, verdict, type Shown } from "../../display/markup.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { negate } from "../../numbers/exact.js";
import type { Exact } from "../../numbers/num.js";
import { seemsToEnd } from "../../streams/ends.js";
import type { Stream } from "../../streams/node.js";
import type { Period } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import type { Request } from "../request.js";
import { productOfRatios, productText, sumOfPowers } from "./closed-forms.js";
import {
  initialValues,
  LATEX,
  periodLength,
  periodText,
  polynomialIn,
  stepOf,
  TEXT,
  varyingStep,
  type Medium,
} from "./formulas.js";
import { titledRows } from "./typesetting.js";

const BUDGET = 3e8;
const SEARCH_BUDGET = 1e7;
const PROOF_BUDGET = 5e7;

type Row = readonly [label: string, formula: (medium: Medium) => string];

export function recurrence(request: Request): Shown[] {
  const { label, stream } = request.stream(request.call.args[0]);
  const { meter, arithmetic, elements } = request.workspace;
  const { reader } = elements;
  meter.activity = () => "looking for a recurrence";
  const analysis = new Analysis(reader, SEARCH_BUDGET);
  const isLinear = meter.attempt(BUDGET, () => analysis.isLinear(stream));
  const found = isLinear ? meter.attempt(BUDGET, () => analysis.recurrence(stream)) : undefined;
  const period = meter.attempt(4 * SEARCH_BUDGET, () => {
    if (seemsToEnd(stream)) return undefined;
    const some = found || isLinear === false ? analysis.period(stream) : analysis.plainPeriod(stream);
    return some && leastPeriod(stream, some, reader);
  });
  if (found) return [shown(label, constantRows(found, period, arithmetic))];
  const rows = isLinear === false && !period ? provedRows(stream, reader) : undefined;
  if (rows) return [shown(label, rows)];
  const reason =
    isLinear === false
      ? "no linear recurrence with exact coefficients was found to follow from its equations. That does not rule one out."
      : "finding the minimal recurrence would take more than the effort allowed.";
  return [
    card(line(...verdict("open", "unknown", reason)), ...(period ? [line(`Proved: ${periodText(period)}.`)] : [])),
  ];
}

function shown(title: string, rows: readonly Row[]): Shown {
  return {
    kind: "text",
    text: rows.map(([label, formula]) => `${label}: ${formula(TEXT)}`).join("\n"),
    latex: titledRows(
      title,
      rows.map(([label, formula]) => [label, formula(LATEX)]),
    ),
  };
}

function provedRows(stream: Stream, reader: Reader): Row[] | undefined {
  const { meter, arithmetic } = reader;
  const found = polynomialRecurrence(stream, reader, PROOF_BUDGET);
  const constant = found && meter.attempt(SEARCH_BUDGET, () => constantRecurrence(stream, found, reader));
  if (constant) return constantRows(constant, periodOfRecurrence(constant, meter), arithmetic);
  return found && varyingRows(stream, found, reader);
}

const closed = (formula: Row[1], from: number, label = "closed form"): Row => [
  label,
  (medium) => `${medium.element("n")} = ${formula(medium)}${medium.from(from)}`,
];

function constantRows(found: Recurrence, period: Period | false | undefined, arithmetic: Arithmetic): Row[] {
  const order = found.coefficients.length;
  const rows: Row[] = [[`order ${order}`, (medium) => stepOf(found, medium) + medium.from(order)]];
  if (order > 0) rows.push(["initial values", (medium) => initialValues(found.initial, medium)]);
  const { numerator, denominator } = generatingFunction(arithmetic, found);
  const series = (medium: Medium): string => {
    const [above, below] = [numerator, denominator].map((p) => polynomialIn("z", p, medium));
    return denominator.length === 1 ? above : medium.quotient(above, below);
  };
  rows.push(["generating function", series]);
  const polynomial = closedForm(arithmetic, found);
  if (polynomial)
    rows.push(closed((medium) => polynomialIn("n", polynomial, medium, true), found.transient, "polynomial"));
  else {
    const powers = arithmetic.meter.attempt(SEARCH_BUDGET, () => exponentialsOf(arithmetic, found));
    if (powers) rows.push(closed((medium) => sumOfPowers(powers, medium), found.transient));
  }
  if (period) rows.push(["period", (medium) => medium.words(periodLength(period))]);
  return rows;
}

function varyingRows(stream: Stream, found: PolynomialRecurrence, reader: Reader): Row[] {
  const { arithmetic, meter } = reader;
  const { coefficients, from } = found;
  const order = orderOf(found);
  const backwards = coefficients.map((p) => shifted(arithmetic, p, BigInt(-order)));
  const rows: Row[] = [[`order ${order}`, (medium) => varyingStep(backwards, medium) + medium.from(from + order)]];
  const initial = from > NEAR ? undefined : meter.attempt(PROOF_BUDGET, () => reader.prefix(stream, from + order));
  if (!initial) return rows;
  rows.push(["initial values", (medium) => initialValues(initial, medium)]);
  if (order !== 1) return rows;
  const first = initial[from] as Exact;
  const product = meter.attempt(SEARCH_BUDGET, () => productOf(arithmetic, found, first));
  const ratio = new RationalFunctions(arithmetic).of(coefficients[0].map(negate), coefficients[1]);
  const formula: Row[1] = (medium) =>
    product ? productText(product, medium) : productOfRatios(first, from, ratio, medium);
  return [...rows, closed(formula, from)];
}
