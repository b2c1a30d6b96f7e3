import assert from "node:assert/strict";
import { examples } from "../../support/session.js";
import { chartOf } from "./support.js";

const PASCAL = "iterate(r -> (0:r) + append(r, [0]), [1])";

describe("grid", () => {
  const shapeOf = async (code) => {
    const { rows, text } = await chartOf(code);
    return [rows.length, rows.at(-1)?.count, /Ask for more with (\w+)=/.exec(text)?.[1]];
  };

  for (const [code, shape] of [
    [`grid(${PASCAL})`, [32, 32, undefined]],
    [`grid(${PASCAL}, n=5, width=3)`, [5, 3, undefined]],
    ["grid(windows(100, [1..139]))", [40, 100, undefined]],
    ["grid(windows(2, [1..1000]))", [32, 2, "n"]],
    ["grid(iterate(diff, fib()), n=3)", [3, 32, "width"]],
    ["grid([[1], nat()])", [2, 2048, "width"]],
    ["grid([[1]], n=1e9)", [1, 1, undefined]],
    ["grid([])", [0, undefined, undefined]],
  ]) {
    it(`finds how much to draw of ${code}`, async () => assert.deepEqual(await shapeOf(code), shape));
  }

  examples([
    [`grid(${PASCAL}, n=3, title="Pascal")`, "Pascal\n  1\n 1 1\n1 2 1"],
    ['grid([[1/2, 1/0], 0/0, [true]], title="gaps")', "gaps\n1/2   ·\n\n  1"],
    ['grid([filter(n -> n < 3, from(1))], width=2, title="no more is read")', "no more is read\n1 2"],
    ["grid(nat())", "TypeError"],
    ["grid([[[1]]])", "TypeError"],
    ["grid(repeat([]), n=1e12)", "LimitError"],
    ["grid([nat()], width=1e12)", "LimitError"],
    [`%set terms 100\ngrid(${PASCAL})`, "LimitError"],
  ]);
});
