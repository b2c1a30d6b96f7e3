/**
 * Shows that every access to a stream on demand ends. `docs/well-definedness.md` has the argument.
 *
 *   1. `reading/` cuts the stream into units, and finds the shape of each one's result and what its body takes.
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
import { Units } from "./reading/units.js";

export type Finding =
  /** Each reason is a sentence. */
  | { readonly isProved: true; readonly reasons: readonly string[]; picture(): GraphPicture | undefined }
  /** The doubt is a sentence without its full stop. */
  | { readonly isProved: false; readonly doubt: string };

/** The caller bounds the work, by the meter. */
export function prove(stream: Stream, elements: Reader): Finding {
  const { meter } = elements;
  const units = new Units(elements);
  const root = units.of(stream);
  const used = new Set([root]);
  for (const unit of used) {
    if (unit.body.lost) return { isProved: false, doubt: `${nameOf(unit)} ${unit.body.lost}` };
    for (const other of unit.body.uses) used.add(other);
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
  const calls = [...needed].flatMap(({ node }) => (node && units.program.callOf(node)) ?? []);
  const applied = calls.flatMap(({ routine, lifted }) => (lifted ? [routine] : []));
  return {
    isProved: true,
    reasons: reasonsFor(steps, edges, counts, applied),
    picture: () => pictureOf(root, edges, steps),
  };
}
