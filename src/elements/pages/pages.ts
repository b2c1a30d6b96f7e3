/**
 * A long range of a stream whose operands take turns, such as Stern's sequence. A page of its elements follows from a
 * few pages at a fraction of the index, so whole pages are computed at once, and only the latest are kept.
 */
import type { Num } from "../../numbers/num.js";
import { sizeOf } from "../../numbers/size.js";
import { reachable } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { foreseenOperands, isShift, isTermwise, LAST_INDEX, reaches } from "../../streams/reach.js";
import type { Reader } from "../../streams/reader.js";
import type { Scan } from "../cursor.js";
import type { Representation } from "../doubles.js";
import { regionOf, roleOf } from "../roles.js";
import { constantAt } from "../schedule.js";
import { inTurns, joined, PAGE, Page, Termwise } from "./page.js";

/** The pages that a node keeps between one power of two and the next. */
const PER_OCTAVE = 8;
/** These three bound the memory and the stack. */
const [MOST_NODES, MOST_WORDS, MOST_NESTED] = [200, 16, 500];
/** A page holds elements that nobody needs, and those must not cost much. */
const STEPS_PER_NODE = 1e6;

class Unfit extends Error {}

/** What is kept of one node. */
interface Shelf {
  /** By octave and number, the least recently used first. */
  readonly pages: Map<number, Page>[];
  readonly underWay: Set<number>;
  /** For a node that is read from outside: scans that have stopped before the page of this number. */
  readonly scans: Map<number, { readonly values: Iterator<Num, void>; readonly end: number }>;
}

/** Pages for `count` elements in a row, if the stream has the shape for them and they are enough to pay. */
export function pagesFor(root: Stream, count: number, reader: Reader, scan: Scan): Pages | undefined {
  if (count < PAGE || root.obstacle || reachable([root], foreseenOperands, MOST_NODES).size >= MOST_NODES)
    return undefined;
  const isPaged = (node: Stream): boolean =>
    isShift(node) || (node.operands.length > 0 && isTermwise(node)) || reaches(node, "turns");
  const inside = regionOf(root, (component) => !roleOf(component) && component.nodes.every(isPaged));
  return [...inside].some((node) => reaches(node, "turns")) ? new Pages(root, inside, reader, scan) : undefined;
}

export class Pages {
  private readonly shelves = new Map<Stream, Shelf>();
  private readonly constants = new Map<Stream, Page | undefined>();
  private readonly termwise: Termwise;
  private readonly plain: Reader;
  private nested = 0;
  /** The root's elements from `start` on. Nothing once it has given up. */
  private current: Page | undefined = Page.of([]);
  private start = 0;

  constructor(
    private readonly root: Stream,
    /** The nodes that it computes. */
    private readonly inside: ReadonlySet<Stream>,
    private readonly reader: Reader,
    private readonly scan: Scan,
  ) {
    this.termwise = new Termwise(reader);
    this.plain = reader.fork();
  }

  /** Nothing once it has given up. */
  at(index: number): Num | undefined {
    const page = this.pageWith(index);
    return page?.at(index - this.start);
  }

  /** For compiled loops: the elements from `index` to the end of a page if they are held in this way, or else NaN. */
  doubles(index: number, kind: Representation): Page {
    const page = this.pageWith(index);
    return page?.kind === kind ? page.part(index - this.start) : new Page(kind, [NaN]);
  }

  private pageWith(index: number): Page | undefined {
    const { current, start } = this;
    return !current || (index >= start && index - start < current.length) ? current : this.turnTo(index);
  }

  private turnTo(index: number): Page | undefined {
    const { meter, positions } = this.reader;
    const { base, offset } = positions.locate(this.root, index);
    this.start = index;
    try {
      const count = base.kind === "cons" ? 1 : PAGE - (offset % PAGE);
      this.current = meter.attempt(STEPS_PER_NODE * this.inside.size, () => this.run(this.root, index, count));
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      this.current = undefined;
    } finally {
      this.plain.forget();
    }
    if (!this.current) this.shelves.clear();
    return this.current;
  }

  /** At most a page's worth of elements. */
  private run(stream: Stream, from: number, count: number): Page {
    const constant = this.constantOf(stream);
    if (constant) return constant.part(0, count);
    const { base, offset } = this.reader.positions.locate(stream, from);
    if (base.kind === "cons") return this.plainly(stream, from, count);
    const [number, first] = [Math.floor(offset / PAGE), offset % PAGE];
    const part = this.page(base, number).part(first, Math.min(PAGE - first, count));
    return first + count <= PAGE ? part : joined(part, this.page(base, number + 1).part(0, first + count - PAGE));
  }

  private page(node: Stream, number: number): Page {
    if (!this.shelves.has(node)) this.shelves.set(node, { pages: [], underWay: new Set(), scans: new Map() });
    const shelf = this.shelves.get(node)!;
    const pages = (shelf.pages[Math.floor(Math.log2(number + 1))] ??= new Map<number, Page>());
    const page = pages.get(number) ?? this.computed(node, number, shelf);
    pages.delete(number);
    pages.set(number, page);
    if (pages.size > PER_OCTAVE) pages.delete(pages.keys().next().value!);
    return page;
  }

  private computed(node: Stream, number: number, { underWay, scans }: Shelf): Page {
    const from = number * PAGE;
    if (this.nested === MOST_NESTED || from > LAST_INDEX / 8) throw new Unfit();
    this.reader.meter.spend(PAGE / 4);
    if (!this.inside.has(node)) return short(this.scanned(node, number, scans));
    // The first pages need themselves.
    if (number === 0 || underWay.has(number)) return short(this.plainly(node, from, PAGE));
    underWay.add(number);
    this.nested += 1;
    const page = isTermwise(node)
      ? this.termwise.apply(
          node,
          node.operands.map((operand) => this.run(operand, from, PAGE)),
          from,
        )
      : this.taken(node.operands, from);
    this.nested -= 1;
    underWay.delete(number);
    return short(page);
  }

  private taken(operands: readonly Stream[], from: number): Page {
    const { length } = operands;
    if (length > PAGE) throw new Unfit();
    const parts = operands.map((_, at) =>
      this.run(operands[(from + at) % length], Math.floor((from + at) / length), Math.ceil((PAGE - at) / length)),
    );
    return inTurns(parts);
  }

  private scanned(node: Stream, number: number, scans: Shelf["scans"]): Page {
    const further = 4 * number + 4;
    const { values, end } = scans.get(number) ?? {
      values: this.scan(node, number * PAGE, further * PAGE - 1, 1),
      end: further,
    };
    scans.delete(number);
    if (number + 1 < end) scans.set(number + 1, { values, end });
    if (scans.size > 8 * PER_OCTAVE) scans.delete(scans.keys().next().value!);
    return Page.of(Array.from({ length: PAGE }, () => values.next().value as Num));
  }

  private plainly(stream: Stream, from: number, length: number): Page {
    return Page.of(Array.from({ length }, (_, at) => this.plain.at(stream, from + at)));
  }

  private constantOf(stream: Stream): Page | undefined {
    if (!this.constants.has(stream)) {
      const constant = constantAt(stream, this.reader);
      const page = constant === undefined ? constant : Page.repeating(constant);
      this.constants.set(stream, page);
    }
    return this.constants.get(stream);
  }
}

function short(page: Page): Page {
  if (page.kind === "boxed" && page.values.some((value) => sizeOf(value) > MOST_WORDS)) throw new Unfit();
  return page;
}
