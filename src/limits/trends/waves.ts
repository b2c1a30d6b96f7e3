/** The factors `cos(θn)` and `sin(θn)`. `(−1)^n` is `cos(πn)`, and 1 is `cos(0n)`. */
import type { Value } from "../values.js";
import { HALF, type Constants } from "./constants.js";

/** Waves that are seen to be equal are one object. */
export interface Wave {
  readonly angle: Value;
  readonly isSine: boolean;
}

export interface Weighted {
  readonly wave: Wave;
  readonly factor: Value;
}

export class Waves {
  private readonly known = new Map<string, readonly [cosine: Wave, sine: Wave]>();
  readonly still: Wave;
  readonly alternating: Wave;

  constructor(private readonly constants: Constants) {
    [this.still, this.alternating] = [0n, constants.pi].map((angle) => this.of(angle, 1n, 0n)[0].wave);
  }

  /** `a·cos(θn) + b·sin(θn)`. */
  of(theta: Value, a: Value, b: Value): Weighted[] {
    const { constants } = this;
    const { sign, halfTurns, rest } = constants.angle(theta);
    const angle = constants.plus(constants.times(halfTurns, constants.pi), rest);
    const key = constants.key(angle);
    if (!this.known.has(key)) {
      this.known.set(key, [
        { angle, isSine: false },
        { angle, isSine: true },
      ]);
    }
    const [cosine, sine] = this.known.get(key)!;
    const hasSine = rest !== 0n || typeof halfTurns !== "bigint";
    return [
      { wave: cosine, factor: a },
      { wave: sine, factor: hasSine ? constants.times(sign, b) : 0n },
    ].filter(({ factor }) => factor !== 0n);
  }

  /** `cos(θn + phase)`, or the sine. */
  withPhase(theta: Value, phase: Value, isSine: boolean): Weighted[] {
    const { constants } = this;
    const [cos, sin] = [constants.cos(phase), constants.sin(phase)];
    return isSine ? this.of(theta, sin, cos) : this.of(theta, cos, constants.times(-1n, sin));
  }

  times(v: Wave, w: Wave, factor: Value): Weighted[] {
    const { constants, still } = this;
    if (v === still || w === still) return [{ wave: v === still ? w : v, factor }];
    if (w.isSine && !v.isSine) return this.times(w, v, factor);
    const half = constants.times(HALF, factor);
    const [sum, gap] = [constants.plus(v.angle, w.angle), constants.minus(v.angle, w.angle)];
    if (v.isSine !== w.isSine) return [...this.of(sum, 0n, half), ...this.of(gap, 0n, half)];
    return [...this.of(sum, constants.times(v.isSine ? -1n : 1n, half), 0n), ...this.of(gap, half, 0n)];
  }

  /** Whether no sum of `others` can make up for `wave`, because it is not 0 and their frequencies differ from its own. */
  isIndependent(wave: Wave, others: readonly Wave[]): boolean {
    const { constants } = this;
    const differs = ({ angle }: Wave): boolean =>
      angle === wave.angle || Boolean(constants.sign(constants.minus(constants.cos(angle), constants.cos(wave.angle))));
    return (!wave.isSine || Boolean(constants.sign(constants.sin(wave.angle)))) && others.every(differs);
  }
}
