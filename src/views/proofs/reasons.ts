/** Why a proof holds, in a sentence or two. */
import type { Proof } from "../../algebra/comparison.js";
import { grouped, listed, plural } from "../../base/words.js";
import { periodLength } from "./formulas.js";

const METHODS: Readonly<Record<Proof["method"], string>> = {
  congruence: "unfolding",
  linear: "a linear recurrence",
  periods: "periods",
  coinduction: "coinduction",
  "d-finite": "a recurrence with polynomial coefficients",
  ring: "the laws of power series",
  series: "an equation for power series",
  regular: "the matrices of regular streams",
  ends: "following undefined elements",
  lists: "comparing their elements",
  operands: "comparing operands",
  strands: "splitting the indices",
  solution: "the unique solution of an equation",
};

const indices = (count: number): string => (count === 1 ? "one index" : `${grouped(count)} indices`);

function ofParts(steps: readonly Proof[], part: string): string {
  return `Each ${part} is settled by ${listed([...new Set(steps.map(({ method }) => METHODS[method]))], "or")}.`;
}

export function reason(proof: Proof, labels: readonly string[]): string {
  switch (proof.method) {
    case "congruence":
      return "They are the same computation: unfolding their equations side by side never leads to a mismatch.";
    case "linear":
      return (
        `By their equations, their difference satisfies a linear recurrence of order at most ${grouped(proof.order)}. ` +
        `It is zero at the first ${proof.order === 1 ? "index" : `${grouped(proof.order)} indices`}, so it is zero for ever.`
      );
    case "periods":
      return (
        `Both repeat (${proof.periods.map((period) => `period ${periodLength(period)}`).join("; ")}). ` +
        `They agree on the first ${plural(proof.compared, "element")}, which covers both periods together.`
      );
    case "coinduction": {
      const { start, depth } = proof;
      const range = start > 0 ? `From index ${grouped(start)} on` : "At every index";
      const given = depth === 1 ? "at one index implies" : `at ${depth} consecutive indices implies`;
      const step =
        depth === 0
          ? "their elements have the same polynomial normal form"
          : `their equations show that agreement ${given} agreement at the next`;
      const base =
        start + depth > 0
          ? ` They agree on the first ${start + depth === 1 ? "element" : plural(start + depth, "element")}.`
          : "";
      return `By coinduction. ${range}, ${step}.${base}`;
    }
    case "d-finite":
      return proof.order === 0
        ? `Written by their recurrences, their elements have the same normal form.${proof.free > 0 ? ` They also agree at the ${indices(proof.free)} where that form does not apply.` : ""}`
        : `By their equations, their difference satisfies a linear recurrence of order ${proof.order} with polynomial coefficients. ` +
            `They agree at the ${indices(proof.free)} where it does not give an element from earlier ones, so they agree for ever.`;
    case "ring":
      return "As power series they are the same, by their equations and the laws of a commutative ring with a derivative.";
    case "series": {
      const { starts } = proof;
      const given = "By their equations, the difference of their power series satisfies a linear";
      if (starts.length === 0) return `${given} equation whose only solution among power series is zero.`;
      return `${given} differential equation. A solution other than zero would start at index ${listed(starts.map(grouped), "or")}, but they agree there.`;
    }
    case "regular":
      return (
        `Both are ${proof.base}-regular: by their equations, each element is a product of matrices of size ${grouped(Math.max(1, proof.dimension))}, ` +
        `one for each digit of its index in base ${proof.base}. Linear algebra shows that their products agree for all digits.`
      );
    case "lists":
      return `Both end after ${plural(proof.length, "element")}, and agree up to there.`;
    case "ends":
      return proof.end === 0
        ? "Both are undefined throughout, since each undefined element leads to further ones."
        : `They agree below index ${grouped(proof.end)}. From there on both are undefined, since each undefined element leads to further ones.`;
    case "operands":
      return `They apply the same operator to equal operands. ${ofParts(proof.steps, "pair of operands")}`;
    case "strands":
      return `They agree ${proof.steps.length === 2 ? "at the even indices and at the odd ones" : `in each class of indices modulo ${proof.steps.length}`}, taken as streams of their own. ${ofParts(proof.steps, "of those")}`;
    case "solution":
      return `\`${labels[1 - proof.side]}\` provably satisfies the equation that defines \`${labels[proof.side]}\`, and a well-defined equation has only one solution.`;
  }
}
