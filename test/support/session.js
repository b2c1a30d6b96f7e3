import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import { Session } from "#src/session/session";

/** A session with shorthands for what tests ask of it. */
export class Notebook {
  constructor(options) {
    this.session = new Session(options);
  }

  /** Every output in order, the result last, and the error if there is one. */
  async run(code, hooks = { textOnly: true }) {
    const outputs = [];
    const { result, error } = await this.session.execute(code, { ...hooks, display: (output) => outputs.push(output) });
    return { outputs: result ? [...outputs, result] : outputs, result, error };
  }

  /** The text of the result of a cell that must succeed. */
  async text(code) {
    const { result, error } = await this.run(code);
    assert.equal(error && reportOf(error), undefined, code);
    return result?.data["text/plain"];
  }

  /** The report of a cell that must fail. */
  async failure(code) {
    const { error, result } = await this.run(code);
    assert.ok(error, `${code.slice(0, 200)} gave ${result?.data["text/plain"].slice(0, 200)}`);
    return reportOf(error);
  }
}

export function reportOf(error) {
  return stripVTControlCharacters(error.traceback.join("\n"));
}

/** One test for each `[cell, expected]`, in a fresh session. An error's name expects that error. */
export function examples(cases) {
  for (const [code, expected] of cases) {
    it(code.replaceAll("\n", " ⏎ ").slice(0, 120), async () => {
      const notebook = new Notebook();
      if (/^\w+Error$/.test(expected)) assert.equal((await notebook.failure(code)).split(":")[0], expected);
      else if (expected instanceof RegExp) assert.match(await notebook.text(code), expected);
      else assert.equal(await notebook.text(code), expected);
    });
  }
}
