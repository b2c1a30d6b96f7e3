// Regenerates grammar/generated/ from Corec.g4. With --check it changes nothing, and fails if the two have drifted apart.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const FILES = ["CorecLexer.ts", "CorecParser.ts"];
const target = join(import.meta.dirname, "generated");

/**
 * ANTLR's output predates TypeScript's `override`, and ES modules. Its runtime is CommonJS, which `require` loads in
 * half the time that `import` takes.
 */
function modernised(code) {
  const body = code
    .replaceAll("\r\n", "\n")
    .replace(/^import \{ (\w+) \} from (".+");$/gm, "import $1Module = require($2);\nimport $1 = $1Module.$1;")
    .replace(/^import \* as (\w+) from (".+");$/gm, "import $1 = require($2);");
  return `// @ts-nocheck\n${body.trimEnd()}\n`;
}

function generate() {
  const tool = createRequire(import.meta.url).resolve("antlr4ts-cli/antlr4ts");
  const scratch = mkdtempSync(join(tmpdir(), "corec-grammar-"));
  try {
    // The grammar's path is copied into the output, so it must be relative.
    const options = ["-Werror", "-no-listener", "-o", scratch, "Corec.g4"];
    const { status } = spawnSync(process.execPath, [tool, ...options], {
      cwd: import.meta.dirname,
      stdio: ["ignore", "ignore", "inherit"],
    });
    if (status !== 0 || !FILES.every((name) => existsSync(join(scratch, name)))) return undefined;
    return new Map(FILES.map((name) => [name, modernised(readFileSync(join(scratch, name), "utf8"))]));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const generated =
  generate() ?? fail("ANTLR made no parser. It needs `java` on the PATH and a grammar without warnings.");
if (process.argv.includes("--check")) {
  const committed = (name) =>
    existsSync(join(target, name)) ? readFileSync(join(target, name), "utf8").replaceAll("\r\n", "\n") : undefined;
  const stale = [...new Set([...FILES, ...readdirSync(target)])].filter(
    (name) => committed(name) !== generated.get(name),
  );
  if (stale.length > 0) fail(`Out of step with Corec.g4: ${stale.join(", ")}. Run \`npm run grammar\`.`);
} else {
  rmSync(target, { recursive: true, force: true });
  mkdirSync(target);
  for (const [name, code] of generated) writeFileSync(join(target, name), code);
}
