import assert from "node:assert/strict";
import fc from "fast-check";
import { Undefined } from "#src/numbers/num";
import { Reader } from "#src/streams/reader";
import { survey } from "../support/property.js";
import { define, systems } from "../support/streams.js";

/** The standard for every fast path: the operators' own rules and nothing else. */
export function plainReader(system) {
  const { arithmetic, positions, elements } = system.workspace();
  return new Reader(arithmetic, positions, elements.reader.services);
}

/** Floats are compared bit for bit, and undefined elements by where they arose. */
export const comparable = (value) =>
  value instanceof Undefined ? [value.reason, value.origin?.index, value.origin?.span.start] : value;

/** Holds `check` to the plain reader's first `length` elements of `a`, unless those are too costly. */
export function againstPlain(family, length, runs, check) {
  return survey(
    [systems(family), fc.integer({ min: length - Math.min(200, length >> 1), max: length - 1 })],
    (code, index) => {
      const system = define(code);
      if (!system) return "ill-defined";
      const stream = system.value("a");
      const reader = plainReader(system);
      const plain = reader.meter.attempt(family.budget ?? 2e6, () => reader.prefix(stream, length));
      if (!plain) return "too costly";
      const same = (value, at = index) => {
        if (!Object.is(value, plain[at])) assert.deepEqual(comparable(value), comparable(plain[at]), `element ${at}`);
      };
      const fresh = () => system.workspace().elements;
      same(fresh().at(stream, BigInt(index)));
      for (const from of [0, 7, length - 40])
        [...fresh().range(stream, from, length - from)].forEach((value, k) => same(value, from + k));
      return (
        check?.({ stream, index, elements: fresh(), same }) ??
        (plain[index] instanceof Undefined ? "undefined" : typeof plain[index])
      );
    },
    runs,
  );
}
