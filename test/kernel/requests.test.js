import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { ENDLESS, kinds, ofType, startLongCell, TRANSPORTS, useKernel, valueOf } from "./support.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));

for (const transport of TRANSPORTS) {
  describe(`requests, over ${transport}`, () => {
    const kernel = useKernel({ transport });
    const ask = async (type, content) => (await kernel.client.request(type, content)).reply;
    const lastInput = async () => (await ask("history_request", { hist_access_type: "tail", n: 1 })).history[0][2];

    it("names the language and its version, on both channels", async () => {
      for (const channel of ["shell", "control"]) {
        const { reply, published } = await kernel.client.request("kernel_info_request", {}, { channel });
        assert.deepEqual([reply.language_info.name, reply.language_info.version], ["corec", version]);
        assert.deepEqual(kinds(published), ["busy", "idle"]);
      }
    });

    it("keeps definitions from cell to cell", async () => {
      await kernel.client.execute("double(s) = s[+]s");
      assert.equal(await valueOf(kernel.client, "double(nat())(21)"), "42");
    });

    it("puts idle after the outputs, and after an error", async () => {
      const good = await kernel.client.execute("1; 2");
      assert.deepEqual(kinds(good.published), ["busy", "execute_input", "display_data", "execute_result", "idle"]);
      const bad = await kernel.client.execute("1; missing");
      assert.deepEqual(kinds(bad.published), ["busy", "execute_input", "display_data", "error", "idle"]);
      const { status, execution_count: count, ...error } = bad.reply;
      assert.deepEqual([status, count], ["error", good.reply.execution_count + 1]);
      assert.deepEqual(ofType(bad.published, "error"), [error]);
    });

    it("sends a chart as an object, with a picture and text", async () => {
      const [{ data }] = ofType((await kernel.client.execute("fib()")).published, "execute_result");
      assert.deepEqual(Object.keys(data).sort(), ["application/vnd.vegalite.v5+json", "image/png", "text/plain"]);
      assert.match(data["application/vnd.vegalite.v5+json"].$schema, /vega-lite\/v5/);
    });

    it("aborts the rest of a Run All after an error, and nothing later", async function () {
      // A busy machine can part these requests for so long that they are rightly no longer one batch.
      this.retries(3);
      await kernel.client.execute("%reset");
      const failing = kernel.client.execute("missing", { stop_on_error: true });
      await sleep(0);
      const rest = [kernel.client.execute("late = 1"), kernel.client.request("comm_info_request")];
      const [first, second, third] = await Promise.all([failing, ...rest]);
      assert.deepEqual([first.reply.status, second.reply.status, third.reply.status], ["error", "aborted", "ok"]);
      assert.deepEqual(kinds(second.published), ["busy", "idle"]);
      assert.equal((await kernel.client.execute("late")).reply.ename, "NameError");
    });

    it("aborts the waiting cells after Stop", async () => {
      const { done } = await startLongCell(kernel.client, ENDLESS, { stop_on_error: true });
      const waiting = kernel.client.execute("1");
      await kernel.client.interrupt();
      assert.deepEqual([(await done).reply.ename, (await waiting).reply.status], ["Interrupted", "aborted"]);
    });

    it("goes on after an error without stop_on_error", async () => {
      const cells = ["missing", "1"].map((code) => kernel.client.execute(code, { stop_on_error: false }));
      assert.deepEqual(
        (await Promise.all(cells)).map(({ reply }) => reply.status),
        ["error", "ok"],
      );
    });

    it("runs a silent cell with no output, count or history", async () => {
      const before = await kernel.client.execute("101");
      const { reply, published } = await kernel.client.execute("quiet = 5; fib()", { silent: true });
      assert.deepEqual(kinds(published), ["busy", "idle"]);
      assert.equal(reply.execution_count, before.reply.execution_count);
      assert.equal(await lastInput(), "101");
      assert.equal(await valueOf(kernel.client, "quiet"), "5");
    });

    it("shows but does not count a cell without store_history", async () => {
      const before = await kernel.client.execute("102");
      const { reply, published } = await kernel.client.execute("103", { store_history: false });
      assert.equal(ofType(published, "execute_result")[0].data["text/plain"], "103");
      assert.equal(reply.execution_count, before.reply.execution_count);
      assert.equal(await lastInput(), "102");
    });

    it("evaluates user_expressions after the cell, each with its own status", async () => {
      const { reply } = await kernel.client.execute("n = 10", { user_expressions: { good: "fib()(n)", bad: "1/0" } });
      const { good, bad } = reply.user_expressions;
      assert.deepEqual([reply.status, good.status, good.data["text/plain"]], ["ok", "ok", "55"]);
      assert.deepEqual([bad.status, bad.ename], ["error", "UndefinedError"]);
    });

    it("counts cursor positions in code points", async () => {
      const code = "// 😀😀\nsum_ex + fact";
      const reply = await ask("complete_request", { code, cursor_pos: 12 });
      assert.deepEqual([reply.matches, reply.cursor_start, reply.cursor_end], [["sum_expn"], 6, 12]);
      const { found, data } = await ask("inspect_request", { code, cursor_pos: 16, detail_level: 0 });
      assert.equal(found, true);
      assert.match(data["text/plain"], /fact\(\)/);
    });

    it("completes at position 0", async () => {
      const reply = await ask("complete_request", { code: "", cursor_pos: 0 });
      assert.deepEqual([reply.status, reply.cursor_start, reply.cursor_end], ["ok", 0, 0]);
      assert.equal((await ask("complete_request", { code: "1 + fi", cursor_pos: 0 })).cursor_start, 0);
    });

    it("says when there is nothing to inspect", async () => {
      const reply = await ask("inspect_request", { code: "missing", cursor_pos: 3 });
      assert.deepEqual(reply, { status: "ok", found: false, data: {}, metadata: {} });
    });

    it("tells a console whether a cell is complete", async () => {
      assert.deepEqual(await ask("is_complete_request", { code: "fib()" }), { status: "complete" });
      assert.deepEqual(await ask("is_complete_request", { code: "1 )" }), { status: "invalid" });
      const { status, indent } = await ask("is_complete_request", { code: "f(n) = n :" });
      assert.deepEqual([status, typeof indent], ["incomplete", "string"]);
    });

    it("has no comms", async () => {
      assert.deepEqual(await ask("comm_info_request"), { status: "ok", comms: {} });
    });

    it("answers a request with bad content by naming the field", async () => {
      assert.match((await ask("execute_request", { code: 5 })).evalue, /"code" must be a string/);
      assert.match((await ask("complete_request", { code: "", cursor_pos: "0" })).evalue, /"cursor_pos" must be/);
      assert.match((await ask("history_request", { hist_access_type: "all" })).evalue, /tail, range or search/);
      assert.equal(await valueOf(kernel.client, "1 + 1"), "2");
    });
  });
}
