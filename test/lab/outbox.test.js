import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { Outbox } from "#cli/lab/outbox";

function fakeSocket() {
  const socket = Object.assign(new EventEmitter(), { readyState: 1, OPEN: 1, got: [] });
  return Object.assign(socket, {
    send: (frame) => socket.got.push(JSON.parse(frame).content),
    terminate: () => socket.emit("close"),
  });
}

const message = (content) => ({ channel: "iopub", message: { header: {}, parent: {}, metadata: {}, content } });

describe("the messages that Lab keeps for a page", () => {
  function reconnected(outbox, received) {
    const socket = fakeSocket();
    outbox.attach(socket, received);
    return socket;
  }

  it("are sent again from where the page says that it stopped, or else from where the server did", () => {
    const outbox = new Outbox();
    const first = reconnected(outbox);
    for (const n of [0, 1, 2]) outbox.add(message({ n }));
    first.terminate();
    outbox.add(message({ n: 3 }));
    assert.deepEqual(reconnected(outbox).got, [{ n: 3 }]);
    assert.deepEqual(reconnected(outbox, 2).got, [{ n: 2 }, { n: 3 }]);
  });

  it("lose their oldest outputs past a size, but not what ends a cell", () => {
    const outbox = new Outbox(150);
    const output = { data: { "text/plain": "x".repeat(100) } };
    for (const content of [output, { status: "ok" }, output]) outbox.add(message(content));
    const [lost, ...rest] = reconnected(outbox).got;
    assert.match(lost.data["text/plain"], /no room to keep it/);
    assert.deepEqual(rest, [{ status: "ok" }, output]);
  });

  it("are 20,000 at most, and none comes twice after a loss", () => {
    const outbox = new Outbox();
    for (let n = 0; n < 20_005; n++) outbox.add(message({ n }));
    const { got } = reconnected(outbox, 0);
    assert.deepEqual([got.length, got[0]], [20_000, { n: 5 }]);
    assert.deepEqual(reconnected(outbox, 19_999).got, [{ n: 20_004 }]);
  });
});
