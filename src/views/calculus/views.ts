import { onFirstUse } from "../../base/first-use.js";
import type { View } from "../request.js";
import type * as Derive from "./derive.js";
import { equations } from "./equations.js";
import { wd } from "./verdict.js";

const derive = onFirstUse<typeof Derive>(import.meta.url, "./derive.js");

export const CALCULUS_VIEWS: readonly View[] = [
  {
    name: "wd",
    parameters: ["e"],
    doc: "The well-definedness verdict, with the equation graph and its tightest or guilty cycle.",
    example: "wd(fib())",
    show: wd,
  },
  {
    name: "equations",
    parameters: ["s"],
    doc: "The environment and the value that make up a stream. The text can be run as a cell.",
    example: "equations(nat())",
    show: equations,
  },
  {
    name: "derive",
    parameters: ["e"],
    doc: "The derivation of an expression in the paper's rules, up to the stuck point if it has one.",
    example: "derive(repeat(0))",
    show: (request) => derive().derive(request),
  },
];
