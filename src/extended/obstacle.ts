import { quoted } from "../explain/expect.js";
import { Closure } from "../language/closure.js";
import type { Stream } from "../streams/node.js";

/** Why a stream has no checked equations, as it reads after "since". */
export function obstacleText(obstacle: Stream): string {
  if (obstacle.kind === "demand") {
    return `the calls of \`${obstacle.parameters.callee.name}\` are not known to repeat, and have no form as finitely many equations`;
  }
  if (obstacle.kind === "elementwise") {
    return `\`${new Closure(obstacle.parameters.callee).text}\` is called for each element`;
  }
  if (obstacle.kind === "series" && obstacle.parameters.doubt) return obstacle.parameters.doubt;
  if (obstacle.kind === "series" && obstacle.parameters.call) return "its function is called for each window";
  const place = obstacle.span ? quoted(obstacle.span) : `a ${obstacle.operator.noun}`;
  return obstacle.kind === "choice"
    ? `a branch of ${place} could lead back to the element that is being computed`
    : `${place} reads the stream's own cycle at indices that the check cannot bound`;
}
