/** One direction of the timetable as a printed one has it: stations down the side, and a column for each train. */
import { t } from "../../language";
import { daysIn, daysOf, setDays, wordsFor } from "../days";
import {
  type Call,
  inOrder,
  isHalt,
  isStation,
  kmOf,
  type Line,
  nameOf,
  put,
  type Train,
  Unfit,
} from "../document";
import { nameOfValue } from "../names";
import { clock, secondsOf } from "../times";
import { emptyTrain, passing } from "../trains";

/** Towards higher kilometres, or lower. */
export type Heading = 1 | -1;

export interface Row {
  key: "number" | "days" | "arr" | "dep";
  /** The station or halt of a time. */
  at: string;
}

/** A train's calls from `first` to `last`. One that turns back has a column for each way. */
export interface Column {
  train: number;
  first: number;
  last: number;
}

export type Entry = readonly [Row, text: string];

/** The number and the days. */
export const HEAD_ROWS = 2;
export const THROUGH = "|";
const THROUGH_MARKS = /^[|¦│┃ǀ↓]$/;
const BLANK = /^[-–—.…·]*$/;

export class Sheet {
  /** The stations and halts, with each branch kept together. */
  readonly stops: string[] = [];
  readonly rows: Row[];
  readonly columns: Column[];
  readonly halts: ReadonlySet<string>;
  private readonly onward = new Map<string, string[]>();
  private readonly km: ReadonlyMap<string, number>;

  constructor(
    readonly line: Line,
    readonly heading: Heading,
  ) {
    const posts = line.post.filter((post) => isStation(post) || isHalt(post));
    this.km = new Map(posts.map(({ id }) => [id, kmOf(line, id) * heading]));
    this.halts = new Set(posts.filter(isHalt).map(({ id }) => id));
    for (const section of line.section) {
      const chain = [section.from, ...inOrder(line, section, section.halts ?? []), section.to];
      if (this.ahead(section.from, section.to) < 0) chain.reverse();
      for (const [index, at] of chain.slice(0, -1).entries()) {
        this.onward.set(at, [...(this.onward.get(at) ?? []), chain[index + 1] ?? ""]);
      }
    }
    const seen = new Set<string>();
    const visit = (at: string) => {
      if (seen.has(at) || !this.km.has(at)) return;
      seen.add(at);
      this.onward.get(at)?.forEach(visit);
      this.stops.unshift(at);
    };
    [...this.km.keys()].sort((a, b) => this.ahead(b, a)).forEach(visit);
    this.columns = line.train.flatMap((train, index) => this.columnsOf(train, index));
    this.rows = this.findRows();
  }

  /** A line with branches has no two ends to be named by. */
  get title(): string {
    if (this.stops.some((at, index) => this.onward.get(at)?.join() !== this.stops[index + 1]))
      return nameOfValue(this.heading > 0 ? "up" : "down");
    return `${nameOf(this.line, this.stops[0] ?? "")} → ${nameOf(this.line, this.stops.at(-1) ?? "")}`;
  }

  private ahead(from: string, to: string): number {
    return (this.km.get(to) ?? 0) - (this.km.get(from) ?? 0);
  }

  /** A train that goes nowhere yet is in both directions, unless it sets out from the end of this one. */
  private columnsOf({ calls }: Train, train: number): Column[] {
    if (calls.length < 2) {
      const [{ at = "", arr = "" } = {}] = calls;
      const isTheEnd = !this.onward.has(at) && [...this.onward.values()].flat().includes(at);
      return isTheEnd && !arr ? [] : [{ train, first: 0, last: calls.length - 1 }];
    }
    const columns: Column[] = [];
    for (const [index, call] of calls.entries()) {
      const before = calls[index - 1];
      if (!before || this.ahead(before.at, call.at) < 0) continue;
      const open = columns.at(-1);
      if (open?.last === index - 1) open.last = index;
      else columns.push({ train, first: index - 1, last: index });
    }
    return columns;
  }

  /** A row that the line has no use for, such as arrivals where it begins, is there only if a train fills it. */
  private findRows(): Row[] {
    const reached = new Set([...this.onward.values()].flat());
    const filled = new Set(this.columns.flatMap((column) => [...this.times(column).keys()]));
    const usual = ({ key, at }: Row) =>
      key === "arr" ? reached.has(at) && !this.halts.has(at) : this.onward.has(at) || !reached.has(at);
    const times = this.stops.flatMap((at): Row[] => [
      { key: "arr", at },
      { key: "dep", at },
    ]);
    return [
      { key: "number", at: "" },
      { key: "days", at: "" },
      ...times.filter((row) => usual(row) || filled.has(`${row.key} ${row.at}`)),
    ];
  }

  private times({ train, first, last }: Column): Map<string, string> {
    const calls = this.line.train[train]?.calls ?? [];
    const found = new Map<string, string>();
    for (let index = first; index <= last; index++) {
      let { at = "", arr, dep } = calls[index] ?? {};
      if (index === first && index > 0) [arr, dep] = [undefined, dep ?? arr];
      else if (index === last && index < calls.length - 1) [arr, dep] = [arr ?? dep, undefined];
      else if (this.halts.has(at)) [arr, dep] = [dep && arr !== dep ? arr : undefined, dep ?? arr];
      else if (index > first && index < last) arr ??= THROUGH;
      if (arr) found.set(`arr ${at}`, arr);
      if (dep) found.set(`dep ${at}`, dep);
    }
    return found;
  }

