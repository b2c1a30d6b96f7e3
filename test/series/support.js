/** Random logs as streams, and readers that go through a stream in every way. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { formatNum } from "#src/numbers/format";
import { pick } from "../support/streams.js";

/** Times that rise or stay, with `null` for a gap. */
export const clocks = (options) =>
  fc.array(pick(0, 1, 1, 2, 5, null), options).map((steps) => {
    let time = 0;
    return steps.map((step) => (step === null ? null : (time += step)));
  });

/** A file's text. `null` is an empty cell. */
export function tableOf(columns) {
  const lists = Object.values(columns);
  const rows = lists[0].map((_, row) => [row, ...lists.map((list) => list[row] ?? "")].join());
  return `${["row", ...Object.keys(columns)].join()}\n${rows.join("\n")}\n`;
}

/** Holds a stream to the texts of its elements: in one range, and one by one in the order of `jumps`. */
export function assertElements({ value, workspace }, code, expected, jumps) {
  const stream = value(code);
  const text = (element) => formatNum(element, Infinity);
  assert.deepEqual([...workspace().elements.range(stream, 0, expected.length)].map(text), expected, code);
  const { elements } = workspace();
  for (const index of expected.length > 0 ? jumps.map((jump) => jump % expected.length) : [])
    assert.equal(text(elements.at(stream, BigInt(index))), expected[index], `${code} at ${index}`);
}
