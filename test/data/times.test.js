import assert from "node:assert/strict";
import fc from "fast-check";
import { clockOf, plainClockOf } from "#src/data/column/calendar";
import { forAll, survey } from "../support/property.js";
import { listOf, readings, scratchFolder } from "./support.js";

const column = (...cells) => `when;v\n${cells.map((cell) => `${cell};1\n`).join("")}`;

describe("a column of times", () => {
  const folder = scratchFolder();
  /** Each is 2020-01-25, at 13:04:05 UTC or at midnight. */
  // prettier-ignore
  const FORMS = {
    1579957445: [
      "2020-01-25 13:04:05", "2020-01-25T13:04:05Z", "2020-01-25T14:04:05+01:00", "2020-01-25 07:34:05.000 -0530", "2020/1/25 13:04:05 UTC",
      "25.01.2020 14:04:05 CET", "1/25/2020 1:04:05 PM", "25-Jan-20 13:04:05", "Jan 25, 2020, 1:04:05 pm", "Sat, 25 Jan 2020 13:04:05 GMT",
      "Sat Jan 25 13:04:05 2020", "20200125T130405Z", "2020-01-25t13:04:05z", "20200125:130405", "2020-01-25T130405Z",
    ],
    1579910400: ["2020-01-25", "25/1/2020", "January 25, 2020", "1/25/2020 12:00 AM", "2020-01-24 24:00", "2020-01-25T00", "2020-01-25T01+01:00", "20200125:0000"],
  };
  it("has exact seconds since 1970, however they are written", () => {
    for (const [seconds, cells] of Object.entries(FORMS)) {
      for (const cell of cells) {
        folder.write("t.csv", column(cell));
        assert.equal(listOf(folder.read("t.csv", { column: "when" })), seconds, cell);
      }
    }
  });

  it("agrees with the platform on any ISO time", () => {
    const times = fc.array(fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }), {
      minLength: 1,
    });
    const agrees = (dates) => {
      folder.write("t.csv", column(...dates.map((date) => date.toISOString())));
      const seconds = listOf(folder.read("t.csv", { column: 1 })).split(" ");
      assert.deepEqual(
        seconds.map(Number),
        dates.map((date) => date.getTime() / 1000),
      );
    };
    forAll([times], agrees, 50);
  });

  it("reads a time on the date of the last as it reads any other", () => {
    const clock = fc.stringMatching(/^[ T][0-2]\d:[0-6]\d(:[0-6]\d(\.\d{1,9})?)?(Z|[-+][01]\d:?[0-6]\d|[-+]0\d| PM|)$/);
    const agrees = (text) => {
      const quick = plainClockOf(`2024-01-31${text}`, "2024-01-31");
      if (quick) assert.deepEqual(quick, clockOf(`2024-01-31${text}`));
      return quick ? "quick" : "general";
    };
    return survey([clock], agrees, 500).then(({ quick }) => assert.ok(quick > 100));
  });

  it("keeps the offset at which it was written", () => {
    const zoneOf = (content, options) => {
      folder.write("t.csv", content);
      return folder.read("t.csv", { column: 1, ...options }).time?.zoneMinutes;
    };
    assert.equal(zoneOf(column("2020-01-25 10:00")), 0);
    assert.equal(zoneOf(column("2020-01-25 10:00-05:30")), -330);
    assert.equal(zoneOf(column("2020-01-25 10:00"), { zone: "+2" }), 120);
    assert.equal(zoneOf(column("2020-01-25 10:00").replace("when", "Date Time, GMT-07:00")), -420);
    assert.equal(zoneOf(column("1579910400")), undefined);
    assert.equal(zoneOf(column("1579910400"), { dates: "unix", zone: "CET" }), 60);
  });

  // prettier-ignore
  readings("t.csv", [
    ["gaps, months and parts of a second", column("", "1969-12-31 23:59:59,75", "NaT", "1970-02", "1970-01-01 00:00:00.000000001"), [1, "_ -0.25 _ 2678400 0.000000001"]],
    ["many on one date", column("1970-01-02 00:00:01", "1970-01-02 01:02:03", "", "1970-01-02T00:00:05Z", "1970-01-02 00:00:07.5", "1970-01-01 00:00:09"), [1, "86401 90123 _ 86405 86407.5 9"]],
    ["numbers that count time", "s,ms,days\n1579957445,1579957445250,43855.5445023148\n", [{ column: "s", dates: "unix", zone: "+1" }, "1579957445"], [{ column: "ms", dates: "unix-ms" }, "1579957445.25"],
      [{ column: "days", dates: "serial" }, "1579957445"], [{ column: "days", dates: "serial", zone: "+1" }, "1579953845"]],
    ["digits that are run together", "ymd,dmy,short,hours\n19700102,02011970,700102,1970010203\n197001030001,03011970.0,700103,19700102030405\n",
      [{ column: "ymd", dates: "ymd" }, "86400 172860"], [{ column: "dmy", dates: "dmy" }, "86400 172800"], [{ column: "dmy", dates: "mdy" }, "2678400 5097600"],
      [{ column: "short", dates: "ymd" }, "86400 172800"], [{ column: "hours", dates: "ymd" }, "97200 97445"], ["short", "700102 700103"]],
    ["such a date that does not exist", column("20230228", "20230229"), [{ column: 1, dates: "ymd" }, { error: "row 3: `20230229` is not a date", "last=2": "1677542400" }]],
    ["times of day", column("00:01", "9:30:15.5", "26:00"), [1, "60 34215.5 93600"]],
    ["nothing else in the file", "2020-01-01 00:00\n2020-01-01 01:00\n", [undefined, "1577836800 1577840400"]],
    ["a later date that settles the order", column("01/02/1970", "13/02/1970"), [1, "2678400 3715200"]],
    ["day and month that could be swapped", column("01/01/1970", "01/02/1970"),
      [1, { error: "row 3: `01/02/1970` may be 1970-02-01 or 1970-01-02", 'dates="dmy"': "0 2678400", 'dates="mdy"': "0 86400" }], ["v", "1 1"]],
    ["a year that could be the day", column("25/01/20"), [1, { error: "row 2: `25/01/20` may be 2020-01-25 or 2025-01-20", 'dates="dmy"': "1579910400", 'dates="ymd"': "1737331200" }]],
    ["two orders", column("13/02/2020", "02/14/2020"), [1, { error: "row 3: `02/14/2020` does not fit the order of day and month that `13/02/2020` in row 2 has" }]],
    ["a date that does not exist", column("2023-02-28", "2023-02-29", "2023-03-01"), [1, { error: "row 3: `2023-02-29` is not a date" }]],
    ["a zone that several places have", column("2020-01-25 10:00 IST"), [1, { error: "row 2: `2020-01-25 10:00 IST` is not a time in a known form and zone" }]],
    ["a change to summer time", column("2020-03-29T01:30+01:00", "2020-03-29T03:30+02:00"), [1, "1585441800 1585445400"]],
    ["a zone on some times only", column("1970-01-01 01:00+01:00", "1970-01-01 02:00"),
      [1, { error: "row 3: `1970-01-01 02:00` names no zone, while other times do", 'zone="+01:00"': "0 3600", 'zone="UTC"': "0 7200" }]],
  ]);
});
