/** The trends of one proof at each order. They share their constants and growths, so their results can be compared. */
import type { Arithmetic } from "../../numbers/arithmetic.js";
import { Constants } from "./constants.js";
import { Growths } from "./growths.js";
import { Sums } from "./sums.js";
import { Trends, type Scale } from "./trends.js";
import { Waves } from "./waves.js";

export class Orders implements Scale {
  readonly constants: Constants;
  readonly growths: Growths;
  readonly waves: Waves;
  private readonly known = new Map<number, Sums>();

  constructor(arithmetic: Arithmetic) {
    this.constants = new Constants(arithmetic);
    this.growths = new Growths(this.constants);
    this.waves = new Waves(this.constants);
  }

  sums(order: number): Sums {
    if (!this.known.has(order)) this.known.set(order, new Sums(new Trends(this, order)));
    return this.known.get(order)!;
  }

  trends(order: number): Trends {
    return this.sums(order).trends;
  }
}
