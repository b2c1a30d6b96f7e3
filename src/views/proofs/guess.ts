import { guessConstant, guessPolynomial, type Guess } from "../../algebra/d-finite/guess.js";
import { orderOf, startOf } from "../../algebra/d-finite/recurrence.js";
import { definitionOf } from "../../algebra/d-finite/solution.js";
import { interpolated } from "../../algebra/polynomials/univariate.js";
import { CorecError } from "../../base/errors.js";
import { grouped, plural } from "../../base/words.js";
import { card, line, verdict, type Shown } from "../../display/markup.js";
import { expectReal } from "../../explain/expect.js";
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { formatBrief, formatNum } from "../../numbers/format.js";
import { isExact, Undefined, type Exact, type Num } from "../../numbers/num.js";
import { bytesOf } from "../../numbers/size.js";
import { isStream } from "../../streams/node.js";
import type { Expression } from "../../syntax/ast.js";
import type { Request } from "../request.js";
import { bracketed, polynomialIn, sumOf, termsOf, TEXT, timesTerm, type Medium } from "./formulas.js";

export const GUESS_TERMS = 60;
const READING_BUDGET = 2e7;
const BUDGET = 1e8;
const COPIES = 4;
/** Terms that only confirm. A recurrence with varying coefficients has more ways to fit by chance. */
const [SPARE, SPARE_IF_VARYING] = [2, 3];

const CODE: Medium = { ...TEXT, number: (value) => formatNum(value, Infinity) };

interface Candidate {
  /** The right side of the equation for `a`. */
  readonly body: string;
  readonly spare: number;
  /** How many more terms are spare than its kind needs. On a tie, the simpler kind wins. */
  readonly margin: number;
}

export function guess(request: Request): Shown[] {
  const { meter, arithmetic } = request.workspace;
  const terms = termsFor(request);
  meter.activity = () => "looking for a recurrence that fits";
  const searches = [
    (): Candidate[] => asPolynomial(arithmetic, terms),
    () =>
      [guessConstant(arithmetic, terms, SPARE) ?? []]
        .flat()
        .map((found) => asEquation(arithmetic, found, terms, SPARE)),
    () =>
      guessPolynomial(arithmetic, terms, SPARE_IF_VARYING).map((found) =>
        asEquation(arithmetic, found, terms, SPARE_IF_VARYING),
      ),
  ];
  const results = searches.map((search) => meter.attempt(BUDGET, search));
  const [best] = results.flatMap((found) => found ?? []).sort((a, b) => b.margin - a.margin);
  const count = plural(terms.length, "term");
  if (best) {
    const comment = `// A guess, not a proof: it fits the ${count}, with ${grouped(best.spare)} to spare.`;
    return [{ kind: "text", text: `${comment}\na = ${best.body}` }];
  }
  const reason = results.includes(undefined)
    ? `the search for a recurrence in ${count} took more than the effort allowed. Try fewer.`
    : `no linear recurrence with polynomial coefficients fits the ${count} with any to spare. More terms may show one.`;
  return [card(line(...verdict("open", "nothing found", reason)))];
}

function termsFor(request: Request): Exact[] {
  const { args } = request.call;
  const { meter, elements } = request.workspace;
  const operands = args.map((argument) => request.operand(argument));
  const count = request.wholeOption("n", 1);
  const [{ value: stream }] = operands;
  if (args.length > 1 || !isStream(stream)) {
    return operands
      .slice(0, count)
      .map((operand, at) => exactTerm(expectReal(operand, "a term of `guess`"), at, args[at]));
  }
  const terms: Exact[] = [];
  const read = (): void => {
    for (const value of elements.range(stream, 0, count ?? GUESS_TERMS)) {
      // Unless a count was asked for, the terms end where the data does.
      if (value instanceof Undefined && count === undefined && terms.length > 0) return;
      // The search works on copies of the terms.
      meter.hold(COPIES * bytesOf(value));
      terms.push(exactTerm(value, terms.length, args[0]));
    }
  };
  if (count === undefined) meter.attempt(READING_BUDGET, read);
  else read();
  return terms;
}

function exactTerm(value: Num, index: number, { span }: Expression): Exact {
  if (isExact(value)) return value;
  const [what, notes] =
    value instanceof Undefined
      ? [`undefined because of ${value.reason}`, []]
      : [`the float ${formatBrief(value)}`, ["A float is rounded, so it would fit no recurrence exactly."]];
  throw new CorecError("TypeError", `\`guess\` needs exact terms, but term ${index} is ${what}`, { span, notes });
}

function asPolynomial(arithmetic: Arithmetic, terms: readonly Exact[]): Candidate[] {
  const polynomial = interpolated(arithmetic, terms, 0, terms.length - SPARE);
  if (!polynomial || terms.length <= SPARE) return [];
  const body =
    polynomial.length > 1 ? polynomialIn("nat()", polynomial, CODE, true) : `repeat(${CODE.number(terms[0])})`;
  const spare = terms.length - Math.max(1, polynomial.length);
  return [{ body, spare, margin: spare - SPARE }];
}

function asEquation(
  arithmetic: Arithmetic,
  { relation, spare }: Guess,
  terms: readonly Exact[],
  needed: number,
): Candidate {
  const { heads, factors, divisor } = definitionOf(arithmetic, relation, terms);
  const earlier = factors.map((p, k) =>
    timesTerm(termsOf("nat()", p, CODE).reverse(), `a${"^".repeat(startOf(relation) + k)}`, CODE),
  );
  const sum = orderOf(relation) === 0 ? "repeat(0)" : sumOf(earlier.reverse(), CODE);
  const below = polynomialIn("nat()", divisor, CODE, true);
  const rest = below === "1" ? sum : CODE.quotient(sum, below);
  return { body: [...heads.map(CODE.number), bracketed(rest, / |\*|^-/)].join(":"), spare, margin: spare - needed };
}
