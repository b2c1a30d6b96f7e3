import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { packagePath } from "#kernel/about";
import { atTerminal, fakeNpm, SCRIPT, serving } from "../lab/command.js";
import { caller } from "../lab/support.js";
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
    Object.assign(env, { XDG_CACHE_HOME: join(root, "cache"), COREC_LAB_SITE: "", SHELL: "/bin/sh" });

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

  /** The first to get here builds the site. The others find it built, which shows that they ship the same sources. */
  async function assertServesLab(cwd, command, ...args) {
    const builds = !existsSync(env.XDG_CACHE_HOME);
    const lab = await serving(SCRIPT, atTerminal(command, ...args, "--no-browser", "--port=0"), { cwd, env });
    try {
      assert.equal(/Fetching its packages… \d+ s/.test(lab.log()), builds, lab.log());
      assert.equal(readdirSync(join(env.XDG_CACHE_HOME, "corec")).length, 1);
      for (const path of ["/static/main.js", "/kernelspecs/corec/labextension.js", "/api/contents/tour.ipynb"]) {
        assert.equal((await caller(lab)("GET", path)).status, 200, path);
      }
    } finally {
      lab.child.stdin.write("\x03");
      await lab.exited;
    }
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

    // Permissions do not hold root back, so the times show that the package could be read-only.
    const home = join(project, "node_modules", "corec");
    const times = () => ["", ...readdirSync(home, { recursive: true })].map((at) => statSync(join(home, at)).mtimeMs);
    const before = times();
    await assertServesLab(project, command, "lab", "corec-notebooks");
    assert.deepEqual(times(), before);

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

  it("installs from a lean tarball", async () => {
    const folder = clone("to pack");
    const [{ filename, files }] = JSON.parse(run(folder, "npm", "pack", "--json"));
    const strays = files.filter(({ path }) =>
      /^(test|bench|grammar|\.ci)\/|node_modules|(?<!\.d)\.ts$|\.tsbuildinfo$/.test(path),
    );
    assert.deepEqual(strays, []);
    assert.ok(files.some(({ path }) => path === "dist/worker/NOTICES.txt"));
    assert.match(readFileSync(join(folder, "dist/worker/NOTICES.txt"), "utf8"), /^antlr4ts \d[^]*Copyright/m);
    await assertInstalls("from tarball", join(folder, filename));
  });

  it("installs from a git URL", () => assertInstalls("from git", `git+${pathToFileURL(join(root, "origin"))}`));

  it("npm start sets up a fresh clone, and leaves it clean", async () => {
    const folder = clone("a clone");
    assert.match(run(folder, "npm", "start"), /corec-tour\.html/);
    await assertTourRan(folder, folder);
    await assertServesLab(folder, "npm", "start", "--");

    const offline = { ...env, PATH: fakeNpm(join(root, "offline")), XDG_CACHE_HOME: join(root, "no cache") };
    const tour = atTerminal(process.execPath, "dist/cli/main.js", "tour");
    const { status, stdout } = spawnSync(SCRIPT, tour, { cwd: folder, env: offline, encoding: "utf8" });
    assert.match(stdout, /cannot build JupyterLab[^]*no network[^]*Wrote .*corec-tour\.html/);
    assert.equal(status, 0);
    assert.equal(run(folder, "git", "status", "--porcelain"), "");
  });
});
