import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { Notebook } from "../support/session.js";

describe("numbers from data", () => {
  const folder = useFolder();

  /** The plain text of a cell's first output, and the words of its HTML. */
  async function media(code) {
    writeFileSync(join(folder.path, "log.csv"), "v\n69.88083514\n-0.5\n20\n");
    const notebook = new Notebook({ directory: folder.path });
    await notebook.text('x = csv("log.csv"); first = x(0); third(n) = x(n)/3; half(x) = x/2');
    const [{ data }] = (await notebook.run(code, {})).outputs;
    return [data["text/plain"], data["text/html"]?.replace(/(<[^>]*>)+/g, " ").trim()];
  }

  it("are decimals in HTML and fractions in text", async () => {
    assert.deepEqual(await media("take(x, 3)"), ["[3494041757/50000000, -1/2, 20]", "[69.88083514, -0.5, 20]"]);
    assert.deepEqual(await media("first"), ["3494041757/50000000 ≈ 69.88083514", "69.88083514"]);
    assert.deepEqual(await media("third(2)"), ["20/3 ≈ 6.666666666666667", "≈6.666666667"]);
    assert.deepEqual(await media("y = third(2)"), ["y = 20/3 ≈ 6.666666666666667", "y ≈ 6.666666667"]);
    assert.equal((await media("1706659200 + third(2)"))[1], "≈1706659206.667");
    assert.match((await media("y = x^^/3"))[1], /^y = ≈6.66667 /);
    assert.match((await media("summary(x/3)"))[1], /least ≈-0.1666666667 at/);
    const [text, html] = await media("table(x, n=2)");
    assert.match(text, /decimal\n0 +3494041757\/50000000 +69.88083514\n/);
    assert.equal(html, "i x 0 69.88083514 1 -0.5");
  });

  it("leave other fractions as they are", async () => {
    assert.deepEqual(await media("half(1)"), ["1/2 ≈ 0.5", undefined]);
    assert.deepEqual(await media("take(nat()/2, 2)"), ["[0, 1/2]", undefined]);
  });
});
