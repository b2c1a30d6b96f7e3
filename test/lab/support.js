import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { WebSocket } from "ws";
import { LabServer } from "#cli/lab/server";
import { useFolder } from "../support/folder.js";

export const THEMES = "@jupyterlab/apputils-extension:themes";

/** The least that the server takes for a built site. */
export function stubSite(site) {
  mkdirSync(site);
  writeFileSync(join(site, "main.js"), "// Lab");
  writeFileSync(join(site, "schemas.json"), JSON.stringify({ [THEMES]: { schema: { type: "object" }, version: "4" } }));
  return site;
}

/** Calls a server as Lab does. The path goes out exactly as it is written. A header that is null is left out. */
export function caller({ origin, token }) {
  const { hostname, port } = new URL(origin);
  return async (method, path, body, more = {}) => {
    const all = Object.entries({ authorization: `token ${token}`, ...more });
    const headers = Object.fromEntries(all.filter(([, value]) => value !== null));
    const sent = request({ hostname, port, method, path, headers, agent: false });
    sent.end(typeof body === "object" ? JSON.stringify(body) : body);
    const [reply] = await once(sent, "response");
    const bytes = await buffer(reply);
    const json = reply.headers["content-type"] === "application/json" ? JSON.parse(bytes) : undefined;
    return { status: reply.statusCode, headers: reply.headers, bytes, text: bytes.toString(), json };
  };
}

/** A new server for each test of the enclosing `describe`, on the empty folder `root`, which is inside `scratch`. */
export function useServer() {
  const lab = {};
  afterEach(() => lab.server.close());
  const scratch = useFolder();
  beforeEach(async () => {
    const [root, site, home] = ["root", "site", "home"].map((name) => join(scratch.path, name));
    mkdirSync(root);
    stubSite(site);
    lab.start = async () => {
      const server = await LabServer.start({ root, site, home, port: 0 });
      Object.assign(lab, { server, root, scratch: scratch.path, origin: server.origin, token: server.guard.token });
      lab.call = caller(lab);
    };
    await lab.start();
  });
  lab.file = (...path) => join(lab.root, ...path);
  return lab;
}

/** Resolves with the open socket, or with the status that refused it. */
export function openSocket({ origin }, path, options = {}, protocols = []) {
  const socket = new WebSocket(origin.replace("http", "ws") + path, protocols, options);
  return new Promise((resolve, reject) => {
    socket.on("open", () => resolve(socket)).on("error", reject);
    socket.on("unexpected-response", (_, reply) => resolve(reply.resume().statusCode));
  });
}

/** One page's connection to a kernel, in JSON. */
export async function connect(lab, id) {
  const socket = await openSocket(lab, `/api/kernels/${id}/channels?token=${lab.token}`);
  const session = crypto.randomUUID();
  const received = [];
  socket.on("message", (text) => received.push(JSON.parse(text)));
  const until = async (test) => {
    while (!received.some(test)) await once(socket, "message");
    return received.find(test);
  };
  /** Gives the text of the result, or the name of the error. */
  const run = async (code) => {
    const header = { msg_id: crypto.randomUUID(), msg_type: "execute_request", session };
    socket.send(JSON.stringify({ channel: "shell", header, content: { code, stop_on_error: false } }));
    const answers = (message) => message.parent_header.msg_id === header.msg_id;
    const { content } = await until((message) => answers(message) && message.channel === "shell");
    await until((message) => answers(message) && message.content.execution_state === "idle");
    const result = received.find((message) => answers(message) && message.msg_type === "execute_result");
    return content.ename ?? result?.content.data["text/plain"];
  };
  return { socket, received, until, run };
}
