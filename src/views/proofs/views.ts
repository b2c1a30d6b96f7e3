import { onFirstUse } from "../../base/first-use.js";
import type { View } from "../request.js";
import type * as Equal from "./equal.js";
import { guess, GUESS_TERMS } from "./guess.js";
import type * as Recurrence from "./recurrence.js";

const recurrence = onFirstUse<typeof Recurrence>(import.meta.url, "./recurrence.js");
const equal = onFirstUse<typeof Equal>(import.meta.url, "./equal.js");

export const PROOF_VIEWS: readonly View[] = [
  {
    name: "equal",
    parameters: ["s", "t"],
    doc: "A proof that two streams are equal, their first difference, or `undecided`.",
    example: "equal(sum(fib()), fib()^^[-]1)",
    show: (request) => equal().equal(request),
  },
  {
    name: "recurrence",
    parameters: ["s"],
    doc: "A proved linear recurrence, with constant or polynomial coefficients, and a closed form where there is one. With constant coefficients it is minimal, and comes with the generating function and any period.",
    example: "recurrence(sum(nat()))",
    show: (request) => recurrence().recurrence(request),
  },
  {
    name: "guess",
    parameters: ["terms"],
    repeats: true,
    options: { n: `how many terms of a stream to use; by default up to ${GUESS_TERMS}` },
    doc: "A definition that fits some numbers, or the first terms of a stream, with terms to spare. It is not proved.",
    example: "guess(1, 1, 2, 5, 14, 42, 132, 429, 1430)",
    show: guess,
  },
];
