/** Round numbers for axes, and their labels: as text, and as Vega expressions that relabel an axis when zoomed. */
import { grouped } from "../../base/words.js";
import { floatPower } from "../../numbers/power.js";

export type Interval = readonly [low: number, high: number];

export function extent(values: readonly number[]): Interval {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The same double on every engine, which `10 ** exponent` is not. */
export function tenTo(exponent: number): number {
  return floatPower(10, exponent);
}

/** 1, 2 or 5 times a power of ten: the smallest that cuts `span` into at most `count` parts. */
export function roundStep(span: number, count: number): number {
  const exponent = Math.floor(Math.log10(span / count));
  return (
    [1, 2, 5].map((digit) => Number(`${digit}e${exponent}`)).find((step) => step * count >= span) ??
    Number(`1e${exponent + 1}`)
  );
}

export function multiples(step: number, [low, high]: Interval): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/** `-1234.5` as `−1,234.5`, with the decimals that multiples of `step` need. */
export function decimal(value: number, step: number): string {
  const places = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const [whole, fraction] = Math.abs(value).toFixed(places).split(".");
  return `${value < 0 ? "−" : ""}${grouped(BigInt(whole))}${fraction === undefined ? "" : `.${fraction}`}`;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function powerOfTen(exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? "⁻" : ""}${digits}`;
}

/** Whether numbers between these powers of ten read better written out than as powers. */
export function isEveryday([low, high]: Interval): boolean {
  return low >= -4 && high <= 6;
}

/** The label of ten to the power `exponent`. */
export function magnitude(exponent: number, everyday: boolean): string {
  return everyday ? decimal(tenTo(exponent), tenTo(exponent)) : exponent === 0 ? "1" : powerOfTen(exponent);
}

/** `magnitude` in Vega, where `exponent` is an expression and need not be whole. */
export function magnitudeExpression(exponent: string, everyday: boolean, digits: number): string {
  if (everyday) return `format(pow(10, ${exponent}), ',.${digits}~r')`;
  const whole = `floor(${exponent} + 1e-9)`;
  const factor = `format(pow(10, ${exponent} - ${whole}), '.${digits}~r')`;
  const raised = [...SUPERSCRIPTS].reduce(
    (text, superscript, digit) => `replace(${text}, /${digit}/g, '${superscript}')`,
    `replace('' + ${whole}, '-', '⁻')`,
  );
  return `(${whole} == 0 ? ${factor} : (${factor} == '1' ? '' : ${factor} + '×') + '10' + ${raised})`;
}
