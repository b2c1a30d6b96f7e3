import assert from "node:assert/strict";
import { readings, scratchFolder } from "./support.js";

const lines = (...rows) => `${rows.join("\n")}\n`;

describe("JSON Lines", () => {
  // prettier-ignore
  readings("t.jsonl", [
    ["gaps", lines('{"v":1.5}', '{"v":null}', "{}", "", '{"v":NaN}', '{"v":-Infinity,"s":"NaN"}', '{"v":-999}'),
      [undefined, "1.5 _ _ _ _ -999"], [{ column: "v", missing: -999, blank: "gap", first: 3 }, "_ _ _ _ _"]],
    ["digits beyond a float's", lines('{"v":9007199254740993}', '{"v":0.12345678901234567890123}', '{"v":1.250}', '{"v":1e-7}'), ["v", "9007199254740993 0.12345678901234567890123 1.25 0.0000001"]],
    ["numbers in strings, truths and times", lines('{"at":"1970-01-01T00:01:00Z","v":"2.5","ok":true}', '{"ok":false,"v":3,"at":"1970-01-02"}'), ["v", "2.5 3"], ["ok", "1 0"], ["at", "60 86400"]],
    ["fields inside fields", lines('{"s":{"temp":1,"xy":[2,3]},"temp":9}', '{"s":null}'), ["s.temp", "1 _"], ["s.xy.2", "3 _"], ["temp", "9 _"], ["S.T", "1 _"]],
    ["arrays", lines("[0,1.5]", "[1,2.5]"), [2, "1.5 2.5"]],
    ["bare numbers", "1\r\n2.5\r3", [undefined, "1 2.5 3"]],
    ["a field that comes late", `${'{"t":0}\n'.repeat(600)}{"late":5}\n`, ["late", `${"_ ".repeat(600)}5`]],
    ["a key that objects inherit", lines('{"constructor":1}', '{"a":2}'), ["constructor", "1 _"]],
    ["several numeric fields", lines('{"a":1,"b":2}'), [undefined, { error: "has several numeric columns: `a` and `b`" }], ["c", { error: "has no column `c`" }]],
    ["a last line that breaks off", '{"v":1}\n{"v":2', ["v", { error: 'row 2: `{"v":2` is not JSON, or has a key twice', "last=1": "1", 'stray="gap"': "1" }]],
    ["a key twice", lines('{"v":1}', '{"v":2,"v":3}', '{"v":4}'), ["v", { error: 'row 2: `{"v":2,"v":3}` is not JSON, or has a key twice', 'stray="gap"': "1 _ 4" }]],
    ["a key in two spellings", lines('{"temp":1}', '{"Temp":2}'), ["temp", { error: "row 2: `temp` is spelled `Temp` here" }]],
    ["a list in place of a number", lines('{"v":1}', '{"v":[2]}'), ["v", { error: "row 2: `v` is a list or an object here" }]],
    ["a word in place of a number", lines('{"v":1}', '{"v":"off line"}'), ["v", { error: "row 2: `off line` is not a number", 'missing="off line"': "1 _" }]],
    ["one document", JSON.stringify([{ v: 1 }], null, 2), ["v", { error: "row 2: this is not JSON Lines" }]],
  ]);

  const folder = scratchFolder();
  it("is what `csv` points to", () => {
    folder.write("t.log", '{"v":1}\n');
    assert.throws(() => folder.read("t.log"), { ename: "DataError", hint: /^`jsonl` reads/ });
  });
});
