import assert from "node:assert/strict";
import { RawClient } from "./raw.js";
import {
  ENDLESS,
  kinds,
  ofType,
  startLongCell,
  stopHard,
  TRANSPORTS,
  useKernel,
  valueOf,
  withKernel,
} from "./support.js";

for (const transport of TRANSPORTS) {
  describe(`the wire, over ${transport}`, () => {
    const kernel = useKernel({ transport });
    let raw;
    beforeEach(() => (raw = new RawClient(kernel.client.kernel.connection)));
    afterEach(() => raw.close());

    it("checks the signature of the bytes as sent, and signs its reply", async () => {
      const { header, parent, content, signature, parts } = await raw.probe();
      assert.equal(signature, raw.sign(parts));
      assert.deepEqual([header.msg_type, header.version, content.status], ["kernel_info_reply", "5.4", "ok"]);
      assert.deepEqual([parent.msg_id, parent.username], ["probe", "tést"]);
    });

    it("drops messages with a wrong, short or missing signature", async () => {
      const parts = raw.parts("execute_request", { code: "forged = 1" });
      for (const signature of [raw.sign(parts, "another key"), "abc", ""]) await raw.send("shell", parts, signature);
      await raw.send("control", raw.parts("shutdown_request"), "");
      await raw.send("shell", raw.parts("execute_request", { code: "forged" }, "honest"));
      const { parent, content } = await raw.receive("shell");
      assert.deepEqual([parent.msg_id, content.ename], ["honest", "NameError"]);
    });

    it("drops a replayed message, on either channel", async () => {
      const parts = raw.parts("comm_info_request", {}, "once");
      await raw.send("shell", parts);
      assert.equal((await raw.receive("shell")).parent.msg_id, "once");
      for (const channel of ["shell", "control"]) {
        await raw.send(channel, parts);
        await raw.send(channel, raw.parts("comm_info_request", {}, `fresh on ${channel}`));
        assert.equal((await raw.receive(channel)).parent.msg_id, `fresh on ${channel}`);
      }
    });

    it("drops malformed messages and lives on", async () => {
      const [header] = raw.parts("kernel_info_request");
      for (const channel of ["shell", "control", "stdin"]) {
        await raw.sockets[channel].send(["no delimiter"]);
        await raw.sockets[channel].send(["<IDS|MSG>", "too few frames"]);
        await raw.send(channel, [header, "{}", "{}", "{ not json"]);
        await raw.send(channel, [header, "{}", "{}", "null"]);
        await raw.send(channel, ["{}", "{}", "{}", "{}"]);
      }
      assert.equal((await raw.probe("shell")).parent.msg_id, "probe");
      assert.equal((await raw.probe("control")).parent.msg_id, "probe");
    });

    it("ignores unknown types, between busy and idle", async () => {
      await raw.subscribed();
      for (const type of ["debug_request", "comm_msg", "constructor"]) {
        await raw.send("shell", raw.parts(type, {}, type));
        assert.deepEqual(kinds(await raw.publishedFor(type)), ["busy", "idle"]);
      }
      assert.equal((await raw.probe()).parent.msg_id, "probe");
    });

    it("closes a comm that it does not know", async () => {
      await raw.subscribed();
      await raw.send("shell", raw.parts("comm_open", { comm_id: "c1", target_name: "widget", data: {} }, "open"));
      assert.deepEqual(ofType(await raw.publishedFor("open"), "comm_close"), [{ comm_id: "c1", data: {} }]);
    });

    it("delivers 2,000 outputs in order, even to a client that reads late", async () => {
      await raw.subscribed();
      const numbers = Array.from({ length: 2001 }, (_, index) => String(index));
      await raw.send("shell", raw.parts("execute_request", { code: numbers.join("\n") }, "many"));
      assert.equal((await raw.receive("shell")).content.status, "ok");
      const texts = (await raw.publishedFor("many")).map(({ content }) => content.data?.["text/plain"]);
      assert.deepEqual(
        texts.filter((text) => /^\d+$/.test(text)),
        numbers,
      );
    });

    async function answers() {
      await raw.sockets.hb.send("ping");
      assert.equal(String(await raw.sockets.hb.receive()), "ping");
      assert.equal((await raw.probe("control")).content.implementation, "corec");
    }

    it("answers the heartbeat and the control channel during a long cell", async () => {
      const { done } = await startLongCell(kernel.client, ENDLESS);
      await answers();
      await kernel.client.interrupt();
      assert.equal((await done).reply.ename, "Interrupted");
    });

    it("answers them during one long operation too", () => stopHard(kernel.client, "", answers));

    it("neither signs nor checks with an empty key", () =>
      withKernel({ transport, key: "" }, async (client) => {
        const unsigned = new RawClient(client.kernel.connection);
        const replies = [await unsigned.probe(), await unsigned.probe()];
        unsigned.close();
        assert.deepEqual(
          replies.map(({ signature }) => signature),
          ["", ""],
        );
        assert.equal(await valueOf(client, "6 * 7"), "42");
      }));
  });
}
