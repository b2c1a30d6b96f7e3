/**
 * The part of Jupyter Server that Lab needs, for one user.
 *
 *   browser ─ guard ┬ pages                        the site, and files by address
 *                   ├ contents ─ folder            notebooks and files
 *                   ├ settings                     the theme, the open tabs
 *                   └ sessions ─ relay ┊ kernel    over ZeroMQ, as under any Jupyter
 */
import { once } from "node:events";
import { open } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { pipeline } from "node:stream/promises";
import { WebSocketServer } from "ws";
import { describe, Problem } from "../problem.js";
import { complain } from "../terminal.js";
import { Contents } from "./contents.js";
import { exportRoutes } from "./exports.js";
import { Folder } from "./folder.js";
import { BINARY_PROTOCOL } from "./frames.js";
import { Guard, LOOPBACK } from "./guard.js";
import { helpRoutes } from "./help.js";
import { answer, json, Refusal, refusalOf, type Reply, type Route } from "./http.js";
import { pageRoutes } from "./pages.js";
import { Sessions } from "./sessions.js";
import { settingsRoutes } from "./settings.js";

/** With no port given, the first of these that is free. The last lets the system choose. */
const USUAL_PORTS = [8888, 8889, 8890, 8891, 8892, 0];

/** On every reply but Lab's own page. Under `sandbox`, a page or a picture from the folder runs no script. */
const HEADERS = {
  "Content-Security-Policy": "sandbox",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-store",
};

export interface ServerOptions {
  /** The folder to serve. */
  readonly root: string;
  /** The built JupyterLab. */
  readonly site: string;
  /** Where settings are kept. */
  readonly home: string;
  readonly port?: number;
}

export class LabServer {
  readonly address: AddressInfo;
  readonly guard: Guard;
  /** Resolves once the server has stopped, and its kernels with it. */
  readonly closed: Promise<unknown>;
  private readonly sessions: Sessions;
  private readonly routes: readonly Route[];
  private readonly sockets = new WebSocketServer({
    noServer: true,
    handleProtocols: (offered) => offered.has(BINARY_PROTOCOL) && BINARY_PROTOCOL,
  });
  private closing?: Promise<void>;

  static async start(options: ServerOptions): Promise<LabServer> {
    const http = await listen(options.port);
    try {
      return new LabServer(http, options);
    } catch (error) {
      http.close();
      throw error;
    }
  }

  private constructor(
    private readonly http: Server,
    { root, site, home }: ServerOptions,
  ) {
    const folder = new Folder(root);
    this.address = http.address() as AddressInfo;
    this.guard = new Guard(this.address.port);
    this.sessions = new Sessions(folder);
    this.closed = once(http, "close");
    const shutDown = (): Reply => {
      setImmediate(() => void this.close());
      return json({});
    };
    this.routes = [
      ...pageRoutes(folder, site, this.address.port),
      ...new Contents(folder).routes(),
      ...exportRoutes(folder),
      ...helpRoutes(folder),
      ...settingsRoutes(site, home, folder.root),
      ...this.sessions.routes(),
      ["POST", /^\/api\/shutdown$/, shutDown],
    ];
    http.on("request", (message, response) => void this.serve(message, response));
    http.on("upgrade", (message, socket, head) => this.upgrade(message, socket, head));
  }

  get origin(): string {
    return `http://${LOOPBACK}:${this.address.port}`;
  }

  /** Every page listens for events, with or without a kernel. */
  get hasPages(): boolean {
    return this.sockets.clients.size > 0;
  }

  close(): Promise<void> {
    return (this.closing ??= this.sessions.close().then(async () => {
      for (const page of this.sockets.clients) page.terminate();
      this.http.close().closeAllConnections();
      await this.closed;
    }));
  }

  private addressOf(message: IncomingMessage): URL {
    this.guard.checkSource(message);
    if (this.closing) throw new Refusal(503, "the server is shutting down");
    if (!message.url?.startsWith("/")) throw new Refusal(400, "the address does not start with a slash");
    return new URL(`http://${message.headers.host}${message.url}`);
  }

  private async serve(message: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      const url = this.addressOf(message);
      const next = this.guard.redeem(url);
      if (next) return await send(response, { status: 302, headers: { Location: next } });
      const cookie = this.guard.admit(message, url);
      if (cookie) response.setHeader("Set-Cookie", cookie);
      await send(response, await answer(this.routes, message, url));
    } catch (error) {
      // The other end has left, or a file failed when part of it was sent.
      if (response.headersSent || response.destroyed) return void response.destroy();
      const { status, message: text } = refused(error);
      const isPage = message.headers.accept?.startsWith("text/html");
      const plain = { status, headers: { "Content-Type": "text/plain; charset=utf-8" }, body: `Corec: ${text}.\n` };
      await send(response, isPage ? plain : json({ message: text }, status));
    }
  }

  private upgrade(message: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on("error", () => socket.destroy());
    try {
      const url = this.addressOf(message);
      this.guard.admit(message, url);
      const [, id] = /^\/api\/kernels\/([^/]+)\/channels$/.exec(url.pathname) ?? [];
      // Lab also listens for the server's events, of which there are none.
      if (!id && url.pathname !== "/api/events/subscribe") throw new Refusal(404, `${url.pathname} is not a socket`);
      const kernel = id ? this.sessions.kernel(id) : undefined;
      this.sockets.handleUpgrade(message, socket, head, (page) => {
        page.on("error", () => page.terminate());
        kernel?.attach(page, url.searchParams);
      });
    } catch (error) {
      const { status, message: text } = refused(error);
      const reply = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`;
      socket.end(reply + JSON.stringify({ message: text }), () => socket.destroy());
    }
  }
}

async function listen(wanted?: number): Promise<Server> {
  let code: string | undefined;
  for (const port of wanted === undefined ? USUAL_PORTS : [wanted]) {
    const http = createServer().listen(port, LOOPBACK);
    try {
      await once(http, "listening");
      return http;
    } catch (error) {
      ({ code } = error as NodeJS.ErrnoException);
    }
  }
  const cause = code === "EADDRINUSE" ? "is taken" : code === "EACCES" ? "is not open to you" : `fails with ${code}`;
  throw new Problem(`port ${wanted ?? USUAL_PORTS[0]} ${cause}\nName another with --port, or leave --port out.`);
}

function refused(error: unknown): Refusal {
  const refusal = refusalOf(error);
  if (!refusal) complain(`corec: ${error instanceof Error ? error.stack : describe(error)}`);
  return refusal ?? new Refusal(500, `the server failed: ${describe(error)}`);
}

async function send(response: ServerResponse, { status, headers, body }: Reply): Promise<void> {
  const file = typeof body === "object" ? await open(body.file) : undefined;
  response.writeHead(status, { ...HEADERS, ...headers });
  if (file) await pipeline(file.createReadStream(), response);
  else response.end(body);
}