  /** What each row of a column shows. Beyond the last train they are empty. */
  cells(place: number): string[] {
    const column = this.columns[place];
    const train = column && this.line.train[column.train];
    if (!column || !train) return this.rows.map(() => "");
    const times = this.times(column);
    return this.rows.map(({ key, at }) =>
      key === "number"
        ? train.number
        : key === "days"
          ? wordsFor(daysOf(train))
          : (times.get(`${key} ${at}`) ?? ""),
    );
  }

  /** The stations passed on the way from one stop to a later one. */
  private between(start: string, end: string): string[] {
    const ways = new Map([[start, [] as string[]]]);
    for (const [here, way] of ways) {
      for (const there of this.onward.get(here) ?? []) {
        if (there === end) return way;
        if (!ways.has(there)) ways.set(there, this.halts.has(there) ? way : [...way, there]);
      }
    }
    const names = { start: nameOf(this.line, start), end: nameOf(this.line, end) };
    throw new Unfit(t("No line leads from {start} to {end} in this direction.", names));
  }

  /** Writes columns from `place` on into a copy of the line. Those beyond the last train add trains. */
  write(draft: Line, place: number, columns: ReadonlyArray<readonly Entry[]>): void {
    const targets = columns.flatMap((entries, count) => {
      const column = this.columns[place + count];
      if (column) return { column, entries };
      if (entries.every(([, text]) => BLANK.test(text))) return [];
      emptyTrain(draft, this.heading > 0);
      return { column: { train: draft.train.length - 1, first: 0, last: -1 }, entries };
    });
    // From the right, so that a train's later column does not move when its earlier one changes.
    for (const { column, entries } of targets.reverse()) {
      const train = draft.train[column.train];
      if (!train) continue;
      for (const [{ key }, text] of entries) {
        if (key === "number" && text) train.number = text;
        if (key === "days" && text) setDays(train, readDays(text));
      }
      const times = entries.filter(([{ at }]) => at);
      if (times.length) this.writeTimes(train, column, times);
    }
  }

  private writeTimes(train: Train, { first, last }: Column, entries: readonly Entry[]): void {
    const old = train.calls.slice(first, last + 1);
    const turnsFirst = first > 0 ? old[0] : undefined;
    const turnsLast = last < train.calls.length - 1 ? old.at(-1) : undefined;
    const given = this.stops.flatMap<Call>((at) => {
      const before = old.find((call) => call.at === at);
      const typed = (key: string) => entries.find(([row]) => row.at === at && row.key === key)?.[1];
      // Where it turns, the other half of the call is in another column.
      const arr = before && before === turnsFirst ? undefined : typed("arr");
      const dep = before && before === turnsLast ? undefined : typed("dep");
      return retimed(at, before, arr, dep, this.halts.has(at)) ?? [];
    });
    for (const [turns, now] of [
      [turnsFirst, given[0]],
      [turnsLast, given.at(-1)],
    ]) {
      if (turns && turns.at !== now?.at) {
        const values = { number: train.number, name: nameOf(this.line, turns.at) };
        throw new Unfit(
          t("Train {number} turns back at {name}. Change its way under “More about train {number}”.", values),
        );
      }
    }
    for (const [index, call] of turnsFirst ? [] : given.entries()) {
      if (!index && call.arr === call.dep && (given.length > 1 || call.at !== old[0]?.at)) delete call.arr;
      // It still stops where it used to begin.
      if (
        index &&
        call.at === old[0]?.at &&
        !this.halts.has(call.at) &&
        !entries.some(([row]) => row.at === call.at)
      )
        call.arr ??= call.dep;
    }
    const calls = given.flatMap<Call>((call, index) => {
      const before = given[index - 1];
      return before ? [...passing(this.line, before, this.between(before.at, call.at), call), call] : call;
    });
    train.calls.splice(first, last + 1 - first, ...calls);
  }
}

function readDays(text: string): string[] {
  const days = daysIn(text);
  if (days) return days;
  throw new Unfit(t("“{text}” is not days of the week. Write “Sun” or “Mon–Fri”, say.", { text }));
}

function readTime(text: string): string | undefined {
  if (BLANK.test(text) || THROUGH_MARKS.test(text)) return undefined;
  const seconds = secondsOf(text);
  if (seconds !== undefined) return clock(seconds);
  throw new Unfit(t("“{text}” is not a time. Write 8:05 or 805, say.", { text }));
}

/** The call after what was typed for its arrival and its departure, or nothing if it has no time left. */
function retimed(
  at: string,
  before: Call | undefined,
  arr: string | undefined,
  dep: string | undefined,
  halt: boolean,
): Call | undefined {
  if (arr === undefined && dep === undefined) return before && { ...before };
  if (THROUGH_MARKS.test(dep ?? "")) return undefined;
  const call: Call = { ...before, at };
  if (halt && (!call.dep || call.arr === call.dep)) [call.arr, call.dep] = [undefined, call.dep ?? call.arr];
  put(call, "arr", arr === undefined ? call.arr : readTime(arr));
  put(call, "dep", dep === undefined ? call.dep : readTime(dep));
  // One time at a station means a stop there, unless the train is marked as running through.
  if (THROUGH_MARKS.test(arr ?? ""))
    put(call, "dep", dep === undefined ? (call.dep ?? before?.arr) : call.dep);
  else if (!halt && dep && (!before || arr !== undefined)) put(call, "arr", call.arr ?? call.dep);
  return call.arr || call.dep ? call : undefined;
}
