import { CorecParser as T } from "../../grammar/generated/CorecParser.js";
import { CorecError } from "../errors.js";
import type { Source } from "../source.js";
import type { Lexeme } from "./lexer.js";

/** The text ends in the middle of an item, so more lines could mend it. */
export class UnfinishedError extends CorecError {}

export function explain(source: Source, tokens: readonly Lexeme[], index: number): CorecError {
  const ended = tokens[index].type === T.END;
  const { start, end, text } = tokens[ended ? index - 1 : index];
  const Failure = tokens[index].start === source.text.length ? UnfinishedError : CorecError;
  const message = ended ? `the item is unfinished after \`${text}\`` : `\`${text}\` cannot stand here`;
  return new Failure("SyntaxError", message, { span: { source, start, end } });
}
