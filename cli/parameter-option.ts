import { Option } from "commander";
import { Problem } from "./problem.js";

/** A `raw` value is text, even where it reads as a number or a boolean. */
export type Parameter = readonly [name: string, value: string, raw?: "raw"];

/** No argument of a process can hold it. */
const JOINT = "\0";
const FLAGS = ["-p", "--parameter"];
const RAW_FLAGS = ["-r", "--raw-parameter"];

export function parameterOption(): Option {
  return new Option(`${FLAGS.join(", ")} <name> <value>`, "set a name to a number, a boolean or text").argParser(
    (pair: string, earlier: Parameter[] = []): Parameter[] => {
      const [name, value, raw] = pair.split(JOINT) as [string, string?, "raw"?];
      if (value === undefined) throw new Problem("-p needs a name and a value, as in -p rate 0.5");
      return [...earlier, [name, value, raw]];
    },
  );
}

/** Commander only gets to see one that lacks an argument. */
export function rawParameterOption(): Option {
  return new Option(`${RAW_FLAGS.join(", ")} <name> <text>`, "set a name to text, even to 3 or true").argParser(() => {
    throw new Problem("-r needs a name and a text, as in -r column 3");
  });
}

/**
 * Commander gives an option one argument, so the two after each `-p` are joined for it. A whole `-r`
 * becomes a `-p` too, which keeps them in one list and in their order.
 */
export function joinParameters(args: readonly string[]): string[] {
  const joined = [...args];
  for (let at = 1; ["run", "stream"].includes(joined[0]) && at + 2 < joined.length && joined[at] !== "--"; at++) {
    const [flag, name, value] = joined.slice(at);
    if (FLAGS.includes(flag)) joined.splice(at++, 3, flag, [name, value].join(JOINT));
    if (RAW_FLAGS.includes(flag)) joined.splice(at++, 3, FLAGS[0], [name, value, "raw"].join(JOINT));
  }
  return joined;
}
