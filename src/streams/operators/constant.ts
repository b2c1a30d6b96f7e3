/** A number beside a stream operator, which stands for the constant stream. */
import { PastTheEnd, type Num } from "../../numbers/num.js";
import { doubleOf, realOf, type RealConstant } from "../../numbers/reals/constant.js";
import { endingAt } from "../ends.js";
import { Node, type Operator, type Stream } from "../node.js";
import { SAME_INDEX } from "../reach.js";

declare module "../node.js" {
  interface Parameters {
    constant: { readonly value: Num; readonly real?: RealConstant };
  }
}

const CONSTANT: Operator<"constant"> = {
  kind: "constant",
  noun: "constant",
  rule: "const",
  reach: () => SAME_INDEX,
  element: ({ parameters }) => parameters.value,
  extent: ({ parameters }) => (parameters.value instanceof PastTheEnd ? endingAt(0) : undefined),
  copies: false,
  stationary: true,
  strict: true,
  identity: ({ parameters }) => [parameters.value],
  notation: ({ parameters: { value } }) =>
    value instanceof PastTheEnd ? { form: "text", text: "[]" } : { form: "number", value },
};

export function constant(value: Num | RealConstant): Stream {
  return new Node(CONSTANT, { value: doubleOf(value), real: realOf(value) }, []);
}
