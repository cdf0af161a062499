/** Where everything lies on the centre's panel, in rem. The line runs on from station to station, in rows. */
import type { Diagram, LineView, Mark, PostMark, RemoteStation, TrackView } from "../generated/wire";
import { extentOf, isLineEnd } from "../track/extent";
import { bothWays, runsOf } from "../track/runs";

/** Between two tracks there is room for a finger. */
export const TRACK_SPACING = 2.75;
const ABOVE_THE_TRACKS = 5.4;
const BELOW_A_TRACK = 1.6;
const BELOW_A_SIGNAL = 3.2;
const PER_UNIT = 0.88;
const SMALLEST_STATION = 8.4;
const PER_BLOCK = 1.4;
const BRANCH_NAME = 4;
const END_OF_ROW = 1.6;
const PER_LETTER = 0.5;
const MOST_STRETCH = 1.7;

export interface Place {
  post: PostMark;
  /** Without it the place is only named: it is not the centre's, or it is drawn in another row. */
  station?: RemoteStation;
  left: number;
  width: number;
  /** Of its topmost track or, where it has no diagram, of the rightward one. */
  top: number;
}

export interface Section {
  from: Place;
  to: Place;
  /** The rightward one first. */
  tracks: readonly TrackView[];
  /** The row above has drawn it, and this is only its end. */
  continued: boolean;
}

export interface Row {
  places: Place[];
  sections: Section[];
  width: number;
  height: number;
}

/** A place, and the section that leads to it. */
interface Step {
  post: PostMark;
  station?: RemoteStation;
  tracks: readonly TrackView[];
  continued?: boolean;
}

/** The unbroken stretches that the centre works, each with the neighbours at its ends. */
function stretchesOf(line: LineView, panel: readonly RemoteStation[]): Step[][] {
  const undrawn = new Map(panel.map((station) => [station.post.id, station]));
  const isOwn = (id: string) => panel.some(({ post }) => post.id === id);
  const stepTo = (id: string, tracks: readonly TrackView[]): Step[] => {
    const [post, station] = [line.posts.find((post) => post.id === id), undrawn.get(id)];
    undrawn.delete(id);
    return post ? [{ post, station, tracks }] : [];
  };
  const stretches: Step[][] = [];
  for (const track of runsOf(line).flatMap(({ sections }) => sections)) {
    const [from, to] = [track.posts[0] ?? "", track.posts.at(-1) ?? ""];
    if (!isOwn(from) && !isOwn(to)) continue;
    if (stretches.at(-1)?.at(-1)?.post.id !== from) stretches.push(stepTo(from, []));
    stretches.at(-1)?.push(...stepTo(to, bothWays(line, track)));
  }
  return [...stretches, ...[...undrawn.keys()].map((id) => stepTo(id, []))];
}

const diagramOf = ({ station }: Pick<Place, "station">) => station?.diagram;

export const isOnTheLeft = (diagram: Diagram, { x }: Mark): boolean => x < diagram.width / 2;

function hasBranch(step: Step | undefined, onTheLeft: boolean): boolean {
  const diagram = step && diagramOf(step);
  const there = diagram?.marks.filter((mark) => isLineEnd(mark) && isOnTheLeft(diagram, mark) === onTheLeft);
  return (there?.length ?? 0) > 2;
}

/** The width of each step's section, and of its place. */
function widthsOf(steps: readonly Step[]): Array<readonly [number, number]> {
  return steps.map((step, index) => {
    const diagram = diagramOf(step);
    const blocks = Math.max(2, (step.tracks[0]?.posts.length ?? 0) - 1);
    const branch = hasBranch(steps[index - 1], false) || hasBranch(step, true) ? BRANCH_NAME : 0;
    const name = PER_LETTER * step.post.name.length;
    const atAnEnd = index === 0 || index === steps.length - 1;
    // At the end of a row the name reaches in over the section. One that goes on from above has only an arrow.
    const named = steps[index + 1]?.continued
      ? END_OF_ROW
      : atAnEnd
        ? Math.max(END_OF_ROW, name - 2)
        : name + 1;
    return [
      index === 0 ? 0 : branch + (step.continued ? 0 : PER_BLOCK * blocks),
      step.station ? Math.max(SMALLEST_STATION, diagram ? PER_UNIT * extentOf(diagram).length : 0) : named,
    ];
  });
}

