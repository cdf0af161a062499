import type { Call } from "./document";

export const DAY_S = 24 * 3600;

export function secondsOf(time: string | undefined): number | undefined {
  const [, hours, minutes, seconds] =
    /^(\d\d?)[:.,]?([0-5]\d)(?::([0-5]\d))?$/.exec(time?.trim() ?? "") ?? [];
  return hours ? Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds ?? 0) : undefined;
}

export const withinADay = (seconds: number): number => ((seconds % DAY_S) + DAY_S) % DAY_S;

export function clock(seconds: number): string {
  return new Date(withinADay(seconds) * 1000).toISOString().slice(11, seconds % 60 ? 19 : 16);
}

/** "8.05" and "805" become "08:05". What is no time is kept, for the check to point at. */
export function tidyTime(typed: string): string {
  const seconds = secondsOf(typed);
  return seconds === undefined ? typed.trim() : clock(seconds);
}

export const leaves = (call: Call | undefined): number => secondsOf(call?.dep ?? call?.arr) ?? 0;
export const arrives = (call: Call | undefined): number => secondsOf(call?.arr ?? call?.dep) ?? 0;
