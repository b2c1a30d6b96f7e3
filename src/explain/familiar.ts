/** What users of Haskell and Python reach for, and how Corec writes it. This feeds hints, `%help` and the reference. */
import { listed } from "../base/words.js";

export interface Familiar {
  readonly names: readonly string[];
  /** Code in the streams `s` and `t`, the numbers `a`, `b` and `n`, the test `p`, and `f` of two arguments. */
  readonly ours: readonly string[];
  /** A sentence for what the code does not say. */
  readonly remark?: string;
}

const entry = (names: string, ours: string | string[], remark?: string): Familiar => ({
  names: names.split(" "),
  ours: [ours].flat(),
  remark,
});

/** Some of the names, such as `sum`, are Corec's too, with another meaning. */
export const FAMILIAR: readonly Familiar[] = [
  entry("head first", "s(0)"),
  entry("tail rest", "s^"),
  entry("len size", "length(s)"),
  entry("null", "empty(s)"),
  entry("range arange enumFromTo", ["[a..b]", "from(a)"], "The list includes `b`, and `from` has no end."),
  entry("count enumFrom", "from(a)", "To count where `p` holds, write `length(filter(p, s))`."),
  entry("replicate", "take(repeat(a), n)"),
  entry("islice slice", "take(drop(a, s), n)"),
  entry("takeWhile", "take_while(p, s)"),
  entry("dropWhile", "drop_while(p, s)"),
  entry("zipWith zip", ["s + t", "map2(f, s, t)"], "Every operator works element by element."),
  entry("enumerate", "map2(f, nat(), s)"),
  entry("where", ["let m = n*n in m + 1", "if s > 0 then s else t"], "Haskell's is the first, and NumPy's the second."),
  entry("compress", "when(t > 0, s)"),
  entry("elem", "any(s == a)"),
  entry("foldl foldl' foldr reduce", "fold(f, a, s)", "It folds from the left."),
  entry("scanl accumulate", "scan(f, a, s)"),
  entry("sum", "total(s)", "`sum(s)` is the stream of partial sums."),
  entry("cumsum", "sum(s)"),
  entry("cumprod", "prod(s)"),
  entry("max min", ["maximum(s)", "minimum(s)"], "`max(a, b)` and `min(a, b)` compare two numbers."),
  entry("average", "mean(s)"),
  entry("std stdev", ["deviation(s)", "sample_deviation(s)"], "They divide by n and by n − 1."),
  entry("sorted", "sort(s)"),
  entry("reversed", "reverse(s)"),
  entry("chain extend", "append(s, t)"),
  entry("dropna", "filter(defined, s)"),
  entry("mod rem", "a % b", "It has the sign of `b`."),
  entry("div", "floor(a / b)"),
  entry("even odd", ["n % 2 == 0", "n % 2 == 1"]),
  entry("factorial", "fact()(n)"),
  entry("log", "ln(a)"),
  entry("e", "exp(1)"),
];

/** `takeWhile`, `takewhile` and `take_while` are one name. */
const plain = (name: string): string => (name.length > 1 ? name.toLowerCase().replaceAll("_", "") : name);

export function familiar(name: string): Familiar | undefined {
  return FAMILIAR.find(({ names }) => names.some((each) => plain(each) === plain(name)));
}

/** The code in backticks, and the remark. */
export function inCorec({ ours, remark }: Familiar): string {
  const code = ours.map((each) => `\`${each}\``);
  return `${listed(code, "or")}.${remark ? ` ${remark}` : ""}`;
}
