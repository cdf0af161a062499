/** A line as the data of its file. Keys that the editor does not know are kept as they are. */
export type Table = Record<string, unknown>;

export interface Post extends Table {
  id: string;
  name: string;
  kind: string;
  km: number;
  plan?: string;
  tracks?: string[];
}

export interface Section extends Table {
  from: string;
  to: string;
  system: string;
  via?: string[];
  halts?: string[];
}

export interface Call extends Table {
  at: string;
  arr?: string;
  dep?: string;
  track?: string;
}

export interface TurnPart extends Table {
  name: string;
  from?: string;
  to?: string;
}

export const TURNS = ["engines", "wagons", "duties"] as const;

export interface Train extends Table, Partial<Record<(typeof TURNS)[number], TurnPart[]>> {
  number: string;
  calls: Call[];
  days?: string[];
  every?: string;
  until?: string;
}

export interface Plan extends Table {
  id: string;
  tracks: string[];
}

export interface Line extends Table {
  name: string;
  post: Post[];
  section: Section[];
  train: Train[];
  plan: Plan[];
}

/** What was asked for cannot be done. The message says why, to the user. */
export class Unfit extends Error {}

export const whole = (data: Readonly<Table>): Line =>
  ({ format: 1, name: "", post: [], section: [], train: [], plan: [], ...data }) as Line;

export const turnsOf = (train: Train): TurnPart[] => TURNS.flatMap((kind) => train[kind] ?? []);
export const isStation = (post: Post): boolean => post.kind === "station";
export const isHalt = (post: Post): boolean => post.kind === "halt";
export const chainOf = (section: Section): string[] => [section.from, ...(section.via ?? []), section.to];
export const postOf = (line: Line, id: string): Post | undefined => line.post.find((post) => post.id === id);
export const nameOf = (line: Line, id: string): string => postOf(line, id)?.name ?? id;
export const kmOf = (line: Line, id: string): number => Number(postOf(line, id)?.km) || 0;

export const isBetween = (km: number, one: number, other: number): boolean => (km - one) * (km - other) < 0;

/** Some of the posts of a section, in order from its first station. */
export const inOrder = (line: Line, { from, to }: Section, ids: readonly string[]): string[] =>
  [...ids].sort((a, b) => (kmOf(line, a) - kmOf(line, b)) * (kmOf(line, to) - kmOf(line, from)));

export const innerOf = (section: Section): string[] => [...(section.via ?? []), ...(section.halts ?? [])];
export const nameOfSection = (line: Line, { from, to }: Section): string =>
  `${nameOf(line, from)}–${nameOf(line, to)}`;

/** With the fewest stations, both ends included. */
export function wayBetween(line: Line, start: string, end: string): string[] | undefined {
  const ways = new Map([[start, [start]]]);
  for (const [here, way] of ways) {
    for (const { from, to } of line.section) {
      const there = from === here ? to : to === here ? from : undefined;
      if (there && !ways.has(there)) ways.set(there, [...way, there]);
    }
  }
  return ways.get(end);
}

/** A value that is empty, or the default, is left out of the file. */
export function put(table: Table, key: string, value: unknown, byDefault: unknown = null): void {
  if (value === "" || value === undefined || value === byDefault) delete table[key];
  else if (Array.isArray(value) && !value.length) delete table[key];
  else table[key] = value;
}
