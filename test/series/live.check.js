import assert from "node:assert/strict";
import { linesOf, live, saved } from "../live/support.js";
import { useFolder } from "../support/folder.js";

const DEFINITIONS = 't = csv("-", "t"); x = csv("-", "x")';
const rows = (count) =>
  Array.from({ length: count }, (_, row) => `${3 * row - (row % 3)},${((row * row) % 101) / 4}\n`);

describe("time series on live input", () => {
  const folder = useFolder();

  for (const columns of [
    ["rolling(median, 5, x)", "rolling(maximum, 20, x, by=t)", "lookup(t, x, t - 7)", "interpolate(t, x, t - 1)"],
    [
      "if nat()%700 < 2 then 0:0:rolling(total, 3, x) else 0",
      "if nat()%900 == 0 then rolling(mean, 9, x, by=t) else 0",
    ],
    ["group(mean, floor(t/4000), x)"],
  ]) {
    it(`give the rows that \`save\` does, for ${columns[0]}`, async () => {
      const pieces = ["t,x\n", ...rows(2200)];
      const { text, error } = live([DEFINITIONS, ...columns].join("\n"), pieces);
      assert.equal(error, undefined);
      assert.equal(text, await saved(folder.path, DEFINITIONS, columns, pieces.join("")));
    });
  }

  it("keep only their window", () => {
    for (const column of ["rolling(total, 20, x, by=t)", "group(total, floor(t/3000), x)"]) {
      const { text, error } = live(`%set memory 1\n${DEFINITIONS}\n${column}`, ["t,x\n", ...rows(15_000)]);
      assert.equal(error, undefined, column);
      assert.ok(linesOf(text).length > 14, column);
    }
  });
});
