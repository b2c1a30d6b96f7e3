#!/usr/bin/env node
/** The `corec` command. Each subcommand loads its own modules, so that `eval` does not wait for the others'. */
import { Command, CommanderError, Option } from "commander";
import { VERSION } from "../kernel/about.js";
import type { Place } from "./install.js";
import type { LabOptions } from "./lab/lab.js";
import { joinParameters, parameterOption, rawParameterOption } from "./parameter-option.js";
import { describe, EXIT } from "./problem.js";
import type { RunOptions } from "./run.js";
import type { StreamCommand } from "./stream.js";
import { complain } from "./terminal.js";

function program(): Command {
  const corec = new Command("corec")
    .description("Explore infinite streams, in Jupyter or from the command line.")
    .version(VERSION)
    .enablePositionalOptions()
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();

  corec
    .command("eval")
    .description("print the values of a program")
    .argument("<code>", "the program, in quotes")
    // A program may start with a minus sign.
    .allowUnknownOption()
    .action(async (code: string) => {
      process.exitCode = await (await import("./evaluate.js")).evaluate(code, process.cwd());
    });

  corec
    .command("run")
    .description("run notebooks or .corec files")
    .argument("<files...>")
    .option("--inplace", "store the new outputs in the notebook")
    .option("--html <out>", "write a self-contained page")
    .addOption(new Option("--check", "exit with 1 unless the stored outputs are reproduced").conflicts("inplace"))
    .addOption(parameterOption())
    .addOption(rawParameterOption())
    .action(async (files: string[], options: RunOptions) => {
      process.exitCode = await (await import("./run.js")).runAll(files, options);
    });

  corec
    .command("stream")
    .description("write a program's streams as rows, each as soon as its input has come")
    .argument("<code>", 'the program, in quotes; csv("-") and jsonl("-") read standard input')
    .option("--load <file>", "take definitions from a notebook or a .corec file", (file, files: string[] = []) => [
      ...files,
      file,
    ])
    .addOption(parameterOption())
    .addOption(rawParameterOption())
    .option("--jsonl", "write JSON Lines instead of CSV")
    .option("-n, --rows <count>", "stop after so many rows")
    .option("--rate <rows>", "write at most so many rows a second")
    .allowUnknownOption()
    .action(async (code: string, options: StreamCommand) => {
      process.exitCode = await (await import("./stream.js")).streamRows(code, options);
    });

  corec
    .command("lab")
    .description("open JupyterLab on a folder or a file, with no Python")
    .argument("[path]", "the folder to serve, or a file to open", ".")
    .option("--port <n>", "the port to listen on (default: 8888, or the next that is free)")
    .option("--no-browser", "only print the address")
    .action(async (path: string, options: LabOptions) => {
      process.exitCode = await (await import("./lab/lab.js")).lab(path, options);
    });

  corec
    .command("tour")
    .description("register the kernel and open the tour")
    .argument("[options...]", "options for Jupyter, such as --no-browser and --port")
    .allowUnknownOption()
    .action(async (options: string[]) => {
      process.exitCode = await (await import("./tour.js")).tour(options);
    });

  for (const [name, description] of [
    ["install", "register the kernel with Jupyter"],
    ["uninstall", "remove the kernel from Jupyter"],
  ] as const) {
    corec
      .command(name)
      .description(description)
      .addOption(new Option("--user", "for this user (the default)").conflicts(["sysPrefix", "prefix"]))
      .addOption(new Option("--sys-prefix", "for the active Python environment").conflicts("prefix"))
      .option("--prefix <dir>", "under <dir>/share/jupyter")
      .action(async (place: Place) => (await import("./install.js"))[name](place));
  }
  return corec;
}

// A reader such as `head` may leave before the end, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  complain(`corec: cannot write the output: ${error.message}`);
  process.exit(EXIT.unusable);
});

try {
  await program().parseAsync(joinParameters(process.argv.slice(2)), { from: "user" });
} catch (error) {
  // Commander has printed its own message, or the help that was asked for.
  if (!(error instanceof CommanderError)) complain(`corec: ${describe(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.unusable;
}
