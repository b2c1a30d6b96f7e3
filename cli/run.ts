import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { unescape } from "node:querystring";
import { listed } from "../src/base/words.js";
import { fileError, readBytes } from "../src/data/files.js";
import { replaceFile } from "../src/data/replace.js";
import { decodeText, encodingOf, LEGACY_ENCODING } from "../src/data/text.js";
import { checkNotebook } from "./check/check.js";
import { type Engine, startEngine, withEngine } from "./engine.js";
import { printValues } from "./evaluate.js";
import { executeNotebook } from "./execute.js";
import { type Cell, cellName, formatNotebook, isNote, joined, type Notebook, parseNotebook } from "./notebook.js";
import type { Parameter } from "./parameter-option.js";
import { EXIT, type ExitCode, Problem } from "./problem.js";
import { complain, reportFailure, say } from "./terminal.js";

export interface RunOptions {
  readonly inplace?: boolean;
  readonly html?: string;
  readonly check?: boolean;
  /** What the page's links to other notebooks' pages start with. */
  readonly linkBase?: string;
  readonly parameter?: readonly Parameter[];
}

interface Input {
  readonly file: string;
  readonly bytes: Buffer;
  readonly directory: string;
  readonly stored: Notebook;
}

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;

/** Goes on after a file that fails or differs, and gives the highest exit code. */
export async function runAll(files: readonly string[], options: RunOptions, start = startEngine): Promise<ExitCode> {
  const { html } = options;
  // With its name left out, `--html` takes the next option or notebook for it.
  if (html !== undefined && /^-|\.(ipynb|corec)$/i.test(html)) {
    throw new Problem(`--html needs the name of the page to write, such as out.html, and not ${html}`);
  }
  if (html !== undefined && files.length > 1) throw new Problem("--html takes one file at a time");
  let worst: ExitCode = EXIT.ok;
  for (const file of files) {
    const code = await run(file, options, start);
    if (code > worst) worst = code;
    if (code === EXIT.interrupted) break;
  }
  return worst;
}

/** A `.corec` file is a notebook of one cell. */
export function opened(file: string): { bytes: Buffer; stored: Notebook; isNotebook: boolean } {
  const bytes = read(file);
  const text = decodeText(bytes);
  if (text.includes("\0")) throw fileError("read", file, "it is not a text file");
  // No program starts with a brace.
  const isNotebook = extname(file).toLowerCase() === ".ipynb" || text.trimStart().startsWith("{");
  // A guess at the code page could spoil the notebook's text for good.
  if (isNotebook && encodingOf(bytes) === LEGACY_ENCODING) {
    throw new Problem(`${file} is not in UTF-8, as a notebook must be\nSave it again with that encoding.`);
  }
  const stored = isNotebook
    ? parseNotebook(text, file)
    : { metadata: {}, cells: [{ cell_type: "code", source: text }] };
  return { bytes, stored, isNotebook };
}

export async function run(file: string, options: RunOptions, start = startEngine): Promise<ExitCode> {
  const { inplace, html, check, parameter = [] } = options;
  const { bytes, isNotebook, stored: original } = opened(file);
  const directory = dirname(resolve(file));
  if (html !== undefined && existsSync(html) && realpathSync(html) === realpathSync(file)) {
    throw new Problem(`--html would overwrite ${file} itself`);
  }
  if (!isNotebook && (inplace || check)) throw new Problem(`--inplace and --check need a notebook, not ${file}`);
  let stored = original;
  if (parameter.length > 0) {
    const { doubtsAbout, withParameters } = await import("./parameters.js");
    stored = withParameters(stored, parameter);
    for (const doubt of doubtsAbout(stored, parameter)) complain(`${file}: ${doubt}`);
  }

  const engine = start(directory);
  return withEngine(engine, (stopped) =>
    isNotebook || html !== undefined
      ? runNotebook({ file, bytes, directory, stored }, options, engine, stopped)
      : printValues(
          engine,
          stored.cells.map(({ source }) => joined(source)),
        ),
  );
}

async function runNotebook(input: Input, options: RunOptions, engine: Engine, stopped: AbortSignal): Promise<ExitCode> {
  const { file, bytes, directory, stored } = input;
  const { inplace, html, check } = options;
  const quiet = inplace || check || html !== undefined;
  const { notebook, failure } = await executeNotebook(stored, engine, {
    stopped,
    print: quiet ? undefined : printCell,
  });
  const report = check ? checkNotebook(file, stored, notebook) : undefined;
  report?.lines.forEach(say);
  if (failure) {
    const outcome = inplace || html !== undefined ? "; nothing was written" : "";
    complain(`${cellName(file, stored, notebook.cells.length)} failed${outcome}`);
    return reportFailure(failure);
  }
  if (inplace) {
    if (!read(file).equals(bytes)) throw new Problem(`${file} was changed while it ran, so it is left as it is now`);
    write(file, formatNotebook(notebook));
    say(`Updated ${file}`);
  }
  if (html !== undefined) {
    const { renderPage } = await import("./page/page.js");
    const pages = new Set<string>();
    const linked = (page: string): string => (pages.add((page = (options.linkBase ?? "") + page)), page);
    write(html, renderPage(notebook, basename(file, extname(file)), { directory, linked }));
    say(`Wrote ${resolve(html)}`);
    const missing = [...pages].filter((page) => !existsSync(resolve(dirname(html), unescape(page))));
    if (missing.length > 0)
      say(`Its links to notebooks lead to pages that are still to be written: ${listed(missing)}`);
  }
  return report?.passed === false ? EXIT.failed : EXIT.ok;
}

function read(file: string): Buffer {
  if (!existsSync(file)) throw fileError("read", file, "there is no such file");
  return readBytes(file, process.cwd(), (size) => {
    if (size > MOST_BYTES) throw fileError("read", file, `it is larger than ${MOST_BYTES / 1e6} MB`);
  });
}

function write(file: string, text: string): void {
  replaceFile(file, process.cwd(), (descriptor) => writeFileSync(descriptor, text));
}

function printCell({ outputs = [] }: Cell): void {
  for (const output of outputs) {
    const { data, traceback, text } = output;
    if (isNote(output)) complain(joined(text).trimEnd());
    else say(Array.isArray(traceback) ? traceback.join("\n") : joined(data?.["text/plain"]));
  }
}
