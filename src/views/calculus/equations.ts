import type { Shown } from "../../display/markup.js";
import { equationsOf } from "../../explain/equations.js";
import { held } from "../lists.js";
import type { Request } from "../request.js";

export function equations(request: Request): Shown[] {
  const environment = equationsOf(request.stream(request.call.args[0]).stream);
  const lines = Array.from(environment.equations, (text) => held(request.workspace, text));
  return [{ kind: "text", text: [...lines, environment.value].join("\n") }];
}
