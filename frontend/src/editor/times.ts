import type { Call, Train } from "./document";

export const DAY_S = 24 * 3600;

const TIME = /^([0-4]?\d)[:.,]?([0-5]\d)(?:[:.]([0-5]\d)|(½))?(?:\s?([ap])m)?$/i;

export function secondsOf(time: string | undefined): number | undefined {
  const [, hours, minutes, seconds, half, noon] = TIME.exec(time?.trim() ?? "") ?? [];
  if (!hours || (noon && Number(hours) > 12)) return undefined;
  const hour = noon ? (Number(hours) % 12) + (noon.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + (half ? 30 : Number(seconds ?? 0));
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

/** How much later than the first each run of a repeating train is. */
export function shiftsOf(train: Train): number[] {
  const every = secondsOf(train.every) ?? 0;
  if (every < 60) return [0];
  const span = withinADay((secondsOf(train.until) ?? DAY_S - 1) - leaves(train.calls[0]));
  return Array.from({ length: Math.floor(span / every) + 1 }, (_, count) => count * every);
}
