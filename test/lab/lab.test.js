import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cacheDirectory } from "#cli/lab/site";
import { corec } from "../cli/support.js";
import { useFolder } from "../support/folder.js";
import { corecLab, fakeNpm } from "./command.js";
import { caller, connect, stubSite } from "./support.js";

describe("corec lab", () => {
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((lab) => lab.stop("SIGKILL"))));
  const folder = useFolder();
  const at = (...path) => join(folder.path, ...path);

  async function start(args, env) {
    const lab = await corecLab(args, { PATH: at("bin"), JUPYTER_DATA_DIR: at("data"), ...env });
    running.push(lab);
    return lab;
  }

  /** A server with one kernel that has answered, and a way to find the kernel's process. */
  async function startWithKernel() {
    const lab = await start([folder.path, "--no-browser"], { COREC_LAB_SITE: stubSite(at("site")) });
    const page = await connect(lab, (await caller(lab)("POST", "/api/kernels", {})).json.id);
    assert.equal(await page.run("6*7"), "42");
    const kernelPid = () => Number(readFileSync(`/proc/${lab.child.pid}/task/${lab.child.pid}/children`, "utf8"));
    return { lab, page, kernelPid };
  }

  /** An orphan that has ended may wait as a zombie, if nothing reaps it. */
  function isRunning(pid) {
    try {
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    } catch {
      return false;
    }
  }

  it("replaces a kernel that dies, and ends its kernels at Ctrl-C", async () => {
    const { lab, page, kernelPid } = await startWithKernel();
    process.kill(kernelPid(), "SIGKILL");
    await page.until(({ content }) => content.execution_state === "restarting");
    assert.equal(await page.run("2*3"), "6");
    const pid = kernelPid();
    assert.deepEqual([isRunning(pid), await lab.stop("SIGINT"), isRunning(pid)], [true, 0, false]);
  });

  it("leaves no kernel behind when it is killed", async () => {
    const { lab, kernelPid } = await startWithKernel();
    const pid = kernelPid();
    assert.ok(isRunning(pid));
    await lab.stop("SIGKILL");
    while (isRunning(pid)) await sleep(50);
  });

  it("opens a file in the browser with no token on its command line, and says when its port is taken", async () => {
    writeFileSync(at("a b.corec"), "");
    writeFileSync(at("browser"), `#!/bin/sh\necho "$1" > "$0.part" && /bin/mv "$0.part" "$0.log"`, { mode: 0o755 });
    const env = { COREC_LAB_SITE: stubSite(at("site")), BROWSER: at("browser") };
    const lab = await start([at("a b.corec")], env);
    assert.equal(lab.url.pathname, "/lab/tree/a%20b.corec");
    while (!existsSync(at("browser.log"))) await sleep(20);
    const opened = new URL(readFileSync(at("browser.log"), "utf8"));
    const { headers } = await caller(lab)("GET", opened.pathname + opened.search, undefined, { authorization: null });
    assert.deepEqual([opened.href.includes(lab.token), headers.location], [false, lab.url.href]);

    const { status, stderr } = corec(["lab", "--port", lab.url.port], { env });
    assert.deepEqual([status, stderr.split("\n")[0]], [2, `corec: port ${lab.url.port} is taken`]);
    await caller(lab)("POST", "/api/shutdown");
    assert.equal(await lab.exited, 0);
  });

  it("refuses a bad port or path before it builds anything", () => {
    const options = { env: { XDG_CACHE_HOME: at("cache"), COREC_LAB_SITE: "", PATH: "" } };
    assert.match(corec(["lab", "--port", "70000"], options).stderr, /--port needs a number up to 65535/);
    assert.match(corec(["lab", at("missing")], options).stderr, /there is no file or folder/);
    assert.deepEqual(readdirSync(folder.path), []);
  });

  it("says why a build failed, and keeps nothing of it or of one that was killed", () => {
    mkdirSync(at("cache", "corec", "building-old"), { recursive: true });
    utimesSync(at("cache", "corec", "building-old"), 1, 1);
    const env = { XDG_CACHE_HOME: at("cache"), COREC_LAB_SITE: "", PATH: fakeNpm(at("bin")) };
    const { status, stderr } = corec(["lab", folder.path], { env });
    assert.match(stderr, /cannot build JupyterLab: fetching its packages failed\nnpm error no network\n$/);
    assert.deepEqual([status, readdirSync(at("cache", "corec"))], [2, []]);
  });

  it("knows each platform's cache", () => {
    for (const [env, platform, parts] of [
      [{}, "linux", ["home", ".cache"]],
      [{}, "darwin", ["home", "Library", "Caches"]],
      [{ LOCALAPPDATA: "local" }, "win32", ["local"]],
    ]) {
      assert.equal(cacheDirectory(env, platform, "home"), join(...parts, "corec"));
    }
  });
});
