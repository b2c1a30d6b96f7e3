/** What the bundle offers. A worker thread is given the name of the part that it is to run. */
export { serve as session } from "../worker.js";
export { work as live } from "../../src/live/worker.js";
// `build.js` runs these, so that the cache holds their code.
export { runLive } from "../../src/live/run.js";
export { warmUpSteps } from "../../src/session/warm-up.js";
