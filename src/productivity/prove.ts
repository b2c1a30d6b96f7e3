/**
 * Shows that every access to a stream on demand ends. `docs/well-definedness.md` has the argument.
 *
 *   1. `reading/` cuts the stream into units, and finds the shape of each one's result and what its body takes.
 *      It starts again where `proof/ends.ts` finds that a stream was wrongly taken to end.
 *   2. `proof/counting.ts` finds how many elements each unit takes of its arguments and of other units.
 *   3. `proof/cycles.ts` shows that no chain of units that need each other goes on for ever.
 *   4. `explanation.ts` and `picture.ts` say why, or what could not be shown.
 */
import type { GraphPicture } from "../display/graph-model.js";
import type { Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import { doubtAbout, nameOf, reasonsFor } from "./explanation.js";
import { pictureOf } from "./picture.js";
import { Counts, type Edge } from "./proof/counting.js";
import { argue } from "./proof/cycles.js";
import { groundless } from "./proof/ends.js";
import type { Program } from "./program.js";
import { Doubts } from "./reading/doubts.js";
import { reliedOnBy, type Unit } from "./reading/terms.js";
import { Units } from "./reading/units.js";

export type Finding =
  /** Each reason is a sentence. */
  | { readonly isProved: true; readonly reasons: readonly string[]; picture(): GraphPicture | undefined }
  /** The doubt is a sentence without its full stop. */
  | { readonly isProved: false; readonly doubt: string };

/** The caller bounds the work, by the meter. */
export function prove(stream: Stream, elements: Reader): Finding {
  const { meter } = elements;
  const { root, used, program } = read(stream, elements);
  for (const unit of used) {
    const { lost } = unit.body;
    if (lost)
      return { isProved: false, doubt: `${lost.culprit ? `\`${lost.culprit}\`` : nameOf(unit)} ${lost.message}` };
  }
  const counts = new Counts(root, meter);
  const [needed, edges] = [new Set([root]), new Array<Edge>()];
  for (const unit of needed) {
    for (const edge of counts.edgesFrom(unit)) {
      edges.push(edge);
      needed.add(edge.target);
    }
  }
  const { steps, stuck } = argue(edges, meter);
  if (stuck) return { isProved: false, doubt: doubtAbout(stuck, meter) };
  const calls = [...needed].flatMap(({ node }) => (node && program.callOf(node)) ?? []);
  const applied = calls.flatMap(({ routine, lifted }) => (lifted ? [routine] : []));
  return {
    isProved: true,
    reasons: reasonsFor(steps, edges, counts, applied),
    picture: () => pictureOf(root, edges, steps),
  };
}

function read(stream: Stream, elements: Reader): { root: Unit; used: Unit[]; program: Program } {
  for (const doubts = new Doubts(); ;) {
    const units = new Units(elements, doubts);
    const root = units.nodeUnit(stream);
    const used = reliedOnBy(root);
    const doubted = groundless(used, elements.meter);
    if (doubted.length === 0) return { root, used, program: units.program };
    for (const unit of doubted) doubts.add(unit);
  }
}
