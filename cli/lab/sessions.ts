import { existsSync } from "node:fs";
import { posix } from "node:path";
import { randomUUID } from "node:crypto";
import { KERNEL_NAME } from "../../kernel/about.js";
import { Fields } from "../../kernel/fields.js";
import type { JsonObject } from "../../kernel/json.js";
import { kernelSpec } from "../../kernel/kernelspec.js";
import type { Folder } from "./folder.js";
import { DONE, json, Refusal, type Reply, type Request, type Route } from "./http.js";
import { Relay } from "./relay.js";

const KERNELS = /^\/api\/kernels\/?$/;
const KERNEL = /^\/api\/kernels\/([^/]+)$/;
const SESSIONS = /^\/api\/sessions\/?$/;
const SESSION = /^\/api\/sessions\/([^/]+)$/;

/** A notebook or a console, with its kernel. It outlives the page, which is how a reload keeps the definitions. */
interface Session {
  readonly id: string;
  path: string;
  name: string;
  type: string;
  kernel: Relay;
}

/** Jupyter's API for kernelspecs, kernels and sessions. */
export class Sessions {
  private readonly kernels = new Map<string, Relay>();
  private readonly sessions = new Map<string, Session>();

  constructor(private readonly folder: Folder) {}

  routes(): Route[] {
    const kernel = ({ parts }: Request): Relay => this.kernel(parts[0]);
    const session = ({ parts }: Request): Session => this.session(parts[0]);
    const done = (work: Promise<unknown>): Promise<Reply> => work.then(() => DONE);
    return [
      ["GET", /^\/api\/kernelspecs\/?$/, () => json(kernelspecs())],
      ["GET", KERNELS, () => json([...this.kernels.values()].map((one) => one.model()))],
      ["POST", KERNELS, ({ body }) => this.started(this.newKernel(body, body.text("path", "")), 201)],
      ["GET", KERNEL, (request) => json(kernel(request).model())],
      ["DELETE", KERNEL, (request) => done(this.stop(kernel(request)))],
      ["POST", /^\/api\/kernels\/([^/]+)\/interrupt$/, (request) => done(kernel(request).interrupt())],
      ["POST", /^\/api\/kernels\/([^/]+)\/restart$/, (request) => this.started(kernel(request), 200)],
      ["GET", SESSIONS, () => json([...this.sessions.values()].map(modelOf))],
      ["POST", SESSIONS, ({ body }) => this.open(body)],
      ["GET", SESSION, (request) => json(modelOf(session(request)))],
      ["PATCH", SESSION, (request) => this.change(session(request), request)],
      ["DELETE", SESSION, (request) => done(this.leave(session(request)))],
    ];
  }

  kernel(id: string): Relay {
    const kernel = this.kernels.get(id);
    if (!kernel) throw new Refusal(404, `there is no kernel ${id}`);
    return kernel;
  }

  async close(): Promise<void> {
    await Promise.all([...this.kernels.values()].map((kernel) => this.stop(kernel)));
  }

  private session(id: string): Session {
    const session = this.sessions.get(id);
    if (!session) throw new Refusal(404, `there is no session ${id}`);
    return session;
  }

  private async open(body: Fields): Promise<Reply> {
    const { path } = this.folder.place(body.text("path"));
    const running = [...this.sessions.values()].find((session) => session.path === path);
    if (running) return json(modelOf(running), 201);
    const names = { id: randomUUID(), path, name: body.text("name", ""), type: body.text("type", "notebook") };
    const [kernel, ready] = this.chosen(body, path);
    const session = { ...names, kernel };
    this.sessions.set(session.id, session);
    await ready;
    return json(modelOf(session), 201);
  }

  private async change(session: Session, { body, json: sent }: Request): Promise<Reply> {
    const { path } = this.folder.place(body.text("path", session.path));
    Object.assign(session, { path, name: body.text("name", session.name), type: body.text("type", session.type) });
    if (sent.kernel) {
      const old = session.kernel;
      const [kernel, ready] = this.chosen(body, path);
      session.kernel = kernel;
      await Promise.all([ready, this.stopIfUnused(old)]);
    }
    return json(modelOf(session));
  }

  private leave(session: Session): Promise<void> {
    this.sessions.delete(session.id);
    return this.stopIfUnused(session.kernel);
  }

  /** The running kernel that a request names, or else a new one. */
  private chosen(body: Fields, path: string): [Relay, ready?: Promise<unknown>] {
    const wanted = new Fields(body.object("kernel"));
    const id = wanted.text("id", "");
    if (id !== "") return [this.kernel(id)];
    const kernel = this.newKernel(wanted, posix.dirname(`/${path}`));
    return [kernel, this.started(kernel, 201)];
  }

  /** It works in its notebook's folder, and in the root if that has gone. */
  private newKernel(wanted: Fields, folder: string): Relay {
    const name = wanted.text("name", "") || KERNEL_NAME;
    if (name !== KERNEL_NAME) throw new Refusal(400, `there is no kernel "${name}": this Lab runs only Corec`);
    const first = this.folder.place(folder);
    const kernel = new Relay(() => {
      const [session] = this.usersOf(kernel);
      const { location } = session ? this.folder.place(posix.dirname(`/${session.path}`)) : first;
      return existsSync(location) ? location : this.folder.root;
    });
    this.kernels.set(kernel.id, kernel);
    return kernel;
  }

  private async started(kernel: Relay, status: number): Promise<Reply> {
    try {
      await kernel.restart();
    } catch (error) {
      await this.stop(kernel);
      throw error;
    }
    return json(kernel.model(), status);
  }

  private usersOf(kernel: Relay): Session[] {
    return [...this.sessions.values()].filter((session) => session.kernel === kernel);
  }

  private async stopIfUnused(kernel: Relay): Promise<void> {
    if (this.usersOf(kernel).length === 0) await this.stop(kernel);
  }

  private stop(kernel: Relay): Promise<void> {
    for (const { id } of this.usersOf(kernel)) this.sessions.delete(id);
    this.kernels.delete(kernel.id);
    return kernel.close();
  }
}

function modelOf({ kernel, ...names }: Session): JsonObject {
  return { ...names, kernel: kernel.model() };
}

function kernelspecs(): JsonObject {
  const logo = (file: string): [string, string] => [posix.parse(file).name, `/kernelspecs/${KERNEL_NAME}/${file}`];
  const resources = Object.fromEntries(["logo-32x32.png", "logo-64x64.png", "logo-svg.svg"].map(logo));
  return { default: KERNEL_NAME, kernelspecs: { [KERNEL_NAME]: { name: KERNEL_NAME, spec: kernelSpec(), resources } } };
}
