import { Option } from "commander";
import { Problem } from "./problem.js";

export type Parameter = readonly [name: string, value: string];

/** No argument of a process can hold it. */
const JOINT = "\0";
const FLAGS = ["-p", "--parameter"];

export function parameterOption(): Option {
  return new Option(`${FLAGS.join(", ")} <name> <value>`, "set a name to a number, a boolean or text").argParser(
    (pair: string, earlier: Parameter[] = []): Parameter[] => {
      const [name, value] = pair.split(JOINT) as [string, string?];
      if (value === undefined) throw new Problem("-p needs a name and a value, as in -p rate 0.5");
      return [...earlier, [name, value]];
    },
  );
}

/** Commander gives an option one argument, so the two after each `-p` of `corec run` are joined for it. */
export function joinParameters(args: readonly string[]): string[] {
  const joined = [...args];
  for (let at = 1; joined[0] === "run" && at + 2 < joined.length && joined[at] !== "--"; at++) {
    if (FLAGS.includes(joined[at])) joined.splice(++at, 2, joined[at] + JOINT + joined[at + 1]);
  }
  return joined;
}
