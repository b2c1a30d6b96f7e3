import type { View } from "../request.js";
import { equal } from "./equal.js";
import { recurrence } from "./recurrence.js";

export const PROOF_VIEWS: readonly View[] = [
  {
    name: "equal",
    parameters: ["s", "t"],
    doc: "A proof that two streams are equal, their first difference, or `undecided`.",
    example: "equal(sum(fib()), fib()^^[-]1)",
    show: equal,
  },
  {
    name: "recurrence",
    parameters: ["s"],
    doc: "The proved minimal linear recurrence, with the generating function, and the polynomial or period if there is one.",
    example: "recurrence(sum(nat()))",
    show: recurrence,
  },
];
