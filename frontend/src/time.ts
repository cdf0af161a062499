import { useEffect, useState } from "preact/hooks";
import { boot } from "./boot";
import { language } from "./preferences";

/** Railway time as hh:mm, or hh:mm:ss. It wraps at midnight and knows no time zone. */
export function clockTime(ms: number, seconds = false): string {
  return new Date(ms).toISOString().slice(11, seconds ? 19 : 16);
}

const DAY_MS = 24 * 3_600_000;

/** The railway's days are numbered from 1, as in its reports. */
export const dayOf = (ms: number): number => Math.floor(ms / DAY_MS) + 1;

const A_MONDAY_MS = Date.UTC(2024, 0, 1);

export function weekday(ms: number, length: "short" | "long"): string {
  const day = new Date(A_MONDAY_MS + boot.firstWeekday * DAY_MS + ms);
  return day.toLocaleDateString(language.value, { weekday: length, timeZone: "UTC" });
}

/** Draws the component again at this interval. */
export function useTick(intervalMs: number): void {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs]);
}

/** True for a while after `mark` has grown. What happened before the component appeared is not news. */
export function useJustGrew(mark: number, durationMs: number): boolean {
  const [settled, setSettled] = useState(mark);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(mark), durationMs);
    return () => clearTimeout(timer);
  }, [mark, durationMs]);
  return mark > settled;
}
