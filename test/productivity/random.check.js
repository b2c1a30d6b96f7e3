/**
 * Whatever is called well-defined must run in the independent lazy evaluator. The programs are near misses on purpose:
 * many differ from a sound one by a tail or a bound, and stall only after dozens of elements.
 */
import assert from "node:assert/strict";
import { CorecError } from "#src/base/errors";
import { prove } from "#src/productivity/prove";
import { Loop, OutOfFuel } from "../support/lazy.js";
import { survey } from "../support/property.js";
import { define } from "../support/streams.js";
import { Ending } from "./ending.js";
import { counting, LIBRARY, lists, recursions, rows, sums } from "./programs.js";

const [COUNT, LATE] = [64, 20];

/** How many elements come, and which. */
function lazily(program) {
  const lazy = new Ending(`${LIBRARY.lazy}\n${program}`, 2e6);
  let elements = [];
  try {
    for (const count of [LATE, COUNT]) elements = lazy.take("a", count);
  } catch (error) {
    if (!(error instanceof Loop || error instanceof OutOfFuel || error instanceof RangeError)) throw error;
  }
  return elements;
}

function judged(program) {
  let system;
  try {
    system = define(`${LIBRARY.corec}\n${program}`, { calls: 300, work: 2e5 });
  } catch (error) {
    if (!(error instanceof CorecError)) throw error;
  }
  const stream = system?.value("a");
  if (!stream?.obstacle) return "not on demand";
  const { meter, elements } = system.workspace();
  const finding = meter.attempt(3e6, () => prove(stream, elements.reader));
  const expected = lazily(program);
  if (!finding?.isProved) return { 0: "stalls early", [LATE]: "stalls late", [COUNT]: "runs" }[expected.length];
  finding.picture();
  assert.equal(expected.length, COUNT, "a stream that is called well-defined stalls");
  meter.settings.work = 1e8;
  assert.deepEqual(elements.reader.prefix(stream, COUNT), expected);
  return "proved";
}

describe("a stream on demand that is called well-defined", () => {
  for (const [kind, programs] of Object.entries({
    "walks along its own cycle": counting,
    "recurses on numbers": recursions,
    "walks along lists": lists,
    "joins rows": rows,
    "adds up its earlier values": sums,
  })) {
    it(`runs in a lazy language, where it ${kind}`, async () => {
      const counts = await survey([programs], judged, 150);
      assert.ok(counts.proved > 15 && counts["stalls late"] > 3 && counts["stalls early"] > 10, JSON.stringify(counts));
    });
  }
});
