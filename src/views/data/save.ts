import { textOf } from "../../base/source.js";
import { grouped, plural } from "../../base/words.js";
import { SAVED_DIGITS, saveRows } from "../../data/save.js";
import { aside, document, line, prose, styled, type Shown } from "../../display/markup.js";
import { expectString } from "../../explain/expect.js";
import type { Stream } from "../../streams/node.js";
import { endOf, stallRemarks, THOROUGH, withinLists } from "../ends.js";
import type { Request } from "../request.js";
import { rowsOf, stretchOf } from "../sampling.js";
import { cellsOf, LONGEST_SAVED } from "./cells.js";

export function save(request: Request): Shown[] {
  const { workspace, call } = request;
  const path = expectString(request.operand(call.args[0]), "the path of `save`", request.usage);
  const columns = request.columns(call.args.slice(1));
  const streams = columns.map(({ stream }) => stream);
  const asked = request.wholeOption("n", 1);
  const ends = asked === undefined ? streams.map((stream) => endOf(workspace, stream, THOROUGH)) : [];
  const stretch = stretchOf(workspace, streams, 0, asked && withinLists(workspace, streams, 0, asked));
  const labels = call.args.slice(1).map((argument) => textOf(argument.span).replace(/\s*[\r\n]\s*/g, " "));
  const grown = new Map<Stream, number>();
  const { rows, hash, rounded } = saveRows({
    path,
    directory: workspace.directory,
    labels,
    rows: rowsOf(workspace, streams, stretch, (stream) =>
      cellsOf(workspace, stream, stretch, (index) => grown.set(stream, index)),
    ),
  });
  const summary = line(
    `Saved ${plural(rows, "row")} to `,
    styled("code", path),
    styled("quiet", ` · sha256 ${hash.slice(0, 16)}`),
  );
  const warning = `${plural(rounded, "fraction")} had no finite decimal and ${rounded === 1 ? "was" : "were"} rounded to ${SAVED_DIGITS} digits.`;
  const growth = [...grown].map(
    ([stream, index]) =>
      `The fractions of \`${columns[streams.indexOf(stream)].label}\` pass ${grouped(LONGEST_SAVED)} digits at index ${grouped(index)}, and from there on were rounded to ${SAVED_DIGITS} digits.`,
  );
  const isEndless = ends.length > 0 && ends.every((end) => end === Infinity) && workspace.stalls.size === 0;
  const endless = `No end is known, so these are only the first ${plural(rows, "row")}. Say how many to save with \`n=\`.`;
  const notes = [...(isEndless ? [endless] : stallRemarks(workspace)), ...(rounded > 0 ? [warning] : []), ...growth];
  return [document(summary, ...notes.map((note) => aside(...prose(note))))];
}
