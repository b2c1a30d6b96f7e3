import assert from "node:assert/strict";
import { columns, fitted, oneLine, wrapped } from "#src/display/lettering";

describe("lettering", () => {
  it("makes one line with no control characters, and keeps the rest", () => {
    assert.equal(oneLine(' a\n\tb\u001b\ud800\u202e\uffff <"😀"> '), 'a b���� <"😀">');
  });

  it("cuts by width, and never within a character", () => {
    assert.deepEqual(
      ["abcde", "abcdef", "😀😀😀", "漢字漢"].map((text) => fitted(text, 5, columns)),
      ["abcde", "abcd…", "😀😀…", "漢字…"],
    );
  });

  it("wraps at spaces, and within a word too long for a line", () => {
    assert.deepEqual(wrapped("ab cd efghijk l", 5, columns), ["ab cd", "efghi", "jk l"]);
  });
});
