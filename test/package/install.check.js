import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "#kernel/about";
import { valueOf, withKernel } from "../kernel/support.js";
import { codeBlocks } from "../support/docs.js";

/** All that is on the PATH: no Python, Java or Jupyter. Git's own scripts call the last four. */
const TOOLS = ["node", "npm", "git", "sh", "basename", "sed", "uname", "expr"];

describe("outside the checkout, with only Node and git", function () {
  this.timeout(600_000);
  let root, env;

  function run(cwd, command, ...args) {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
    assert.equal(status, 0, `${command} ${args.join(" ")}\n${error ?? stdout + stderr}`);
    return stdout;
  }

  before(() => {
    root = mkdtempSync(join(tmpdir(), "corec-package-"));
    mkdirSync(join(root, "bin"));
    for (const tool of TOOLS) {
      const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, tool));
      symlinkSync(candidates.find(existsSync), join(root, "bin", tool));
    }
    env = { ...process.env, PATH: join(root, "bin"), JUPYTER_DATA_DIR: join(root, "jupyter") };

    // A repository of the working tree as it is now, committed or not.
    const origin = join(root, "origin");
    const files = run(packagePath(""), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
    for (const file of files.split("\0").filter((name) => name && existsSync(packagePath(name)))) {
      cpSync(packagePath(file), join(origin, file));
    }
    run(origin, "git", "init");
    run(origin, "git", "add", ".");
    run(origin, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "All");
  });

  after(() => rmSync(root, { recursive: true, force: true }));

  function clone(name) {
    run(root, "git", "clone", "origin", name);
    return join(root, name);
  }

  async function assertTourRan(folder, home) {
    assert.match(readFileSync(join(folder, "corec-tour.html"), "utf8"), /<figure data-vega=/);
    const { argv } = JSON.parse(readFileSync(join(root, "jupyter", "kernels", "corec", "kernel.json"), "utf8"));
    assert.ok(argv[1].startsWith(home), argv[1]);
    await withKernel({ argv, env }, async (client) => assert.equal(await valueOf(client, "fib()(30)"), "832040"));
  }

  async function assertInstalls(name, source) {
    const project = join(root, name);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    run(project, "npm", "install", source);
    const command = join(project, "node_modules", ".bin", "corec");
    assert.equal(run(project, command, "eval", "fib()(30)"), "832040\n");
    run(project, command, "tour");
    await assertTourRan(project, join(project, "node_modules", "corec"));
    run(project, command, "run", join("corec-notebooks", "tour.ipynb"), "--check");
    run(project, command, "uninstall");

    const [example] = codeBlocks("docs/install.md", "ts");
    writeFileSync(join(project, "example.ts"), example);
    run(
      project,
      "node",
      packagePath("node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "example.ts",
    );
    assert.equal(run(project, "node", "example.js").trim(), /\/\/ (.*)\n/.exec(example)[1]);
  }

  it("npm start sets up a fresh clone, and leaves it clean", async () => {
    const folder = clone("a clone");
    assert.match(run(folder, "npm", "start"), /corec-tour\.html/);
    await assertTourRan(folder, folder);
    assert.equal(run(folder, "git", "status", "--porcelain"), "");
  });

  it("installs from a lean tarball", async () => {
    const folder = clone("to pack");
    const [{ filename, files }] = JSON.parse(run(folder, "npm", "pack", "--json"));
    const strays = files.filter(({ path }) => /^(test|bench|grammar|\.ci)\/|(?<!\.d)\.ts$|\.tsbuildinfo$/.test(path));
    assert.deepEqual(strays, []);
    await assertInstalls("from tarball", join(folder, filename));
  });

  it("installs from a git URL", () => assertInstalls("from git", `git+${pathToFileURL(join(root, "origin"))}`));
});
