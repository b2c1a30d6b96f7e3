import { CorecError } from "./errors.js";
import type { Span } from "./source.js";
import { grouped } from "./words.js";

export interface SettingInfo {
  readonly initial: number;
  readonly least: number;
  readonly most: number;
  /** What is counted, as it reads after a number. */
  readonly unit: string;
  /** For a setting that is a choice: the word for each number. */
  readonly words?: readonly string[];
}

/** Everything that `%set` can change. Limits are counts, never seconds, so that results are reproducible. */
export const SETTINGS = {
  preview: { initial: 30, least: 1, most: 1e6, unit: "terms in a stream's chart" },
  shown: { initial: 1000, least: 40, most: 1e8, unit: "digits shown before a number is abbreviated" },
  cell: { initial: 4e6, least: 100, most: 1e8, unit: "characters in a cell or loaded file" },
  chain: { initial: 200_000, least: 1, most: 1e7, unit: "terms in one chain of operators" },
  nesting: { initial: 250, least: 1, most: 1000, unit: "levels of nesting" },
  calls: { initial: 120_000, least: 1, most: 1e7, unit: "pending calls" },
  work: {
    initial: 1e8,
    least: 1000,
    most: 1e15,
    unit: "steps inside deep recursion, or towards one element on demand",
  },
  digits: { initial: 1e7, least: 100, most: 1.5e8, unit: "digits in a number" },
  memory: { initial: 400, least: 1, most: 1e5, unit: "MB of calls, equations and elements held by one item" },
  file: { initial: 128, least: 1, most: 500, unit: "MB in a data file" },
  terms: { initial: 1e6, least: 1, most: 1e8, unit: "terms in a list or table" },
  rules: {
    initial: 0,
    least: 0,
    most: 1,
    words: ["extended", "paper"],
    unit: "rules; `paper` turns off rewriting and computing on demand",
  },
} as const satisfies Record<string, SettingInfo>;

export type SettingName = keyof typeof SETTINGS;
export type Settings = Record<SettingName, number>;

/** A setting's value as `%set` takes it. */
export function settingText(name: SettingName, value: number): string {
  const { words }: SettingInfo = SETTINGS[name];
  return words?.[value] ?? grouped(value);
}

export function followsPaper({ rules }: Readonly<Settings>): boolean {
  return SETTINGS.rules.words[rules] === "paper";
}

export function initialSettings(): Settings {
  return Object.fromEntries(Object.entries(SETTINGS).map(([name, info]) => [name, info.initial])) as Settings;
}

/** Whether numbers or memory have outgrown their limit, which another way to compute might avoid. */
export function isOutgrown(error: unknown): error is LimitError {
  return error instanceof LimitError && (error.limit === "digits" || error.limit === "memory");
}

/** What is known of the amount that was wanted: that `all` would be enough, or that it is at `least` so much. */
export interface Need {
  readonly all?: number;
  readonly least?: number;
}

export class LimitError extends CorecError {
  constructor(
    readonly limit: SettingName,
    settings: Readonly<Settings>,
    span?: Span,
    need: Need = {},
  ) {
    super("LimitError", `more than ${grouped(settings[limit])} ${SETTINGS[limit].unit}`, {
      span,
      notes: [raisingAdvice(limit, settings[limit], need, span)],
    });
  }
}

/** It names a value that is enough, or says that it may not be. */
function raisingAdvice(limit: SettingName, value: number, { all, least = all ?? 0 }: Need, span?: Span): string {
  const { most } = SETTINGS[limit];
  const subject = `This is the limit \`${limit}\``;
  if (value >= most) return `${subject}, which is at its highest setting.`;
  if (least > most) return `${subject}, and even its highest setting, ${grouped(most)}, is too low.`;
  // A term, or a level of nesting, takes at least one character.
  const enough = limit === "chain" || limit === "nesting" ? span?.source.text.length : all;
  const wanted = Math.ceil(Math.max(2 * value, enough ?? 2.1 * least));
  const unit = Number(`1e${Math.max(0, String(wanted).length - 2)}`);
  const raised = Math.min(most, wanted > 2 * value ? Math.ceil(wanted / unit) * unit : wanted);
  const doubt = enough !== undefined && enough <= most ? "" : " More may be needed.";
  return `${subject}. To raise it, run \`%set ${limit} ${raised}\`.${doubt}`;
}
