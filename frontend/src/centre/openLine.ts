/** What the panel shows between its stations: the rails, the block signals, and the block that each train is in. */
import type { LineView, RailView, TrackView, TrainView } from "../generated/wire";
import { between } from "../track/Train";
import { levelOf, type Place, type Section } from "./layout";

type Point = [x: number, y: number];

/** `share` is of the way from the left. */
function pointOn({ from, to }: Section, track: TrackView, share: number): Point {
  return [
    between(from.left + from.width, to.left, share),
    between(levelOf(from, track), levelOf(to, track), share),
  ];
}

/** The blocks are drawn equally long. `index` counts the track's posts in running order. */
function pointOfPost(section: Section, track: TrackView, index: number): Point {
  const share = index / (track.posts.length - 1);
  return pointOn(section, track, track.heading === "right" ? share : 1 - share);
}

export function railsOf(section: Section): RailView[] {
  // A place that is only named has the line running through it.
  const reach = ({ station, width }: Place) => (station ? 0 : width);
  return section.tracks.map((track) => {
    const [[x1, y1], [x2, y2]] = [pointOn(section, track, 0), pointOn(section, track, 1)];
    return {
      state: "open",
      through: [
        [x1 - reach(section.from), y1],
        [x1, y1],
        [x2, y2],
        [x2 + reach(section.to), y2],
      ],
    };
  });
}

export function blockSignalsOf(section: Section) {
  return section.tracks.flatMap((track) =>
    track.signals
      .slice(1, -1)
      .map((signal, index) => ({ signal, track, point: pointOfPost(section, track, index + 1) })),
  );
}

export interface Sighting {
  train: TrainView;
  /** The ends of its block, which are one where it waits at a neighbour. */
  through: [Point, Point];
}

export function trainsOn(section: Section, line: LineView): Sighting[] {
  return section.tracks.flatMap((track) => {
    const kms = track.posts.map((id) => line.posts.find((post) => post.id === id)?.km ?? 0);
    return line.trains
      .filter((train) => train.track === track.track)
      .flatMap((train): Sighting[] => {
        const km = (train.from_km + train.to_km) / 2;
        const waitsAt = [section.from, section.to].find(({ post }) => post.km === km);
        if (waitsAt) {
          const middle: Point = [waitsAt.left + waitsAt.width / 2, levelOf(waitsAt, track)];
          return waitsAt.station ? [] : [{ train, through: [middle, middle] }];
        }
        const next = kms.findIndex((ahead) => (track.heading === "right" ? ahead > km : ahead < km));
        return [
          { train, through: [pointOfPost(section, track, next - 1), pointOfPost(section, track, next)] },
        ];
      });
  });
}
