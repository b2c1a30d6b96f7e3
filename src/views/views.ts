/** The views. This table also feeds completion, inspection, `%help` and the reference. */
import { CALCULUS_VIEWS } from "./calculus/views.js";
import { CHART_VIEWS } from "./charts/views.js";
import { DATA_VIEWS } from "./data/views.js";
import { LIMIT_VIEWS } from "./limits/views.js";
import { LIST_VIEWS } from "./lists.js";
import { PROOF_VIEWS } from "./proofs/views.js";
import type { View } from "./request.js";

export const VIEWS: readonly View[] = [
  CHART_VIEWS,
  LIST_VIEWS,
  [...LIMIT_VIEWS, ...CALCULUS_VIEWS, ...PROOF_VIEWS].map((view) => ({ ...view, isPatient: true })),
  DATA_VIEWS,
].flat();
