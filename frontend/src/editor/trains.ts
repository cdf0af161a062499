/** Edits of trains. Each changes what it is given. */
import {
  type Call,
  inOrder,
  isHalt,
  kmOf,
  type Line,
  postOf,
  put,
  type Table,
  type Train,
  TURNS,
  turnsOf,
  wayBetween,
} from "./document";
import { arrives, clock, leaves, secondsOf, shiftsOf, withinADay } from "./times";

const SECONDS_A_KM = 75;
const STOP_S = 60;

/** The next that no train has, in steps of two, which keeps each direction odd or even. */
export function freeNumber(line: Line, from: string): string {
  const taken = new Set(
    line.train.flatMap((train) =>
      shiftsOf(train).map((_, count) => (count ? String(Number(train.number) + 2 * count) : train.number)),
    ),
  );
  const [, letters = "", digits = "1"] = /^(.*?)(\d+)$/.exec(from) ?? [from, from];
  let count = Number(digits);
  while (taken.has(`${letters}${count}`)) count += 2;
  return `${letters}${count}`;
}

/** It runs on the same days as the train that was added before it. */
export function emptyTrain(line: Line, towardsHigherKm: boolean): Train {
  const train: Train = { number: freeNumber(line, towardsHigherKm ? "1" : "2"), calls: [] };
  put(train, "days", line.train.at(-1)?.days?.slice());
  line.train.push(train);
  return train;
}

/** Calls for running through stations at an even speed, in whole minutes where there is time for that. */
export function passing(line: Line, before: Call, stations: readonly string[], after: Call): Call[] {
  const [from, to] = [kmOf(line, before.at), kmOf(line, after.at)];
  const [start, running] = [leaves(before), withinADay(arrives(after) - leaves(before))];
  const exact = stations.map((at) => start + (running * (kmOf(line, at) - from)) / (to - from || 1));
  const rounded = exact.map((time) => 60 * Math.round(time / 60));
  const rising = [...rounded, start + running].every((time, index) => time > (rounded[index - 1] ?? start));
  return stations.map((at, index) => ({
    at,
    dep: clock(Math.round((rising ? rounded : exact)[index] ?? 0)),
  }));
}

/** The stations and halts from one station to another. */
function stopsBetween(line: Line, start: string, end: string): string[] {
  return (wayBetween(line, start, end) ?? [start, end]).flatMap((at, index, way) => {
    const last = way[index - 1] ?? at;
    const section = line.section.find(({ from, to }) =>
      [`${from} ${to}`, `${to} ${from}`].includes(`${last} ${at}`),
    );
    return [...(section ? inOrder(line, { ...section, from: last, to: at }, section.halts ?? []) : []), at];
  });
}

/** It stops everywhere on the way, and has times that suit the distances. */
export function addTrain(line: Line, from: string, to: string, departure: number): Train {
  const train = emptyTrain(line, kmOf(line, to) > kmOf(line, from));
  let time = departure;
  train.calls = stopsBetween(line, from, to).map((at, index, way): Call => {
    const [last, post] = [way[index - 1], postOf(line, at)];
    if (!last) return { at, dep: clock(time) };
    time += 60 * Math.max(1, Math.round((Math.abs(kmOf(line, at) - kmOf(line, last)) * SECONDS_A_KM) / 60));
    const arr = clock(time);
    time += STOP_S;
    return at === to
      ? { at, arr }
      : post && isHalt(post)
        ? { at, dep: clock(time) }
        : { at, arr, dep: clock(time) };
  });
  return train;
}

export function shift(train: Train, seconds: number): void {
  const later = (table: Table, key: string) => {
    const time = secondsOf(table[key] as string | undefined);
    if (time !== undefined) table[key] = clock(time + seconds);
  };
  for (const call of train.calls) for (const key of ["arr", "dep"]) later(call, key);
  for (const part of turnsOf(train)) for (const key of ["begins", "ends"]) later(part, key);
  later(train, "until");
}

export function copyTrain(line: Line, train: Train, laterS: number): Train {
  const copy = { ...structuredClone(train), number: freeNumber(line, train.number) };
  for (const kind of TURNS) delete copy[kind]; // they are busy with the first
  shift(copy, laterS);
  line.train.push(copy);
  return copy;
}

/** By when each would have left the end of the line that it comes from, so that short runs fall into place. */
export function sortTrains(line: Line): void {
  const kms = line.post.map(({ id }) => kmOf(line, id));
  const origin = ({ calls: [first, second] }: Train) => {
    const km = kmOf(line, first?.at ?? "");
    const end = second && kmOf(line, second.at) < km ? Math.max(...kms) : Math.min(...kms);
    return leaves(first) - Math.abs(km - end) * SECONDS_A_KM;
  };
  const times = new Map(line.train.map((train) => [train, origin(train)]));
  line.train.sort((a, b) => (times.get(a) ?? 0) - (times.get(b) ?? 0));
}
