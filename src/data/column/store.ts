const BLOCK = 16;

/**
 * A long list of short texts without line breaks. They are joined into blocks, so each costs little more than its
 * characters, which is a tenth of what it would take as a fraction of two BigInts.
 */
export class TextList {
  private readonly blocks: string[] = [];
  private open: string[] = [];
  length = 0;

  push(text: string): void {
    this.length++;
    if (this.open.push(text) < BLOCK) return;
    this.blocks.push(this.open.join("\n"));
    this.open = [];
  }

  at(index: number): string {
    const block = this.blocks[Math.floor(index / BLOCK)];
    if (block === undefined) return this.open[index % BLOCK];
    let start = 0;
    for (let skipped = index % BLOCK; skipped > 0; skipped--) start = block.indexOf("\n", start) + 1;
    const end = block.indexOf("\n", start);
    return block.slice(start, end < 0 ? undefined : end);
  }

  *[Symbol.iterator](): Generator<string> {
    for (const block of this.blocks) yield* block.split("\n");
    yield* this.open;
  }
}
