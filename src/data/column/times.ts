/** A column of dates or times, as seconds since 1970. One date such as `25/01/2024` settles the order for all. */
import { coprime } from "../../numbers/exact.js";
import { clockOf, dateOf, DAY, isOrder, ORDERS, plainClockOf, spelledDate, zoneOf, zoneText } from "./calendar.js";
import type { DateOrder, WrittenDate } from "./calendar.js";
import { shown } from "./cells.js";
import type { Witness } from "./decimal.js";
import { rowError } from "./doubt.js";
import type { Form, Settled } from "./form.js";
import type { DataFile } from "./open.js";
import type { Options } from "./options.js";

const ORDER_NAMES = { dmy: "day", mdy: "month", ymd: "year" };
const NO_DATE: WrittenDate = { days: { dmy: 0, mdy: 0, ymd: 0 }, shortYear: false };

/** Apart from the class, so that the closure does not keep the file's bytes alive. */
function secondsFrom(wholes: Float64Array): Settled["convert"] {
  return (part, index) => {
    const seconds = wholes[index];
    const whole = (seconds | 0) === seconds ? BigInt(seconds | 0) : BigInt(seconds);
    return typeof part === "bigint" ? whole : coprime(whole * part.denominator + part.numerator, part.denominator);
  };
}

/** The number that it keeps of a cell is the part of a second. */
export class Times implements Form {
  noun = "a date";
  /** The orders that fit every date so far, each with the days of the dates. Rows in a run share one date. */
  private readonly readings: Map<DateOrder, number[]>;
  private latest?: string;
  /** For each run of one date, the index at which it starts. */
  private readonly starts: number[] = [];
  /** By index, the seconds from the date's midnight in UTC. */
  private readonly seconds: number[] = [];
  private hasDates?: boolean;
  private hasShortYear = false;
  /** Whether any date needs an order to be read. */
  private needsOrder = false;
  /** The date that last ruled out an order. */
  private proof?: Witness;
  /** For each pair of orders, the first date on which they differ. */
  private readonly doubts = new Map<string, Witness>();
  /** Of the cells that name none. */
  private readonly statedZone?: number;
  private readonly zones = new Set<number>();
  private zone?: number;
  private zoneless?: Witness;
  private lacksZone = false;

  /** A column's `name` may give the zone, as in `Date Time, GMT-07:00`. */
  constructor(
    private readonly file: DataFile,
    private readonly options: Options,
    name = "",
  ) {
    this.readings = new Map((isOrder(options.dates) ? [options.dates] : ORDERS).map((order) => [order, []]));
    this.statedZone = zoneOf(options.zone ?? /\b(?:GMT|UTC) ?[-+−][\d:]+/.exec(name)?.[0] ?? "");
  }

  admit(cell: string, row: number, index: number): string | undefined {
    let clock = plainClockOf(cell, this.latest);
    if (!clock) {
      const spelled = spelledDate(cell, this.options.dates);
      this.needsOrder ||= spelled !== cell;
      clock = clockOf(spelled);
    }
    if (!clock || (clock.date !== this.latest && !this.admitDate(clock.date, { cell, row }, index))) return undefined;
    this.lacksZone ||= clock.zone === undefined;
    const zone = clock.zone ?? this.statedZone;
    if (zone === undefined) this.zoneless ??= { cell, row };
    else if (zone !== this.zone) this.zones.add((this.zone = zone));
    while (this.seconds.length < index) this.seconds.push(0);
    this.seconds.push(clock.seconds - 60 * (zone ?? 0));
    return clock.decimals === "" ? "0" : `.${clock.decimals}`;
  }

  settle(): Settled {
    const [[, days]] = this.readings;
    this.rejectSwappable();
    const [zoneMinutes = 0] = this.zones;
    const offset = [...this.zones].find((zone) => zone !== 0);
    if (this.zoneless && offset !== undefined) {
      const { cell, row } = this.zoneless;
      throw rowError(this.file, row, `${shown(cell)} names no zone, while other times do`, undefined, [
        { when: `such times are at ${zoneText(offset)} too`, options: { zone: zoneText(offset) } },
        { when: "they are in UTC", options: { zone: "UTC" } },
      ]);
    }
    const zone = zoneMinutes === 0 ? "UTC" : `UTC${zoneText(zoneMinutes)}`;
    const written = this.zoneless
      ? "taken to be in UTC"
      : `written in ${zone}${this.zones.size > 1 ? " at first" : ""}`;
    const notes = [
      this.hasDates ? `Times in seconds since 1970, ${written}.` : "Times in seconds since midnight.",
      ...(this.hasShortYear ? ["Years of two digits are taken to be from 1969 to 2068."] : []),
    ];
    const wholes = new Float64Array(this.seconds);
    this.starts.forEach((start, run) => {
      for (let index = start; index < (this.starts[run + 1] ?? wholes.length); index++)
        wholes[index] += DAY * days[run];
    });
    const idle = {
      decimal: "the column has times",
      dates: !(this.needsOrder && isOrder(this.options.dates)) && "the times can be read without it",
      zone: !this.lacksZone && "each time names its own",
    };
    return {
      mark: ".",
      convert: secondsFrom(wholes),
      notes,
      time: { zoneMinutes, ...(!this.hasDates && { dateless: true }) },
      idle,
    };
  }

  private admitDate(text: string, witness: Witness, index: number): boolean {
    const date = text === "" ? NO_DATE : dateOf(text);
    if (!date || (this.hasDates ??= text !== "") !== (text !== "")) return false;
    if (!this.hasDates) this.noun = "a time of day";
    const { days } = date;
    const orders = [...this.readings.keys()];
    const fitting = orders.filter((order) => days[order] !== undefined);
    if (ORDERS.every((order) => days[order] === undefined)) return false;
    if (fitting.length === 0) {
      const reason = this.proof ? `${shown(this.proof.cell)} in row ${this.proof.row} has` : "`dates` asks for";
      const problem = `${shown(witness.cell)} does not fit the order of day and month that ${reason}`;
      throw rowError(this.file, witness.row, problem, "Use one order throughout the column.");
    }
    if (fitting.length < orders.length) this.proof = witness;
    this.needsOrder ||= days.dmy !== days.mdy || days.dmy !== days.ymd;
    for (const order of orders) {
      if (fitting.includes(order)) this.readings.get(order)!.push(days[order]!);
      else this.readings.delete(order);
      for (const other of fitting) {
        if (days[order] !== days[other] && !this.doubts.has(order + other)) this.doubts.set(order + other, witness);
      }
    }
    this.hasShortYear ||= date.shortYear;
    this.latest = text;
    this.starts.push(index);
    return true;
  }

  private rejectSwappable(): void {
    const orders = [...this.readings.keys()];
    const doubt = orders.map((other) => this.doubts.get(orders[0] + other)).find(Boolean);
    if (!doubt) return;
    const { days } = dateOf(clockOf(doubt.cell)!.date)!;
    const iso = (order: DateOrder): string => new Date(days[order]! * DAY * 1000).toISOString().slice(0, 10);
    const problem = `${shown(doubt.cell)} may be ${[...new Set(orders.map(iso))].join(" or ")}`;
    const remedies = orders.map((dates) => ({ when: `the ${ORDER_NAMES[dates]} comes first`, options: { dates } }));
    throw rowError(this.file, doubt.row, problem, undefined, remedies);
  }
}
