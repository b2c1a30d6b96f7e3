/** An element that is itself a stream exists only on the machine. Whatever needs a number gets an error that says so. */
import { CorecError } from "../../base/errors.js";
import { ByNeed } from "../../language/builtin.js";
import type { Num } from "../../numbers/num.js";
import { isCell, type Forced } from "./cells.js";
import { notAnElement, numberOf } from "./values.js";

const ADVICE = "`map` takes each row to a number, as in `map(total, rows)`, and `flatten` joins the rows.";

/** The graph has asked for an element that is a row. */
export class RowRead extends ByNeed {
  constructor() {
    super("numbers are needed here, but the elements of this stream are rows", ADVICE);
  }
}

/** `user` names what needs the number. */
export function asNumber(value: Forced, user?: string): Num {
  const number = numberOf(value);
  if (number !== undefined) return number;
  if (!isCell(value)) throw notAnElement(value);
  if (user === undefined) throw new RowRead();
  throw new CorecError("TypeError", `${/^\w/.test(user) ? `a ${user}` : user} needs numbers, but is given rows`, {
    hint: ADVICE,
  });
}
