/** V8 is slow at code that it has not run yet. These cells go the ways of most first cells: a verdict, elements, a chart. */
import { Session } from "./session.js";

const CELLS = [
  "cubes = nat()**3; sum(1/(cubes + 1))",
  "skip(s) = if s(0) == s(1) then skip(s^) else s(0):skip(s^); w = 1:2:merge(w + 4, 3*w); skip(w)",
  "odd = filter(n -> n%2 == 1, nat()); total(take(odd, 10))",
];

/** Short steps, in a session of their own, so that a real cell need not wait for them all. */
export function warmUpSteps(): (() => Promise<unknown>)[] {
  const session = new Session();
  return [() => session.warmUp(), ...CELLS.map((cell) => () => session.execute(cell, { display: () => undefined }))];
}
