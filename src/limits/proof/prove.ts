/**
 * Proves that a stream converges, and to what, or that it does not. `docs/limits.md` says why each step is sound.
 *
 *     equations → formulas of residue classes (formulas.ts) → their trends (prover.ts, ../trends) → a verdict
 */
import type { Elements } from "../../elements/elements.js";
import { seemsToEnd } from "../../streams/ends.js";
import type { Stream } from "../../streams/node.js";
import { isShift } from "../../streams/reach.js";
import { LOWEST_ORDER } from "../trends/trends.js";
import { byClasses } from "./classes.js";
import type { Study, Verdict } from "./finding.js";
import { Prover } from "./prover.js";
import { linearReason } from "./reasons.js";

/** No proof, and a reason not to trust an estimate either. */
export interface Warning {
  readonly limit?: undefined;
  readonly reason: string;
}

/** How many parts the trends keep. A higher order is tried only where parts have cancelled. */
const ORDERS = [LOWEST_ORDER, 12, 26];

/** Nothing if no proof is found within so many steps. */
export function proveLimit(stream: Stream, elements: Elements, budget: number): Verdict | Warning | undefined {
  if (stream.obstacle || seemsToEnd(stream)) return undefined;
  const { meter } = elements.reader;
  let warning: string | undefined;
  // Formulas such as that of `n**300` can use up the budget, where trends alone need little.
  for (const isBrief of [false, true]) {
    let study: Study | undefined;
    const ended = meter.attempt(isBrief ? budget / 4 : budget, () => {
      study = new Prover(stream, elements, budget, isBrief);
      return { verdict: verdictOn(study, stream) };
    });
    if (ended?.verdict) return ended.verdict;
    warning ??= study?.warning;
    if (ended) break;
  }
  return warning === undefined ? undefined : { reason: warning };
}

function verdictOn(study: Study, stream: Stream): Verdict | undefined {
  const { formulas } = study;
  let node = stream;
  while (isShift(node) && !formulas.cycles.has(node) && !(node.kind === "variable" && node.isRounded))
    node = node.operands[0];
  const whole = { node, step: 1, offset: 0 };
  const linear = formulas.linear(whole);
  if (linear) {
    const limit = linear.limit() ?? false;
    return { limit, reason: linearReason(limit !== false) };
  }
  for (const order of ORDERS) {
    const findings = study.findings(order);
    const verdict = findings.verdictOf(findings.of(whole)) ?? byClasses(findings, node, 0);
    if (verdict || !findings.trends.wasShort) return verdict;
  }
  return undefined;
}
