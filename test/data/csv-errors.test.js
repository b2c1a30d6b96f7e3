import assert from "node:assert/strict";
import { outcomeOf, scratchFolder } from "./support.js";

describe("a file with two readings, or none", () => {
  const folder = scratchFolder();
  const DAYS = "day,v\n2024-01-01,1\n2024-01-02,2\n";
  /** The file, the column, the message after the file's name, and the elements under every option that its hint names. */
  // prettier-ignore
  const FILES = [
    ["v\n1\n\n2\n\n", undefined, ", row 3: an empty row may be a missing value or only spacing", { 'blank="gap"': "1 _ 2", 'blank="skip"': "1 2" }],
    ["v\n\n1\n", undefined, ", row 2: an empty row may be a missing value or only spacing", { 'blank="gap"': "_ 1", 'blank="skip"': "1" }],
    ["a,b\n1,2\n,\n3,4\n", "b", ", row 3: an empty row may be a missing value or only spacing", { 'blank="gap"': "2 _ 4", 'blank="skip"': "2 4" }],
    ['v\n7\n"1,234"\n', undefined, ", row 3: `1,234` may be 1234 or 1.234", { 'decimal="."': "7 1234", 'decimal=","': "7 1.234" }],
    ["t;v\na;1.234\n", undefined, ", row 2: `1.234` may be 1.234 or 1234", { 'decimal="."': "1.234", 'decimal=","': "1234" }],
    ["t\tv\na\t1.250\nb\t980\n", undefined, ", row 2: `1.250` may be 1.250 or 1250", { 'decimal="."': "1.25 980", 'decimal=","': "1250 980" }],
    ["who,v\nAnn,1\nSubtotal,1\nBob,2\n", undefined, ", row 3: this row looks like a summary and not like data", { 'stray="skip"': "1 2" }],
    ['a,b\n1.234,"0,5"\n', "a", ", row 2: `1.234` may be 1.234 or 1234", { 'decimal="."': "1.234", 'decimal=","': "1234" }],
    ["1,500\n2,250\n", 1, ", row 1: `1,500` may be one number or several", { 'delimiter=","': "1 2", 'decimal=","': "1.5 2.25", 'decimal="."': "1500 2250" }],
    ["t;v\na;1.5\nb;2,5\n", undefined, ", row 3: `2,5` does not fit the decimal point that `1.5` in row 2 has", {}],
    ["t,v\n1,2\n2,1,234\n3,4\n", "v", ", row 3: it has 3 cells where the table has 2", { 'ragged="gap"': "2 _ 4" }],
    ["t,v,note\n1,2,a\n2,1,234,\n3,4,b\n", "v", ", row 3: it has 4 cells where the table has 3", { 'ragged="gap"': "2 _ 4" }],
    ["day,v\n2024-01-01,1,5\n2024-01-02,2,5\n", undefined, ", row 2: it has 3 cells where the table has 2", {}],
    ["t,a,b\n1,2,3\n2,5\n3,6,7\n", "b", ", row 3: it has 2 cells where the table has 3", { 'ragged="gap"': "3 _ 7" }],
    ["t,a,b\n1,2,3\n2,5\n3,6,7\n4,8\n5,1,1\n", "a", ", row 3: it has 2 cells where the table has 3", { 'ragged="gap"': "2 _ 6 _ 1", "ragged=true": "2 5 6 8 1" }],
    ["t,v\n0,1\n1,2\n2", "v", ", row 4: it has 1 cell where the table has 2", { 'ragged="gap"': "1 2 _", "last=3": "1 2" }],
    [`${DAYS}Total,3\n`, undefined, ", row 4: this row looks like a summary and not like data", { "last=3": "1 2" }],
    [`${DAYS},3\n`, undefined, ", row 4: this row looks like a summary and not like data", { "last=3": "1 2", "last=4": "1 2 3" }],
    [`${DAYS}Subtotal,3\n2024-01-03,4\n`, undefined, ", row 4: this row looks like a summary and not like data", { 'stray="skip"': "1 2 4" }],
    ["who,v\nAnn,1\nBob,2\nSum,3\n", undefined, ", row 4: this row looks like a summary and not like data", { "last=3": "1 2" }],
    [`${DAYS}Restart\n2024-01-03,4\n`, undefined, ", row 4: `Restart` stands among the data", { 'stray="skip"': "1 2 4", 'stray="gap"': "1 2 _ 4" }],
    [`${DAYS}2024-01-03,fault\n`, undefined, ", row 4: `fault` is not a number", { 'missing="fault"': "1 2 _", "last=3": "1 2" }],
    ["2024-01-01,fault\n2024-01-02,2\n2024-01-03,3\n", undefined, ", row 1: `fault` is not a number", { 'missing="fault"': "_ 2 3" }],
    ["v\n1\n####\n2\n", undefined, ", row 3: `####` is not a number", { 'missing="####"': "1 _ 2" }],
    ["1.2.3\n4\n5\n", undefined, ", row 1: `1.2.3` is not a number", { 'missing="1.2.3"': "_ 4 5" }],
    ["v\n1\n1/3\n", undefined, ", row 3: `1/3` is not a number", { 'missing="1/3"': "1 _", "last=2": "1" }],
    ["v\n5mV\n1V\n2V\n", undefined, ", row 3: `1V` is not a number in `mV`, like those above it", {}],
    ["v\n(5)\n", undefined, ", row 2: `(5)` is not a number", {}],
    ["v\n0x1F\n0x20\n", undefined, ", row 2: `0x1F` is not a number", {}],
    ["v\ntrue\n2\nfalse\n", "v", ", row 3: `2` is not true or false, like the cells above it", {}],
    ["a,b\nMM,MM\n1,2\n", 1, ", row 2: `MM,MM` stands among the data", { 'stray="gap"': "_ 1", 'stray="skip"': "1" }],
    ["v\nfurlongs\n1\n", "v", ", row 2: this row may hold units and not data", { "first=3": "1" }],
    ["v\nfurlongs\n1\n", 1, ", row 2: the header may be this row or row 1", { "header=2": "1", "header=1": { error: "row 2: this row may hold units and not data", "first=3": "1" } }],
    ["a,b\n<0.5,<0.1\n1,2\n", 2, ", row 2: `<0.5,<0.1` stands among the data", { 'stray="gap"': "_ 2", 'stray="skip"': "2" }],
    ["t,v\n0,20.5C\n1,21C\n", undefined, " has several numeric columns: `t` and `v`", {}],
    ["temp1,temp2\n1,2\n", "temp", " has several columns that start with `temp`: `temp1` and `temp2`", {}],
    ["CH10,CH2\n1,2\n", "CH1", " has no column `CH1`", {}],
    ["July 4, 2024\n09:00,1\n10:00,2\n", undefined, ", row 1: this row may be a header or data", { "header=1": "1 2" }],
    ["v\nfault\n1\n", undefined, ", row 2: `fault` is not a number", { 'missing="fault"': "_ 1" }],
    ["city,2023,2024\nRome,1,2\n", 2, ", row 1: this row may be a header or data", { "header=1": "1", "header=false": "2023 1" }],
    ["day,7\n2024-01-01,1\n2024-01-02,2\n", undefined, ", row 1: this row may be a header or data", { "header=1": "1 2" }],
    [",0\n0,1.5\n1,2.5\n", 2, ", row 1: this row may be a header or data", { "header=1": "1.5 2.5", "header=false": "0 1.5 2.5" }],
    [DAYS.replace("\n", "\n,NA\n"), undefined, ", row 2: this row may hold units and not data", { "first=3": "1 2", "first=2": "_ 1 2" }],
    ["v\n-\n1\n", undefined, ", row 2: this row may hold units and not data", { "first=3": "1", "first=2": "_ 1" }],
    ['n,v\n"a,1\nb,2\n', "v", ", row 2: a quote opens a cell and does not close it", {}],
    ['n,v\n"a,1\nb,2\n"c",3\n', "v", ", row 2: a quote opens a cell and does not close it", {}],
    ["v\n1e999999999\n", undefined, ", row 2: `1e999999999` would need more than 10,000,000 digits in a number", {}],
    ["v\n1e-999999999\n", undefined, ", row 2: `1e-999999999` would need more than 10,000,000 digits in a number", {}],
    ["v,w,v\n1,2,3\n", "v", ": columns 1 and 3 share the name `v`", {}],
    ["a,b\n1,2\n", undefined, " has several numeric columns: `a` and `b`", {}],
    ["id,price\n1,$5\n", undefined, " has several numeric columns: `id` and `price`", {}],
    [`a,b\n${"1,\n".repeat(600)}1,2\n`, undefined, " has several numeric columns: `a` and `b`", {}],
    ["a,b\nx,y\n", undefined, " has no column that starts with numbers", {}],
    ["a,b\n1,2\n", "c", " has no column `c`", {}],
    ["a,b\n1,2\n", 3, " has 2 columns, so no column 3", {}],
    ["1,".repeat(100_001), 1, ", row 1: it has more than 100,000 cells", {}],
    ["a,b\n", "a", " has no rows of data", {}],
    ["", undefined, " has no rows of data", {}],
  ];
  for (const [content, column, message, readings] of FILES) {
    it(JSON.stringify(content.slice(0, 60)), () => {
      folder.write("t.csv", content);
      assert.throws(() => folder.read("t.csv", { column }), { ename: "DataError", message: `\`t.csv\`${message}` });
      assert.deepEqual(outcomeOf(folder, "t.csv", { column }), { error: message.replace(/^[,:]? /, ""), ...readings });
    });
  }

  it("suggests the column that was meant", () => {
    folder.write("t.csv", "time,value\n1,2\n");
    assert.throws(() => folder.read("t.csv", { column: "vaule" }), { hint: "Did you mean `value`?" });
    assert.throws(() => folder.read("t.csv", { column: "x" }), { hint: "Its columns are `time` and `value`." });
  });

  it("checks its arguments before it looks for the file", () => {
    const WRONG = [
      { column: 0 },
      { column: 1.5 },
      { delimiter: ";;" },
      { decimal: ";" },
      { encoding: "hex" },
      { header: 0 },
      { first: true },
      { first: 3, last: 2 },
      { header: 2, first: 2 },
      { blank: "keep" },
      { ragged: 1 },
      { missing: false },
      { constructor: 1 },
    ];
    for (const options of WRONG) assert.throws(() => folder.read("absent.csv", options), { ename: "TypeError" });
    assert.throws(() => folder.read("absent.csv", { delimeter: ";" }), { hint: "Did you mean `delimiter`?" });
  });
});
