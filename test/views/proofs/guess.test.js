import assert from "node:assert/strict";
import { examples, Notebook } from "../../support/session.js";

const APERY = "1:5:(((34*n**3 + 51*n**2 + 27*n + 5)*s^ - n**3*s)/(n + 1)**3)";

describe("guess", () => {
  const guessed = [
    ["1:conv(s, s)", 12],
    [APERY, 26],
    ["1:(s + (0:conv(s, s)))", 14],
    ["fib()", 6],
    ["pow(-2/3)", 4],
    ["n**3/2 - 7", 6],
    ["repeat(7)", 3],
    ["harmonic()", 14],
    ["9:0:0:-fact()", 18],
    ["1:2:3:repeat(0)", 9],
    ["(n - 5)*fact()", 16],
    ["fact() || 0", 14],
  ];
  for (const [stream, count] of guessed) {
    it(`finds ${stream} from ${count} terms, as a cell that runs`, async () => {
      const notebook = new Notebook();
      const terms = await notebook.text(`n = from(1); s = ${stream}; take(s, ${count})`);
      const cell = await notebook.text(`guess(${terms.slice(1, -1)})`);
      assert.match(cell, new RegExp(`^// A guess.* ${count} terms, with \\d+ to spare\\.\\na = `));
      assert.equal(await notebook.text(`guess(s, n=${count})`), cell);
      assert.match(await notebook.text(`${cell}\nequal(a, s)`), /^equal/, cell);
    });
  }

  it("finds nothing in the primes, however few", async () => {
    const notebook = new Notebook();
    await notebook.text("p = primes()");
    for (let count = 1; count <= 24; count++)
      assert.match(await notebook.text(`guess(p, n=${count})`), /^nothing found/);
  });

  examples([
    ["guess(1, 2, 4, 8, 16, 31, 57)", /7 terms, with 2 to spare\.\na = 1\/24\*nat\(\)\*\*4 /],
    ["guess(1, 2, 4)", /^nothing found/],
    ["guess(5)", /^nothing found/],
    ["guess(nat()**2*(nat() - 9)/(nat() - 9))", /9 terms, with 6 to spare\.\na = nat\(\)\*\*2$/],
    ["guess(1/(nat() - 9), n=12)", "TypeError"],
    ["guess(1, 2, float(3))", "TypeError"],
    ["guess(1, nat())", "TypeError"],
    ["guess(nat(), n=0)", "IndexError"],
    ["%set memory 5\nguess(pow(10), n=6000)", "LimitError"],
  ]);
});
