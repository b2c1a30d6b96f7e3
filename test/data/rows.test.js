import assert from "node:assert/strict";
import { readings, scratchFolder } from "./support.js";

const lines = (...rows) => `${rows.join("\n")}\n`;

describe("a row that starts as a comment does", () => {
  // prettier-ignore
  readings("t.csv", [
    ["`#` for a gap, anywhere", lines("a,b,time", "#,1,0.1", "7,#,0.2", "#,#,0.3", "#,#,#", "5,2,0.5", "#,3,0.6"), ["time", "0.1 0.2 0.3 _ 0.5 0.6"], ["a", "_ 7 _ _ 5 _"]],
    ["in every row", lines("a,time", "#,0.1", "#,0.2"), ["time", "0.1 0.2"], [undefined, "0.1 0.2"]],
    ["`///` between blanks", lines("/// 1", "4.5 2", "/// 3"), [2, "1 2 3"], [1, "_ 4.5 _"]],
    ["`#` between blanks", lines("t a b", "1 # 5", "# 2 6", "3 4 #"), ["b", "5 6 _"], ["a", "_ 2 4"]],
    ["other markers", lines("a,t", "1,1", "#ERR,2", "%,3", "#x,4", "5,5"), [{ column: "t", missing: "#x" }, "1 2 3 4 5"]],
    ["a short one", lines("a,b,t", "1,2,3", "#,4", "5,6,7"), ["t", { error: "row 3: it has 2 cells where the table has 3", 'ragged="gap"': "3 _ 7" }]],
    ["alone in one column", lines("v", "1", "#", "2", "///", "3"), ["v", { error: "row 3: `#` may be a missing value or an empty comment", 'missing="#"': "1 _ 2 _ 3", 'stray="skip"': "1 2 _ 3" }]],
    ["alone in a longer comment", lines("#", "# Run 1", "#", "1", "#", "# Run 2", "2"), [1, "1 2"]],
    ["a count above the data", lines("# t v", "# 2", "0 1.5", "1 2.5"), [2, "1.5 2.5"]],
    ["prose that ends in a number", lines("t,v", "0,1", "# gain set to, 5", "#Gain,5", "1,2"), ["v", "1 2"]],
    ["colours and paths as labels", lines("id,v", "#ff0000,1", "#00ff00,2"), ["v", "1 2"]],
    ["every row, around prose", lines("//srv/a,1", "//srv/b,2", "# moved, again", "//srv/c,3"), [2, "1 2 3"]],
    ["every row, with a gap in the first", lines("# id,v", "#1,", "#2,5", "#3,6"), ["v", "_ 5 6"]],
    ["a time that was commented out", lines("t,v", "#2024-01-01,1", "2024-01-02,2"), ["v", "2"]],
    ["comments that a spreadsheet has padded", lines("who,v", "#,", "Ann,1", "# checked,", "#----,", "#####,", "Bob,2"), ["v", "1 2"]],
    ["the same among numbers", lines("a,b", "1,2", "#####,", "3,4"), ["b", { error: "row 3: `#####` may be a missing value or an empty comment", 'missing="#####"': "2 _ 4", 'stray="skip"': "2 4" }]],
    ["prose among labels, between blanks", lines("who v note", "Ann 1 ok", "# 5 rows", "Bob 2 ok"), ["v", "1 2"]],
    ["prose with a number for the table's, between blanks", lines("a b who", "1 2 Ann", "# 5 rows", "3 4 Bob", "# 6 Cy", "7 8 Di"), ["b", "2 4 6 8"], [{ column: "b", missing: "#" }, "2 5 4 6 8"]],
    ["the same among words in lower case", lines("a b where", "1 2 hall", "# 5 roof", "% 6 rows", "3 4 hall"), ["b", "2 5 4"]],
    ["every row, below settings", lines("Gain,10", "# id,v,w", "#1,5,1", "#2,6,1"), [2, "5 6"], ["v", "5 6"]],
    ["rows commented out below a table of labels", lines("who,v", "Ann,1", "# id,v,w", "#1,5,1", "#2,6,1"), [2, "1"]],
    ["every row, with only gaps in the first", lines("#ff0000,", "#00ff00,1", "#0000ff,2"), [2, "_ 1 2"]],
    ["a date among labels, between blanks", lines("v who", "1 S1", "2 S2", "# 2024-01-01"), ["v", "1 2"]],
    ["prose that blanks would split as they do the data", lines("who, a, b", "S1, 1.5, 2", "S2, 3.5, 4", "# gain = 5"), ["a", "1.5 3.5"]],
    ["a spreadsheet's error before a unit", lines("1.5 V", "#N/A V", "2.5 V"), [1, { error: "row 2: `#N/A V` is not a number in `V`, like those above it", 'missing="#N/A V"': "1.5 _ 2.5" }]],
    ["a banner", lines("#####", "# Run", "#####", "1 2", "#####", "3 4"), [2, "2 4"]],
    ["a banner between a title and one name", lines("Site: north", "#####", "level", "1", "2"), [1, "1 2"]],
    ["`///` beside a word, among quantities", lines("a,b", "1,3M", "2,3M", "3,3M", "///,Di"), ["a", "1 2 3 _"]],
    ["a banner above one column", lines("#####", "# Run", "#####", "1", "2"), [1, "1 2"]],
    ["an empty row next to a comment at the top", lines("v", "", "# Run 1", "", "1", "2"), ["v", "1 2"]],
    ["prose above a title", lines("## Run 2", "Site: north", "0,517", "1,643"), [2, "517 643"]],
    ["`#` as a name, below a setting and a title", lines("Operator,Ann", "Hall sensor", "#,v", "1,30", "2,31"), [2, "30 31"]],
    ["numbers in a comment only, under another delimiter", lines("0;1.5", "1;2.5", "# 2 rows were sent"), [2, "1.5 2.5"]],
  ]);
});

