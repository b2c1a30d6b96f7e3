import assert from "node:assert/strict";
import { Notebook } from "../support/session.js";
import { scratchFolder } from "./support.js";

describe("streams of data", () => {
  const folder = scratchFolder();
  let notebook;
  beforeEach(async () => {
    folder.write(
      "gaps.csv",
      "time,x\n2020-01-01 00:00+01:00,\n2020-01-01 01:00+01:00,4.5\n2020-01-01 02:00+01:00,\n2020-01-01 06:00+01:00,5.5\n",
    );
    folder.write("eight.csv", "y\n1\n2\n3\n4\n5\n6\n7\n8\n");
    notebook = new Notebook({ directory: folder.directory });
    await notebook.text('x = csv("gaps.csv", "x"); t = csv("gaps.csv", "time"); y = csv("eight.csv")');
  });
  const give = async (cases) => {
    for (const [code, expected] of Object.entries(cases)) {
      if (expected instanceof RegExp) assert.match(await notebook.failure(code), expected);
      else assert.equal(await notebook.text(code), expected, code);
    }
  };

  it("have the length of the data that they need", () =>
    give({
      "length(x + y)": "4",
      "length(0:diff(y))": "8",
      "length(drop(20, y))": "0",
      "length(every(3, y))": "3",
      "length(every(2, x^^^))": "1",
      "length(y || y)": "16",
      "length(smooth(1/2, y))": "8",
      "length(sum(defined(x)))": "4",
      "length(if defined(x) then x else 0)": "4",
      "length(if defined(x) then x else y)": "8",
      "length(if x > 0 then y else 0)": "4",
      "held = if defined(x) then x else 0:held; length(held)": "4",
      "length(filter(v -> v > 5, y))": "3",
      "length(filter(defined, x))": "2",
      "length(filter(v -> defined(v) and v > 10, 2*x))": "1",
      "length(filter(defined, filter(defined, x)))": "2",
      "length(diff(filter(defined, x)))": "1",
      "length(nat())": /^TypeError: `nat\(\)` has no known end/,
      'length(csv("eight.csv", after="hold"))': /has no known end/,
    }));

  it("warn once, wherever the file is read, of an option that has no effect", async () => {
    const warning = "In `eight.csv`, `zone=` has no effect, since the column has no times.";
    const call = 'csv("eight.csv", zone="CET")';
    for (const code of [`z = ${call}`, `take(${call}, 2)`, `${call}(0)`, `z = ${call}; w = 2*z; take(w, 2)`]) {
      const { outputs } = await notebook.run(code);
      assert.equal(outputs.filter(({ data }) => data["text/plain"] === warning).length, 1, code);
    }
    assert.equal((await notebook.run('take(csv("eight.csv"), 2)')).outputs.length, 1);
  });

  it("tell where they are defined", () =>
    give({ "take(defined(x), 6)": "[0, 1, 0, 1, 0, 0]", "defined(1/0)": "false", "defined(pi)": "true" }));

  it("can lose their gaps, and end with their input", async () => {
    await give({
      "take(filter(defined, x), 3)": "[9/2, 11/2, undefined]",
      "take(filter(defined, x || y), 7)": "[1, 9/2, 2, 3, 11/2, 4, undefined]",
      "wait(s, k) = if k == 0 then repeat(7) else wait(s^, k - 1); wait(filter(defined, x), 50)(0)": "7",
    });
    assert.match(await notebook.text('save("kept.csv", filter(defined, x))'), /^Saved 2 rows/);
    assert.match(
      await notebook.text('save("kept.csv", filter(v -> v > 0, nat()*csv("eight.csv", after=1)))'),
      /30 rows/,
    );
  });

  it("can be searched", () =>
    give({
      "find(x > 5)": "3",
      "find(defined(x))": "1",
      "find(not defined(y))": "8",
      "k = find(a > 3); a = 0:(b + 1); b = 1:a; k": "5",
      "find(filter(n -> n < 300, nat()) == 299)": "299",
      "find(x > 9)": /^UndefinedError: `x > 9` holds nowhere in the data, which ends after 4 elements/,
      "find((if defined(x) then x else 0) > 9)": /which ends after 4 elements/,
      "find(filter(v -> v > 5, y) > 9)": /which ends after 3 elements/,
      "%set work 10000\nfind(nat() < 0)":
        /^LimitError: `nat\(\) < 0` holds at none of the first [\d,]+ elements[^]*`work`/,
    }));

  it("are summarised", async () => {
    const lines = async (code) =>
      (await notebook.text(code)).split("\n").map((line) => line.replace(/ +/g, " ").trim());
    assert.deepEqual(await lines("summary(x)"), [
      "4 elements, 2 undefined",
      "least 4.5 at index 1",
      "greatest 5.5 at index 3",
      "mean 5",
      "deviation 0.5 ≈0.7071067812 with the divisor n − 1",
    ]);
    assert.deepEqual(await lines("summary(x, n=1)"), ["1 element, 1 undefined"]);
    assert.equal((await lines("summary(x, n=9)")).at(-1), "The data ends before index 4.");
    assert.equal((await lines("summary(filter(v -> v > 5, y))"))[0], "3 elements, 0 undefined");
    assert.equal((await lines("summary(every(3, t))"))[2], "greatest 1577854800 2020-01-01 06:00:00+01:00, at index 1");
    // Floats would lose the first to cancellation, and the second to overflow.
    assert.match((await lines("summary(10**30 + pow(-1)/1000, n=100)"))[4], /^deviation 0\.001 /);
    assert.match((await lines("summary(10**400 * pow(-1), n=2)"))[4], /^deviation ≈1e\+400 /);
    // The mean is the 3,000th harmonic number over 3,000.
    assert.equal((await lines("summary(1/from(1), n=3000)"))[3], "mean ≈0.002861249963");
  });

  it("come back from both of the formats that `save` writes", async () => {
    for (const reader of ["csv", "jsonl"]) {
      await notebook.text(`save("out.${reader}", x, gauss(1), 3**(50*nat()))`);
      await give({
        [`take(${reader}("out.${reader}", "x"), 5)`]: "[undefined, 9/2, undefined, 11/2, undefined]",
        [`take(float(${reader}("out.${reader}", "gauss(1)")) == gauss(1), 4)`]: "[1, 1, 1, 1]",
        [`${reader}("out.${reader}", "3**")(3) == 3**150`]: "true",
      });
    }
  });

  it("point out a marker of gaps on their card", async () => {
    folder.write("marked.csv", "v\n1.5\n-999\n-8888\n2.5\n");
    const cardOf = async (code) => (await notebook.run(code)).outputs[0].data["text/plain"];
    assert.match(await cardOf('2 * csv("marked.csv", missing=-8888)'), /-999 stands in 1 row.* add `missing=-999`/);
    assert.doesNotMatch(await cardOf('csv("marked.csv", missing=-8888, missing=-999)'), /marker/);
  });
});
