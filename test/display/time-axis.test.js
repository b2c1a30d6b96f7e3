import assert from "node:assert/strict";
import fc from "fast-check";
import { timeAxis } from "#src/display/chart/time-axis";
import { forAll } from "../support/property.js";
import { coordinate } from "./chart-examples.js";

const at = (text) => coordinate(Date.parse(text) / 1000);

describe("a time axis", () => {
  const cases = [
    ["1958-03-01", "2024-06-01", "1960,1970,1980,1990,2000,2010,2020"],
    ["0044-03-15", "0047-01-01", "Jul,45,Jul,46,Jul,47"],
    ["2013-07-04", "2014-05-28", "Jul,Sep,Nov,2014,Mar,May"],
    ["2024-02-27", "2024-03-02", "Feb 27,Feb 28,Feb 29,Mar 1,Mar 2"],
    ["1969-12-31T23:58Z", "1970-01-01T00:00:30Z", "23:58,23:58:30,23:59,23:59:30,Jan 1,00:00:30"],
    [
      "2024-03-01T10:00:00.1Z",
      "2024-03-01T10:00:00.4Z",
      "00:00.100,00:00.150,00:00.200,00:00.250,00:00.300,00:00.350,00:00.400",
    ],
  ];
  for (const [first, last, expected] of cases) {
    it(`has round ticks from ${first} to ${last}`, () => {
      const { ticks } = timeAxis([at(first), at(last)], 0, 7);
      assert.equal(ticks.map(({ label }) => label).join(), expected);
    });
  }

  it("shows times as they were written", () => {
    const time = at("2024-03-01T00:30:00.25+05:45");
    const axis = timeAxis([time], 345, 7);
    assert.deepEqual([axis.describe(time), axis.qualifier], ["2024-03-01 00:30:00.250", " (2024-03-01, UTC+05:45)"]);
    assert.equal(timeAxis([at("2024-03-01")], 0, 7).describe(at("2024-03-01")), "2024-03-01");
  });

  it("gives way where there are no dates", () => {
    assert.deepEqual([timeAxis([], 0, 7), timeAxis([coordinate(1e15)], 0, 7)], [undefined, undefined]);
  });

  it("holds its times and a few ticks, over any span", () => {
    const span = fc.double({ min: -4, max: 11, noNaN: true }).map((exponent) => 10 ** exponent);
    forAll([fc.integer({ min: -6e10, max: 1e11 }), span], (start, length) => {
      const values = [start, start + length].map(coordinate);
      const { domain, ticks, position } = timeAxis(values, 60, 7);
      const positions = [...values.map(position), ...ticks.map((tick) => tick.position)];
      assert.ok(positions.every((time) => domain[0] <= time && time <= domain[1]));
      assert.ok(ticks.length >= 1 && ticks.length <= 8, `${ticks.length} ticks`);
    });
  });
});