describe("rows that are not settings", () => {
  // prettier-ignore
  readings("t.csv", [
    ["labels above some that look like quantities", lines("hall,42", "roof,NA", "3M,68", "3M,3"), [2, "42 _ 68 3"]],
    ["the same around a restart", lines("who,v", "Ann,1", "who,v", "10cm,2", "10cm,3"), [2, "1 2 3"]],
    ["labels above `NA`", lines("EU,1", "# checked", "NA,2", "NA,3"), [2, "1 2 3"]],
    ["gaps beside a label, with no header", lines("NA,NA,Ann", "1,2,Bob", "3,4,Cy"), [2, "_ 2 4"]],
    ["a label with a gap, above one that is a number", lines("who,v", "Ann,1", "Bob,NA", "7,3"), [2, "1 _ 3"]],
    ["a code with a gap, between blanks", lines("Q1-24 NA", "Q2-24 2", "Q3-24 3"), [2, "_ 2 3"]],
    ["dashes that come again", lines("v", "-", "1", "-", "2"), ["v", "_ 1 _ 2"]],
    ["a label without its time", lines("t,v,who", ",,Ann", "09:00,1,Bob", "09:01,2,Cy"), ["v", { error: "row 2: this row may hold units and not data", "first=3": "1 2" }]],
  ]);
});

describe("labels that are partly numbers", () => {
  // prettier-ignore
  readings("t.csv", [
    ["a number and `NA` first", lines("id,v", "7,1", "NA,2", "B2,3", "no,4"), [2, "1 2 3 4"], [undefined, "1 2 3 4"]],
    ["as many words as numbers", lines("3M,NA", "on,1", "7,2", "NA,3", "B2,NA"), [2, "_ 1 2 3 _"]],
    ["two numbers first, as above a summary", lines("id,v", "1,5", "2,6", "X,7", "Y,8"), ["v", { error: "row 4: this row looks like a summary and not like data", "last=3": "5 6", "last=5": "5 6 7 8" }]],
    ["a comment before the only number", lines("who,v", "Ann,1", "Bob,2", "# note", "7,3"), [2, "1 2 3"]],
    ["the same with no header", lines("Ann,1", "Bob,2", "Cy,3", "# note", "7,4"), [2, "1 2 3 4"]],
    ["but notes below a number and `NA`", lines("t,v", "0,1", "NA,3", "End of data,"), [2, "1 3"]],
    ["but settings below one with a word", lines("Operator,Ann,", "Gain,10,", "# data", "0,3,1", "1,4,2"), [2, "3 4"]],
    ["gaps beside the first number", lines("who,a,b", "Ann,1,2", "7,NA,NA", "8,3,4"), [3, "2 _ 4"]],
    ["but settings for each channel", lines("Channel,A,B", "Gain,10,20", "# data", "0,3,1", "1,4,2"), [2, "3 4"], [{ column: 2, header: 1 }, "10 3 4"]],
    ["but settings above a header that lacks a name", lines("Gain,10,1", "Rate,5,1", "t,v,", "0,3,4"), [2, "3"]],
    ["but settings with no header", lines("Gain,10", "Rate,5", "# note", "0,3", "1,4"), [2, "3 4"], [{ column: 2, header: false }, "10 5 3 4"]],
    ["but settings above a header in a comment", lines("Setting,Set to", "Gain,10", "# t,v", "0,3", "1,4"), [2, "3 4"]],
  ]);
});

describe("a title above labels", () => {
  // prettier-ignore
  readings("t.csv", [
    ["padded, above quantities", lines("Hall sensor,", "10cm,1", "20cm,2"), [2, "1 2"], [{ column: 2, first: 1 }, "_ 1 2"]],
    ["but one word is a label", lines("roof,", "3M,1", "3M,2"), [2, "_ 1 2"]],
    ["below prose", lines("# 5 rows", "Run 5 of 7", "Ann;1", "Bob;2"), [2, "1 2"]],
  ]);
});

