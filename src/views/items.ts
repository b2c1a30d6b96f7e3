/** Lists and rows as text. */
import { plural } from "../base/words.js";
import type { Shown } from "../display/markup.js";
import { isRow, type Item } from "../extended/machine/on-demand.js";
import { RowRead } from "../extended/machine/rows.js";
import { formatNum } from "../numbers/format.js";
import type { Num } from "../numbers/num.js";
import type { Stream } from "../streams/node.js";
import { END_OF_LIST } from "../streams/operators/take.js";
import type { Workspace } from "./workspace.js";

/** A list up to this length is written whole. Of a longer one, the first few elements are. */
const [WHOLE, FIRST_FEW] = [300, 20];
/** Rows within rows may go on for ever, in length and in depth. */
const [MOST_WITHIN_ROW, DEEPEST] = [5000, 8];
/** A text is copied a few times on its way to the notebook. */
const BYTES_PER_CHARACTER = 6;

export function held({ meter }: Workspace, text: string): string {
  meter.spend(text.length / 2);
  meter.hold(32 + BYTES_PER_CHARACTER * text.length);
  return text;
}

/** `whole` is the length up to which a row is not cut short. */
export function itemText(item: Item, number: (value: Num) => string, whole = WHOLE): string {
  let room = MOST_WITHIN_ROW;
  const write = (each: Item, depth: number): string => {
    if (!isRow(each)) return number(each);
    const texts: string[] = [];
    for (const inner of each) {
      if (texts.length === whole || depth === DEEPEST || room-- <= 0)
        return `[${[...texts.slice(0, FIRST_FEW), "…"].join(", ")}]`;
      texts.push(write(inner, depth + 1));
    }
    return `[${texts.join(", ")}]`;
  };
  return write(item, 0);
}

/** The elements from `from` on, with each row as its text. They go on past the end. */
export function* textsOf(workspace: Workspace, stream: Stream, from = 0): Generator<Num | string, void> {
  const { shown } = workspace.meter.settings;
  let index = 0;
  for (const item of workspace.onDemand.itemsOf(stream)) {
    if (index++ >= from) yield isRow(item) ? itemText(item, (value) => formatNum(value, shown)) : item;
  }
  for (;;) yield END_OF_LIST;
}

/** Runs `show`, and runs it again `withRows` if it meets one. */
export function mindingRows<T>(show: (withRows: boolean) => T): T {
  try {
    return show(false);
  } catch (error) {
    if (!(error instanceof RowRead)) throw error;
    return show(true);
  }
}

/** A stream that ends and reads no file, as an item. */
export function showList(workspace: Workspace, stream: Stream, length: number): Shown[] {
  const count = length > WHOLE ? FIRST_FEW : length;
  const { shown } = workspace.meter.settings;
  const values = stream.obstacle ? textsOf(workspace, stream) : workspace.elements.range(stream, 0, count);
  const texts = Array.from({ length: count }, () => {
    const value = values.next().value as Num | string;
    return held(workspace, typeof value === "string" ? value : formatNum(value, shown));
  });
  const text = count < length ? `[${texts.join(", ")}, …] · ${plural(length, "element")}` : `[${texts.join(", ")}]`;
  return [{ kind: "text", text }];
}
