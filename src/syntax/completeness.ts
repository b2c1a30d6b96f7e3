import type { Completeness } from "../base/api.js";
import { CorecError } from "../base/errors.js";
import type { Settings } from "../base/settings.js";
import { UnfinishedError } from "./advice.js";
import { parse } from "./parse.js";

/** Whether a console should run `code`, or ask for another line. */
export function completeness(code: string, settings: Readonly<Settings>): Completeness {
  try {
    parse({ text: code }, settings);
    return { status: "complete" };
  } catch (error) {
    if (!(error instanceof CorecError)) throw error;
    const written = code.trimEnd();
    // Two empty lines are the way out of an item that the user cannot finish: the cell runs, and shows its error.
    const abandoned = code.slice(written.length).split("\n").length > 2;
    if (!(error instanceof UnfinishedError) || abandoned) return { status: "invalid" };
    const lastLine = written.slice(written.lastIndexOf("\n") + 1);
    return { status: "incomplete", indent: /^[ \t]+/.exec(lastLine)?.[0] ?? "  " };
  }
}
