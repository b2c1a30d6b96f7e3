import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { decodeText, readSourceFile } from "#src/data/text";
import { initialSettings } from "#src/base/settings";
import { scratchFolder } from "./support.js";

const TEXT = "// Größe in €\r\nx = 1:x\n";

describe("decodeText", () => {
  const FORMS = [
    ["utf-8", false],
    ["utf-8", true],
    ["utf-16le", true],
    ["utf-16be", true],
    ["utf-16le", false],
    ["utf-16be", false],
    ["utf-32le", true],
    ["utf-32be", true],
    ["windows-1252", false],
  ];
  for (const [encoding, addBOM] of FORMS) {
    it(`recognises ${encoding} ${addBOM ? "with" : "without"} a byte-order mark`, () => {
      assert.equal(decodeText(iconv.encode(TEXT, encoding, { addBOM })), TEXT);
    });
  }

  it("takes a stated encoding, unless a mark contradicts it", () => {
    assert.equal(decodeText(Uint8Array.of(0xcc, 0xe8, 0xf0), "windows-1251"), "Мир");
    assert.equal(decodeText(Buffer.from("\uFEFFМир"), "windows-1251"), "Мир");
    assert.throws(() => decodeText(Uint8Array.of(65), "klingon"), { ename: "TypeError" });
  });
});

describe("readSourceFile", () => {
  const folder = scratchFolder();
  const load = (path, settings) => readSourceFile(path, folder.directory, { ...initialSettings(), ...settings });

  it("names the source as it was typed", () => {
    folder.write("my file.corec", iconv.encode(TEXT, "utf-16le", { addBOM: true }));
    assert.deepEqual(load("my file.corec"), { text: TEXT, name: "my file.corec" });
  });

  it("suggests a forgotten extension, and refuses what is not text", () => {
    folder.write("lib.corec", Buffer.alloc(8));
    assert.throws(() => load("lib"), { ename: "DataError", hint: "Did you mean `lib.corec`?" });
    assert.throws(() => load("lib.corec"), { message: "cannot read `lib.corec`: it is not a text file" });
  });

  it("counts characters against the `cell` limit, not bytes", () => {
    folder.write("a.corec", "数".repeat(100));
    assert.equal(load("a.corec", { cell: 100 }).text.length, 100);
    for (const length of [101, 1000]) {
      folder.write("a.corec", "x".repeat(length));
      assert.throws(() => load("a.corec", { cell: 100 }), { limit: "cell" });
    }
  });
});
