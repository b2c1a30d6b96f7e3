import { DISPLAY_NAME, KERNEL_NAME, LANGUAGE_INFO, VERSION } from "./about.js";
import type { Publish } from "./cell-outputs.js";
import { toCodePoints, toOffset } from "./cursor.js";
import type { Supervisor } from "./supervisor.js";
import type { Execution } from "./execution.js";
import type { Fields } from "./fields.js";
import type { JsonObject } from "./json.js";
import { PROTOCOL_VERSION } from "./wire.js";

export interface Context {
  readonly supervisor: Supervisor;
  readonly execution: Execution;
  /** Publishes in answer to the request at hand. */
  readonly publish: Publish;
  /** Ends the kernel once the request at hand has been answered. */
  readonly shutDown: () => void;
}

/** Gives the content of the reply, or nothing for a message that has none. */
export type Handler = (request: Fields, context: Context) => JsonObject | undefined | Promise<JsonObject>;

/** What needs no worker, and so is answered at once on the control channel even while a cell runs. */
export const IMMEDIATE: Readonly<Record<string, Handler>> = {
  kernel_info_request: () => ({
    status: "ok",
    protocol_version: PROTOCOL_VERSION,
    implementation: KERNEL_NAME,
    implementation_version: VERSION,
    language_info: LANGUAGE_INFO,
    banner: `${DISPLAY_NAME} ${VERSION}: infinite streams. Try fib(), or %help.`,
    debugger: false,
    help_links: [],
  }),

  interrupt_request(_request, { supervisor }) {
    supervisor.interrupt();
    return { status: "ok" };
  },

  shutdown_request(request, { shutDown }) {
    const content = { status: "ok", restart: request.flag("restart", false) };
    shutDown();
    return content;
  },

  history_request: (request, { execution }) => ({ status: "ok", history: execution.history.query(request) }),

  comm_info_request: () => ({ status: "ok", comms: {} }),

  comm_open(request, { publish }) {
    publish("comm_close", { comm_id: request.text("comm_id"), data: {} });
    return undefined;
  },
};

/** What the worker answers, one request at a time, whichever channel it came on. */
export const QUEUED: Readonly<Record<string, Handler>> = {
  execute_request: (request, { execution, publish }) => execution.run(request, publish),

  async complete_request(request, { supervisor }) {
    const [code, cursor] = codeAndCursor(request);
    const { start, end, matches } = await supervisor.complete(code, cursor);
    const range = { start: toCodePoints(code, start), end: toCodePoints(code, end) };
    return {
      status: "ok",
      matches: matches.map((match) => match.text),
      cursor_start: range.start,
      cursor_end: range.end,
      metadata: { _jupyter_types_experimental: matches.map((match) => ({ ...range, ...match })) },
    };
  },

  async inspect_request(request, { supervisor }) {
    const found = await supervisor.inspect(...codeAndCursor(request));
    return { status: "ok", found: found !== undefined, data: {}, metadata: {}, ...found };
  },

  async is_complete_request(request, { supervisor }) {
    const { status, indent = "" } = await supervisor.isComplete(request.text("code"));
    return status === "incomplete" ? { status, indent } : { status };
  },
};

function codeAndCursor(request: Fields): [code: string, cursor: number] {
  const code = request.text("code");
  return [code, toOffset(code, request.number("cursor_pos", Infinity))];
}
