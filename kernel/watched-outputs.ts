import { randomUUID } from "node:crypto";
import type { Output } from "../src/base/api.js";
import type { JsonObject } from "./json.js";

/**
 * The outputs of a cell under `%watch`. Each keeps its place and is updated only if it has changed.
 *
 * A front end draws an interactive chart some time after it has removed the old one, which flickers. So charts are
 * pictures until the watch ends.
 */
export class WatchedOutputs {
  private places: { readonly id: string; text: string }[] = [];

  constructor(private readonly publish: (type: string, content: JsonObject) => void) {}

  show(outputs: readonly Output[]): void {
    // The protocol cannot remove one output.
    if (outputs.length < this.places.length) this.clear(true);
    outputs.map(still).forEach((output, at) => {
      const [text, isNew] = [JSON.stringify(output), at === this.places.length];
      const place = (this.places[at] ??= { id: randomUUID(), text: "" });
      if (place.text === text) return;
      place.text = text;
      this.publish(isNew ? "display_data" : "update_display_data", { ...output, transient: { display_id: place.id } });
    });
  }

  /** With `wait`, the outputs stay until the next one comes. */
  clear(wait: boolean): void {
    if (this.places.length > 0) this.publish("clear_output", { wait });
    this.places = [];
  }
}

function still(output: Output): Output {
  const { "image/png": picture, "text/plain": text } = output.data;
  return picture === undefined ? output : { ...output, data: { "image/png": picture, "text/plain": text } };
}
