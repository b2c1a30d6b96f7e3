/** `npm run bench [-- [--cpu] PART…]` prints the tables of docs/performance.md. It fails only on a wrong answer. */
import { cpus, totalmem } from "node:os";
import { charts } from "./charts.js";
import { againstGhc } from "./ghc.js";
import { latency } from "./latency.js";
import { live } from "./live.js";
import { memory } from "./memory.js";
import { againstPandas } from "./pandas.js";
import { againstPari } from "./pari.js";
import { reading } from "./reading.js";
import { scaling } from "./scaling.js";

const PARTS = {
  ghc: againstGhc,
  pari: againstPari,
  pandas: againstPandas,
  latency,
  scaling,
  memory,
  charts,
  reading,
  live,
};

const named = process.argv.slice(2).filter((each) => each !== "--cpu");
const chosen = named.length > 0 ? named : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part ${unknown}. The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
const gigabytes = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus()[0].model.trim()}, ${cpus().length} cores, ${gigabytes} GB, ${process.platform}, Node ${process.version}`,
);
for (const name of chosen) await PARTS[name]();
