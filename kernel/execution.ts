import type { Outcome } from "../src/base/api.js";
import { inColour } from "../src/display/diagnostic.js";
import { CellOutputs, type Publish } from "./cell-outputs.js";
import type { Supervisor } from "./supervisor.js";
import { Fields } from "./fields.js";
import { History } from "./history.js";
import type { JsonObject } from "./json.js";

/** Runs `execute_request`s, and keeps their count and their history. */
export class Execution {
  readonly history = new History();
  count = 0;

  constructor(private readonly supervisor: Supervisor) {}

  async run(request: Fields, publish: Publish): Promise<JsonObject> {
    const code = request.text("code");
    const silent = request.flag("silent", false);
    const stored = !silent && request.flag("store_history", true);
    const expressions = textsOf(request.object("user_expressions"));
    if (stored) this.count++;
    const outcome = silent ? await this.supervisor.execute(code, {}, true) : await this.runShown(code, publish);
    if (stored) {
      this.history.add(this.count, code, outcome.status === "ok" ? outcome.result?.data["text/plain"] : undefined);
    }
    if (outcome.status === "error") return { status: "error", execution_count: this.count, ...outcome.error };
    return {
      status: "ok",
      execution_count: this.count,
      payload: [],
      user_expressions: await this.evaluateAll(expressions),
    };
  }

  private async runShown(code: string, publish: Publish): Promise<Outcome> {
    publish("execute_input", { code, execution_count: this.count });
    const outputs = new CellOutputs(publish);
    const outcome = await this.supervisor
      .execute(code, {
        display: (output) => outputs.display(output),
        note: (text) => outputs.display(text),
        refresh: (all) => outputs.refresh(all),
        progress: (text) => outputs.progress(text),
      })
      .finally(() => outputs.finish());
    outputs.endWatch(outcome.status === "error" || outcome.result !== undefined);
    if (outcome.status === "error") {
      const error = inColour(outcome.error);
      publish("error", { ...error });
      return { status: "error", error };
    }
    if (outcome.result) publish("execute_result", { execution_count: this.count, ...outcome.result });
    return outcome;
  }

  private async evaluateAll(expressions: readonly [name: string, code: string][]): Promise<JsonObject> {
    const answers: [string, JsonObject][] = [];
    for (const [name, code] of expressions) {
      const outcome = await this.supervisor.evaluate(code);
      const detail = outcome.status === "ok" ? (outcome.result ?? { data: {}, metadata: {} }) : outcome.error;
      answers.push([name, { status: outcome.status, ...detail }]);
    }
    return Object.fromEntries(answers);
  }
}

function textsOf(object: JsonObject): [string, string][] {
  return Object.keys(object).map((name) => [name, new Fields(object).text(name)]);
}
