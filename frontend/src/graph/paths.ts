/** What the train graph draws on one line of a network, in time and kilometres. */
import type { PlannedRun, PostMark, Stretch } from "../generated/wire";

export type Point = readonly [ms: number, km: number];

export interface Path {
  train: string;
  kind: PlannedRun["kind"] | "actual";
  points: Point[];
}

/** A run's unbroken parts on these tracks. */
export function planned({ train, kind, points, tracks }: PlannedRun, here: ReadonlySet<string>): Path[] {
  const paths: Path[] = [];
  const isHere = (index: number) => here.has(tracks[index] ?? "");
  points.forEach((point, index) => {
    if (!isHere(index)) return;
    if (!isHere(index - 1)) paths.push({ train, kind, points: [] });
    paths.at(-1)?.points.push(point);
  });
  return paths;
}

/** Each train's stretches joined by its stops. One that is still out is drawn as far as it has come. */
export function asRun(actual: readonly Stretch[], here: ReadonlySet<string>, now: number): Path[] {
  const paths: Path[] = [];
  const open = new Map<string, Path>();
  for (const stretch of [...actual].sort((a, b) => a.from_ms - b.from_ms)) {
    const { train, track, from_ms, from_km, to_ms, to_km, arrived } = stretch;
    let path = open.get(train);
    open.delete(train);
    if (!here.has(track)) continue;
    if (path?.points.at(-1)?.[1] !== from_km) {
      path = { train, kind: "actual", points: [] };
      paths.push(path);
    }
    const share = arrived ? 1 : Math.min(1, Math.max(0, (now - from_ms) / (to_ms - from_ms || 1)));
    path.points.push(
      [from_ms, from_km],
      [arrived ? to_ms : Math.max(now, from_ms), from_km + (to_km - from_km) * share],
    );
    open.set(train, path);
  }
  return paths;
}

/** Distance down the page. It is to scale, except that stations which lie close get room for their names. */
export function distanceScale(stations: readonly PostMark[], height: number, least: number) {
  const gaps = stations.slice(1).map(({ km }, index) => km - (stations[index]?.km ?? km));
  let [room, distance] = [height, gaps.reduce((sum, gap) => sum + gap, 0)];
  for (const gap of [...gaps].sort((a, b) => a - b)) {
    if ((gap * room) / distance >= least) break;
    [room, distance] = [room - least, distance - gap];
  }
  const perKm = distance > 0 ? room / distance : 0;
  return (km: number): number =>
    gaps.reduce((down, gap, index) => {
      const share = Math.min(1, Math.max(0, (km - (stations[index]?.km ?? 0)) / (gap || 1)));
      return down + share * Math.max(least, gap * perKm);
    }, 0);
}
