import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { markdown, notebook } from "../cli/support.js";
import { useServer } from "./support.js";

const SECRET = notebook([]);
const TEXT = { type: "file", format: "text", content: "written" };

describe("what the Lab server keeps to its folder", () => {
  const lab = useServer();
  let outside;

  beforeEach(() => {
    // Its name starts with the root's, which a test by prefix would let through.
    outside = `${lab.root}-other`;
    for (const folder of [outside, lab.file("sub"), lab.file(".git")]) mkdirSync(folder);
    for (const folder of [outside, lab.file(".git")]) writeFileSync(join(folder, "secret"), SECRET);
    writeFileSync(lab.file("own"), "own");
    symlinkSync(outside, lab.file("folder-link"));
    symlinkSync("../../root-other/secret", lab.file("sub", "file-link"));
    symlinkSync(join(outside, "unmade"), lab.file("dangling"));
    symlinkSync(".git/secret", lab.file("hidden-link"));
    symlinkSync("loop", lab.file("loop"));
    symlinkSync(lab.file("own"), join(outside, "back"));
  });

  function assertUntouched() {
    assert.deepEqual(readdirSync(outside), ["back", "secret"]);
    for (const folder of [outside, lab.file(".git")])
      assert.equal(readFileSync(join(folder, "secret"), "utf8"), SECRET);
  }

  for (const path of [
    "../root-other/secret",
    "sub/../../root-other/secret",
    "folder-link",
    "folder-link/secret",
    "folder-link/new",
    "folder-link/back",
    "sub/file-link",
    "dangling",
    "loop",
    ".git/secret",
    "hidden-link",
  ]) {
    it(`neither reads nor changes ${path}`, async () => {
      const escaped = encodeURIComponent(path);
      for (const [method, address, body] of [
        ["GET", `/api/contents/${escaped}`],
        ["GET", `/files/${escaped}`],
        ["GET", `/nbconvert/script/${escaped}`],
        ["PUT", `/api/contents/${escaped}`, TEXT],
        ["PUT", `/api/contents/${escaped}`, { type: "directory" }],
        ["POST", `/api/contents/${escaped}`, { type: "notebook" }],
        ["POST", `/api/contents/${escaped}`, { copy_from: "own" }],
        ["POST", `/api/contents/${escaped}/checkpoints`],
        ["POST", "/api/contents", { copy_from: path }],
        ["PATCH", `/api/contents/${escaped}`, { path: "taken" }],
        ["PATCH", "/api/contents/own", { path }],
        ["DELETE", `/api/contents/${escaped}`],
        ["POST", "/api/sessions", { path }],
        ["POST", "/api/kernels", { path }],
      ]) {
        const { status, text } = await lab.call(method, address, body);
        assert.equal(status, 403, `${method} ${address} ${JSON.stringify(body)}: ${text}`);
      }
      assertUntouched();
    });
  }

  it("serves nothing beside the site, and takes an absolute path from the root", async () => {
    for (const path of [
      "/static/..%2Froot-other%2Fsecret",
      "/static/../../root-other/secret",
      "/kernelspecs/corec/..%2F..%2Fpackage.json",
      "/files/../root-other/secret",
      `/files/${encodeURI(outside)}/secret`,
      "/lab/api/workspaces/..%2F..%2Fsecret",
    ]) {
      assert.ok([403, 404].includes((await lab.call("GET", path)).status), path);
    }
    assert.equal((await lab.call("POST", "/api/contents", { ext: "/../../root-other/new" })).status, 400);
    assertUntouched();
  });

  it("lists none of them, and follows a link that stays inside", async () => {
    symlinkSync("own", lab.file("alias"));
    const { content } = (await lab.call("GET", "/api/contents")).json;
    assert.deepEqual(content.map(({ name }) => name).sort(), ["alias", "own", "sub"]);
    await lab.call("PUT", "/api/contents/alias", TEXT);
    assert.equal(readFileSync(lab.file("own"), "utf8"), "written");
  });

  it("brings nothing in by copying a folder, and takes nothing outside by deleting one", async () => {
    symlinkSync(outside, lab.file("sub", "way-out"));
    const { path } = (await lab.call("POST", "/api/contents", { copy_from: "sub" })).json;
    assert.equal((await lab.call("GET", `/files/${path}/way-out/secret`)).status, 403);
    assert.equal((await lab.call("DELETE", `/api/contents/${path}`)).status, 204);
    assertUntouched();
  });

  it("embeds only its own pictures in an exported page", async () => {
    for (const folder of [lab.root, outside]) writeFileSync(join(folder, "a.png"), folder);
    const pictures = ["a.png", "../root-other/a.png", "folder-link/a.png", encodeURI(join(outside, "a.png"))];
    writeFileSync(lab.file("n.ipynb"), notebook(pictures.map((path) => markdown(`![](${path})`))));
    const { text } = await lab.call("GET", "/nbconvert/html/n.ipynb");
    assert.deepEqual(text.match(/(?<=image\/png;base64,)[^"]+/g).map(atob), [lab.root]);
  });

  it("does not wait on a named pipe", async () => {
    execFileSync("mkfifo", [lab.file("pipe")]);
    for (const path of ["/files/pipe", "/api/contents/pipe"]) assert.equal((await lab.call("GET", path)).status, 400);
  });
});
