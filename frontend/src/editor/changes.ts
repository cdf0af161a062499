/** Edits that touch several tables. Each changes the line that it is given. */
import { boot } from "./boot";
import {
  type Call,
  chainOf,
  isStation,
  kmOf,
  type Line,
  type Post,
  put,
  type Section,
  type Table,
  type Train,
  wayBetween,
} from "./document";
import { arrives, clock, leaves, secondsOf, withinADay } from "./times";

const USUAL_GAP_KM = 5;
const SECONDS_A_KM = 75;
const STOP_S = 60;
const SPELT_OUT: Record<string, string> = { æ: "ae", ø: "oe", å: "aa" };
const UNNAMED = /^post(-\d+)?$/;

function freeId(line: Line, name: string): string {
  const plain = name.toLowerCase().replace(/[æøå]/g, (letter) => SPELT_OUT[letter] ?? letter);
  const stem = (
    plain
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[a-z0-9]+/g) ?? ["post"]
  )
    .join("-")
    .slice(0, 36);
  let id = stem;
  for (let count = 2; line.post.some((post) => post.id === id); count++) id = `${stem}-${count}`;
  return id;
}

function addPost(line: Line, name: string, kind: string, km: number): Post {
  const post = { id: freeId(line, ""), name, kind, km: Math.round(km * 1000) / 1000 };
  const after = line.post.findIndex((other) => other.km > km);
  line.post.splice(after < 0 ? line.post.length : after, 0, post);
  return post;
}

/** Beyond the last one, and joined to it. */
export function addStation(line: Line, name: string): void {
  const last = line.post.filter(isStation).sort((a, b) => b.km - a.km)[0];
  const post = addPost(line, name, "station", last ? kmOf(line, last.id) + USUAL_GAP_KM : 0);
  if (last) addSection(line, last.id, post.id);
}

export function addSection(line: Line, from: string, to: string): void {
  const first = boot.vocabulary.section.find(({ key }) => key === "system")?.choices[0];
  line.section.push({ from, to, system: line.section.at(-1)?.system ?? String(first) });
}

const viaKind = (section: Section): string => boot.vocabulary.via_kinds[section.system] ?? "block-post";
export const standsBetween = ({ kind }: Post): boolean =>
  Object.values(boot.vocabulary.via_kinds).includes(kind);

/** Block posts become automatic signals, or the other way, as the system needs. */
export function changeSystem(line: Line, section: Section, system: string): void {
  section.system = system;
  for (const key of ["tracks", "wrong_line"]) delete section[key];
  for (const post of line.post) {
    if (section.via?.includes(post.id) && post.kind !== viaKind(section))
      changeKind(line, post, viaKind(section));
  }
}

/** In the middle of the section's longest gap. */
export function addBlockPost(line: Line, section: Section, name: string): void {
  const kms = chainOf(section).map((id) => kmOf(line, id));
  const gaps = kms.slice(1).map((km, index) => km - (kms[index] ?? 0));
  const place = gaps.map(Math.abs).indexOf(Math.max(...gaps.map(Math.abs)));
  const post = addPost(line, name, viaKind(section), (kms[place] ?? 0) + (gaps[place] ?? 0) / 2);
  section.via = [...(section.via ?? []), post.id];
  orderBlockPosts(line);
}

export function orderBlockPosts(line: Line): void {
  for (const { from, to, via } of line.section) {
    via?.sort((a, b) => (kmOf(line, a) - kmOf(line, b)) * (kmOf(line, to) - kmOf(line, from)));
  }
}

/** Every value that names a post is replaced by what `change` makes of it. */
function eachMention(line: Line, change: (id: string) => string | undefined): void {
  const within = (tables: Table[], fields: typeof boot.vocabulary.post) => {
    const keys = fields.filter(({ kind, key }) => kind === "post" && key !== "plan").map(({ key }) => key);
    for (const table of tables) {
      for (const key of keys) if (key in table) put(table, key, change(String(table[key])));
    }
  };
  within(line.post, boot.vocabulary.post);
  within(line.section, boot.vocabulary.section);
  for (const section of line.section) {
    const via = section.via?.flatMap((id) => change(id) ?? []);
    put(section, "via", via?.length ? via : undefined);
  }
  for (const train of line.train) {
    train.calls = train.calls.flatMap((call) => {
      const at = change(call.at);
      return at ? [{ ...call, at }] : [];
    });
  }
}

export function changeId(line: Line, post: Post, wanted: string): void {
  const old = post.id;
  if (wanted === old) return;
  const id = freeId(line, wanted);
  eachMention(line, (each) => (each === old ? id : each));
}

export function rename(line: Line, post: Post, name: string): void {
  post.name = name;
  if (UNNAMED.test(post.id)) changeId(line, post, name);
}

const sectionsAt = (line: Line, id: string) =>
  line.section.filter(({ from, to }) => id === from || id === to);

