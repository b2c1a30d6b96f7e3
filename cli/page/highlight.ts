/** Corec as HTML, by the parser that highlights it in the editors. */
import { createRequire } from "node:module";
import { packagePath } from "../../kernel/about.js";
import { escapeHtml } from "../../src/base/words.js";

interface Mode {
  startState(): object;
  token(stream: Line, state: object): string | null;
}

/** As much of CodeMirror's `StringStream` as that parser uses. */
class Line {
  start = 0;
  pos = 0;

  constructor(readonly string: string) {}

  match(pattern: RegExp, consume = true): boolean {
    const found = pattern.exec(this.string.slice(this.pos));
    if (found && consume) this.pos += found[0].length;
    return found !== null;
  }

  eatSpace(): boolean {
    return this.match(/^\s+/);
  }

  next(): string {
    return this.string[this.pos++];
  }

  current(): string {
    return this.string.slice(this.start, this.pos);
  }
}

/** The parser looks back to the start of the line at each token, which would be slow on a generated program. */
const LONGEST_LINE = 2000;

export function highlighted(source: string): string {
  const mode = createRequire(import.meta.url)(packagePath("kernel/assets/mode.js")) as Mode;
  const state = mode.startState();
  const lines = source.split("\n").map((text) => {
    if (text.length > LONGEST_LINE) return escapeHtml(text);
    let html = "";
    for (const line = new Line(text); line.pos < text.length; line.start = line.pos) {
      const style = mode.token(line, state);
      const piece = escapeHtml(line.current());
      html += style && style !== "variable" ? `<span class="${style}">${piece}</span>` : piece;
    }
    return html;
  });
  return lines.join("\n");
}
