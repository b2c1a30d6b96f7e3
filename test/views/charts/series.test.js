import assert from "node:assert/strict";
import fc from "fast-check";
import { Undefined } from "#src/numbers/num";
import { SeriesBuilder } from "#src/views/charts/series";
import { forAll } from "../../support/property.js";

describe("a thinned series", () => {
  it("has a gap between two points exactly where an element between them is undefined", () => {
    const length = 12_000;
    const place = fc.oneof(fc.nat(length - 1), fc.constantFrom(0, 1, length - 1));
    const holes = fc.array(fc.tuple(place, fc.constantFrom(1, 2, 7, 300)), { maxLength: 12 });
    const check = (stretches) => {
      const isGap = (index) => stretches.some(([start, width]) => index >= start && index < start + width);
      const builder = new SeriesBuilder("s", length);
      for (let index = 0; index < length; index++)
        builder.add(index, isGap(index) ? new Undefined("a gap") : Math.sin(index * index));
      const { points } = builder.finish().series;
      assert.deepEqual([points[0].index, points.at(-1).index], [0, length - 1]);
      points.forEach(({ index, y }, at) => {
        assert.equal(y === undefined, isGap(index));
        const next = points[at + 1];
        assert.ok(!next || next.index > index);
        if (y && next?.y) for (let between = index; between < next.index; between++) assert.ok(!isGap(between));
      });
      assert.ok(points.length < 5000);
    };
    forAll([holes], check, 12);
  });
});
