/** What surrounds the cursor in a cell that need not parse. */
import { tokensOf, type Token } from "../syntax/tokens.js";

export interface CursorContext {
  readonly tokens: readonly Token[];
  /** The token that the cursor is in or directly after. */
  readonly token?: Token;
  /** The token before that one, or before the cursor if there is none. */
  readonly before?: Token;
  /** The name of the innermost call that is open at the cursor, and which argument the cursor is in. */
  readonly call?: { readonly name: string; readonly argument: number };
}

export function contextAt(code: string, cursor: number): CursorContext {
  const tokens = tokensOf(code);
  const isWord = ({ kind }: Token): boolean => kind !== "symbol" && kind !== "newline";
  const token = tokens.find((each) => each.start < cursor && cursor <= each.end && isWord(each));
  const earlier = tokens.filter(
    ({ end, kind }) => end <= (token?.start ?? cursor) && kind !== "newline" && kind !== "comment",
  );
  const open: { name?: string; argument: number }[] = [];
  earlier.forEach(({ text }, at) => {
    if (text === "(")
      open.push({ name: earlier[at - 1]?.kind === "name" ? earlier[at - 1].text : undefined, argument: 0 });
    else if (text === ")") open.pop();
    else if (text === "," && open.length > 0) open[open.length - 1].argument += 1;
  });
  const call = open.findLast((each): each is { name: string; argument: number } => each.name !== undefined);
  return { tokens, token, before: earlier.at(-1), call };
}
