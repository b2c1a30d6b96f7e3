/** The built-ins of the calendar. A time is a number: the seconds since 1970. */
import { CorecError } from "../base/errors.js";
import { listed } from "../base/words.js";
import { pointwise, variable } from "../calculus/at.js";
import { clockOf, dateOf, DAY, ORDERS, zoneOf } from "../data/column/calendar.js";
import { isoTime } from "../data/iso.js";
import { expectScalar, expectString, type Operand } from "../explain/expect.js";
import type { Builtin, BuiltinCall, BuiltinContext } from "../language/builtin.js";
import type { CalendarPart } from "../numbers/calendar.js";
import { add, fraction } from "../numbers/exact.js";
import type { Exact } from "../numbers/num.js";
import { operateOnScalars } from "../numbers/reals/constant.js";
import { Dates, UTC, zoneBehind, type Zone } from "../streams/dates.js";
import { isStream, type Stream, type Value } from "../streams/node.js";
import { constant } from "../streams/operators/constant.js";
import { describe } from "../streams/printer.js";

const ZONES = 'an offset such as `"+01:00"`, or a name such as `"UTC"` or `"CET"`';
const SHOWN_ZONE = { zone: `the zone, if not that of the data's times: ${ZONES}` };

function statedZone({ options }: BuiltinCall): Zone | undefined {
  const operand = options.get("zone")?.[0];
  if (!operand) return undefined;
  const zoneMinutes = zoneOf(expectString(operand, "`zone=`"));
  if (zoneMinutes !== undefined) return { zoneMinutes };
  throw new CorecError("TypeError", `\`zone=\` must be ${ZONES}, but it is ${describe(operand.value)}`, {
    span: operand.span,
  });
}

/** The days since 1970. It must be the same date under every order that is allowed. */
function daysOf(text: string, operand: Operand, order: Operand | undefined): number | undefined {
  const stated = order && expectString(order, "`dates=`");
  const orders = ORDERS.filter((each) => stated === undefined || each === stated);
  if (orders.length === 0) {
    const known = ORDERS.map((each) => `\`"${each}"\``);
    throw new CorecError("TypeError", `\`dates=\` must be ${listed(known, "or")}`, { span: order!.span });
  }
  const { days = {} } = dateOf(text) ?? {};
  const readings = [...new Set(orders.flatMap((each) => days[each] ?? []))];
  if (readings.length < 2) return readings[0];
  const written = readings.map((each) => isoTime(DAY * each, 0)!.slice(0, 10));
  throw new CorecError("DataError", `${describe(operand.value)} may be ${listed(written, "or")}`, {
    span: operand.span,
    hint: `Write the year first, as in \`"${written[0]}"\`, or give the order, as in \`dates="dmy"\`.`,
  });
}

function time(call: BuiltinCall): Exact {
  const [operand] = call.args;
  const example = 'Write it as in `time("2024-01-31 09:00")`.';
  const clock = clockOf(expectString(operand, "`time`", example).trim());
  const isTimeOfDay = clock?.date === "" && (operand.value as string).includes(":");
  const days = isTimeOfDay ? 0 : clock && daysOf(clock.date, operand, call.options.get("dates")?.[0]);
  if (!clock || days === undefined) {
    throw new CorecError("DataError", `${describe(operand.value)} is not a time in a known form and zone`, {
      span: operand.span,
      hint: example,
    });
  }
  const { zoneMinutes } = statedZone(call) ?? UTC;
  const whole = BigInt(DAY * days + clock.seconds - 60 * (clock.zone ?? zoneMinutes));
  return add(whole, fraction(BigInt(clock.decimals), 10n ** BigInt(clock.decimals.length)));
}

/** The times that show on a clock in UTC what these show in their zone. */
function local(times: Stream, { zoneMinutes }: Zone): Stream {
  return zoneMinutes === 0 ? times : pointwise("+", [times, constant(BigInt(60 * zoneMinutes))]);
}

function calendar(name: CalendarPart, doc: string): Builtin {
  const apply = (call: BuiltinCall, { arithmetic }: BuiltinContext): Value => {
    const { args, span } = call;
    const [{ value }, zone] = [args[0], statedZone(call)];
    if (isStream(value)) return pointwise(name, [local(value, zone ?? zoneBehind(value))], span);
    const given = expectScalar(args[0], `\`${name}\``);
    const shown = operateOnScalars(arithmetic, { operation: "+", span }, given, BigInt(60 * (zone ?? UTC).zoneMinutes));
    return operateOnScalars(arithmetic, { operation: name, span }, shown, shown);
  };
  const example = `${name}(time("2024-01-31 09:00"))`;
  return { name, parameters: ["t"], options: SHOWN_ZONE, doc, example, apply, operation: name };
}

function dates(call: BuiltinCall): Value {
  const [{ value }, zone] = [call.args[0], statedZone(call)];
  if (!isStream(value)) return expectScalar(call.args[0], "`dates`");
  return new Dates(variable("dates", []).operator, value, zone ?? zoneBehind(value), call.span);
}

export const TIME: readonly Builtin[] = [
  {
    name: "time",
    parameters: ["text"],
    options: {
      dates: 'the order of a date such as `01/02/2024`: `"dmy"`, `"mdy"` or `"ymd"`',
      zone: `the zone of a text that names none, by default UTC: ${ZONES}`,
    },
    doc: "The seconds since 1970 of a time, which is read as `csv` reads one.",
    example: 'time("2024-01-31 09:00")',
    givesNumber: true,
    apply: time,
  },
  calendar("year", "The year of a time."),
  calendar("month", "The month of a time, from 1 to 12."),
  calendar("day", "The day of the month of a time, from 1 to 31."),
  calendar("hour", "The hour of a time, from 0 to 23."),
  calendar("weekday", "The day of the week of a time, from 1 for Monday to 7 for Sunday."),
  {
    name: "dates",
    parameters: ["t"],
    options: SHOWN_ZONE,
    doc: "The same numbers, which `table`, `plot` and `save` write as ISO 8601 times.",
    example: 'table(dates(time("2024-01-31") + 86400*nat()), n=2)',
    apply: dates,
  },
];
