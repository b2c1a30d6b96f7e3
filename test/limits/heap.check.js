import assert from "node:assert/strict";
import { Meter } from "#src/base/meter";
import { initialSettings } from "#src/base/settings";
import { Intervals, point } from "#src/numbers/reals/interval";
import { elementary } from "#src/numbers/reals/mpfr";

describe("a full MPFR heap", () => {
  const rootOf = (x, bits) => elementary(new Intervals(new Meter(initialSettings()), bits), "sqrt", point(x));

  it("is a LimitError, and the next call works", () => {
    assert.throws(() => rootOf(3n, 2 ** 31 - 1000), { ename: "LimitError", message: /more memory than MPFR/ });
    const { low, high, exponent } = rootOf(9n, 64);
    assert.deepEqual([low >> BigInt(-exponent), high - low], [3n, 0n]);
  });
});
