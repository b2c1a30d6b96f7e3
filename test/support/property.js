import fc from "fast-check";

/** The same inputs every run. `COREC_SEED` and `COREC_RUNS` (a factor) explore further. */
const optionsFor = (runs) => ({
  seed: Number(process.env.COREC_SEED ?? 2108),
  numRuns: runs * Number(process.env.COREC_RUNS ?? 1),
});

export function forAll(arbitraries, predicate, runs = 200) {
  fc.assert(
    fc.property(...arbitraries, (...values) => void predicate(...values)),
    optionsFor(runs),
  );
}

/**
 * `predicate` may return the name of the case that it met. The counts come back, so that a test can assert that its
 * random inputs reached what it is about.
 */
export async function survey(arbitraries, predicate, runs = 200) {
  const counts = {};
  const count = async (...values) => {
    const name = await predicate(...values);
    counts[name] = (counts[name] ?? 0) + 1;
  };
  await fc.assert(fc.asyncProperty(...arbitraries, count), optionsFor(runs));
  if (process.env.COREC_RUNS) console.log(counts);
  return counts;
}
