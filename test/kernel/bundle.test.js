import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { packagePath } from "#kernel/about";
import { warmUpSteps } from "#src/session/warm-up";

/** Opens the bundle in a new process, and runs a cell from it. */
function opened(...flags) {
  const script = `
    import { openBundle } from "#kernel/bundle/open";
    const { isCached, parts } = openBundle(${JSON.stringify(packagePath("dist/worker"))});
    const { status } = await parts.warmUpSteps().at(-1)();
    process.stdout.write(JSON.stringify({ isCached, status }));`;
  const options = { cwd: import.meta.dirname };
  return JSON.parse(execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], options));
}

describe("the workers' bundle", () => {
  it("starts from its cache", () => assert.deepEqual(opened(), { isCached: true, status: "ok" }));

  it("runs where V8 refuses the cache", () => assert.deepEqual(opened("--no-opt"), { isCached: false, status: "ok" }));

  it("warms up on cells that succeed", async () => {
    const [charts, ...cells] = warmUpSteps();
    await charts();
    for (const cell of cells) assert.equal((await cell()).status, "ok");
  });
});
