/** Random programs of all three kinds, held to an independent call-by-need evaluator. */
import assert from "node:assert/strict";
import fc from "fast-check";
import { CorecError } from "#src/base/errors";
import { isRewritten } from "#src/extended/deferred";
import { Lazy, Loop, OutOfFuel } from "../support/lazy.js";
import { survey } from "../support/property.js";
import { define, expressions, pick } from "../support/streams.js";

const LIBRARY = `naturals = 0:(naturals + 1)
cycle = 1:0:2:cycle
total(s) = s(0):(s^ + total(s))%11
each(f, s) = f(s(0)):each(f, s^)
those(p, s) = if p(s(0)) then s(0):those(p, s^) else those(p, s^)`;

const NUMBER_FORMS = pick(
  "(_ + _)",
  "(_ - 1)",
  "(_*_%7)",
  "(_%5)",
  "(if _%2 == 0 then _ else 3)",
  "(if _ < 2 or _ == 4 then 1 else 0)",
  "h(_%6)",
);
const numbers = (...leaves) => expressions(pick("1", "2", ...leaves, ...leaves), NUMBER_FORMS, 2);

/** Fills each `#` of a template with an expression on numbers. */
const filled = (templates, ...leaves) =>
  fc
    .tuple(pick(...templates), fc.array(numbers(...leaves), { minLength: 7, maxLength: 7 }))
    .map(([template, parts]) => parts.reduce((text, part) => text.replace("#", part), template));

const ofNumbers = pick(
  "h(n) = if n <= 0 then 1 else n + h(n - 1)",
  "h(n) = if n < 3 then n*n else 7 - n",
  "h(n) = if n <= 1 then n else h(n - 1) + h(n - 2)",
);

const carrying = filled(
  [
    "g(x, y) = #:g(y, x + #)",
    "g(x, y) = #:#:g(x + 1, #%9)",
    "g(x, y) = #:k(#%9, x + 1)\nk(y, x) = #:#:g(x, y)",
    "g(x, y) = if x%3 == 0 then #:g(x + 1, #%9) else #:g(x + 2, y)",
    "g(x, y) = if #%2 == 0 then #:#:g(x + 1, y) else #:g(x + 1, #%9)",
    "g(x, y) = #:(g(x + 1, #%9) + 1)",
    "g(x, y) = #:g(#%3, x%4)",
  ],
  "x",
  "y",
);

const walking = filled(
  [
    "w(s, t, x) = #:w(s^, t^, #%9)",
    "w(s, t, x) = #:w(t, s^, x)",
    "w(s, t, x) = #:#:w(s^, t, #%9)",
    "w(s, t, x) = #:w(s^^, t^, x)",
    "w(s, t, x) = if s(0) < t(0) then #:w(s^, t, x) else #:w(s, t^, #%9)",
    "w(s, t, x) = if s(0)%2 == 0 then #:w(s^, t^, x) else #:#:w(s^, t^, x)",
    "w(s, t, x) = #:(w(s^, t, x) + t)%13",
    "w(s, t, x) = if x == 0 then s else #:w(s^, t, x - 1)",
  ],
  "x",
  "s(0)",
  "s(0)",
  "s(1)",
  "t(0)",
);

const STREAM_FORMS = pick(
  ...["(_ + _)%13", "(2*_%9)", "_^", "(3:_)", "(_ || _)", "total(_)", "h(_%6)", "(if _%2 == 0 then _ else 1)"],
  ...["w(_, _, 2)", "w(_, _, 1)", "w(_, naturals, 3)", "each(n -> n*n%7, _)", "each(n -> h(n%5), _)"],
  ...["those(n -> n%3 < 2, _ + naturals)", "naturals(_%9)", "(_(1):_)"],
).map((form) => `(${form})`);

const streams = (...leaves) => expressions(pick("naturals", "cycle", "g(1, 2)", ...leaves), STREAM_FORMS, 2);
const heads = pick("1:", "0:2:", "1:2:4:", "3:1:0:2:");
const READS = pick("", "", "", " + a(naturals%4)", " + a(2*naturals)", " + b(0)");

const programs = fc
  .tuple(ofNumbers, carrying, walking, heads, streams("a", "a", "b"), READS, heads, streams("a", "b"))
  .map(
    ([h, g, w, first, a, reads, second, b]) =>
      `${h}\n${g}\n${w}\n${LIBRARY}\na = ${first}${a}${reads}\nb = ${second}${b}`,
  );

function lazily(program, name, count) {
  try {
    return new Lazy(program).take(name, count);
  } catch (error) {
    if (error instanceof Loop || error instanceof OutOfFuel || error instanceof RangeError) return error;
    throw error;
  }
}

const LIMITS = { calls: 600, work: 2e6 };

/** The stream `a`, or the name of the error that defining it ends in. */
function defined(program) {
  try {
    const system = define(program, LIMITS);
    return system ? { stream: system.value("a"), elements: system.workspace().elements } : "IllDefinedError";
  } catch (error) {
    if (error instanceof CorecError) return error.ename;
    throw error;
  }
}

describe("random programs", () => {
  it("have the elements that a lazy language gives, and are well-defined only if every access ends", async () => {
    const counts = await survey(
      [programs],
      (program) => {
        const found = defined(program);
        if (typeof found === "string") {
          const runs = ["a", "b"].every((name) => Array.isArray(lazily(program, name, 40)));
          // The wd check counts on both branches of an `if`, and applies to every call, needed or not.
          assert.ok(!runs || found === "IllDefinedError", found);
          return runs ? "rejected with caution" : "rejected";
        }
        const { stream, elements } = found;
        const count = stream.obstacle ? 14 : 40;
        const expected = lazily(program, "a", count);
        if (!Array.isArray(expected) && !(expected instanceof Loop)) return "too long";
        if (expected instanceof Loop) {
          assert.ok(stream.obstacle, "a well-defined stream has an access that does not end");
          // Corec is lazier than a list in places, so it may have elements here, but it must come to an end.
          try {
            elements.reader.prefix(stream, count);
          } catch (error) {
            assert.match(error.ename, /^(IllDefined|Limit)Error$/);
          }
          return "loop";
        }
        assert.deepEqual([...elements.range(stream, 0, count)], expected);
        return stream.obstacle ? "on demand" : isRewritten(stream) ? "rewritten" : "paper";
      },
      150,
    );
    const { paper, rewritten, rejected, "on demand": onDemand, "rejected with caution": cautious = 0 } = counts;
    assert.ok(
      paper > 10 && rewritten > 15 && onDemand > 25 && rejected > 0 && cautious < paper / 3,
      JSON.stringify(counts),
    );
  });

  it("have the same far elements by the fast paths as by the plain reader", async () => {
    const counts = await survey(
      [programs],
      (program) => {
        const [slow, fast] = [defined(program), defined(program)];
        if (typeof slow === "string") return "rejected";
        const { reader } = slow.elements;
        let plain;
        try {
          plain = reader.meter.attempt(4e5, () => reader.prefix(slow.stream, 330));
        } catch (error) {
          if (!(error instanceof CorecError) || !slow.stream.obstacle) throw error;
        }
        if (!plain) return "too long";
        assert.deepEqual(fast.elements.at(fast.stream, 329n), plain[329]);
        assert.deepEqual([...fast.elements.range(fast.stream, 0, 330)], plain);
        return slow.stream.obstacle ? "on demand" : "well-defined";
      },
      40,
    );
    assert.ok(counts["on demand"] > 3 && counts["well-defined"] > 5, JSON.stringify(counts));
  });
});
