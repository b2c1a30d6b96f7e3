import { isObject, type JsonObject } from "../kernel/json.js";
import type { Message } from "../kernel/wire.js";
import { type CellOutput, storedBundle } from "./notebook.js";

/** What a notebook holds for a cell after these messages, with its clears and updates applied. */
export function outputsOf(published: readonly Message[]): CellOutput[] {
  let outputs: CellOutput[] = [];
  let clearPending = false;
  const displays = new Map<unknown, CellOutput>();
  const add = (output: CellOutput): CellOutput => {
    if (clearPending) [outputs, clearPending] = [[], false];
    outputs.push(output);
    return output;
  };
  for (const { header, content } of published) {
    const type = header.msg_type;
    const id = isObject(content.transient) ? content.transient.display_id : undefined;
    switch (type) {
      case "display_data":
        displays.set(id, add({ output_type: type, ...bundleOf(content) }));
        break;
      case "update_display_data":
        Object.assign(displays.get(id) ?? {}, bundleOf(content));
        break;
      case "execute_result":
        add({ output_type: type, execution_count: content.execution_count, ...bundleOf(content) });
        break;
      case "error":
        add({ output_type: type, ...content });
        break;
      case "clear_output":
        clearPending = content.wait === true;
        if (!clearPending) outputs = [];
    }
  }
  return outputs;
}

function bundleOf(content: JsonObject): Pick<CellOutput, "data" | "metadata"> {
  return { data: storedBundle(content.data as JsonObject), metadata: content.metadata as JsonObject };
}
