import type { Shown } from "../../display/markup.js";
import { expectReal } from "../../explain/expect.js";
import { toExact } from "../../numbers/float.js";
import { fixed } from "../../numbers/format.js";
import { productCost, sizeOf } from "../../numbers/size.js";
import type { Request } from "../request.js";

export function decimal(request: Request): Shown[] {
  const { workspace, call } = request;
  const value = toExact(expectReal(request.operand(call.args[0]), "`decimal`"));
  const places = request.whole(call.args[1], "the number of places");
  workspace.arithmetic.expectDigits(places);
  workspace.meter.spend(8 * productCost(sizeOf(value) + places / 19, places / 19));
  return [{ kind: "text", text: fixed(value, places) }];
}
