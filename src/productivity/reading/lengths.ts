/**
 * What is known of where a stream ends. Its length here is the place from which every element is past the end, so the
 * tail of a stream that ends is one shorter, or empty.
 */
import { atLeast, type Fact, type Form } from "../numbers/form.js";

/** From the least that is known to the most. */
export enum End {
  Unknown,
  /** From some place on, every element is past the end or a gap. A sum stops at either. */
  OrGaps,
  /** It ends, or stalls: it hangs on a gap, and is that gap from there on. `length` stops there too. */
  OrStalls,
  Sure,
}

export interface Length {
  readonly end: End;
  /** So many places are not past the end: 0, 1 or all. */
  readonly least: number;
  /** It is a stream, though perhaps an empty one, and not a row that lies past the end of its stream. */
  readonly isStream?: boolean;
  readonly isEmpty?: boolean;
  /** For the length of an argument of the unit: this stream is empty, or shorter than that by so much at least. */
  readonly margins: ReadonlyMap<Form, number>;
}

/** An argument of the unit is at least so long. */
interface Presence extends Fact {
  readonly length: Form;
  readonly least: number;
}

export const UNKNOWN_LENGTH: Length = { end: End.Unknown, least: 0, margins: new Map() };
export const FINITE: Length = { ...UNKNOWN_LENGTH, end: End.Sure };
export const STALLING: Length = { ...UNKNOWN_LENGTH, end: End.OrStalls };
export const EMPTY: Length = { ...FINITE, isEmpty: true };

/** Of an argument of the unit, whose length is this unknown. */
export function measured(length: Form, known: Length): Length {
  return { ...known, margins: new Map([[length, 0]]) };
}

export function shortened(length: Length, count: number): Length {
  const margins = new Map([...length.margins].map(([of, margin]) => [of, margin + count]));
  return { ...length, least: Math.max(0, length.least - count), isStream: true, margins };
}

/** With one more element in front. The facts hold unless that one is past the end itself. */
export function lengthened(rest: Length, isPresent: boolean, facts: readonly Fact[]): Length {
  const known = leastLengths(facts);
  const margins = rest.isEmpty ? known : rest.margins;
  return {
    end: rest.end,
    least: isPresent ? Math.max(1, rest.least) : 0,
    margins: new Map([...margins].map(([of, margin]) => [of, Math.min(margin, known.get(of) ?? 0) - 1])),
  };
}

/** Of a stream that is past its end wherever one of these is. */
export function shortest(lengths: readonly Length[]): Length {
  const end = lengths.some((each) => each.end === End.Sure) ? End.Sure : End.Unknown;
  const margins = lengths.flatMap((each) => [...each.margins]).sort((a, b) => a[1] - b[1]);
  return lengths.some(({ isEmpty }) => isEmpty) ? EMPTY : { end, least: 0, margins: new Map(margins) };
}

/** Of a stream that is undefined wherever one of these is. */
export function pointwise(lengths: readonly Length[]): Length {
  const length = shortest(lengths);
  const isBlank = length.end === End.Unknown && lengths.some(({ end }) => end !== End.Unknown);
  return isBlank ? { ...length, end: End.OrGaps } : length;
}

/** Of a stream that is one of these. */
export function longest(lengths: readonly Length[]): Length {
  const others = lengths.filter(({ isEmpty }) => !isEmpty);
  const least = Math.min(...lengths.map((each) => each.least));
  if (others.length === 0) return { ...EMPTY, least };
  const margins = [...others[0].margins.keys()].map(
    (of) => [of, Math.min(...others.map((each) => each.margins.get(of) ?? -Infinity))] as const,
  );
  return {
    end: Math.min(...others.map(({ end }) => end)),
    least,
    margins: new Map(margins.filter(([, by]) => by > -Infinity)),
  };
}

/** What follows if the element at `place`, or a later one, is not past the end. */
export function presenceAt({ margins }: Length, place: number): Fact[] {
  return [...margins].map(([length, margin]): Presence => {
    const least = margin + place + 1;
    return { ...atLeast(length, BigInt(least)), length, least };
  });
}

/** Forms that the length does not exceed where the facts hold. */
export function ceilingsOf({ margins }: Length, facts: readonly Fact[]): Form[] {
  const known = leastLengths(facts);
  return [...margins].map(([of, margin]) => of.minus(BigInt(Math.min(margin, known.get(of) ?? 0))));
}

function leastLengths(facts: readonly Fact[]): Map<Form, number> {
  const presences = facts.filter((fact): fact is Presence => "length" in fact).sort((a, b) => a.least - b.least);
  return new Map(presences.map(({ length, least }) => [length, Math.max(0, least)]));
}

/** Whether a stream is no longer than an argument of the unit. */
export function isWithin({ isEmpty, margins }: Length, argument: Length): boolean {
  const [own] = argument.margins.keys();
  return own !== undefined && (isEmpty || (margins.get(own) ?? -1) >= 0);
}
