import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { replaceFile } from "#src/data/replace";
import { refuse, replaceInFs } from "../support/faults.js";
import { useFolder } from "../support/folder.js";

describe("replacing a file", () => {
  const folder = useFolder();
  const at = (name) => join(folder.path, name);
  const read = (name) => fs.readFileSync(at(name), "utf8");
  const replace = (name, text) => replaceFile(name, folder.path, (descriptor) => fs.writeSync(descriptor, text));
  const undoings = [];
  const fake = (name, behaviour) => undoings.push(replaceInFs(name, behaviour));
  beforeEach(() => fs.writeFileSync(at("f"), "old text"));
  afterEach(() => undoings.splice(0).forEach((undo) => undo()));

  /** The old file seems to be another user's. */
  function disown() {
    fake("statSync", (real, ...args) => Object.assign(real(...args), { uid: 4321, gid: 8765 }));
  }

  it("gives the new file the old one's owner", () => {
    const owners = [];
    disown();
    fake("fchownSync", (_real, _descriptor, ...owner) => owners.push(owner));
    replace("f", "new");
    assert.deepEqual([owners, read("f")], [[[4321, 8765]], "new"]);
  });

  for (const [name, arrange] of Object.entries({
    "a mounted file": () => fake("renameSync", () => refuse("EBUSY")),
    "a file whose owner cannot be copied": () => (disown(), fake("fchownSync", () => refuse("EPERM"))),
    "a file in a read-only folder": () => fake("accessSync", (_, path) => path === folder.path && refuse("EROFS")),
    "one of two hard links": () => fs.linkSync(at("f"), at("g")),
  })) {
    it(`writes over ${name}`, () => {
      arrange();
      const [{ ino }, names] = [fs.lstatSync(at("f")), fs.readdirSync(folder.path)];
      for (const text of ["a longer new text", "short", ""]) {
        replace("f", text);
        assert.deepEqual([read("f"), fs.lstatSync(at("f")).ino, fs.readdirSync(folder.path)], [text, ino, names]);
      }
    });
  }

  it("loses nothing when the disk fills while it writes over a file", () => {
    fs.linkSync(at("f"), at("g"));
    fake("writeSync", (real, descriptor, data, offset, length, position) =>
      position + length > 10
        ? (real(descriptor, data, offset, 10 - position, position), refuse("ENOSPC"))
        : real(descriptor, data),
    );
    assert.throws(() => replace("f", "a longer new text"), /the disk is full/);
    assert.deepEqual([read("f"), fs.readdirSync(folder.path)], ["old text", ["f", "g"]]);
  });

  it("follows links to a file that does not exist yet", () => {
    fs.mkdirSync(at("sub"));
    fs.symlinkSync("sub/second", at("first"));
    fs.symlinkSync("../real", at("sub/second"));
    replace("first", "new");
    assert.deepEqual([fs.readlinkSync(at("first")), read("real")], ["sub/second", "new"]);
  });

  it("tries a rename again on Windows, where another program may hold the file for a moment", () => {
    const [platform, { ino }] = [Object.getOwnPropertyDescriptor(process, "platform"), fs.statSync(at("f"))];
    let tries = 0;
    fake("renameSync", (real, ...paths) => (++tries < 3 ? refuse("EPERM") : real(...paths)));
    Object.defineProperty(process, "platform", { value: "win32" });
    undoings.push(() => Object.defineProperty(process, "platform", platform));
    replace("f", "new");
    assert.deepEqual([tries, read("f"), fs.statSync(at("f")).ino === ino], [3, "new", false]);
  });
});
