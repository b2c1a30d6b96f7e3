import type { Shown } from "../../display/markup.js";
import { equationsOf } from "../../explain/equations.js";
import { held } from "../items.js";
import type { Request } from "../request.js";

export function equations(request: Request): Shown[] {
  const { stream } = request.stream(request.call.args[0]);
  const environment = equationsOf(stream);
  const remarks = stream.obstacle
    ? ["// unproved: a call that is computed on demand stands as it was made, and needs its function"]
    : [];
  const lines = Array.from(environment.equations, (text) => held(request.workspace, text));
  return [{ kind: "text", text: [...remarks, ...lines, environment.value].join("\n") }];
}
