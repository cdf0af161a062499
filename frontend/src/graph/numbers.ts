/** Finds each train's number a place on its own line, clear of the other numbers. All is in rem. */
import { between } from "../track/Train";
import type { Path } from "./paths";

type Spot = readonly [x: number, y: number];

export interface Label extends Pick<Path, "train" | "kind"> {
  x: number;
  y: number;
  width: number;
}

export const NUMBER_HEIGHT = 0.95;
const ALONG_A_LEG = [0.5, 0.25, 0.75, 0.12, 0.88, 0.38, 0.62];

/** Those on the move come first, since stops are where the lines meet. */
function spotsOn(spots: readonly Spot[]): Spot[] {
  const legs = spots.flatMap((from, index) =>
    spots[index + 1] ? [[from, spots[index + 1] ?? from] as const] : [],
  );
  const stops = legs.filter(([from, to]) => from[1] === to[1]);
  return [legs.filter((leg) => !stops.includes(leg)), stops].flatMap((some) =>
    ALONG_A_LEG.flatMap((share) =>
      some.map(([from, to]): Spot => [between(from[0], to[0], share), between(from[1], to[1], share)]),
    ),
  );
}

/** A train that has run always has its number. A planned one goes without where there is no room at all. */
export function numbersOn(paths: ReadonlyArray<Path & { spots: Spot[] }>, across: number): Label[] {
  const labels: Label[] = [];
  const ranFirst = [...paths].sort((a, b) => Number(b.kind === "actual") - Number(a.kind === "actual"));
  for (const { train, kind, spots } of ranFirst) {
    const width = 0.4 + 0.45 * train.length;
    const inSight = spotsOn(spots).filter(([x]) => x >= 0 && x <= across);
    const kept = inSight.map(([x, y]): Spot => [Math.min(Math.max(x, width / 2), across - width / 2), y]);
    const isFree = ([x, y]: Spot) =>
      labels.every(
        (other) =>
          Math.abs(other.x - x) >= (other.width + width) / 2 || Math.abs(other.y - y) >= NUMBER_HEIGHT,
      );
    const spot = kept.find(isFree) ?? (kind === "actual" ? kept[0] : undefined);
    if (spot) labels.push({ train, kind, x: spot[0], y: spot[1], width });
  }
  return labels;
}
