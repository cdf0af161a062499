/** The days on which a train runs, and the words for them. */
import { t } from "../language";
import { boot } from "./boot";
import { put, type Train, Unfit } from "./document";
import { nameOfValue } from "./names";

export const WEEK = (boot.vocabulary.line.find(({ key }) => key === "first_day")?.choices ?? []).map(String);

export const daysOf = (train: Train): readonly string[] => train.days ?? WEEK;

export function setDays(train: Train, days: readonly string[]): void {
  if (!days.length) throw new Unfit(t("A train must run on at least one day."));
  const inOrder = WEEK.filter((day) => days.includes(day));
  put(train, "days", inOrder.length < WEEK.length ? inOrder : undefined);
}

const daily = () => t("Daily");

/** "Mon–Wed Sat" */
export function wordsFor(days: readonly string[]): string {
  if (WEEK.every((day) => days.includes(day))) return daily();
  const runs = WEEK.map((day) => (days.includes(day) ? day : "|"))
    .join(" ")
    .split("|");
  return runs
    .map((run) => run.split(" ").filter(Boolean).map(nameOfValue))
    .flatMap((names) => (names.length > 2 ? `${names[0]}–${names.at(-1)}` : names))
    .join(" ");
}

/** What `wordsFor` writes, or the days' whole names. Nothing where any word is unknown. */
export function daysIn(typed: string): string[] | undefined {
  const words = typed
    .toLowerCase()
    .replace(/\s*[-–]\s*/g, "-")
    .split(/[\s,+]+/);
  if (words.join("") === daily().toLowerCase()) return WEEK;
  const placeOf = (word: string) =>
    WEEK.findIndex((day) =>
      [day, nameOfValue(day).toLowerCase()].some((name) =>
        new RegExp(`^${name}(\\.|\\p{L}{0,3}d(ays?|age?))?$`, "u").test(word),
      ),
    );
  const days = words.map((word) => {
    const [first = -1, last = first, ...more] = word.split("-").map(placeOf);
    const length = ((last - first + WEEK.length) % WEEK.length) + 1;
    return first < 0 || last < 0 || more.length ? [] : [...WEEK, ...WEEK].slice(first, first + length);
  });
  return days.every((some) => some.length) ? days.flat() : undefined;
}
