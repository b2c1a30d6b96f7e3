/** Times an element in Corec and in a peer, and compares the answers. */
import { asCode, formatMb, formatMs, median, megabytes, run, table, withKernel } from "./measure.js";

/** For each turn, how many seconds the earlier ones may have lasted for it to be taken. A median needs an odd number. */
const SECONDS = [Infinity, 20, 40, 4, Infinity, 6, Infinity];

/** The two take turns, so that a change in the machine's speed falls on both. */
function measure(work, runPeer) {
  const { setUp = "", stream, index, float } = work;
  return withKernel(async (client) => {
    await run(client, setUp);
    const [ours, theirs] = [[], []];
    while ([...ours, ...theirs].reduce((sum, { ms }) => sum + ms, 0) < 1000 * SECONDS[ours.length]) {
      ours.push(await run(client, `answer = ${stream}(${index})`));
      if (runPeer) theirs.push(runPeer(work));
    }
    const medianOf = (turns) => median(turns.map(({ ms }) => ms));
    const [mb, answer] = [megabytes(client), []];
    const parts = float ? ["answer"] : ["numerator", "denominator"].map((part) => `${part}(answer) % 1000000007`);
    for (const part of parts) answer.push(Number((await run(client, part)).text));
    return [{ first: ours[0].ms, ms: medianOf(ours), mb, answer }, runPeer && { ...theirs[0], ms: medianOf(theirs) }];
  });
}

/**
 * A work's `goal` is how many times as fast as the peer it should be. `runPeer` gives `ms`, `answer` and perhaps `mb`,
 * and is absent if the peer is.
 */
export async function race({ name, version, works, runPeer }) {
  const peer = `${name} ${version ?? "(missing)"}`;
  const row = table(`Against ${name}`, ["Cell", "Corec (first run)", "Peak", peer, "Times as fast", "Goal"]);
  for (const work of works) {
    const [ours, theirs] = await measure(work, runPeer);
    if (theirs && String(ours.answer) !== String(theirs.answer)) {
      throw new Error(`${work.peer}: Corec answers ${ours.answer}, and ${name} ${theirs.answer}`);
    }
    const compared = theirs
      ? [
          formatMs(theirs.ms) + (theirs.mb ? `, ${formatMb(theirs.mb)}` : ""),
          Number((theirs.ms / ours.ms).toPrecision(2)),
        ]
      : ["", ""];
    const cell = `${work.stream}(${work.index})`;
    const shown = work.about ? `${work.about}: ${asCode(cell)}` : asCode(work.setUp ? `${work.setUp}; ${cell}` : cell);
    const goal = Number(work.goal.toPrecision(2));
    row([shown, `${formatMs(ours.ms)} (${formatMs(ours.first)})`, formatMb(ours.mb), ...compared, goal]);
  }
}
