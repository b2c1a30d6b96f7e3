/** What an item shows, described once. `render.ts` formats it for each medium. */
import type { Chart } from "./chart-model.js";
import type { GraphPicture } from "./graph-model.js";
import type { Grid } from "./grid-model.js";

/** `quoted` is code that keeps its backticks in plain text, `textOnly` is left out of HTML, and `whole` stays on one line. */
export type Style = "code" | "quoted" | "textOnly" | "whole" | "strong" | "quiet" | "good" | "bad" | "open";
/** Here and below, `rich` takes the place of the text in HTML. */
export type Inline = string | { readonly text: string; readonly style: Style; readonly rich?: string };

export type Block =
  | { readonly kind: "line"; readonly content: readonly Inline[]; readonly quiet?: boolean }
  /** Programs rely on the forms of plain `text`, so HTML may put the same thing better. */
  | { readonly kind: "either"; readonly text: readonly Block[]; readonly html: readonly Block[] }
  /** Preformatted. */
  | { readonly kind: "listing"; readonly text: string; readonly quiet?: boolean }
  | {
      readonly kind: "table";
      readonly header?: readonly string[];
      readonly rows: readonly (readonly Inline[])[];
      readonly align: "left" | "right";
      readonly rich?: { readonly header?: readonly string[]; readonly rows: readonly (readonly Inline[])[] };
    }
  /** A node of a tree, which can be folded where the medium allows. */
  | {
      readonly kind: "fold";
      readonly summary: readonly Inline[];
      readonly blocks: readonly Block[];
      readonly open: boolean;
    };

export type Words =
  | { readonly kind: "text"; readonly text: string; readonly latex?: string; readonly rich?: string }
  /** One that `isRichOnly` is left out where there is only text, since the text of the next output says the same. */
  | {
      readonly kind: "document";
      readonly blocks: readonly Block[];
      readonly framed?: boolean;
      readonly isRichOnly?: true;
    };

export type Shown =
  | Words
  /** `text` replaces the text plot. */
  | { readonly kind: "chart"; readonly chart: Chart; readonly text?: string }
  | { readonly kind: "graph"; readonly graph: GraphPicture }
  | { readonly kind: "grid"; readonly grid: Grid };

export function styled(style: Style, text: string, rich?: string): Inline {
  return { text, style, rich };
}

/** A sentence with code in backticks. */
export function prose(text: string): Inline[] {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? styled("quoted", part) : part));
}

/** A verdict that a sentence follows. */
export function verdict(style: "good" | "bad" | "open", word: string, sentence: string): Inline[] {
  return [styled(style, word), styled("textOnly", ":"), " ", ...prose(sentence)];
}

export function line(...content: Inline[]): Block {
  return { kind: "line", content };
}

export function aside(...content: Inline[]): Block {
  return { kind: "line", content, quiet: true };
}

export function card(...blocks: Block[]): Words & { kind: "document" } {
  return { kind: "document", blocks, framed: true };
}

export function document(...blocks: Block[]): Words {
  return { kind: "document", blocks };
}
