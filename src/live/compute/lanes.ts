/** What a live run knows of each node of the graph. Nodes are added as they are met, since the machine makes new ones. */
import { extentOf } from "../../elements/horizon.js";
import { tapOf, type Tap } from "../../elements/schedule.js";
import { componentsOf } from "../../streams/graph.js";
import type { Stream } from "../../streams/node.js";
import { describe, labelOf } from "../../streams/printer.js";
import { isShift, reaches } from "../../streams/reach.js";
import { Cycle, Track } from "./track.js";

export interface Lane {
  readonly node: Stream;
  operands: readonly Lane[];
  readonly track: Track;
  readonly cycle?: Cycle;
  /** Whether its elements may depend on input that has to be waited for. */
  readonly waits: boolean;
  /** Whether it is `rolling` or the like on such input, which goes through its operands once. */
  readonly walks: boolean;
  /** Whether it reads an operand at indices that no rule foresees, as a call on the machine does. */
  readonly roams: boolean;
  /** Whether its elements need others from far back, so that forgetting cannot help. */
  readonly isDense: boolean;
  /** From index `from` on, its element `i` is element `i − lag` of this one, which is no variable, constructor or tail. */
  producer: Lane;
  lag: number;
  from: number;
}

export class Lanes {
  readonly all = new Map<Stream, Lane>();
  private readonly taps = new Map<Stream, Tap>();

  constructor(private readonly note: (text: string) => void) {}

  /** The stream must be closed. */
  of(stream: Stream): Lane {
    return this.all.get(stream) ?? this.added(stream);
  }

  private added(root: Stream): Lane {
    const { all } = this;
    for (const { nodes, cyclic } of componentsOf([root], ({ operands }) => operands.filter((each) => !all.has(each)))) {
      const cycle = cyclic ? new Cycle(() => this.note(switchNote(nodes))) : undefined;
      const waits = nodes.some((node) => mayWait(node) || node.operands.some((operand) => all.get(operand)?.waits));
      for (const node of nodes) {
        const track = new Track(() => `\`${describe(node)}\``);
        const walks = waits && node.kind === "series";
        const roams = isOnMachine(node) || (!walks && node.operands.some((_, at) => !extentOf(node, at)));
        const isDense = roams || (!walks && reaches(node, "prefix")) || (cyclic && reaches(node, "turns"));
        all.set(node, {
          node,
          operands: [],
          track,
          cycle,
          waits,
          walks,
          roams,
          isDense,
          producer: undefined!,
          lag: 0,
          from: 0,
        });
      }
      for (const node of nodes) {
        const { producer, lag, from } = tapOf(node, this.taps);
        Object.assign(all.get(node)!, {
          operands: node.operands.map((operand) => all.get(operand)),
          producer: all.get(producer)!,
          lag,
          from: isShift(producer) ? Infinity : from,
        });
      }
    }
    return all.get(root)!;
  }
}

export function isOnMachine({ kind }: Stream): boolean {
  return kind === "demand" || kind === "elementwise";
}

/** A function on the machine may call `csv` itself. */
function mayWait(node: Stream): boolean {
  return isOnMachine(node) || (node.kind === "input" && node.parameters.arrivals !== undefined);
}

function switchNote(nodes: readonly Stream[]): string {
  const variables = nodes.filter((node) => node.kind === "variable");
  const name = labelOf(variables.find(({ body }) => body?.kind === "cons") ?? variables[0]);
  return `The exact fractions of \`${name}\` keep growing, so it goes on in floats.`;
}
