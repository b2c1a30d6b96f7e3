/** Which elements a view shows, and reading them. */
import { isFailure } from "../base/errors.js";
import { grouped, plural } from "../base/words.js";
import { isExact, type Num } from "../numbers/num.js";
import { sizeOf } from "../numbers/size.js";
import type { Stream } from "../streams/node.js";
import { reachOf } from "./ends.js";
import type { Workspace } from "./workspace.js";

export interface Stretch {
  readonly from: number;
  readonly count: number;
  /** A stretch that nobody asked for by length ends early where it gets too costly. */
  readonly isPreview: boolean;
}

/** What the options `n=` and `from=` mean. */
export const TERMS = "how many terms; by default up to the end, or else the setting `preview`";
export const FROM = "the first index, by default 0";

export const PREVIEW_BUDGET = 4e7;
/** The next element of an unproved stream may never come, so a preview waits less long for it. */
export const SEARCH_BUDGET = 1.5e7;
/** About 100,000 digits. */
const LARGEST_PREVIEWED = 5200;

/** Without `count`, up to the last of the streams' ends, or else the preview length. */
export function stretchOf(
  workspace: Workspace,
  streams: readonly Stream[],
  from = 0,
  count?: number,
  usual = workspace.meter.settings.preview,
): Stretch {
  if (count !== undefined) return { from, count, isPreview: false };
  const ends = streams
    .map((stream) => reachOf(workspace, stream))
    .filter((end) => end < Infinity && (end > from || from === 0));
  return { from, count: ends.length > 0 ? Math.max(...ends) - from : usual, isPreview: true };
}

/** How a view reads a stretch of one stream, if not as plain numbers. */
export type Column<T> = (stream: Stream) => Iterator<T, void>;

/** The streams' elements side by side. */
export function* rowsOf<T = Num>(
  workspace: Workspace,
  streams: readonly Stream[],
  { from, count, isPreview }: Stretch,
  column = ((stream) => workspace.elements.range(stream, from, count)) as Column<T>,
): Generator<T[]> {
  for (const stream of streams) workspace.elements.growth.check(stream, isPreview ? from : from + count - 1);
  const columns = streams.map(column);
  let done = 0;
  workspace.meter.activity = () => `term ${grouped(done)} of ${grouped(count)}`;
  for (; done < count; done++) {
    workspace.meter.spend(4 * columns.length);
    yield columns.map((each) => each.next().value as T);
  }
}

/** Passes each row to `use`, and returns a remark if a preview ended early. */
export function sample<T = Num>(
  workspace: Workspace,
  streams: readonly Stream[],
  stretch: Stretch,
  use: (row: readonly T[], index: number) => void,
  budget = PREVIEW_BUDGET,
  column?: Column<T>,
): string[] {
  const { from, count, isPreview } = stretch;
  const rows = rowsOf(workspace, streams, stretch, column);
  let [done, hasFloats] = [0, false];
  const read = (end: number): void => {
    while (done < end) {
      const row = rows.next().value as T[];
      use(row, from + done);
      done += 1;
      hasFloats = row.every((value) => typeof value === "number");
      if (isPreview && row.some((value) => isExact(value) && sizeOf(value) > LARGEST_PREVIEWED)) return;
    }
  };
  // Getting to `from` was asked for, whatever it costs.
  if (!isPreview || from > 0) read(isPreview ? Math.min(1, count) : count);
  const isUnproved = streams.some(({ obstacle }) => obstacle);
  const only = (): string => `Only ${plural(done, "term")} of ${grouped(count)} shown`;
  try {
    if (isPreview) workspace.meter.attempt(isUnproved ? Math.min(budget, SEARCH_BUDGET) : budget, () => read(count));
  } catch (error) {
    if (!isUnproved || done === 0 || !isFailure(error)) throw error;
    return [`${only()}: the next fails, since ${error.message.replaceAll("`", "")}.`];
  }
  if (done === count) return [];
  if (isUnproved)
    return [`${only()}: the next did not come in the time of a preview, and may never come. Ask for more with n=.`];
  const advice = hasFloats ? "" : ", or compute in floats";
  return [`${only()}: the next are too costly for a preview. Ask for more with n=${advice}.`];
}

/** `sample` of one stream. A stretch that was asked for is read with no rows in between, which is much quicker. */
export function sampleOne<T = Num>(
  workspace: Workspace,
  stream: Stream,
  stretch: Stretch,
  use: (value: T, index: number) => void,
  column?: Column<T>,
): string[] {
  const { from, count, isPreview } = stretch;
  if (isPreview) return sample(workspace, [stream], stretch, ([value], index) => use(value, index), undefined, column);
  const { elements, meter } = workspace;
  elements.growth.check(stream, from + count - 1);
  const values = column ? column(stream) : elements.range(stream, from, count);
  let done = 0;
  meter.activity = () => `term ${grouped(done)} of ${grouped(count)}`;
  for (; done < count; done++) {
    meter.spend(4);
    use(values.next().value as T, from + done);
  }
  return [];
}
