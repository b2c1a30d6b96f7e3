import fc from "fast-check";

/** Checks a property on the same inputs every run. `COREC_SEED` and `COREC_RUNS` (a factor) explore further. */
export function forAll(arbitraries, predicate, runs = 200) {
  const options = { seed: Number(process.env.COREC_SEED ?? 2108), numRuns: runs * Number(process.env.COREC_RUNS ?? 1) };
  fc.assert(
    fc.property(...arbitraries, (...values) => void predicate(...values)),
    options,
  );
}
