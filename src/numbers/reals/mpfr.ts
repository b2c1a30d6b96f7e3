/** The elementary functions at any precision, from MPFR, which rounds each correctly in the direction asked for. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import type { GMPFunctions, GMPLib } from "gmp-wasm";
import { CorecError } from "../../base/errors.js";
import { grouped } from "../../base/words.js";
import { bitLength } from "../integers.js";
import { productCost } from "../size.js";
import { Imprecise, magnitudeOf, point, type Interval, type Intervals } from "./interval.js";

export type Elementary = "sqrt" | "exp" | "log" | "sin" | "cos" | "atan" | "const_pi";

/** MPFR's code for rounding towards minus infinity. */
const DOWNWARDS = 3;
/** A WebAssembly heap cannot shrink, so one that has grown past this is dropped. */
const LARGEST_KEPT_HEAP = 64e6;

const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];
const FATAL = "Fatal error in gmp-wasm";

/** Loaded code, like an entry of the module cache: no result depends on it. */
let library: GMPFunctions | undefined;

/**
 * The package starts through promises, and evaluation cannot wait. So it runs in a context with a queue of promise jobs
 * of its own, which is emptied before the script returns.
 */
function load(): GMPFunctions {
  const source = readFileSync(createRequire(import.meta.url).resolve("gmp-wasm"), "utf8");
  const script = `
    WebAssembly.compile = async (bytes) => new WebAssembly.Module(bytes);
    WebAssembly.instantiate = async (module, imports) => new WebAssembly.Instance(module, imports);
    const exports = {};
    ((module, Uint8Array, Uint16Array, Math) => {${source}\n})({ exports }, Uint8Array, Uint16Array, Math);
    exports.init().then((value) => (outcome.value = value), (error) => (outcome.error = error));`;
  const outcome: { value?: GMPLib; error?: Error } = {};
  runInNewContext(script, { outcome, TextDecoder, TextEncoder }, { microtaskMode: "afterEvaluate" });
  if (!outcome.value) throw new Error(`gmp-wasm did not start: ${outcome.error?.message}`);
  return outcome.value.binding;
}

/** An interval that holds `name(x)`, for the lower end of `x`. It is one number where the result is exact. */
export function elementary(intervals: Intervals, name: Elementary, x: Interval = point(0n)): Interval {
  const { bits, meter } = intervals;
  const isPeriodic = name === "sin" || name === "cos";
  // The angle is reduced with as many digits of π as it has itself, which is pointless once its own have run out.
  if (isPeriodic && magnitudeOf(x) > bits + 64) throw new Imprecise();
  meter.spend(400 + (name === "sqrt" ? 4 : 4 * Math.log2(bits)) * productCost(bits / 64, bits / 64));
  const gmp = library ?? load();
  // If the call fails, as when the heap is full, the instance is not used again.
  library = undefined;
  let result: Interval | undefined;
  try {
    result = call(gmp, name, x, bits);
  } catch (error) {
    throw isOutOfHeap(error) ? heapIsFull(bits) : error;
  }
  if (gmp.mem.length <= LARGEST_KEPT_HEAP) library = gmp;
  if (!result) throw new Imprecise();
  return result;
}

/** GMP aborts where an allocation fails, which the package turns into this error, and a stack that overflows traps. */
function isOutOfHeap(error: unknown): boolean {
  const { name, message } = error as Error;
  return name === "RuntimeError" || message === FATAL;
}

function heapIsFull(bits: number): CorecError {
  const digits = grouped(Math.round(bits * Math.log10(2)));
  return new CorecError("LimitError", `a function at ${digits} digits needs more memory than MPFR can have`, {
    notes: ["This limit is fixed. Ask for fewer digits."],
  });
}

/** Frees all that it allocates. There is no result outside the function's domain, or on overflow. */
function call(gmp: GMPFunctions, name: Elementary, x: Interval, bits: number): Interval | undefined {
  const [integer, argument, value] = [gmp.mpz_t(), gmp.mpfr_t(), gmp.mpfr_t()];
  // One buffer takes the digits in and out.
  const hex = x.low.toString(16);
  const buffer = gmp.malloc(Math.max(hex.length, Math.ceil(bits / 4)) + 32);
  if (buffer === 0) throw new Error(FATAL);
  gmp.mem[buffer + ENCODER.encodeInto(hex, gmp.mem.subarray(buffer)).written] = 0;
  gmp.mpz_init_set_str(integer, buffer, 16);
  gmp.mpfr_init2(argument, Math.max(2, bitLength(x.low)));
  gmp.mpfr_init2(value, bits);
  gmp.mpfr_set_z_2exp(argument, integer, x.exponent, DOWNWARDS);
  const isInexact =
    name === "const_pi" ? gmp.mpfr_const_pi(value, DOWNWARDS) : gmp[`mpfr_${name}`](value, argument, DOWNWARDS);
  let result: Interval | undefined;
  if (gmp.mpfr_zero_p(value)) {
    result = isInexact ? { low: 0n, high: 1n, exponent: -(2 ** 28) } : point(0n);
  } else if (gmp.mpfr_number_p(value) && gmp.mpfr_get_exp(value) < 2 ** 29) {
    const exponent = gmp.mpfr_get_z_2exp(integer, value);
    gmp.mpz_get_str(buffer, 16, integer);
    const text = DECODER.decode(gmp.mem.subarray(buffer, gmp.mem.indexOf(0, buffer)));
    const low = text.startsWith("-") ? -BigInt(`0x${text.slice(1)}`) : BigInt(`0x${text}`);
    result = { low, high: isInexact ? low + 1n : low, exponent };
  }
  gmp.mpz_clear(integer);
  for (const each of [argument, value]) gmp.mpfr_clear(each);
  for (const each of [integer, argument, value, buffer]) gmp.free(each);
  return result;
}
