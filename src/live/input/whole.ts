import { grouped } from "../../base/words.js";
import { readBytes } from "../../data/files.js";
import type { Origins } from "../../language/origins.js";
import { PipeClient, type Channel } from "./channel.js";

/** Reads each pipe to its end. A pipe gives its bytes only once, so they are kept for later columns and cells. */
export function wholePipes(channel: Channel): Origins {
  const client = new PipeClient(channel);
  const read = new Map<string, Uint8Array[]>();
  return {
    fetch(path, directory, admit, poll) {
      const pipe = client.pipeAt(path, directory);
      if (pipe === undefined) return readBytes(path, directory, admit);
      const pieces = read.get(pipe) ?? [];
      read.set(pipe, pieces);
      let size = pieces.reduce((sum, { length }) => sum + length, 0);
      const report = (): void => poll(() => `waiting for the end of ${path}, after ${grouped(size)} bytes`);
      for (;;) {
        admit(size);
        report();
        const bytes = client.next(pipe, report);
        if (!bytes) break;
        pieces.push(bytes.slice());
        size += bytes.length;
      }
      const all =
        pieces.length === 1 ? Buffer.from(pieces[0].buffer, pieces[0].byteOffset, size) : Buffer.concat(pieces);
      read.set(pipe, [all]);
      return all;
    },
  };
}
