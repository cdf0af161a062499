/** Edits of posts and sections, and what follows from them for the trains. Each changes the line that it is given. */
import type { Working } from "../generated/wire";
import { boot } from "./boot";
import {
  type Call,
  innerOf,
  inOrder,
  isBetween,
  isHalt,
  isStation,
  kmOf,
  type Line,
  type Plan,
  type Post,
  postOf,
  put,
  type Section,
  type Table,
  turnsOf,
  wayBetween,
} from "./document";
import { passing } from "./trains";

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
  const taken = [...boot.vocabulary.reserved_ids, ...line.post.map((post) => post.id)];
  for (let count = 2; taken.includes(id); count++) id = `${stem}-${count}`;
  return id;
}

const sectionsAt = (line: Line, id: string) =>
  line.section.filter(({ from, to }) => id === from || id === to);
const sectionWith = (line: Line, id: string) => line.section.find((section) => innerOf(section).includes(id));
const neighboursOf = (line: Line, id: string) =>
  sectionsAt(line, id).map(({ from, to }) => (from === id ? to : from));
const holds = (line: Line, { from, to }: Section, km: number) =>
  isBetween(km, kmOf(line, from), kmOf(line, to));

/** The kind of post that divides it into block sections, if its system has any. */
export const viaKind = (section: Section): string | undefined => boot.vocabulary.via_kinds[section.system];
const liesOnASection = (kind: string) =>
  kind === "halt" || Object.values(boot.vocabulary.via_kinds).includes(kind);

export const takesALockingPost = ({ system, locking_post }: Section): boolean =>
  !locking_post && boot.vocabulary.with_locking_posts.some((each) => each === system);

/** Where a post can go: into a section, or on a new one from a station. */
export type Place = { section: number } | { from: string; branch: boolean };

/** The likeliest first: within a section, then beyond an end, and a branch last. */
export function placesFor(line: Line, kind: string, km: number): Place[] {
  const within = line.section.flatMap((section, index) => {
    const rivals = kind === "station" ? innerOf(section) : kind === "halt" ? section.halts : section.via;
    const suits =
      ["station", "halt", viaKind(section)].includes(kind) ||
      (kind === "locking-post" && takesALockingPost(section));
    return suits && holds(line, section, km) && !rivals?.some((id) => kmOf(line, id) === km)
      ? { section: index }
      : [];
  });
  const onward = line.post
    .filter((post) => kind === "station" && isStation(post) && post.km !== km)
    .sort((a, b) => Math.abs(a.km - km) - Math.abs(b.km - km))
    .map(({ id, km: own }) => ({
      from: id,
      branch: neighboursOf(line, id).some((other) => (kmOf(line, other) - own) * (km - own) > 0),
    }));
  return [...within, ...onward.sort((a, b) => Number(a.branch) - Number(b.branch))];
}

export const isBranch = (place: Place): boolean => "branch" in place && place.branch;

/** Lists these posts as the section's own, each where its kind belongs. */
function fill(line: Line, section: Section, ids: readonly string[]): void {
  const posts = inOrder(line, section, ids).flatMap((id) => postOf(line, id) ?? []);
  put(
    section,
    "halts",
    posts.filter(isHalt).map(({ id }) => id),
  );
  put(
    section,
    "via",
    posts.filter((post) => !isHalt(post)).map(({ id }) => id),
  );
  for (const post of posts) if (!isHalt(post)) become(post, viaKind(section) ?? post.kind);
}

function become(post: Post, kind: string): void {
  if (post.kind === kind) return;
  post.kind = kind;
  keepOnly(post, (key) => boot.vocabulary.post.some((field) => field.key === key && field.required));
}

function keepOnly(post: Post, keep: (key: string) => boolean): void {
  for (const key of Object.keys(post)) if (!keep(key)) delete post[key];
}

function insert(line: Line, post: Post, place?: Place, like?: Section): void {
  const after = line.post.findIndex((other) => other.km > post.km);
  line.post.splice(after < 0 ? line.post.length : after, 0, post);
  if (!place) return;
  if ("from" in place) {
    const [from, to] = kmOf(line, place.from) < post.km ? [place.from, post.id] : [post.id, place.from];
    addSection(line, from, to, like ?? sectionsAt(line, place.from)[0]);
    return;
  }
  const section = line.section[place.section];
  if (!section) return;
  if (isStation(post)) partAt(line, section, post);
  else if (liesOnASection(post.kind)) fill(line, section, [...innerOf(section), post.id]);
  else [section.locking_post, post.under] = [post.id, section.from];
}

/** Without a name of its own yet, it takes its id from the first that it is given. */
export function addPost(
  line: Line,
  name: string,
  kind: string,
  km: number,
  place?: Place,
  named = true,
): Post {
  const post = { id: freeId(line, named ? name : ""), name, kind, km };
  insert(line, post, place);
  return post;
}

