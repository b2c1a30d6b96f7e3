import { createHmac, randomUUID } from "node:crypto";
import { Dealer, Request, Subscriber } from "zeromq";

const OPTIONS = { linger: 0, receiveTimeout: 20_000 };

/** Bare sockets that share no code with the kernel, so that a mistake cannot cancel out on the two ends. */
export class RawClient {
  sockets = {
    shell: new Dealer(OPTIONS),
    control: new Dealer(OPTIONS),
    stdin: new Dealer(OPTIONS),
    hb: new Request(OPTIONS),
    iopub: new Subscriber(OPTIONS),
  };

  constructor(connection) {
    this.key = connection.key;
    this.sockets.iopub.subscribe();
    for (const [name, socket] of Object.entries(this.sockets)) {
      const separator = connection.transport === "ipc" ? "-" : ":";
      socket.connect(`${connection.transport}://${connection.ip}${separator}${connection[`${name}_port`]}`);
    }
  }

  sign(parts, key = this.key) {
    return key && createHmac("sha256", key).update(parts.join("")).digest("hex");
  }

  /** The four parts of a message, spaced as no JSON printer would space them. */
  parts(type, content = {}, id = randomUUID()) {
    const header = { msg_id: id, msg_type: type, session: randomUUID(), username: "tést", version: "5.4", date: "" };
    return [header, {}, {}, content].map((part) => ` ${JSON.stringify(part)}\n`);
  }

  send(channel, parts, signature = this.sign(parts)) {
    return this.sockets[channel].send(["<IDS|MSG>", signature, ...parts]);
  }

  async receive(channel) {
    const frames = (await this.sockets[channel].receive()).map(String);
    const [signature, ...parts] = frames.slice(frames.indexOf("<IDS|MSG>") + 1);
    const [header, parent, , content] = parts.map((part) => JSON.parse(part));
    return { header, parent, content, signature, parts };
  }

  /** Sends a good request and gives the next reply. Replies keep their order, so it shows what was not answered. */
  async probe(channel = "shell") {
    await this.send(channel, this.parts("kernel_info_request", {}, "probe"));
    return this.receive(channel);
  }

  /** Resolves once this client's subscription has reached the kernel. */
  async subscribed() {
    do await this.probe();
    while (!this.sockets.iopub.readable);
  }

  /** What is published in answer to the request `id`, up to its `idle`. */
  async publishedFor(id) {
    const found = [];
    while (found.at(-1)?.content.execution_state !== "idle") {
      const message = await this.receive("iopub");
      if (message.parent.msg_id === id) found.push(message);
    }
    return found;
  }

  close() {
    for (const socket of Object.values(this.sockets)) socket.close();
  }
}
