import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VEGA_LITE } from "#src/display/chart";
import { assertValidChart } from "../support/charts.js";
import { survey } from "../support/property.js";
import { examples, Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";
import { pick, systems } from "../support/streams.js";

/** The rows of each panel of a cell's chart, which must be valid. */
async function chartOf(code, options) {
  const { result, error } = await new Notebook(options).run(code, {});
  assert.equal(error, undefined);
  assert.deepEqual(Object.keys(result.data).sort(), [VEGA_LITE, "image/png", "text/plain"]);
  const spec = result.data[VEGA_LITE];
  await assertValidChart(spec);
  const panels = (spec.vconcat ?? [spec]).map((panel) => panel.data.values);
  return { panels, rows: panels[0], text: result.data["text/plain"], json: JSON.stringify(spec) };
}

describe("a stream", () => {
  it("shows a card, and then its chart as the result", async () => {
    const { outputs } = await new Notebook().run("fib()", {});
    assert.equal(outputs.length, 2);
    assert.equal(
      outputs[0].data["text/plain"],
      `fib() = 0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, …
well-defined: every access to an element ends · a(n) = a(n-1) + a(n-2)
  x = 0:1:(x[+]x^)          // fib()`,
    );
    assert.match(outputs[0].data["text/html"], /well-defined<\/span> every access/);
    assert.equal((await chartOf("fib()")).rows.length, 30);
  });

  it("mentions a period", async () => {
    const { outputs } = await new Notebook().run("7:fib()[%]3");
    assert.match(outputs[0].data["text/plain"], /period 8 from index 1/);
  });

  it("has exact values in its tooltips, and follows the setting `preview`", async () => {
    const { rows } = await chartOf("%set preview 4\nsum_expn(1)");
    assert.deepEqual(
      rows.map(({ value }) => value),
      ["1", "2", "5/2 ≈ 2.5", "8/3 ≈ 2.6666666666666665"],
    );
  });

  it("shows fewer terms where they are too costly, and says so", async () => {
    const { rows, text } = await chartOf("x = 2:(x[*]x); x");
    assert.equal(rows.length, 20);
    assert.match(text, /Only 20 terms of 30/);
  });
});

describe("plot", () => {
  it("draws values beyond the range of floats", async () => {
    assert.match((await chartOf("plot(fact(), n=300)")).rows[299].value, /\(613 digits\)/);
  });

  it("keeps the extremes of a long series, and says so", async () => {
    const { rows, text } = await chartOf(
      "plot(nat()[%]1000 [+] 5000[*](nat()[==]654321) [-] 5000[*](nat()[==]7), n=1000000)",
    );
    assert.ok(rows.length <= 5000 && rows.length > 4900);
    const at = (index) => rows.find(({ x }) => x === index)?.value;
    assert.deepEqual([0, 7, 654321, 999999].map(at), ["0", "-4993", "5321", "999"]);
    assert.match(text, /Thinned/);
  });

  it("labels series by their source text, and takes its options", async () => {
    const { json, rows } = await chartOf('plot(nat() [+] 1, 3, n=2, from=5, log=true, mark="point", title="Two <b>")');
    for (const text of ["nat() [+] 1", "Two <b>", "log scale"]) assert.ok(json.includes(text), text);
    assert.deepEqual(
      rows.map(({ x, value }) => `${x}:${value}`),
      ["5:6", "6:7", "5:3", "6:3"],
    );
  });

  it("plots against another stream, with gaps where either is undefined", async () => {
    const { rows } = await chartOf("plot(1[/](nat()[-]1), x=6[/](nat()[-]3), n=5)");
    assert.deepEqual(
      rows.filter(({ y }) => typeof y === "number").map(({ x }) => x),
      [-2, -6, 6],
    );
  });
});

describe("converge", () => {
  it("computes errors exactly, far below the smallest float", async () => {
    const { panels, text } = await chartOf("converge(sum(pow(1/10**10)), to=10**10/(10**10-1), n=50)");
    assert.match(panels[1].at(-1).value, /≈ 1.0000000001e-500$/);
    assert.match(text, /not a proof.*1e-10 at index 0 to 1e-500 at index 49: 490.0 digits gained, 10 a term/s);
  });

  examples([
    [
      "converge(sum(pow(1/2)), n=11)",
      /difference between neighbours went from 0.5 at index 1 to 0.00098 at index 10: 2.7 digits/,
    ],
    ["converge(pow(2))", /no digits gained/],
    ["converge(3:2:repeat(1), to=1)", /exactly 0 from index 2/],
    ["converge(sum_expn(1), to=float(exp(1)))", /Floats hold about 16 digits/],
    ["converge(1[/]repeat(0))", /No element is defined/],
  ]);
});

describe("lists", () =>
  examples([
    ["take(nat(), 0)", "[]"],
    [
      "table(nat(), 1[/]nat(), n=3)",
      "i  nat()  1[/]nat()    decimal\n0      0  undefined  undefined\n1      1          1          1\n2      2        1/2        0.5",
    ],
    ["decimal(sum_expn(1)(20), 5)", "2.71828"],
    ["decimal(2/3, 0)", "1"],
    ["decimal(-9.9996, 3)", "-10.000"],
    ["decimal(float(0.1), 20)", "0.10000000000000000555"],
    ["%set shown 2000\n10**1500", `1${"0".repeat(1500)}`],
  ]));

describe("wd", () => {
  examples([
    ["wd(fib())", /^well-defined.*tightest cycle `fib\(\) → fib\(\)` has 2 constructors and 1 tail/s],
    ["x = 1:1:1:(x[+]y); y = 1:1:(x^[+]y); wd(x)", /`y → y` has 2 constructors and 0 tails/],
    ["x = 1:(x || x); wd(x)", /Every cycle passes an interleaving/],
    ["wd(noise(1))", /no cycle/],
    ["f() = 0:(f()^[+]f()^^^); wd(f())", /^ill-defined.*1 constructor and 3 tails.*3 more leading elements/s],
    ["ignore(s) = 1; bad() = bad(); wd(repeat(ignore(bad())))", /^ill-defined/],
  ]);

  it("draws the graph, cut down to the cycle where it is large", async () => {
    const ring = "f(n) = if n == 0 then g()^ else f(n-1)[+]repeat(n); g() = 1:f(500); wd(g())";
    const { outputs } = await new Notebook().run(ring, {});
    const { data } = outputs.at(-2);
    assert.ok(data["image/png"].length > 1000);
    assert.match(data["text/plain"], /f\(0\) +→ g\(\) +−1 +◀ guilty cycle/);
    assert.match(data["text/plain"], /\d+ more streams/);
    assert.ok(data["text/plain"].split("\n").length < 30);
  });

  it("comes with the error of a rejected call", async () => {
    const { outputs, error } = await new Notebook().run("x = 0:x^", {});
    assert.equal(error.ename, "IllDefinedError");
    assert.ok(outputs[0].data["image/png"]);
    assert.equal(outputs.length, 1);
  });
});

describe("data", () => {
  const folder = useFolder();
  const here = () => ({ directory: folder.path });
  const readings = Array.from({ length: 200 }, (_, k) => ((k * 37) % 101) / 4);
  beforeEach(() =>
    writeFileSync(join(folder.path, "t.csv"), `time,value\n${readings.map((x, k) => `t${k},${x}`).join("\n")}\n`),
  );

  it("is charted as far as it goes", async () => {
    const { rows } = await chartOf('avg(24, csv("t.csv"))', here());
    const means = readings.slice(23).map((_, k) => readings.slice(k, k + 24).reduce((a, b) => a + b) / 24);
    assert.deepEqual(
      rows.map(({ y }) => y),
      means,
    );
    const cut = await chartOf('plot(sum(csv("t.csv")), n=1000)', here());
    assert.deepEqual([cut.rows.length, /ends before index 200/.test(cut.text)], [200, true]);
    assert.equal((await chartOf('plot(csv("t.csv"), from=500)', here())).rows.length, 0);
  });

  it("is named on the card", async () => {
    const { outputs } = await new Notebook(here()).run('csv("t.csv")');
    assert.match(
      outputs[0].data["text/plain"],
      /= 0, 9.25, 18.5, .*data: t.csv, column value, 200 rows, sha256 [0-9a-f]{16}$/s,
    );
  });

  it("is saved, with a warning where a fraction is rounded", async () => {
    const text = await new Notebook(here()).text('save("o.csv", 1[/]nat(), -1[*]nat(), n=4)');
    assert.match(text, /^Saved 4 rows to o.csv.*\n1 fraction had no finite decimal/);
    const lines = readFileSync(join(folder.path, "o.csv"), "utf8").trim().split(/\r?\n/);
    assert.deepEqual(lines, ["1[/]nat(),'-1[*]nat()", ",0", "1,-1", "0.5,-2", "0.33333333333333333,-3"]);
  });

  it("has its gaps filled on request, but not its end", async () => {
    writeFileSync(join(folder.path, "g.csv"), "time,v\nt0,\nt1,4\nt2,\nt3,\nt4,6\nt5,\n");
    const notebook = new Notebook(here());
    const read = (options) => notebook.text(`take(csv("g.csv", ${options}), 7)`);
    assert.equal(await read("fill=1/3"), "[1/3, 4, 1/3, 1/3, 6, 1/3, undefined]");
    assert.equal(await read('fill="hold", after="hold"'), "[undefined, 4, 4, 4, 6, 6, 6]");
    assert.match(await notebook.text('equal(csv("g.csv", fill=0), csv("g.csv"))'), /^different at index 0/);
  });

  it("stays text in a card", async () => {
    writeFileSync(join(folder.path, "m.csv"), "<img src=x>$a$\n1\n2\n");
    const { outputs } = await new Notebook(here()).run(
      '// <script>\nf() = csv("m.csv", "<img src=x>$a$")\nf()\nf?\n%env',
      {},
    );
    const pages = outputs.flatMap(({ data }) => data["text/html"] ?? []);
    assert.equal(pages.length, 4);
    for (const html of pages) assert.doesNotMatch(html, /<img|<script|\$a\$/);
  });
});

describe("on random streams", () => {
  const templates = pick(
    ...[
      "(_[+]_)",
      "(_[-]_)",
      "(_[/]_)",
      "(_[%](-3/2))",
      "(_[<]_)",
      "(_||_)",
      "conv(_, _)",
      "((-2)[**](_[>]0))",
      "(_[**]-1)",
      "min(_, _)",
      "sqrt(_)",
    ],
    ...["_^", "(-1/2:_)", "(0:_)", "sum(1:_)"],
  );
  const heads = pick("1", "-2", "2/3", "float(-0.1)", "-float(0)", "(1/0)", "float(1e30)");
  const random = systems({ heads, templates, inputs: ["noise(-1)", "fib()"] });

  async function isRejected(notebook, code) {
    const { error } = await notebook.run(`%reset\n%set preview 9\n${code}`);
    if (error) assert.match(error.ename, /^(IllDefined|OpenStream)Error$/, error.evalue);
    return error !== undefined;
  }

  it("the text of `equations` gives the same stream when it is run", async () => {
    const notebook = new Notebook();
    const counts = await survey(
      [random],
      async (code) => {
        if (await isRejected(notebook, code)) return "rejected";
        const [terms, text] = [await notebook.text("take(a^, 9)"), await notebook.text("equations(a^)")];
        const lines = text.split("\n");
        assert.equal(await notebook.text(`%reset\n${lines.slice(0, -1).join("\n")}\ntake(${lines.at(-1)}, 9)`), terms);
        return "same";
      },
      100,
    );
    assert.ok(counts.same > 50, JSON.stringify(counts));
  });

  it("no view fails", async () => {
    const notebook = new Notebook();
    const views = pick("a", "wd(a)", "derive(a(3))", "table(a, b)", "converge(a, n=8)", "plot(a, c, x=b, n=9)", "a?");
    const counts = await survey([random, views], async (code, view) => {
      if (await isRejected(notebook, code)) return "rejected";
      assert.ok(await notebook.text(view));
      return "shown";
    });
    assert.ok(counts.shown > 100, JSON.stringify(counts));
  });

  it("the text of `equations` keeps sharing, without which it would double with each call", async () => {
    const code = "f(n, s) = if n == 0 then s else f(n-1, abs(s[-]s^)); equations(f(300, nat()))";
    assert.ok((await new Notebook().text(code)).length < 100 * 300);
  });
});