describe("a file with more than a table", () => {
  const TWO = lines("CURVE1;TABLE", ";Pt;T;Vf", ";#;s;V", ";0;1;0.5", ";1;2;0.6", ";2;3;0.7", "CURVE2;TABLE", ";Pt;Time;Freq;Zreal", ";#;s;Hz;ohm", ";0;1;200;825", ";1;3;100;900"); // prettier-ignore
  // prettier-ignore
  readings("t.csv", [
    ["two tables", TWO, ["Zreal", "825 900"], ["Vf", { error: "row 7: it has 2 cells where the table has 4", "last=6": "0.5 0.6 0.7" }],
      [4, { error: "row 7: it has 2 cells where the table has 4", "last=6": "0.5 0.6 0.7", "header=8": "200 100" }], [5, { error: "has 4 columns, so no column 5", "header=8": "825 900" }]],
    ["three", lines("a,b", "1,2", "c,d", "3,4", "e,f", "5,6"), [2, { error: "row 3: `c,d` stands among the data", "last=2": "2", "header=3, last=4": "4", "header=5": "6" }]],
    ["settings that are only numbers", lines('"Title"', "0,2,0", "2", '"  f   a   b   re"', "100,0,0,1.5", "10,0,0,1.6"),
      [1, { error: "row 2: it has 3 cells where the table has 4", "header=4": "100 10" }], ["re", { error: "has no column `re`", "header=4": "1.5 1.6" }]],
    ["the same with no header", lines("0,2,0", "2", "100,0,0,1.5", "10,0,0,1.6"), [1, { error: "row 1: it has 3 cells where the table has 4", "first=3": "100 10" }]],
    ["settings of any width", lines("PLACE,TOWN,-", "DESIGN,1,a,-7.3,-4.9,1", "Site,Hall", "1990,1,x,5.1", "1990,2,x,4.6"), [{ column: 4, first: 4 }, "5.1 4.6"]],
  ]);
});

describe("`where=`", () => {
  const LOG = lines(
    "time,id,sensor,value",
    "00:01,1,hall,20",
    "00:01,2,door,open",
    "00:02,1,hall,",
    "00:03,3,hall,21.5",
  );
  // prettier-ignore
  readings("t.csv", [
    ["in a table", LOG, [{ column: "value", where: "sensor=hall" }, "20 _ 21.5"], [{ column: "time", where: "Sensor = hall" }, "60 120 180"],
      [{ column: "value", where: ["sensor=hall", "id=3"] }, "21.5"], [{ where: "id=1" }, "20 _"], [{ column: 4, where: "3=hall" }, "20 _ 21.5"],
      [{ column: "value", where: "sensor=Hall" }, { error: "has no row with `sensor=Hall`" }], [{ column: "value", where: "room=hall" }, { error: "has no column `room`" }]],
    ["with quotes and equals signs", lines("k,v", '"a,b=c",1', ",2", "a,3"), [{ where: "k=a,b=c" }, "1"], [{ where: "k=" }, "2"]],
    ["in a log with labels", lines("id:1,temp:20", "id:2,temp:5", "id:1,temp:21"), [{ column: "temp", where: "id=1" }, "20 21"]],
  ]);
  // prettier-ignore
  readings("t.jsonl", [
    ["in JSON Lines", lines('{"s":{"id":"hall"},"n":1.125,"v":20}', '{"s":{"id":"door"},"v":"open"}', '{"v":0}', '{"s":{"id":"hall"},"ok":true}'),
      [{ column: "v", where: "s.id=hall" }, "20 _"], [{ where: "n=1.125" }, "20"], [{ column: "v", where: "s.id=roof" }, { error: "has no row with `s.id=roof`" }]],
  ]);

  const folder = scratchFolder();
  it("warns of a text that is nearly the one asked for", () => {
    folder.write("t.csv", `${LOG}00:04,1,Hall.,22\n`);
    const warnings = (where) => folder.read("t.csv", { column: "id", where }).warnings;
    assert.deepEqual(warnings("sensor=hall"), [
      "`where=` leaves out the rows with `Hall.`, which is not quite `hall`.",
    ]);
    assert.deepEqual(warnings("sensor=door"), []);
  });

  it("says what the column has, and how it is written", () => {
    folder.write("t.csv", LOG);
    assert.throws(() => folder.read("t.csv", { column: 4, where: "sensor=roof" }), {
      hint: "Column `sensor` has `hall` and `door`.",
    });
    assert.throws(() => folder.read("t.csv", { where: "hall" }), { ename: "TypeError", message: /"sensor=hall"/ });
  });
});
