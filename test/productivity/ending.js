/** The independent lazy language, with lists that end. To need a place past the end is to be past the end. */
import { Lazy } from "../support/lazy.js";

const PAST = Symbol("past the end");

function orPast(compute) {
  try {
    return compute();
  } catch (thrown) {
    if (thrown !== PAST) throw thrown;
    return PAST;
  }
}

export class Ending extends Lazy {
  constructor(program, fuel) {
    super(program, fuel);
    const nil = { head: () => this.force(PAST), rest: () => nil };
    this.globals.set("nil", () => nil);
    this.globals.set("empty", () => (list) => orPast(() => list().head()) === PAST);
  }

  force(value) {
    if (value === PAST) throw PAST;
    return value;
  }

  delay(compute) {
    const delayed = super.delay(() => orPast(compute));
    return () => this.force(delayed());
  }
}