export function addSection(line: Line, from: string, to: string, like = line.section.at(-1)): void {
  const section: Section = { from, to, system: like?.system ?? boot.vocabulary.usual[0].system };
  put(section, "tracks", like?.tracks);
  line.section.push(section);
  settle(line);
}

/** Block posts become automatic signals, or the other way, as the system needs. */
export function changeWorking(line: Line, section: Section, { system, tracks }: Working): void {
  section.system = system;
  put(section, "tracks", tracks);
  delete section.wrong_line;
  fill(line, section, innerOf(section));
}

const isCalledAt = (line: Line, id: string) =>
  line.train.some(({ calls }) => calls.some(({ at }) => at === id));

/** Halts and block posts that lie outside their section, or in none, go to one that they lie within. */
export function settle(line: Line): void {
  for (const post of line.post.filter(({ kind }) => liesOnASection(kind))) {
    const own = sectionWith(line, post.id);
    if (own && (holds(line, own, post.km) || isCalledAt(line, post.id))) fill(line, own, innerOf(own));
    else if (placesFor(line, post.kind, post.km).length) relocate(line, post);
  }
}

/** Whether it is an end of the line or lies between two neighbours, as opposed to a junction. */
function isInLine(line: Line, post: Post): boolean {
  const [one, other, ...more] = neighboursOf(line, post.id).map((id) => kmOf(line, id));
  return !more.length && (one === undefined || other === undefined || isBetween(post.km, one, other));
}

/**
 * A post that is moved past its neighbour changes places with it. That would cost any train that calls there
 * its times, so then the order is kept and the answer is true: `relocate` is for the user to choose.
 */
export function moveTo(line: Line, post: Post, km: number): boolean {
  const own = sectionWith(line, post.id);
  const passes = own
    ? !holds(line, own, km) || (own.halts ?? []).some((id) => isBetween(kmOf(line, id), post.km, km))
    : isInLine(line, post) &&
      neighboursOf(line, post.id).some((id) => isBetween(kmOf(line, id), post.km, km));
  const called = isCalledAt(line, post.id);
  post.km = km;
  if (passes && isStation(post) && !called) relocate(line, post);
  settle(line);
  return passes && called && (!own || placesFor(line, post.kind, km).length > 0);
}

