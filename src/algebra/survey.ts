import type { Arithmetic } from "../numbers/arithmetic.js";
import { componentsOf, type Component } from "../streams/graph.js";
import type { Stream } from "../streams/node.js";
import type { Reader } from "../streams/reader.js";
import type { Analysis } from "./linear/analysis.js";

/** A stream could not be shown to belong to the class that is being tried. */
export class OutOfClass extends Error {}

export function inClass<T>(found: T | undefined): T {
  if (found === undefined) throw new OutOfClass();
  return found;
}

export function ifInClass<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfClass) return undefined;
    throw error;
  }
}

export interface RankedComponent extends Component {
  /** Higher than that of every component that it depends on. */
  readonly rank: number;
}

const MOST_NESTING = 400;

/** What the analyses of all classes of streams share while they work on one question. */
export class Survey {
  readonly reader: Reader;
  readonly arithmetic: Arithmetic;
  private readonly components = new Map<Stream, RankedComponent>();
  private ranks = 0;
  private nesting = 0;

  constructor(readonly linear: Analysis) {
    this.reader = linear.reader;
    this.arithmetic = linear.reader.arithmetic;
  }

  componentOf(node: Stream): RankedComponent {
    const { components } = this;
    if (!components.has(node)) {
      for (const component of componentsOf([node], ({ operands }) =>
        operands.filter((next) => !components.has(next)),
      )) {
        this.reader.meter.spend(20 * component.nodes.length);
        const ranked = { ...component, rank: this.ranks++ };
        for (const member of component.nodes) components.set(member, ranked);
      }
    }
    return components.get(node)!;
  }

  /** The analyses recurse into operands and into each other. Through this, they give up before the stack does. */
  nested<T>(work: () => T): T {
    if (this.nesting === MOST_NESTING) throw new OutOfClass();
    this.reader.meter.spend(20);
    this.nesting += 1;
    try {
      return work();
    } finally {
      this.nesting -= 1;
    }
  }
}
