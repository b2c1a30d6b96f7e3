import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { listOf, scratchFolder } from "./support.js";

describe("a table as people save it", () => {
  const folder = scratchFolder();
  const TIMES = ["2024-01-05 09:00", "2024-01-05 10:00", "2024-01-05 11:00", "2024-01-05 12:00", "2024-01-05 13:00"];
  const table = (delimiter = ",", values = ["", "1234.5", "-0.25", "", "7"], header = ["time", "Größe"]) =>
    [header, ...TIMES.map((time, row) => [time, values[row]])].map((row) => `${row.join(delimiter)}\n`).join("");
  const clean = table();

  const FORMS = {
    clean,
    "a byte-order mark": `\uFEFF${clean}`,
    "UTF-16 with a mark": iconv.encode(table("\t"), "utf-16le", { addBOM: true }),
    "UTF-16 without one": iconv.encode(clean, "utf-16be"),
    "Windows-1252": iconv.encode(clean, "windows-1252"),
    "decomposed accents": clean.normalize("NFD"),
    CRLF: clean.replaceAll("\n", "\r\n"),
    CR: clean.replaceAll("\n", "\r"),
    "CR CR LF": clean.replaceAll("\n", "\r\r\n"),
    "no final line break": clean.trimEnd(),
    "a final Ctrl-Z": `${clean}\x1A`,
    semicolons: table(";"),
    tabs: table("\t"),
    bars: table("|"),
    "a sep line": `sep=;\n${table(";")}`,
    "spaces around cells": table(" , "),
    "trailing delimiters": clean.replaceAll("\n", ",\n"),
    "quotes everywhere": clean.replace(/^(.*),(.*)$/gm, '"$1","$2"'),
    "decimal commas": table(";", ["", "1234,5", "-0,25", "", "7"]),
    "quoted decimal commas": table(",", ["", '"1234,5"', '"-0,25"', "", "7"]),
    "grouping by commas": table(",", ["", '"1,234.50"', "-.25", "", "7."]),
    "grouping by points": table(";", ["", "1.234,5", "-0,25", "", "7"]),
    "grouping by spaces": table(";", ["", "1\u202F234,5", "−0,25", "", "+7"]),
    "grouping by apostrophes": table(";", ["", "1'234.5", "-0.25", "", "7"]),
    exponents: table(",", ["", "1.2345E+03", "-25e-2", "", "7e0"]),
    "markers of gaps": table(",", ["NA", "1234.5", "-0.25", "#DIV/0!", "7"]),
    "trailing cells left out": clean.replaceAll(",\n", "\n"),
    "another letter case": table(",", undefined, [" TIME", " GRÖSSE "]),
    "a title": `Readings of January 5, 2024\n\n${clean}`,
    "a padded title": `Readings,\n,\n${clean}`,
    "a title with a comma": `Readings, hall\n${clean}`,
    comments: `# logger 7, rev 2\n${clean.replace("-0.25\n", "-0.25\n# restarted, cold\n")}`,
    "empty rows": `\n${clean.replace("1234.5\n", "1234.5\n\n,\n  \n")}\n,\n`,
    "a note at the end": `${clean}\nSource: the hall's logger\n`,
  };
  for (const [form, content] of Object.entries(FORMS)) {
    it(`reads the same with ${form}`, () => {
      folder.write("t.csv", content);
      for (const column of [undefined, "Größe", 2]) {
        assert.equal(listOf(folder.read("t.csv", { column })), "_ 1234.5 -0.25 _ 7", `column ${column}`);
      }
    });
  }

  it("reads the same with no header, under a title too", () => {
    for (const title of ["", "Readings\n", "Readings,\n"]) {
      folder.write("t.csv", title + clean.slice(clean.indexOf("\n") + 1));
      const column = folder.read("t.csv");
      assert.deepEqual([column.column, listOf(column)], ["2", "_ 1234.5 -0.25 _ 7"]);
    }
  });

  it("finds a name in whichever code page has it", () => {
    for (const [name, page] of [
      ["Температура", "windows-1251"],
      ["Měření", "windows-1250"],
      ["温度", "shift_jis"],
    ]) {
      folder.write("t.csv", iconv.encode(`n,${name}\n1,2.5\n`, page));
      assert.equal(folder.read("t.csv", { column: name }).column, name);
      assert.equal(folder.read("t.csv", { column: 2, encoding: page }).column, name);
    }
  });
});

