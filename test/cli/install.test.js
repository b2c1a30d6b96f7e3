import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { packagePath } from "#kernel/about";
import { userDataDirectory } from "#kernel/kernelspec";
import { valueOf, withKernel } from "../kernel/support.js";
import { useFolder } from "../support/folder.js";
import { corec } from "./support.js";

describe("corec install", () => {
  const folder = useFolder();
  const underPrefix = () => join(folder.path, "share", "jupyter", "kernels", "corec");

  it("writes a kernelspec that starts the kernel with nothing on the PATH", async () => {
    const { status } = spawnSync(process.execPath, [packagePath("install.js"), "--prefix", folder.path]);
    assert.equal(status, 0);
    const assets = ["kernel.js", "kernel.json", "logo-32x32.png", "logo-64x64.png", "logo-svg.svg", "mode.js"];
    assert.deepEqual(readdirSync(underPrefix()).sort(), assets);
    const { argv, interrupt_mode: mode, language } = JSON.parse(readFileSync(join(underPrefix(), "kernel.json")));
    assert.deepEqual([mode, language, isAbsolute(argv[0]), isAbsolute(argv[1])], ["message", "corec", true, true]);
    await withKernel({ argv, directory: folder.path, env: { PATH: "" } }, async (client) => {
      assert.equal(await valueOf(client, "fib()(10)"), "55");
    });
  });

  it("honours JUPYTER_DATA_DIR, can be repeated, and is undone by uninstall", () => {
    const options = { env: { JUPYTER_DATA_DIR: folder.path, PATH: "" } };
    assert.deepEqual([corec(["install"], options).status, corec(["install", "--user"], options).status], [0, 0]);
    assert.deepEqual(readdirSync(join(folder.path, "kernels")), ["corec"]);
    const extension = join(folder.path, "labextensions", "corec");
    const { jupyterlab } = JSON.parse(readFileSync(join(extension, "package.json")));
    assert.ok([jupyterlab._build.load, "static/mode.js"].every((file) => existsSync(join(extension, file))));
    assert.equal(corec(["uninstall"], options).status, 0);
    for (const name of ["kernels", "labextensions"]) assert.deepEqual(readdirSync(join(folder.path, name)), []);
    assert.match(corec(["uninstall"], options).stderr, /no Corec kernel is registered in/);
  });

  it("finds the active environment for --sys-prefix, or says that there is none", () => {
    const none = { VIRTUAL_ENV: "", CONDA_PREFIX: "", PATH: folder.path };
    assert.match(corec(["install", "--sys-prefix"], { env: none }).stderr, /found no Python/);
    corec(["install", "--sys-prefix"], { env: { ...none, CONDA_PREFIX: folder.path } });
    assert.ok(existsSync(join(underPrefix(), "kernel.json")));
  });

  it("refuses two places at once, and one that it cannot write", () => {
    assert.match(corec(["install", "--user", "--prefix", folder.path]).stderr, /cannot be used with/);
    writeFileSync(join(folder.path, "share"), "");
    const { status, stderr } = corec(["install", "--prefix", folder.path]);
    assert.equal(status, 2);
    assert.match(stderr, /^corec: cannot change .*not a folder\n$/);
  });

  it("knows each platform's folder", () => {
    for (const [env, platform, parts] of [
      [{}, "linux", ["home", ".local", "share", "jupyter"]],
      [{ XDG_DATA_HOME: "xdg" }, "linux", ["xdg", "jupyter"]],
      [{ XDG_DATA_HOME: "xdg" }, "darwin", ["home", "Library", "Jupyter"]],
      [{ APPDATA: "roaming" }, "win32", ["roaming", "jupyter"]],
      [{}, "win32", ["home", ".jupyter", "data"]],
      [{ JUPYTER_PLATFORM_DIRS: "1" }, "linux", ["home", ".local", "share", "jupyter"]],
      [{ JUPYTER_PLATFORM_DIRS: "1" }, "darwin", ["home", "Library", "Application Support", "Jupyter"]],
      [{ JUPYTER_PLATFORM_DIRS: "Off" }, "darwin", ["home", "Library", "Jupyter"]],
      [{ JUPYTER_PLATFORM_DIRS: "yes", LOCALAPPDATA: "local", APPDATA: "roaming" }, "win32", ["local", "Jupyter"]],
      [{ JUPYTER_PLATFORM_DIRS: "0", LOCALAPPDATA: "local", APPDATA: "roaming" }, "win32", ["roaming", "jupyter"]],
    ]) {
      assert.equal(userDataDirectory(env, platform, "home"), join(...parts));
    }
  });
});
