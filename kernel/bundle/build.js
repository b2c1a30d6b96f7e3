// Makes `dist/worker`, from which the worker threads run: see `open.ts`. It follows `tsc`.
import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { openBundle } from "#kernel/bundle/open";
import { bundledPackages, noticesOf } from "../../lab/notices.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const FOLDER = join(ROOT, "dist", "worker");
const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** What the library loads on first use is in the script from the start, since with the cache that is no slower. */
const atOnce = {
  name: "first use",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8").replace(
        /onFirstUse<typeof (\w+)>\(\s*import\.meta\.url,\s*(".*"),?\s*\);/g,
        "() => loaded$1; import * as loaded$1 from $2;",
      ),
    })),
};

const options = { absWorkingDir: ROOT, bundle: true, format: "cjs", platform: "node", minifyWhitespace: true };

rmSync(FOLDER, { recursive: true, force: true });
await build({ ...options, entryPoints: ["kernel/bundle/start.ts"], outfile: join(FOLDER, "start.cjs") });
const { metafile } = await build({
  ...options,
  entryPoints: ["kernel/bundle/parts.ts"],
  outfile: join(FOLDER, "bundle.js"),
  metafile: true,
  plugins: [atOnce],
  external: Object.keys(dependencies).filter((name) => name !== "antlr4ts"),
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "BUNDLE_URL" },
  banner: { js: '(function (module, require, BUNDLE_URL) { "use strict";' },
  footer: { js: "})" },
});
writeFileSync(join(FOLDER, "NOTICES.txt"), noticesOf("This worker", bundledPackages(metafile, ROOT)));

const bundle = openBundle(FOLDER);
for (const step of bundle.parts.warmUpSteps()) await step();
const pieces = [Buffer.from("time,level\n2024-01-31 09:00,1.5\n2024-01-31 10:00,2.25\n")];
bundle.parts.runLive(
  { code: 'x = csv("-", "level"); sum(x) > 2', directory: ROOT, credit: Int32Array.of(100) },
  { pipeAt: (path) => path, next: () => pieces.pop() },
  ({ failure }) => assert.equal(failure, undefined),
);
bundle.saveCache();
