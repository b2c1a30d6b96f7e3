import assert from "node:assert/strict";
import { once } from "node:events";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { stream, StreamError } from "#src/index";

describe("the exported stream", () => {
  it("turns the bytes written to it into rows, and emits its notes", async () => {
    const [live, notes] = [stream('x = csv("-"); x', { format: "jsonl" }), []];
    live.on("note", (note) => notes.push(note));
    const rows = await text(Readable.from(["1\n2", "0\nerr\n"]).pipe(live));
    assert.equal(rows, '{"x":1}\n{"x":20}\n{"x":null}\n');
    assert.match(notes.join(), /^Standard input, line 3/);
  });

  it("gives a row while its input is still open", async () => {
    const live = stream('x = csv("-"); x', { format: "jsonl" });
    const bytes = Buffer.alloc(2, "7\n");
    live.write(bytes);
    assert.equal(String(await once(live, "data")), '{"x":7}\n');
    assert.equal(String(bytes), "7\n");
    live.destroy();
  });

  it("gives the rows before an error, and then the error", async () => {
    let rows = "";
    const read = async () => {
      for await (const chunk of stream("%set digits 100\nx = 10:(x*x); x")) rows += chunk;
    };
    await assert.rejects(read, (error) => error instanceof StreamError && error.ename === "LimitError");
    assert.equal(rows, `x\n${[1, 2, 4, 8, 16, 32, 64].map((zeros) => `1${"0".repeat(zeros)}\n`).join("")}`);
  });

  it("refuses bad options", () => {
    for (const options of [{ format: "xml" }, { rows: -1 }, { rate: 0 }])
      assert.throws(() => stream("nat()", options), TypeError);
  });
});
