/** The recursions that an earlier reading assumed to give a stream that ends, though nothing shows it. */
import type { Unit } from "./terms.js";

export class Doubts {
  /** For each node or function, what was known of the ends of its arguments. */
  private readonly all = new Map<object, Set<string>>();

  add(unit: Unit): void {
    const [origin, ends] = keyOf(unit);
    this.all.set(origin, new Set(this.all.get(origin)).add(ends));
  }

  has(unit: Unit): boolean {
    const [origin, ends] = keyOf(unit);
    return this.all.get(origin)?.has(ends) ?? false;
  }
}

function keyOf({ node, instance }: Unit): [object, string] {
  if (!instance) return [node!, ""];
  return [instance.routine.body, instance.shapes.map((shape) => shape.sort === "stream" && shape.end).join()];
}
