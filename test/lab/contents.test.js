import assert from "node:assert/strict";
import * as fs from "node:fs";
import { packagePath } from "#kernel/about";
import { code, markdown, notebook } from "../cli/support.js";
import { THEMES, useServer } from "./support.js";

const text = (content) => ({ type: "file", format: "text", content });

describe("files in Lab", () => {
  const lab = useServer();
  const api = (method, path, body) => lab.call(method, `/api/contents/${path}`, body);
  const onDisk = (name) => fs.readFileSync(lab.file(name), "utf8");

  it("are created, copied, renamed and deleted, and none is replaced on the way", async () => {
    const made = [];
    for (const body of [{ type: "notebook" }, { type: "notebook" }, { ext: "corec" }, { type: "directory" }]) {
      made.push((await api("POST", "", body)).json.name);
    }
    assert.deepEqual(made, ["Untitled.ipynb", "Untitled1.ipynb", "untitled.corec", "Untitled Folder"]);
    assert.deepEqual((await api("GET", "Untitled.ipynb")).json.content.cells, []);
    assert.equal((await api("POST", "", { copy_from: "untitled.corec" })).json.name, "untitled-Copy1.corec");
    assert.equal((await api("PATCH", "Untitled.ipynb", { path: "Untitled1.ipynb" })).status, 409);
    assert.equal((await api("PATCH", "Untitled%20Folder", { path: "é #1" })).json.path, "é #1");
    assert.equal((await api("PATCH", "Untitled.ipynb", { path: "é #1/a.ipynb" })).json.type, "notebook");
    const folder = encodeURIComponent("é #1");
    assert.match((await api("POST", folder, { copy_from: "é #1" })).json.message, /into itself/);
    assert.match((await api("PATCH", folder, { path: "é #1/in" })).json.message, /into itself/);

    fs.mkdirSync(lab.file("é #1", ".git"));
    assert.match((await api("DELETE", folder)).json.message, /not deleted: it holds \.git/);
    fs.rmdirSync(lab.file("é #1", ".git"));
    assert.deepEqual([(await api("DELETE", folder)).status, (await api("DELETE", "")).status], [204, 400]);
    assert.deepEqual(fs.readdirSync(lab.root).sort(), ["Untitled1.ipynb", "untitled-Copy1.corec", "untitled.corec"]);
  });

  it("are uploaded in pieces, appear only when whole, and download as they are", async () => {
    const piece = (chunk, ...bytes) => ({
      type: "file",
      format: "base64",
      chunk,
      content: btoa(String.fromCharCode(...bytes)),
    });
    await api("PUT", "data.bin", piece(1, 0, 255));
    await api("PUT", "data.bin", piece(2, 128));
    assert.deepEqual(fs.readdirSync(lab.root), []);
    await api("PUT", "data.bin", piece(-1, 7));
    assert.deepEqual([...(await lab.call("GET", "/files/data.bin")).bytes], [0, 255, 128, 7]);
    assert.match((await api("PUT", "data.bin", piece(2, 1))).json.message, /piece of data.bin is missing/);
  });

  it("are saved atomically: a reader of the old file keeps all of it", async () => {
    fs.writeFileSync(lab.file("a.corec"), "old", { mode: 0o640 });
    const reader = fs.openSync(lab.file("a.corec"));
    await api("PUT", "a.corec", text("new"));
    assert.deepEqual([fs.readFileSync(reader, "utf8"), onDisk("a.corec")], ["old", "new"]);
    fs.closeSync(reader);
    assert.deepEqual([fs.statSync(lab.file("a.corec")).mode & 0o777, fs.readdirSync(lab.root)], [0o640, ["a.corec"]]);
  });

  it("are not overwritten in silence once changed on disk, though size and time are the same", async () => {
    const change = (content) => (fs.writeFileSync(lab.file("a"), content), fs.utimesSync(lab.file("a"), 1, 1));
    change("one");
    const loaded = (await api("GET", "a?hash=1")).json.hash;
    change("two");
    assert.notEqual((await api("GET", "a?content=0&hash=1")).json.hash, loaded);
    change("six");
    const { status, json } = await api("PUT", "a", text("mine"));
    assert.deepEqual([status, onDisk("a")], [409, "six"]);
    assert.match(json.message, /changed on disk.*save again/);
    assert.deepEqual([(await api("PUT", "a", text("mine"))).status, onDisk("a")], [200, "mine"]);
  });

  it("go back to their checkpoint, also after a move", async () => {
    fs.mkdirSync(lab.file("checkpoints"));
    fs.mkdirSync(lab.file("checkpoints", "checkpoints"));
    await api("PUT", "a", text("first"));
    const { id } = (await api("POST", "a/checkpoints")).json;
    await api("PUT", "a", text("second"));
    await api("PATCH", "a", { path: "checkpoints/b" });
    await api("POST", `checkpoints/b/checkpoints/${id}`);
    assert.equal(onDisk("checkpoints/b"), "first");
    assert.equal((await api("GET", "checkpoints/checkpoints")).json.type, "directory");
  });

  it("are shown in another encoding than UTF-8, and not saved from that guess", async () => {
    fs.writeFileSync(lab.file("a"), "café", "latin1");
    fs.writeFileSync(lab.file("b"), Buffer.from([255, 1, 0, 0]));
    const { content, writable } = (await api("GET", "a?format=text")).json;
    const { status } = await api("PUT", "a", text("cafés"));
    assert.match((await api("GET", "b?format=text")).json.message, /is not a text file/);
    assert.deepEqual([content, writable, status, fs.statSync(lab.file("a")).size], ["café", false, 400, 4]);
  });

  describe("notebooks", () => {
    async function edit(name, change) {
      const { content } = (await api("GET", name)).json;
      change(content);
      assert.equal((await api("PUT", name, { type: "notebook", content })).status, 200);
      return onDisk(name);
    }

    it("differ in one line after one edit", async () => {
      fs.copyFileSync(packagePath("notebooks/tour.ipynb"), lab.file("tour.ipynb"));
      const before = onDisk("tour.ipynb").split("\n");
      const after = (await edit("tour.ipynb", ({ cells }) => (cells[0].source += "!"))).split("\n");
      assert.deepEqual([after.length, after.filter((line, at) => line !== before[at]).length], [before.length, 1]);
    });

    it("are left as they are when Lab has only opened them, however they are laid out", async () => {
      const cells = [code("1\n2", { collapsed: true }), markdown(["a\n", "b"], { attachments: {} })];
      const stored = JSON.stringify({ nbformat: 4, nbformat_minor: 2, metadata: {}, cells }, null, 4);
      fs.writeFileSync(lab.file("a.ipynb"), stored.replaceAll("\n", "\r\n"));
      const before = onDisk("a.ipynb");
      const opened = (content) => {
        Object.assign(content, { nbformat_minor: 5, metadata: { language_info: { name: "corec" } } });
        content.cells.forEach((cell, index) => Object.assign(cell, { id: `id${index}`, metadata: { trusted: true } }));
        Object.assign(content.cells[0].metadata, { collapsed: true, jupyter: { outputs_hidden: true } });
        delete content.cells[1].attachments;
      };
      assert.equal(await edit("a.ipynb", opened), before);
    });

    it("keep the numbers that a browser cannot hold, whichever kernel they are for", async () => {
      const stored = notebook([code("1", { scale: "ONE" })], {
        run: "ID",
        loss: "NaN",
        kernelspec: { name: "python3" },
      });
      fs.writeFileSync(
        lab.file("a.ipynb"),
        stored.replace('"ONE"', "1.0").replace('"ID"', "18446744073709551615").replace('"NaN"', "NaN"),
      );
      const saved = await edit("a.ipynb", ({ cells }) => cells.unshift({ ...code("2"), id: "new" }));
      assert.match(saved, /"id": "new"[^]*"scale": 1\.0\n[^]*"loss": NaN,\n *"run": 18446744073709551615\n/);
    });

    it("are never trusted for saying so, and are not stored as trusted", async () => {
      fs.writeFileSync(lab.file("a.ipynb"), notebook([code("1", { trusted: true })]));
      assert.deepEqual((await api("GET", "a.ipynb")).json.content.cells[0].metadata, {});
      const saved = await edit("a.ipynb", ({ cells }) => (cells[0] = code("2", { trusted: true })));
      assert.doesNotMatch(saved, /trusted/);
    });

    it("say why they cannot be opened, and can then be mended as text", async () => {
      fs.writeFileSync(lab.file("a.ipynb"), '{\n<<<<<<< HEAD\n"cells": []}');
      assert.match((await api("GET", "a.ipynb")).json.message, /merge conflict at line 2/);
      assert.equal((await api("GET", "a.ipynb?type=file&format=text")).json.content, onDisk("a.ipynb"));
    });

    it("are exported as a program", async () => {
      fs.writeFileSync(lab.file("é.ipynb"), notebook([markdown("# A\n\nb"), code(["x = 1\n", "x"]), code("")]));
      const { text, headers } = await lab.call("GET", "/nbconvert/script/%C3%A9.ipynb");
      assert.deepEqual(
        [text, headers["content-disposition"].split("'").at(-1)],
        ["// # A\n\n// b\n\nx = 1\nx\n", "%C3%A9.corec"],
      );
    });
  });

  it("keeps the theme and the open tabs for the next run, outside the folder", async () => {
    const raw = '// mine\n{ "theme": "JupyterLab Dark" }';
    await lab.call("PUT", `/lab/api/settings/${THEMES}`, { raw });
    await lab.call("PUT", "/lab/api/workspaces/default", { data: { tab: 1 } });
    await lab.server.close();
    await lab.start();
    assert.equal((await lab.call("GET", "/lab/api/settings")).json.settings[0].raw, raw);
    assert.deepEqual((await lab.call("GET", "/lab/api/workspaces/default")).json.data, { tab: 1 });
    assert.deepEqual(fs.readdirSync(lab.root), []);
  });
});