const widthOf = (steps: readonly Step[]) =>
  widthsOf(steps).reduce((sum, [section, place]) => sum + section + place, 0);

const nameOnly = (step: Step): Step => ({ ...step, station: undefined });

/** A row ends with the name of the station that the next begins with, and holds one station at least. */
function fold(steps: readonly Step[], room: number): Step[][] {
  const upTo = (count: number) => [...steps.slice(0, count), ...steps.slice(count, count + 1).map(nameOnly)];
  let count = steps.findIndex(({ station }) => station) + 1;
  while (count < steps.length && widthOf(upTo(count + 1)) <= room) count += 1;
  const [last, next, ...rest] = steps.slice(count - 1);
  if (!last || !next || ![next, ...rest].some(({ station }) => station)) return [[...steps]];
  return [upTo(count), ...fold([nameOnly(last), { ...next, continued: true }, ...rest], room)];
}

/** How far down a line track meets a place. */
export function levelOf(place: Pick<Place, "station" | "top">, track: TrackView): number {
  const end = diagramOf(place)?.marks.find((mark) => isLineEnd(mark) && mark.track === track.track);
  return place.top + TRACK_SPACING * (end ? end.y : track.heading === "left" && !track.single ? -1 : 0);
}

function rowOf(steps: readonly Step[], room: number): Row {
  const stretch = Math.max(1, Math.min(MOST_STRETCH, room / widthOf(steps)));
  const widths = widthsOf(steps);
  const row: Row = { places: [], sections: [], width: 0, height: 0 };
  steps.forEach(({ post, station, tracks, continued = false }, index) => {
    const [section, width] = widths[index] ?? [0, 0];
    const place = { post, station, left: row.width + stretch * section, width: stretch * width, top: 0 };
    const from = row.places.at(-1);
    if (from && tracks[0]) {
      // The rightward track runs level from one station to the next.
      place.top = levelOf(from, tracks[0]) - levelOf(place, tracks[0]);
      row.sections.push({ from, to: place, tracks, continued });
    }
    row.places.push(place);
    row.width = place.left + place.width;
  });
  const levels = row.sections.flatMap(({ from, to, tracks }) =>
    tracks.flatMap((track) => [levelOf(from, track), levelOf(to, track)]),
  );
  const lower = ABOVE_THE_TRACKS - Math.min(...levels, ...row.places.map(({ top }) => top));
  for (const place of row.places) place.top += lower;
  row.height = Math.max(...row.places.map(bottomOf));
  return row;
}

function bottomOf({ station, top }: Place): number {
  const below = station?.diagram?.marks.map(
    ({ kind, y, heading }) =>
      TRACK_SPACING * y + (kind === "signal" && heading === "right" ? BELOW_A_SIGNAL : BELOW_A_TRACK),
  );
  return top + Math.max(BELOW_A_SIGNAL, ...(below ?? []));
}

export function rowsOf(line: LineView, panel: readonly RemoteStation[], room: number): Row[] {
  return stretchesOf(line, panel)
    .flatMap((stretch) => fold(stretch, room))
    .map((steps) => rowOf(steps, room));
}

/** Where a point of a station's own diagram lies on the panel. */
export function pointIn(place: Place, diagram: Diagram, x: number, y: number): [number, number] {
  const { first, length } = extentOf(diagram);
  return [place.left + (place.width * (x - first)) / length, place.top + TRACK_SPACING * y];
}

export const at = (left: number, top: number) => ({ left: `${left}rem`, top: `${top}rem` });
