import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { useFolder } from "../support/folder.js";
import { Notebook } from "../support/session.js";

describe("wd of a stream that reads data", () => {
  const folder = useFolder();
  const verdict = (code) => {
    writeFileSync(join(folder.path, "log.csv"), `x\n${[3, 1, 4, 1, 5, 9, 2, 6, 5, 3].join("\n")}\n`);
    return new Notebook({ directory: folder.path }).text(`x = csv("log.csv"); wd(${code})`);
  };

  for (const [code, expected] of [
    ["x > 30", /It looks 0 rows ahead and keeps 1 row\./],
    ["sum(x)", /It looks 0 rows ahead and keeps 2 rows\./],
    ["avg(3, x)", /It looks 2 rows ahead and keeps 3 rows\./],
    ["x - delay(5, x)", /It looks 0 rows ahead and keeps 6 rows\./],
    ["x^^ - (0:x)", /It looks 2 rows ahead and keeps 4 rows\./],
    ["smooth(0.1, diff(x))", /It looks 1 row ahead and keeps 2 rows\./],
    ["x + conv(nat(), nat())", /It looks 0 rows ahead and keeps 1 row\./],
    ["every(2, x || x^)", /It looks \d rows? ahead and keeps/],
    ["every(6, avg(6, x))", /look-ahead has no bound, since each element takes 6 more rows.* It keeps 6 rows\./],
    ["x + every(2, x)", /memory has no bound, since `x` is read at two speeds/],
    ["conv(x, x)", /It looks 0 rows ahead\. Its memory has no bound, since .*`conv\(x, x\)` needs all the earlier/],
    ["rolling(mean, 4, x)", /It looks 0 rows ahead and keeps 4 rows\./],
    ["rolling(mean, 4, x, by=sum(x))", /memory has no bound, since a window of .* may have any number of rows/],
    ["x(x)", /no bound for its look-ahead or its memory, since .* depend on the values/],
  ]) {
    it(code, async () => assert.match(await verdict(code), expected));
  }

  it("says nothing of rows where there is no data", async () => {
    assert.doesNotMatch(await verdict("sum(noise(1))"), /rows?\b/);
  });
});
