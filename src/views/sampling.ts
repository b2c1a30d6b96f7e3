/** Which elements a view shows, and reading them. */
import type { Stream } from "../streams/node.js";
import { endOfData } from "../streams/end-of-data.js";
import type { Num } from "../numbers/num.js";
import { sizeOf } from "../numbers/size.js";
import { grouped, plural } from "../base/words.js";
import type { Workspace } from "./workspace.js";

export interface Stretch {
  readonly from: number;
  readonly count: number;
  /** A stretch that nobody asked for by length ends early where it gets too costly. */
  readonly isPreview: boolean;
}

/** What the options `n=` and `from=` mean. */
export const TERMS = "how many terms; by default all of the data, or else the setting `preview`";
export const FROM = "the first index, by default 0";

const PREVIEW_BUDGET = 4e7;
/** About 100,000 digits. */
const LARGEST_PREVIEWED = 5200;

/** Without `count`, all of the data that the streams are computed from, or else the preview length. */
export function stretchOf(streams: readonly Stream[], usual: number, from = 0, count?: number): Stretch {
  if (count !== undefined) return { from, count, isPreview: false };
  const ends = streams.map(endOfData).filter((end) => end < Infinity && end > from);
  return { from, count: ends.length > 0 ? Math.max(...ends) - from : usual, isPreview: true };
}

/** The streams' elements side by side. */
export function* rowsOf(
  workspace: Workspace,
  streams: readonly Stream[],
  { from, count, isPreview }: Stretch,
): Generator<Num[]> {
  for (const stream of streams) workspace.elements.growth.check(stream, isPreview ? from : from + count - 1);
  const columns = streams.map((stream) => workspace.elements.range(stream, from, count));
  let done = 0;
  workspace.meter.activity = () => `term ${grouped(done)} of ${grouped(count)}`;
  for (; done < count; done++) {
    workspace.meter.spend(4 * columns.length);
    yield columns.map((column) => column.next().value as Num);
  }
}

/** Passes each row to `use`, and returns a remark if a preview ended early. */
export function sample(
  workspace: Workspace,
  streams: readonly Stream[],
  stretch: Stretch,
  use: (row: readonly Num[], index: number) => void,
  budget = PREVIEW_BUDGET,
): string[] {
  const { from, count, isPreview } = stretch;
  const rows = rowsOf(workspace, streams, stretch);
  let done = 0;
  const read = (end: number): void => {
    while (done < end) {
      const row = rows.next().value as Num[];
      use(row, from + done);
      done += 1;
      if (isPreview && row.some((value) => sizeOf(value) > LARGEST_PREVIEWED)) return;
    }
  };
  // Getting to `from` was asked for, whatever it costs.
  if (!isPreview || from > 0) read(isPreview ? Math.min(1, count) : count);
  if (isPreview) workspace.meter.attempt(budget, () => read(count));
  if (done === count) return [];
  return [
    `Only ${plural(done, "term")} of ${grouped(count)} shown: the next are too costly for a preview. Ask for more with n=, or compute in floats.`,
  ];
}
