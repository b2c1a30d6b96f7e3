/** The values that a slider stops at. */
import { CorecError } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import type { Slider } from "../../display/chart-model.js";
import { expectReal } from "../../explain/expect.js";
import { floor, fraction } from "../../numbers/exact.js";
import { toExact, toFloat } from "../../numbers/float.js";
import { formatBrief, terminatingDecimal } from "../../numbers/format.js";
import { signOf, type Exact, type Real } from "../../numbers/num.js";
import type { Request } from "../request.js";
import { roundAbove } from "./bins.js";

const MOST_STOPS = 1001;
const USUAL_SPAN = 10n;
const USUAL_STEPS = 60n;
/** Whole ends at least this far apart are likely to mean a count, such as the width of a window. */
const COUNTING_SPAN = 8n;
/** Floats may leave the last stop this much of a step short of `to=`. */
const ROUNDING = fraction(1n, 1_000_000_000n);

export interface Stops extends Pick<Slider, "scale" | "start"> {
  /** Floats if `from=` or `step=` is one, and otherwise exact. */
  readonly values: readonly Real[];
}

export function stopsOf(request: Request): Stops {
  const { arithmetic } = request.workspace;
  const [given, end, stride, initial] = ["from", "to", "step", "start"].map((name) => {
    const expression = request.option(name);
    return expression && expectReal(request.operand(expression), `\`${name}=\``);
  });
  const from = asWritten(given ?? 0n);
  const span = end === undefined ? USUAL_SPAN : arithmetic.minus(asWritten(end), from);
  if (signOf(span) <= 0) throw misplaced(request, "to", `above \`from=\`, which is ${formatBrief(from)}`, end!);
  if (stride !== undefined && signOf(stride) <= 0) throw misplaced(request, "step", "above 0", stride);

  const fine = roundAbove(arithmetic, arithmetic.over(span, USUAL_STEPS));
  const isCount = typeof from === "bigint" && typeof span === "bigint" && span >= COUNTING_SPAN;
  const step = stride === undefined ? (isCount && typeof fine !== "bigint" ? 1n : fine) : asWritten(stride);
  const count = floor(arithmetic.plus(arithmetic.over(span, step), ROUNDING)) + 1n;
  if (count > MOST_STOPS) {
    throw new CorecError(
      "LimitError",
      `a slider has at most ${grouped(MOST_STOPS)} frames, but this one would have ${formatBrief(count)}`,
      {
        span: request.option("step")!.span,
        notes: ["This limit is fixed, since every frame is stored in the notebook."],
        hint: "Take a larger `step=`.",
      },
    );
  }
  const exact = Array.from({ length: Number(count) }, (_, at) =>
    arithmetic.plus(from, arithmetic.times(step, BigInt(at))),
  );
  const offset = initial === undefined ? span : arithmetic.minus(asWritten(initial), from);
  if (signOf(offset) < 0 || arithmetic.compare(offset, span) > 0) {
    const range = `from ${formatBrief(from)} to ${formatBrief(end ?? arithmetic.plus(from, span))}`;
    throw misplaced(request, "start", range, initial!);
  }
  const nearest = floor(arithmetic.plus(arithmetic.over(offset, step), fraction(1n, 2n)));
  const inFloats = typeof given === "number" || typeof stride === "number";
  const isDecimal = [from, step, exact.at(-1)!].every((value) => (terminatingDecimal(value)?.length ?? Infinity) <= 8);
  return {
    values: inFloats ? exact.map(toFloat) : exact,
    start: Math.min(Number(nearest), exact.length - 1),
    scale: isDecimal ? { from: toFloat(from), step: toFloat(step) } : undefined,
  };
}

/** `float(0.1)` as 1/10, so that the third stop is 0.3 and not a neighbour of it. */
function asWritten(value: Real): Exact {
  if (typeof value !== "number") return value;
  const [, whole, decimals] = /^(-?\d+)\.(\d+)$/.exec(String(value)) ?? [];
  return whole === undefined ? toExact(value) : fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
}

function misplaced(request: Request, option: string, place: string, value: Real): CorecError {
  return new CorecError("TypeError", `\`${option}=\` must be ${place}, but it is ${formatBrief(value)}`, {
    span: request.option(option)!.span,
  });
}
