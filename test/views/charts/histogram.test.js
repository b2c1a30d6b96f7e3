import assert from "node:assert/strict";
import { examples } from "../../support/session.js";
import { chartOf } from "./support.js";

const barsOf = async (code) => (await chartOf(code)).rows.map(({ against, value }) => `${against}: ${value}`);

describe("histogram", () => {
  it("gives each of a few integers a bar", async () => {
    assert.deepEqual(await barsOf("x = 1:2:2:4:x; histogram(x)"), ["1: 250", "2: 500", "3: 0", "4: 250"]);
    assert.deepEqual(await barsOf("histogram(repeat(1/3), n=5, bins=4)"), ["≈0.3333333333: 5"]);
  });

  it("counts a value on an edge in the bin above, as a fraction or a float", async () => {
    const expected = ["0 to under 0.1: 2", "0.1 to under 0.2: 2", "0.2 to under 0.3: 2", "0.3 to 0.4: 3"];
    assert.deepEqual(await barsOf("histogram(nat()[/]20, n=9)"), expected);
    assert.deepEqual((await barsOf("histogram(float(nat()[/]20), n=10)")).slice(2, 4), [
      "0.2 to under 0.3: 2",
      "0.3 to under 0.4: 2",
    ]);
  });

  it("cuts the range into the bins asked for, where doubles cannot tell the values apart", async () => {
    for (const stream of ["nat() [+] 10**25", "nat() [*] 10**400", "nat() [/] 10**400"]) {
      const { rows } = await chartOf(`histogram(${stream}, n=10, bins=3)`);
      assert.equal(rows.map(({ value }) => value).join(), "3,3,4", stream);
    }
  });

  it("counts every defined element once, and says how many are not", async () => {
    const { rows, text } = await chartOf("histogram(gauss(1)[/](nat()[%]10), n=2000, from=5, log=true)");
    assert.equal(
      rows.reduce((sum, { value }) => sum + Number(value), 0),
      1800,
    );
    assert.match(text, /2,000 elements, of which 200 undefined and left out/);
    assert.match((await chartOf("histogram(1[/]repeat(0), n=3)")).text, /3 elements, of which 3 undefined/);
  });

  it("has bars of some width where the values differ only in their last digits", async () => {
    for (const [a, b, more = ""] of [
      ["0.3", "0.30000000000000004"],
      ["float(0.3)", "float(0.1) + float(0.2)"],
      ["float(0.3)", "float(0.1) + float(0.2)", ", bins=4"],
      ["-1/3", "-1/3 + 1/10**40"],
      ["10**50", "10**50 + 1"],
    ]) {
      const { rows, spec, text } = await chartOf(`s = (${a}):(${a}):(${b}):s; histogram(s, n=3${more})`);
      const [low, high] = spec.vconcat[0].layer[0].encoding.x.scale.domain;
      const bars = rows.filter(({ y }) => y > 0);
      assert.deepEqual(
        bars.map(({ y }) => y),
        [2, 1],
      );
      assert.ok(
        bars.every(({ left, right }) => right - left > (high - low) / 20),
        text,
      );
      assert.match(text, /s [−+] \d/);
    }
  });

  examples([
    ["histogram(nat(), bins=0)", "IndexError"],
    ["histogram(nat(), bins=1e9)", "LimitError"],
    ["histogram(3)", "TypeError"],
  ]);
});
