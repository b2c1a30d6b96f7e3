// Makes a checkout ready to run: installs its dependencies and builds it, each only where needed.
// It is plain JavaScript with no dependencies, since it runs before there are any.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL(".", import.meta.url));
const BUILT = join(ROOT, "dist", ".built");

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

function fail(message) {
  console.error(`corec: ${message}`);
  process.exit(1);
}

function run(what, command, args, options) {
  console.error(`${what}…`);
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) fail(`${what.toLowerCase()} failed${error ? `: ${error.message}` : ""}`);
}

function hasDependencies({ dependencies, devDependencies }) {
  const locked = readJson("package-lock.json").packages;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!existsSync(join(ROOT, folder, "package.json"))) return false;
    return readJson(folder, "package.json").version === locked[folder]?.version;
  });
}

function isBuilt() {
  if (!existsSync(BUILT)) return false;
  const sources = readJson("tsconfig.json").include.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const built = Number(readFileSync(BUILT, "utf8"));
  return ["tsconfig.json", ...sources].every((path) => statSync(join(ROOT, path)).mtimeMs < built);
}

const manifest = readJson("package.json");

// The kernel loads ES modules with `require`, which is what the supported versions have in common.
if (!process.features.require_module) fail(`this needs Node ${manifest.engines.node}, not ${process.versions.node}`);

// An installed package comes built, and has no sources.
if (existsSync(join(ROOT, "tsconfig.json"))) {
  // `npm ci` ends by running this file, which must not start it again.
  if (process.env.npm_command !== "ci" && !hasDependencies(manifest)) {
    // The options undo those inherited from an outer npm. On Windows npm is a batch file, which needs a shell.
    run("Installing dependencies", "npm ci --include=dev --no-global --no-dry-run", [], { shell: true });
  }
  if (!isBuilt()) {
    const started = Date.now();
    run("Building", process.execPath, [join("node_modules", "typescript", "bin", "tsc")]);
    run("Bundling", process.execPath, [join("kernel", "bundle", "build.js")]);
    writeFileSync(BUILT, String(started));
  }
}