/** The two sections at a station become one, with the post on it. */
function joinAt(line: Line, id: string): void {
  const [one, other, ...more] = sectionsAt(line, id);
  if (!one || !other || more.length) return;
  const before = one.to === id ? chainOf(one) : chainOf(one).reverse();
  const after = other.from === id ? chainOf(other) : chainOf(other).reverse();
  const [from, ...via] = [...before, ...after.slice(1)];
  Object.assign(one, { from, to: via.pop(), via });
  line.section.splice(line.section.indexOf(other), 1);
  for (const train of line.train) train.calls = train.calls.filter(({ at }) => at !== id);
}

/** The section through a post becomes two, and its trains run through the new station. */
function partAt(line: Line, id: string): void {
  const section = line.section.find(({ via }) => via?.includes(id));
  if (!section?.via) return;
  const { from, to, via, system, tracks } = section;
  const onward: Section = { from: id, to, via: via.slice(via.indexOf(id) + 1), system };
  put(onward, "tracks", tracks);
  line.section.splice(line.section.indexOf(section) + 1, 0, onward);
  Object.assign(section, { to: id, via: via.slice(0, via.indexOf(id)) });
  for (const train of line.train) {
    train.calls = train.calls.flatMap((call, index): Call[] => {
      const last = train.calls[index - 1];
      if (!last || ![last.at, call.at].every((at) => at === from || at === to)) return [call];
      const share = (kmOf(line, id) - kmOf(line, last.at)) / (kmOf(line, call.at) - kmOf(line, last.at));
      const running = Math.round(withinADay(arrives(call) - leaves(last)) * share) || 0;
      return [{ at: id, dep: clock(leaves(last) + running) }, call];
    });
  }
}

function keepOnly(post: Post, keep: (key: string) => boolean): void {
  for (const key of Object.keys(post)) if (!keep(key)) delete post[key];
}

export function changeKind(line: Line, post: Post, kind: string): void {
  if (kind === "station") partAt(line, post.id);
  else if (isStation(post)) joinAt(line, post.id);
  post.kind = kind;
  if (!isStation(post)) {
    // It can end no section now, and only some kinds stand on one.
    line.section = line.section.filter((section) => !sectionsAt(line, post.id).includes(section));
    for (const section of standsBetween(post) ? [] : line.section) {
      put(
        section,
        "via",
        section.via?.filter((id) => id !== post.id),
      );
    }
  }
  keepOnly(post, (key) => boot.vocabulary.post.some((field) => field.key === key && field.required));
}

export function removePost(line: Line, post: Post): void {
  const { id } = post;
  joinAt(line, id);
  line.section = line.section.filter((section) => !sectionsAt(line, id).includes(section));
  line.post = line.post.filter((other) => other !== post);
  line.plan = line.plan.filter((plan) => plan.id !== id || line.post.some((other) => other.plan === id));
  const running = new Set(line.train.filter(({ calls }) => calls.length > 1));
  eachMention(line, (each) => (each === id ? undefined : each));
  line.train = line.train.filter((train) => train.calls.length > (running.has(train) ? 1 : 0));
}

/** What is fitted to a frame goes with the plan. */
export const FRAME_KEYS = [
  "frame",
  "station_block",
  "occupation_lock",
  "signal_coupling",
  "through_signals",
  "distant_signals",
  "signal_fields",
  "platform_consent",
];

export function choosePlan(line: Line, post: Post, plan: string): void {
  put(post, "plan", plan);
  if (plan) return;
  keepOnly(post, (key) => !FRAME_KEYS.includes(key));
  for (const call of line.train.flatMap(({ calls }) => calls)) if (call.at === post.id) delete call.track;
}

function freeNumber(line: Line, from: string): string {
  const taken = new Set(line.train.map(({ number }) => number));
  const [, letters = "", digits = "1"] = /^(.*?)(\d+)$/.exec(from) ?? [from, from];
  let count = Number(digits);
  while (taken.has(`${letters}${count}`)) count += 2;
  return `${letters}${count}`;
}

/** It stops at every station on the way, and has times that suit the distances. */
export function addTrain(line: Line, from: string, to: string, departure: number): void {
  const way = wayBetween(line, from, to) ?? [from, to];
  let time = departure;
  const calls = way.map((at, index): Call => {
    const last = way[index - 1];
    if (!last) return { at, dep: clock(time) };
    time += 60 * Math.max(1, Math.round((Math.abs(kmOf(line, at) - kmOf(line, last)) * SECONDS_A_KM) / 60));
    const arr = clock(time);
    time += STOP_S;
    return at === to ? { at, arr } : { at, arr, dep: clock(time) };
  });
  line.train.push({ number: freeNumber(line, kmOf(line, to) > kmOf(line, from) ? "1" : "2"), calls });
}

export function shift(train: Train, seconds: number): void {
  for (const call of train.calls) {
    for (const key of ["arr", "dep"] as const) {
      const time = secondsOf(call[key]);
      if (time !== undefined) call[key] = clock(time + seconds);
    }
  }
}

export function copyTrain(line: Line, train: Train, laterS: number): void {
  const copy = { ...structuredClone(train), number: freeNumber(line, train.number) };
  shift(copy, laterS);
  line.train.push(copy);
}
