import { reconstruct } from "../algebra/polynomials/modular.js";
import { Arithmetic } from "../numbers/arithmetic.js";
import { modulo } from "../numbers/exact.js";
import { abs } from "../numbers/integers.js";
import { denominatorOf, isExact, numeratorOf, Undefined, type Num, type Real } from "../numbers/num.js";

/** A Mersenne prime. */
const PRIME = 2n ** 521n - 1n;
const SMALL = 2n ** 200n;
const NOT_A_RESIDUE = new Undefined("a number that has no residue");

/** The field operations modulo a large prime, in which numbers of any size can be followed at no cost. */
export class Residues extends Arithmetic {
  override add(x: Real, y: Real): Num {
    return this.combined(x, y, (a, b) => a + b);
  }

  override subtract(x: Real, y: Real): Num {
    return this.combined(x, y, (a, b) => a - b);
  }

  override multiply(x: Real, y: Real): Num {
    return this.combined(x, y, (a, b) => a * b);
  }

  override divide(x: Real, y: Real): Num {
    return this.combined(x, y, (a, b) => (b === 0n ? undefined : a * raised(b, PRIME - 2n)));
  }

  /** The exponent must be a constant, since a residue does not stand for one. */
  override power(base: Real, exponent: Real): Num {
    if (typeof exponent !== "bigint") return NOT_A_RESIDUE;
    const power = this.combined(base, 1n, (a) => raised(a, abs(exponent)));
    return exponent < 0n && !(power instanceof Undefined) ? this.divide(1n, power) : power;
  }

  private combined(x: Real, y: Real, operation: (a: bigint, b: bigint) => bigint | undefined): Num {
    if (!isExact(x) || !isExact(y)) return NOT_A_RESIDUE;
    this.meter.spend(2000);
    const [a, b] = [x, y].map((each) =>
      modulo(typeof each === "bigint" ? each : each.numerator * raised(each.denominator, PRIME - 2n), PRIME),
    );
    const result = operation(a as bigint, b as bigint);
    return result === undefined ? NOT_A_RESIDUE : modulo(result, PRIME);
  }
}

function raised(base: bigint, exponent: bigint): bigint {
  return [...exponent.toString(2)].reduce((power, bit) => (power * power * (bit === "1" ? base : 1n)) % PRIME, 1n);
}

/** Whether a residue proves that its number is exact, and has a numerator or a denominator of 60 digits or more. */
export function isOfLargeNumber(residue: Num): boolean {
  if (typeof residue !== "bigint") return false;
  const fraction = reconstruct(modulo(residue, PRIME) as bigint, PRIME);
  return fraction === undefined || abs(numeratorOf(fraction)) > SMALL || denominatorOf(fraction) > SMALL;
}
