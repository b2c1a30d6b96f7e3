import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { compile } from "vega-lite";
import { renderChart, VEGA_LITE } from "#src/display/chart";
import { planFigure } from "#src/display/chart/plot";
import { toSpec } from "#src/display/chart/spec";
import { columns } from "#src/display/lettering";
import { assertValidChart } from "../support/charts.js";
import { chart, coordinate, EXAMPLES, fib, nat, series, tenTo } from "./chart-examples.js";

const specOf = (example) => toSpec(planFigure(example), "interactive");
const textOf = async (example) => (await renderChart(example, true)).data["text/plain"];

/** The visible texts of each group of a kind, such as "axis-label", in the SVG that Vega draws. */
async function shown(example, role) {
  const svg = await assertValidChart(specOf(example));
  return [...svg.matchAll(new RegExp(`<g class="mark-text role-${role}"[^>]*>(.*?)</g>`, "g"))].map(([, group]) =>
    [...group.matchAll(/<text([^>]*)>([^<]+)</g)]
      .filter(([, tag]) => !tag.includes('opacity="0"'))
      .map((match) => match[2]),
  );
}

describe("a chart", () => {
  for (const [name, example] of Object.entries(EXAMPLES)) {
    it(`is valid Vega-Lite, a PNG that fits a notebook, and text that fits a terminal: ${name} (slow)`, async () => {
      const { data, metadata } = await renderChart(example, false);
      assert.deepEqual(Object.keys(data).sort(), [VEGA_LITE, "image/png", "text/plain"]);
      await assertValidChart(data[VEGA_LITE]);
      const png = Buffer.from(data["image/png"], "base64");
      const { width, height } = metadata["image/png"];
      assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [2 * width, 2 * height]);
      assert.ok(width <= 525, `${width} pixels wide`);
      assert.ok(png.length < 80_000, `${png.length} bytes`);
      for (const line of data["text/plain"].split("\n")) assert.ok(columns(line) < 80, line);
      assert.doesNotMatch(data["text/plain"], /NaN|Infinity|undefined/);
    });
  }

  it("is the same whatever was drawn before", async () => {
    const first = JSON.stringify(await renderChart(EXAMPLES.converge, false));
    await renderChart(EXAMPLES["several series"], false);
    assert.equal(JSON.stringify(await renderChart(EXAMPLES.converge, false)), first);
  });

  it("loads no drawing library until a picture is wanted", () => {
    const script = `
      import { createRequire } from "node:module";
      import { renderChart, warmUpCharts } from "#src/display/chart";
      const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => /node_modules.(vega|@resvg)/.test(path));
      await renderChart({ panels: [{ series: [] }], notes: [] }, true);
      const before = loaded();
      await warmUpCharts();
      process.stdout.write(before + " " + loaded());`;
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: import.meta.dirname });
    assert.equal(String(output), "false true");
  });

  it("keeps users' text out of expressions and field names", () => {
    const [label, other] = ["USER", "USER too"];
    const y = { ...coordinate(1), text: label };
    const options = { title: label, xLabel: label, yLabel: label, rule: { label, y } };
    const example = chart([series(label, 3, () => y, { x: () => y }), series(other, 3, nat, { x: nat })], options, [
      label,
    ]);
    const holders = new Set();
    JSON.stringify(compile(specOf(example)).spec, (key, value) => {
      assert.doesNotMatch(key, /USER/);
      if ([value].flat().some((part) => typeof part === "string" && part.includes(label)) && !/^\d+$/.test(key))
        holders.add(key);
      return value;
    });
    assert.deepEqual([...holders].sort(), ["against", "description", "label", "text", "title", "value"]);
  });

  it("draws a text that Vega's parser would take for a name", async () => {
    for (const word of ["if", "constructor", "valueOf", "__proto__"]) {
      const example = chart(series(word, 2, nat, { x: nat }), { title: word, xLabel: word }, [word]);
      const svg = await assertValidChart(specOf(example));
      assert.equal(svg.split(`>${word}<`).length - 1, 4, word);
    }
  });

  it("leaves the bare wheel to the page", () => {
    const wheels = compile(specOf(EXAMPLES.nat))
      .spec.signals.flatMap(({ on = [] }) => on.flatMap(({ events }) => events))
      .filter(({ type }) => type === "wheel");
    assert.ok(wheels.length > 0 && wheels.every(({ filter }) => /ctrlKey/.test(filter)));
  });

  it("gives times to Vega as numbers, which its interpreter reads as its compiler does", () => {
    assert.doesNotMatch(JSON.stringify(compile(specOf(EXAMPLES.times)).spec), /datetime\(/);
  });

  it("lists series in the order given, twins included", async () => {
    const labels = ["z", "__proto__", "a", "z"];
    const example = chart(labels.map((label) => series(label, 3, nat)));
    assert.deepEqual((await shown(example, "legend-label")).flat(), labels);
    assert.match(await textOf(example), /● z {3}○ __proto__ {3}× a {3}\+ z {3}\* several/);
  });

  it("zooms each panel on its own, within its frame", () => {
    const { marks, scales } = compile(specOf(EXAMPLES.converge)).spec;
    const drawn = marks
      .flatMap((panel) => panel.marks)
      .filter(({ name, type }) => name.endsWith("_marks") && type !== "text");
    assert.ok(drawn.length > 0 && drawn.every(({ clip }) => clip));
    const zooms = scales.flatMap(({ domainRaw }) => domainRaw?.signal ?? []);
    assert.equal(new Set(zooms).size, 4);
  });

  it("carries exact values for tooltips", () => {
    const { values } = specOf(chart(series("fib()", 101, fib))).data;
    assert.equal(values.at(-1).value, "354224848179261915075");
  });

  it("breaks its line at gaps, and shows a point between two of them", async () => {
    const svg = await assertValidChart(specOf(EXAMPLES.gaps));
    assert.equal(svg.match(/aria-roledescription="line mark"/g).length, 2);
    assert.equal(svg.match(/aria-roledescription="point"/g).length, 1);
  });

  it("joins points in index order when plotted against another stream", async () => {
    const example = chart(series("s", 3, nat, { x: (n) => [1, 2, 0][n] }), { xLabel: "t" });
    const [, path] = /aria-roledescription="line mark" d="([^"]*)"/.exec(await assertValidChart(specOf(example)));
    const [a, b, c] = [...path.matchAll(/[ML]([\d.]+)/g)].map((match) => Number(match[1]));
    assert.ok(c < a && a < b, path);
  });

  it("shows its notes as Vega-Lite and as text", async () => {
    const example = chart(
      series("s", 3, () => undefined),
      {},
      ["Thinned."],
    );
    const svg = await assertValidChart(specOf(example));
    for (const note of ["Thinned.", "No point of s is defined in this range."]) {
      assert.ok(svg.includes(`>${note}<`));
      assert.ok((await textOf(example)).includes(note));
    }
  });

  it("says when values differ by less than it can show", async () => {
    assert.match(
      await textOf(chart(series("s", 3, (n) => ({ ...coordinate(1), text: `1 + ${n}e-30` })))),
      /differ by less/,
    );
    assert.doesNotMatch(await textOf(EXAMPLES.constant), /differ by less/);
  });

  it("plots as text", async () => {
    const example = chart([series("up", 3, nat), series("down", 3, (n) => 2 - n)], { title: "Crossing" });
    const lines = (await textOf(example)).split("\n").filter((line) => !line.endsWith("│"));
    assert.deepEqual(
      lines.map((line) => line.replace(/ +/g, " ").replace(/─+/g, "─")),
      ["Crossing", "value", "2 ┤ ○ ●", "1 ┤ *", "0 ┤ ● ○", " └─┬─┬─┬─", " 0 1 2", " index", "● up ○ down * several"],
    );
  });

  it("places every defined point within its axes, whatever the values (slow)", async () => {
    const extreme = fc
      .tuple(fc.double({ min: -6000, max: 6000, noNaN: true }), fc.constantFrom(1, -1))
      .map(([log10, sign]) => ({ ...tenTo(log10), value: sign * 10 ** log10, sign }));
    const double = fc.double({ noNaN: true, noDefaultInfinity: true });
    const close = fc
      .tuple(double, fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 5 }), fc.integer({ min: 1, max: 16 }))
      .map(([base, steps, place]) => steps.map((step) => base * (1 - step * 10 ** -place)));
    const values = fc.oneof(
      close,
      fc.array(fc.oneof(double, fc.integer({ min: -2, max: 2 }), fc.bigInt(), extreme, fc.constant(undefined)), {
        maxLength: 6,
      }),
    );
    const options = fc.record(
      { log: fc.boolean(), mark: fc.constantFrom("line", "point", "bar", "step", "area"), xLabel: fc.constant("x") },
      { requiredKeys: [] },
    );
    const from = fc.constantFrom(0, 7, 1e12, Number.MAX_SAFE_INTEGER - 10);
    const property = fc.asyncProperty(values, values, options, from, async (ys, xs, options, from) => {
      const example = chart(
        series("s", ys.length, (n) => ys[n - from], { from, x: (n) => xs[n - from] }),
        options,
      );
      const [plot] = planFigure(example).plots;
      const dots = plot.traces[0].runs.flat();
      assert.equal(
        dots.length,
        ys.filter((y, i) => y !== undefined && (!options.xLabel || xs[i] !== undefined)).length,
      );
      for (const side of ["x", "y"]) {
        const [low, high] = plot[side].domain;
        assert.ok(
          low < high && Number.isFinite(high - low) && dots.every((dot) => low <= dot[side] && dot[side] <= high),
        );
        const labels = plot[side].ticks.map(({ label }) => label);
        assert.ok(labels.length > 0 && new Set(labels).size === labels.length, `${side}: ${labels}`);
      }
      const lines = (await textOf(example)).split("\n");
      assert.ok(lines.length < 32 && lines.every((line) => columns(line) < 80 && !/NaN|Infinity/.test(line)));
      await assertValidChart(specOf(example));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  describe("labels its ticks", () => {
    const cases = [
      ["one point", "0", "4 5 6"],
      ["two points", "0 1", "0 1"],
      ["three points", "0 1 2", "0 0.1 0.2 0.3 0.4 0.5 0.6"],
      ["far start", "1,000,000,000,000 1,000,000,000,010 1,000,000,000,020", "0 5 10 15 20 25 30"],
      ["fib", "0 5 10 15 20 25", "0 1 10 100 1,000 10,000 100,000"],
      ["fact", "0 5 10 15 20 25", "1 10⁵ 10¹⁰ 10¹⁵ 10²⁰ 10²⁵ 10³⁰"],
      ["beyond doubles", "0 50 100 150 200 250 300", "1 10¹⁰⁰ 10²⁰⁰ 10³⁰⁰ 10⁴⁰⁰ 10⁵⁰⁰ 10⁶⁰⁰"],
      ["forced log, negative", "0 5 10 15 20 25", "−10,000 −1,000 −100 −10 −1 0"],
      ["years", "1700 1750 1800 1850 1900 1950 2000", "67 68 69 70 71 72 73"],
      ["times in a zone", "21:00 Mar 1 03:00 06:00 09:00", "0 10 20 30 40 50 60 70"],
      ["huge x", "1 10¹⁰⁰ 10²⁰⁰ 10³⁰⁰", "0 50 100 150 200"],
      ["huge x, linear", "0 1×10³⁷² 2×10³⁷² 3×10³⁷² 4×10³⁷²", "0 50 100 150 200"],
    ];
    for (const [name, ...expected] of cases) {
      it(`alike in Vega-Lite and as text: ${name}`, async () => {
        const [{ x, y }] = planFigure(EXAMPLES[name]).plots;
        assert.deepEqual(
          (await shown(EXAMPLES[name], "axis-label")).map((labels) => labels.join(" ")),
          expected,
        );
        assert.deepEqual(
          [x, y].map(({ ticks }) => ticks.map(({ label }) => label).join(" ")),
          expected,
        );
      });
    }

    it("down to an error of 1e-5000, and zero below it", async () => {
      const labels = (await shown(EXAMPLES["converge below doubles"], "axis-label")).at(-1);
      assert.deepEqual([labels[0], labels[1], labels.at(-1)], ["0", "10⁻⁵⁰⁰⁰", "1"]);
    });
  });
});
