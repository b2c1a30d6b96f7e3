import { line, prose, type Block } from "../../display/markup.js";
import { horizonOf, horizonText } from "../../elements/horizon.js";
import type { Stream } from "../../streams/node.js";

/** What running a stream on live data would take. Nothing if it reads no data. */
export function horizonRemark(stream: Stream): Block[] {
  const horizon = horizonOf([stream]);
  return horizon ? [line(...prose(horizonText(horizon)))] : [];
}