describe("a file with one reading", () => {
  const folder = scratchFolder();
  /** What is special, the file, the elements, and the column or options. */
  // prettier-ignore
  const FILES = [
    ["bare numbers", "1\n2\n3", "1 2 3"],
    ["a single number", "5", "5"],
    ["a quoted gap in one column", 'v\n""\n1\n""\n2\n""\n', "_ 1 _ 2 _"],
    ["blank lines after one column", "v\n1\n2\n\n\n", "1 2"],
    ["a title above one column", "Readings\n\nv\n1\n2\n", "1 2"],
    ["a title right above a named column", "Readings\nv\n1\n2\n", "1 2", { column: "v" }],
    ["decimal commas in one column", "v\n1,5\n2\n3,25\n", "1.5 2 3.25"],
    ["pairs of integers under two names", "t,v\n0,10\n1,20\n", "10 20", { column: "v" }],
    ["pairs of integers, of which the second is wanted", "0,10\n1,20\n", "10 20", { column: 2 }],
    ["semicolons and decimal commas without a header", "1,5;2,5\n3,5;4,5\n", "2.5 4.5", { column: 2 }],
    ["a later cell that settles the mark", 'v\n"1,234"\n2.5\n', "1234 2.5"],
    ["a later cell that settles it the other way", "t;v\na;1.234\nb;2,5\n", "1234 2.5"],
    ["another column that settles the mark", "a;b\n1,234;0,5\n", "1.234", { column: "a" }],
    ["three decimals in a plain file", "v\n1.234\n", "1.234"],
    ["Indian grouping", 'v\n"12,34,567.5"\n', "1234567.5"],
    ["digits beyond a float's", "v\n0.12345678901234567890123\n9007199254740993\n", "0.12345678901234567890123 9007199254740993"],
    ["blank lines among numeric columns", "a,b\n1,2\n\n3,4\n", "2 4", { column: "b" }],
    ["a gap under a column of names, with no header", "Ann,\nBob,5\n", "_ 5"],
    ["settings above the header", "Station,42\nt,v\n1,2\n3,4\n", "2 4", { column: "v" }],
    ["settings above the header, and a column by number", "Station,42\nt,v\n1,2\n3,4\n", "2 4", { column: 2 }],
    ["short settings above the header", "Station,42\nt,u,v\n1,2,3\n4,5,6\n", "3 6", { column: 3 }],
    ["a numeric name", "city,2023,2024\nRome,1,2\n", "2", { column: "2024" }],
    ["names that differ in case only", "x,X\n1,2\n", "2", { column: "X" }],
    ["NumPy's header", "# t,v\n1.0,2.0\n", "1", { column: "t" }],
    ["an omitted note", "v,note\n1,first\n2\n3,third\n", "1 2 3"],
    ["line breaks and quotes in a note", 'note,v\n"a,\n""b""",1\n6" nail,2\n"6" nail,3\n', "1 2 3"],
    ["nothing but gaps", "t,v\n09:00,\n10:00,\n", "_ _"],
    ["runs of blanks", " t   v\n 1  2.5 \n10\t3.5\n", "2.5 3.5", { column: "v", delimiter: " " }],
    ["a tab written as an escape", "a\tb\n1\t2\n", "2", { column: 2, delimiter: "\\t" }],
    ["a number that marks gaps", "v\n1\n-999.0\n2\n", "1 _ 2", { missing: -999 }],
    ["true and false", "door\nTRUE\nFALSE\nNA\n", "1 0 _"],
    ["true and false beside the only numbers", "v,ok\n1.5,true\n2.5,false\n", "1.5 2.5"],
    ["one unit on every number", "v\n20,5 °C\n-3 °C\n", "20.5 -3"],
    ["one currency", "v\n$5\n-$6.50\n", "5 -6.5"],
    ["names that have units", "10cm,20cm\n1,2\n3,4\n", "2 4", { column: 2 }],
    ["labels that have units", "depth,v\n10cm,1\n20cm,2\n", "1 2"],
    ["labels that start as comments do", "who,v\n#2 pencil,1\nAnn,2\n% done,3\n# a remark, too\n", "1 2 3"],
    ["labels that end in numbers", "Room 1,20\nRoom 2,25\n", "20 25", { column: 2 }],
    ["notes in the first column", "note;v\nok;1\nlate;NA\n;3\n", "1 _ 3"],
    ["settings above labels", "Gain,10\n\nwho,v\nAnn,1\nBob,2\n", "1 2", { column: 2 }],
    ["a row that is commented out", "t,v\n0,1\n#1,9\n# 2,9\n3,4\n", "1 4", { column: "v" }],
    ["a tab after the comment's mark", "#\tt\tv\n0\t1\n2\t3\n", "0 2", { column: "t" }],
    ["a dash for a unit", "day,v\n,-\n2024-01-01,1\n", "1"],
    ["a name that is also another column's unit", "x,m\nm,kg\n1,2\n", "2", { column: "m" }],
    ["a rule under the header", "| a | b |\n|---|---|\n| 1 | 2 |\n", "2", { column: "b" }],
    ["a start that one name has", "time,temperature\n0,1\n", "1", { column: "temp" }],
    ["a name that is the start of another", "temp2,temp\n0,1\n", "1", { column: "temp" }],
    ["several markers of gaps", "v\n-9999\nx\n-8888.0\n1\n", "_ _ _ 1", { missing: [-9999, -8888, "x"] }],
    ["nulls at the end of UTF-16", Buffer.from("v\n1\n2\n\0\0\0", "utf16le"), "1 2"],
    ["a range of rows", "v\n1\n2\n3\n4\n", "2 3", { first: 3, last: 4 }],
  ];
  for (const [name, content, expected, options] of FILES) {
    it(name, () => {
      folder.write("t.csv", content);
      assert.equal(listOf(folder.read("t.csv", options)), expected);
    });
  }
});
