import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examples, Notebook } from "../support/session.js";
import { useFolder } from "../support/folder.js";

const texts = ({ outputs }) => outputs.map(({ data }) => data["text/plain"]);

describe("a cell", () => {
  it("shows every expression, and has the last as its result", async () => {
    const outcome = await new Notebook().run("1\nf(n) = n\nx = 1:x; n = 1/2\n2\ng() = 0:g()^; h() = 3");
    assert.equal(outcome.result.data["text/plain"], "2");
    assert.deepEqual(texts(outcome).slice(0, -1), [
      "1",
      "f(n) · defined\nx = 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, … · well-defined\nn = 1/2 ≈ 0.5",
      "g() · ill-defined: `g()(1)` needs `g()(1)`\nh() = 3",
    ]);
  });

  it("does not run a costly function just to describe it", async () => {
    const outcome = await new Notebook().run("f() = repeat(sum(noise(1))(1e15))");
    assert.match(texts(outcome)[0], /too costly/);
  });

  it("changes nothing on a syntax error", async () => {
    const notebook = new Notebook();
    await notebook.failure("f() = 1:f()\nx = 1\n1 +");
    assert.equal(await notebook.text("%env"), "Nothing is defined yet.");
  });

  it("keeps its functions and finished systems after an error, and nothing of the failed one", async () => {
    const notebook = new Notebook();
    const outcome = await notebook.run("a = 1\na\na = 2; b = 0:b^\nf(n) = n\nc = 3");
    assert.deepEqual([outcome.error.ename, texts(outcome)[1]], ["IllDefinedError", "1"]);
    assert.equal(await notebook.text("%env"), "a = 1\nf(n) = n");
  });

  it("has outputs that do not depend on what ran before", async () => {
    const cell =
      "sum_expn(1); equations(fact()); wd(nat_to_pow(2)); derive(nat()); equal(fact(), fact()^^); fib()(1e5); %env";
    const used = new Notebook();
    await used.run("%set preview 3\nfact = 1; nat()(1e6); sum_expn(1); y = 0:y^");
    await used.run(`%reset\n${cell}`);
    assert.deepEqual(await used.run(cell, {}), await new Notebook().run(cell, {}));
  });

  examples([
    ["f(1); f(n) = n + 1", "2"],
    ["f(n) = 1\n%reset\ng(n) = 2\ng(0)", "2"],
    ["f(n) = 1\n%reset\nf(0)", "NameError"],
    ["%set preview=7\n%set preview", /^preview +7 /],
    ["%set calls 1,000\n%reset\n%set", /calls +120,000/],
    ["%help", /plot\(s, …\).*%load FILE.*sum_expn\(n\).*noise\(seed\)/s],
  ]);

  it("evaluates an expression, and only an expression, for a front end", async () => {
    const { session } = new Notebook();
    assert.equal((await session.evaluate("6*7")).result.data["text/plain"], "42");
    assert.equal((await session.evaluate("x = 1")).error.ename, "SyntaxError");
  });
});

describe("files", () => {
  const folder = useFolder();
  const write = (name, content) => writeFileSync(join(folder.path, name), content);

  it("are loaded as editors save them", async () => {
    const text = "// Größe\r\ntwice(s) =\r\n  2[*]s\r\nn = 3\r\n";
    for (const bytes of [`\ufeff${text}`, Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
      write("my lib.corec", bytes);
      const notebook = new Notebook({ directory: folder.path });
      assert.equal(await notebook.text("%load my lib.corec\ntwice(nat())(n)"), "6");
      assert.match(await notebook.text("twice?"), /Größe/);
    }
  });

  it("yield to the functions below the `%load`, and are named in errors", async () => {
    mkdirSync(join(folder.path, "lib"));
    write("lib/a.corec", "f(n) = 1\ng(n) = nope");
    const notebook = new Notebook({ directory: folder.path });
    assert.equal(await notebook.text('%load "lib/a.corec"\nf(n) = 2\nf(0)'), "2");
    assert.match(await notebook.failure("g(0)"), /in lib\/a.corec:\n2 │ g\(n\) = nope/);
  });

  it("cannot load themselves", async () => {
    write("a.corec", "%load ./a.corec");
    assert.match(
      await new Notebook({ directory: folder.path }).failure("%load a.corec"),
      /^DataError: .* loads itself/,
    );
  });

  describe("and the journal", () => {
    async function restored(cells, between = () => {}) {
      const entries = [];
      const notebook = new Notebook({
        directory: folder.path,
        journal: (entry) => entries.push(structuredClone(entry)),
      });
      for (const cell of cells) await notebook.run(cell);
      between();
      const copy = new Notebook({ directory: folder.path });
      return { notebook, copy, notices: await copy.session.restore(entries) };
    }

    it("rebuild a session, snapshots and settings included", async () => {
      write("a.corec", "h(n) = n");
      const cells = [
        "old = 1",
        "%reset\ng() = 1:g()\nkept = g()\n%set preview 4",
        "g() = 2:g(); 1; bad = 0:bad^",
        "%load a.corec",
      ];
      const { notebook, copy, notices } = await restored(cells, () => write("a.corec", ""));
      assert.deepEqual(notices, []);
      assert.deepEqual(await copy.run("%env; kept; g()"), await notebook.run("%env; kept; g()"));
    });

    it("do not pass off changed data as the old", async () => {
      write("d.csv", "v\n1\n2\n");
      const { copy, notices } = await restored(['d = csv("d.csv")', "n = 5"], () => write("d.csv", "v\n1\n3\n"));
      assert.deepEqual(notices, ["`d` could not be restored: a data file has changed since."]);
      assert.equal(await copy.text("%env"), "n = 5");
    });
  });
});
