/** Linear algebra on sparse vectors, over any field. */
import type { Field } from "./field.js";

/** The coordinates that are not zero. */
export type Vector<T, Key = number> = ReadonlyMap<Key, T>;

/** Adds `factor · vector` to `sum`. */
export function accumulate<T, Key>(field: Field<T>, sum: Map<Key, T>, vector: Vector<T, Key>, factor: T): void {
  field.meter.spend(2 + 4 * vector.size);
  for (const [key, value] of vector) {
    const total = field.plus(sum.get(key) ?? field.zero, field.times(factor, value));
    if (field.isZero(total)) sum.delete(key);
    else sum.set(key, total);
  }
}

/** The image of a vector under the linear map that takes each unit vector to `imageOf` its key. */
export function mapped<T, From, To>(
  field: Field<T>,
  vector: Vector<T, From>,
  imageOf: (key: From) => Vector<T, To>,
): Vector<T, To> {
  const sum = new Map<To, T>();
  for (const [key, value] of vector) accumulate(field, sum, imageOf(key), value);
  return sum;
}

/** A basis in echelon form for the vectors that it is given. It stays as sparse as they allow. */
export class Echelon<T, Key = number> {
  /** Each is 1 at its pivot, and the later ones are 0 there. */
  readonly rows: Vector<T, Key>[] = [];
  private readonly pivots: Key[] = [];

  constructor(private readonly field: Field<T>) {}

  /** The combination of the rows that gives `vector`. A row is added if one is needed. */
  express(vector: Vector<T, Key>): Vector<T> {
    const { field, rows, pivots } = this;
    const [rest, combination] = [new Map(vector), new Map<number, T>()];
    field.meter.spend(10 + rows.length + 2 * vector.size);
    pivots.forEach((pivot, at) => {
      const factor = rest.get(pivot);
      if (factor === undefined) return;
      accumulate(field, rest, rows[at], field.negate(factor));
      combination.set(at, factor);
    });
    if (rest.size === 0) return combination;
    // Dividing by 1 or −1 makes no fractions.
    const entries = [...rest];
    const [pivot, lead] = entries.find(([, x]) => x === field.one || field.negate(x) === field.one) ?? entries[0];
    const row = new Map<Key, T>();
    accumulate(field, row, rest, field.over(field.one, lead));
    pivots.push(pivot);
    return combination.set(rows.push(row) - 1, lead);
  }

  /** Takes a vector in, and says whether that made the space larger. */
  grows(vector: Vector<T, Key>): boolean {
    const size = this.rows.length;
    return this.express(vector).has(size);
  }
}

/** The space that some independent vectors span. They are numbered in the order in which they were admitted. */
export class Span<T, Key = number> {
  private readonly echelon: Echelon<T, Key>;
  /** How each row is made from the members. */
  private readonly recipes: Vector<T>[] = [];

  constructor(private readonly field: Field<T>) {
    this.echelon = new Echelon(field);
  }

  get size(): number {
    return this.recipes.length;
  }

  /** The combination of the members that gives `vector`. If there is none, it becomes the next member. */
  admit(vector: Vector<T, Key>): Vector<T> | undefined {
    const { field, recipes, size } = this;
    const inRows = this.echelon.express(vector);
    const combination = mapped(field, inRows, (row) => recipes[row] ?? new Map<number, T>());
    const lead = inRows.get(size);
    if (lead === undefined) return combination;
    const scale = field.over(field.one, lead);
    const recipe = new Map([[size, scale]]);
    accumulate(field, recipe, combination, field.negate(scale));
    recipes.push(recipe);
    return undefined;
  }
}

/** The shortest `c` that ends in 1 and has `Σ c[k] · vectorAt(k) = 0`, unless it would take a `k` above `most`. */
export function firstDependence<T, Key>(
  field: Field<T>,
  vectorAt: (k: number) => Vector<T, Key>,
  most: number,
): T[] | undefined {
  const span = new Span<T, Key>(field);
  for (let k = 0; k <= most; k++) {
    const combination = span.admit(vectorAt(k));
    if (!combination) continue;
    return [...Array.from({ length: k }, (_, j) => field.negate(combination.get(j) ?? field.zero)), field.one];
  }
  return undefined;
}
