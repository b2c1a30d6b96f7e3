import type { Declaration } from "./ast.js";

/** A name as completion, inspection, `%help` and the reference page show it. */
export interface Documented {
  readonly name: string;
  /** Absent for a constant. */
  readonly parameters?: readonly string[];
  /** How many arguments must be given, if not all. */
  readonly required?: number;
  /** Whether the last parameter can be repeated. */
  readonly repeats?: boolean;
  /** What each option means. */
  readonly options?: Readonly<Record<string, string>>;
  /** The options that may be given more than once. */
  readonly repeatable?: readonly string[];
  readonly doc: string;
  readonly example: string;
}

export function signatureOf({ name, parameters, repeats, options = {} }: Documented): string {
  if (!parameters) return name;
  const names = Object.keys(options).map((option) => `${option}=`);
  const shown = names.length > 6 ? [names[0], "…"] : names;
  return `${name}(${[...parameters, ...(repeats ? ["…"] : []), ...shown].join(", ")})`;
}

/** A line of the doc comment that starts with "Example:" is the example. */
export function entryOf({ name, parameters, doc }: Declaration): Documented {
  const example = /^\s*Example:(.*)$/m;
  return {
    name: name.name,
    parameters: parameters.map((parameter) => parameter.name),
    doc: doc.replace(example, "").trim(),
    example: example.exec(doc)?.[1].trim() ?? "",
  };
}
