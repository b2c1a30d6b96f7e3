/** For views that sum a whole stretch up, and can do so from enclosures where its exact numbers have grown long. */
import { NEAR } from "../../elements/cursor.js";
import { CoarseEnclosing } from "../../elements/enclosures/coarse.js";
import { isLong, UNKNOWN, type Enclosed, type Enclosing } from "../../elements/enclosures/operations.js";
import { finer, PATIENCE } from "../../elements/enclosures/range.js";
import { EnclosingSweep, Plan } from "../../elements/enclosures/sweep.js";
import type { Num } from "../../numbers/num.js";
import type { Stream } from "../../streams/node.js";
import { sampleOne, type Stretch } from "../sampling.js";
import type { Workspace } from "../workspace.js";

/** Ends a pass, for the next to try. */
export class Doubt extends Error {}

export interface Pass {
  /** Absent where the elements are exact. */
  readonly enclosing?: Enclosing;
  /** Whether a finer pass would be quick, and so is worth it for a detail. */
  readonly isCheap: boolean;
  /** Hands over the elements, or the first `count` of them. It returns a remark if a preview ended early. */
  read(use: (value: Enclosed, index: number) => void, count?: number): string[];
}

const MOST_BITS = 30_000;
/** In bits times elements. */
const CHEAP = 1e8;
const LONGEST_CHEAP = 20_000;

/** What the first pass gives that has no `Doubt`. The last is exact, however long that takes. */
export function byPasses<T>(workspace: Workspace, stream: Stream, stretch: Stretch, run: (pass: Pass) => T): T {
  const { elements, meter, arithmetic } = workspace;
  const { from, count } = stretch;
  const partOf = (some?: number): Stretch => (some === undefined ? stretch : { from, count: some, isPreview: false });
  const attempt = (pass: Pass): T | undefined => {
    try {
      return run(pass);
    } catch (error) {
      if (error instanceof Doubt) return undefined;
      throw error;
    }
  };
  let plan: Plan | undefined;
  const started = meter.steps;
  const hasGrown = (value: Num): boolean =>
    (count > LONGEST_CHEAP || meter.steps > started + PATIENCE) &&
    isLong(value) &&
    (plan ??= new Plan(elements, stream, from + count - 1)).cost < Infinity;
  const exact = (mayGiveUp: boolean): Pass => ({
    isCheap: false,
    read: (use, some) =>
      sampleOne(workspace, stream, partOf(some), (value, index) => {
        if (mayGiveUp && hasGrown(value)) throw new Doubt();
        use(value, index);
      }),
  });
  function* enclosed(enclosing: Enclosing): Generator<Enclosed, void> {
    const sweep = new EnclosingSweep(plan!, enclosing);
    for (let index = from; index < from + count; index++) {
      const isEarly = index < plan!.schedule.start;
      const value = isEarly ? enclosing.shortened(elements.at(stream, BigInt(index))) : sweep.at(index);
      if (value === UNKNOWN) throw new Doubt();
      yield value;
    }
  }

  let result = attempt(exact(count > NEAR && elements.isForeseeable(stream)));
  let enclosing: Enclosing = new CoarseEnclosing(arithmetic);
  for (; result === undefined && enclosing.intervals.bits <= MOST_BITS; enclosing = finer(enclosing)) {
    const [own, length] = [enclosing, from + count];
    result = attempt({
      enclosing,
      isCheap:
        length <= LONGEST_CHEAP && length * enclosing.intervals.bits <= CHEAP && 2 * own.intervals.bits <= MOST_BITS,
      read: (use, some) => sampleOne(workspace, stream, partOf(some), use, () => enclosed(own)),
    });
  }
  return result ?? run(exact(false));
}
