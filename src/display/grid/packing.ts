/**
 * A grid's cells in few characters, and the Vega expression that reads one back. A row is a string of words. Each word
 * is a number in base 36 that holds as many cells as fit in a double, at so many bits each.
 */
const [RADIX, WORD_LENGTH, WORD_BITS] = [36, 10, 51];

export const SEPARATOR = "|";

/** `count` is how many different values the cells have. */
function layoutFor(count: number): { bits: number; perWord: number } {
  const bits = Math.max(1, (count - 1).toString(2).length);
  return { bits, perWord: Math.floor(WORD_BITS / bits) };
}

export function pack(row: readonly number[], count: number): string {
  const { bits, perWord } = layoutFor(count);
  let words = "";
  for (let start = 0; start < row.length; start += perWord) {
    const word = row.slice(start, start + perWord).reduceRight((sum, cell) => sum * (1 << bits) + cell, 0);
    words += word.toString(RADIX).padStart(WORD_LENGTH, "0");
  }
  return words;
}

export function unpack(words: string, length: number, count: number): number[] {
  const { bits, perWord } = layoutFor(count);
  return Array.from({ length }, (_, at) => {
    const start = WORD_LENGTH * Math.floor(at / perWord);
    const word = BigInt(parseInt(words.slice(start, start + WORD_LENGTH), RADIX) || 0);
    return Number(BigInt.asUintN(bits, word >> BigInt(bits * (at % perWord))));
  });
}

/** One cell of `unpack`, in Vega. `words` and `at` are expressions. */
export function unpackExpression(words: string, at: string, count: number): string {
  const { bits, perWord } = layoutFor(count);
  const start = `${WORD_LENGTH} * floor(${at} / ${perWord})`;
  const word = `parseInt(substring(${words}, ${start}, ${start} + ${WORD_LENGTH}), ${RADIX})`;
  return `floor(${word} / pow(2, ${bits} * (${at} % ${perWord}))) % ${1 << bits}`;
}