/** To where its kilometre lies, as near as can be to where it was. */
export function relocate(line: Line, post: Post): void {
  const [like] = [...sectionsAt(line, post.id), sectionWith(line, post.id)];
  const near = like?.from === post.id ? like.to : (like?.from ?? "");
  takeOut(line, post);
  const distance = (place: Place) =>
    wayBetween(line, near, "from" in place ? place.from : (line.section[place.section]?.from ?? ""))
      ?.length ?? 0;
  const places = placesFor(line, post.kind, post.km).filter((place) => !isBranch(place));
  insert(line, post, places.sort((a, b) => distance(a) - distance(b))[0], like);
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
    for (const key of ["via", "halts"] as const)
      put(
        section,
        key,
        section[key]?.flatMap((id) => change(id) ?? []),
      );
  }
  for (const train of line.train) {
    for (const part of turnsOf(train))
      for (const key of ["from", "to"] as const) put(part, key, part[key] && change(part[key]));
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

/** The two sections at a station become one. Any other number of them go. */
function joinAt(line: Line, id: string): Section | undefined {
  const its = sectionsAt(line, id);
  const [one, other] = its.length === 2 ? its : [];
  const [before = "", after = ""] = neighboursOf(line, id);
  const joined = one && other && !neighboursOf(line, before).includes(after) ? one : undefined;
  line.section = line.section.filter((section) => section === joined || !its.includes(section));
  if (!joined || !other) return undefined;
  joined[joined.to === id ? "to" : "from"] = after;
  for (const key of ["siding", "locking_post"]) put(joined, key, joined[key] ?? other[key]);
  const keeper = postOf(line, String(joined.locking_post));
  if (keeper?.under === id) keeper.under = joined.from;
  fill(line, joined, [...innerOf(joined), ...innerOf(other)]);
  return joined;
}

/** The section becomes two. Its trains keep their times, and run through the station unless they called there. */
function partAt(line: Line, section: Section, station: Post): void {
  const { from, to } = section;
  const inner = innerOf(section).filter((id) => id !== station.id);
  const onward: Section = { ...structuredClone(section), from: station.id };
  section.to = station.id;
  line.section.splice(line.section.indexOf(section) + 1, 0, onward);
  const keeperEnd = postOf(line, String(section.locking_post))?.under;
  for (const half of [section, onward]) {
    fill(
      line,
      half,
      inner.filter((id) => holds(line, half, kmOf(line, id))),
    );
    if (!holds(line, half, Number((half.siding as Table | undefined)?.km))) delete half.siding;
    if (keeperEnd !== half.from && keeperEnd !== half.to) delete half.locking_post;
  }
  const onIt = ({ at }: { at: string }) => [from, to, ...inner].includes(at);
  for (const train of line.train) {
    train.calls = train.calls.flatMap<Call>((call, index) => {
      const last = train.calls[index - 1];
      if (call.at === station.id) return { ...call, arr: call.arr ?? call.dep };
      const passes =
        last && onIt(last) && onIt(call) && isBetween(station.km, kmOf(line, last.at), kmOf(line, call.at));
      return passes ? [...passing(line, last, [station.id], call), call] : call;
    });
  }
}

/** Those that it can be without the line coming apart. */
export function kindsFor(line: Line, post: Post): string[] {
  const [one, other] = sectionsAt(line, post.id);
  const section = sectionWith(line, post.id) ?? (other && isInLine(line, post) ? one : undefined);
  return [...new Set([...(section ? ["station", "halt", viaKind(section) ?? "halt"] : []), post.kind])];
}

export function changeKind(line: Line, post: Post, kind: string): void {
  const wasStation = isStation(post);
  const section = wasStation ? joinAt(line, post.id) : sectionWith(line, post.id);
  become(post, kind);
  if (section && isStation(post)) {
    partAt(line, section, post);
    return;
  }
  if (section) fill(line, section, [...new Set([...innerOf(section), post.id])]);
  for (const train of line.train) {
    // A train that stopped at the station stops at the halt.
    train.calls = train.calls.filter(
      ({ at, arr }, index) => at !== post.id || (isHalt(post) && (arr || !index)),
    );
    for (const call of train.calls) if (call.at === post.id) delete call.track;
  }
}

/** Trains that began or ended there now do so at the next station, and go if they have none. */
function takeOut(line: Line, post: Post): void {
  joinAt(line, post.id);
  line.post = line.post.filter((other) => other !== post);
  for (const section of line.section) fill(line, section, innerOf(section));
  const halts = new Set(line.post.filter(isHalt).map(({ id }) => id));
  line.train = line.train.filter((train) => {
    const calls = train.calls.filter(({ at }) => at !== post.id);
    if (calls.length === train.calls.length) return true;
    while (halts.has(calls[0]?.at ?? "")) calls.shift();
    while (halts.has(calls.at(-1)?.at ?? "")) calls.pop();
    train.calls = calls;
    return calls.length > 1;
  });
}

/** The halts and other posts of a section that goes with it go too. */
export function removePost(line: Line, post: Post): void {
  const postsOn = (section: Section) => [...innerOf(section), String(section.locking_post ?? post.id)];
  const inner = sectionsAt(line, post.id).flatMap(postsOn);
  takeOut(line, post);
  const kept = line.section.flatMap(postsOn);
  const gone = [post.id, ...inner.filter((id) => !kept.includes(id))];
  line.post = line.post.filter(({ id }) => !gone.includes(id));
  line.plan = line.plan.filter((plan) => plan.id !== post.plan || line.post.some((p) => p.plan === plan.id));
  eachMention(line, (each) => (gone.includes(each) ? undefined : each));
}

/** What is fitted to a frame goes with the plan. */
const FRAME_KEYS = [
  "frame",
  "station_block",
  "occupation_lock",
  "route_lock_with_handle",
  "signal_coupling",
  "through_signals",
  "distant_signals",
  "signal_fields",
  "platform_consent",
];

export function choosePlan(line: Line, post: Post, plan: string): void {
  put(post, "plan", plan);
  delete post.tracks;
  if (plan) return;
  keepOnly(post, (key) => !FRAME_KEYS.includes(key));
  for (const call of line.train.flatMap(({ calls }) => calls)) if (call.at === post.id) delete call.track;
}

/** A simple station's, typed with commas or spaces between. Trains lose a track that has gone. */
export function nameTracks(line: Line, post: Post, typed: string): void {
  const tracks = [...new Set(typed.split(/[\s,;]+/).filter(Boolean))];
  put(post, "tracks", tracks);
  for (const call of line.train.flatMap(({ calls }) => calls)) {
    if (call.at === post.id && call.track && !tracks.includes(call.track)) delete call.track;
  }
}

/** Makes it the station's own. Trains follow a track that is renamed, and lose one that has gone. */
export function keepPlan(line: Line, post: Post, plan: Plan, renamed: Record<string, string> = {}): void {
  // A plan of that name may be a ready-made one, or serve another station.
  const shared = (id: string) =>
    boot.vocabulary.plans.includes(id) || line.post.some((other) => other !== post && other.plan === id);
  let id = shared(plan.id) ? post.id : plan.id;
  for (let count = 2; shared(id); count++) id = `${post.id.slice(0, 36)}-${count}`;
  line.plan = [...line.plan.filter((other) => other.id !== id), { ...plan, id }];
  post.plan = id;
  delete post.tracks;
  for (const call of line.train.flatMap(({ calls }) => calls)) {
    if (call.at !== post.id || !call.track) continue;
    const track = new Map(Object.entries(renamed)).get(call.track) ?? call.track;
    put(call, "track", plan.tracks.includes(track) ? track : "");
  }
}
