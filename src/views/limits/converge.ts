import { expectReal } from "../../explain/expect.js";
import type { Shown } from "../../display/markup.js";
import { endOfData } from "../../streams/end-of-data.js";
import { negate } from "../../numbers/exact.js";
import { log10, toExact } from "../../numbers/float.js";
import { significant } from "../../numbers/format.js";
import { signOf, Undefined, type Exact, type Num, type Real } from "../../numbers/num.js";
import { grouped, plural } from "../../base/words.js";
import { labelFor, type Request } from "../request.js";
import { sample, stretchOf } from "../sampling.js";
import { coordinateOf, SeriesBuilder } from "../charts/series.js";

interface Measured {
  readonly index: number;
  readonly error: Exact;
}

/** What the summary needs of a run of errors. */
class Observation {
  first: Measured | undefined;
  last: Measured | undefined;
  /** The index from which every error was zero. */
  zeroFrom: number | undefined;
  value: { index: number; number: Real } | undefined;
  hasFloats = false;

  see(index: number, error: Exact): void {
    this.zeroFrom = error === 0n ? (this.zeroFrom ?? index) : undefined;
    if (error === 0n) return;
    this.last = { index, error };
    this.first ??= this.last;
  }

  sentences(what: string): string[] {
    const { first, last, zeroFrom, value } = this;
    const at = ({ index, error }: Measured): string => `${significant(error, 2)} at index ${grouped(index)}`;
    const sentences: string[] = [];
    if (first && last && last.index > first.index) {
      const gained = log10(first.error) - log10(last.error);
      const rate = Number((gained / (last.index - first.index)).toPrecision(2));
      const outcome =
        gained < 0.05 ? "no digits gained" : `${gained.toFixed(1)} digits gained, ${rate} a term on average`;
      sentences.push(`The ${what} went from ${at(first)} to ${at(last)}: ${outcome}.`);
    } else if (last) sentences.push(`The ${what} was ${at(last)}.`);
    if (zeroFrom !== undefined)
      sentences.push(`The ${what} was exactly 0 from index ${grouped(zeroFrom)} to the last one seen.`);
    if (!value) return ["No element is defined."];
    const settled = last && zeroFrom === undefined ? Math.ceil(-log10(last.error)) : Infinity;
    const digits = Math.min(typeof value.number === "number" ? 16 : 40, Math.max(8, settled + 2));
    sentences.push(
      `The value at index ${grouped(value.index)} is about ${significant(toExact(value.number), digits)}.`,
    );
    if (this.hasFloats && settled >= 14)
      sentences.push("Floats hold about 16 digits, so anything smaller is their rounding.");
    return sentences;
  }
}

export function converge(request: Request): Shown[] {
  const { workspace } = request;
  const { label, stream } = request.stream(request.call.args[0]);
  const target = request.option("to");
  const limit = target && expectReal(request.operand(target), "`to=`");
  const asked = stretchOf([stream], workspace.meter.settings.preview, 0, request.wholeOption("n", 2));
  const stretch = { ...asked, count: Math.min(asked.count, endOfData(stream)) };
  const what = target ? "error" : "difference between neighbours";
  const values = new SeriesBuilder(label, stretch.count);
  const errors = new SeriesBuilder(target ? "error" : "difference", stretch.count);
  const seen = new Observation();
  let previous: Num | undefined;
  let count = 0;
  const cut = sample(workspace, [stream], stretch, ([value], index) => {
    const reference = limit ?? previous;
    let error: Num | undefined =
      value instanceof Undefined ? value : reference instanceof Undefined ? reference : undefined;
    if (!(value instanceof Undefined)) {
      if (reference !== undefined && !(reference instanceof Undefined)) {
        const difference = workspace.arithmetic.minus(toExact(value), toExact(reference));
        seen.see(index, (error = signOf(difference) < 0 ? negate(difference) : difference));
      }
      seen.value = { index, number: value };
      seen.hasFloats ||= typeof value === "number" || typeof limit === "number";
    }
    values.add(index, value);
    if (reference !== undefined) errors.add(index, error!);
    [previous, count] = [value, count + 1];
  });
  const [left, right] = [values.finish(), errors.finish()];
  const notes = [
    `Observed in the first ${plural(count, "term")}, which is not a proof of convergence:`,
    ...seen.sentences(what),
    ...cut,
  ];
  const rule = target && { label: labelFor(target), y: coordinateOf(limit!) };
  const panels = [
    { series: [left.series], rule },
    { series: [right.series], log: true, yLabel: target ? "absolute error" : "absolute difference" },
  ];
  return [{ kind: "chart", chart: { panels, notes: [...notes, ...left.notes] }, text: notes.join("\n") }];
}
