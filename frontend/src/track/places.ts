/** Where things lie along one row of the line diagram, in per cent. Posts are evenly spaced, for their seats. */
import type { PostMark, TrackView, TrainView } from "../generated/wire";
import { between } from "./Train";

// In columns from a station's middle. Its exit signals stand at the ends of its tracks, inside its entry signals.
const TO_EXIT = 0.26;
const TO_POINTS = 0.38;
const TO_ENTRY = 0.44;
/** A row with fewer posts has no longer stations. */
const FEWEST_COLUMNS = 5;

export class Places {
  private readonly column: number;
  /** Half the length of a station's tracks, and the length of the turnout beyond. */
  readonly halfStation: number;
  readonly turnout: number;

  constructor(private readonly posts: readonly PostMark[]) {
    this.column = 100 / Math.max(posts.length, FEWEST_COLUMNS);
    this.halfStation = TO_EXIT * this.column;
    this.turnout = (TO_POINTS - TO_EXIT) * this.column;
  }

  ofPost(id: string | undefined): number {
    return (100 * (this.posts.findIndex((post) => post.id === id) + 0.5)) / this.posts.length;
  }

  ofSignal(track: TrackView, id: string | undefined): number {
    const onward = id === track.posts[0] ? TO_EXIT : id === track.posts.at(-1) ? -TO_ENTRY : 0;
    return this.ofPost(id) + (track.heading === "right" ? onward : -onward) * this.column;
  }

  /** Between the track's signals. */
  ofKm(track: TrackView, km: number): number {
    const along = this.posts.filter(({ id }) => track.posts.includes(id));
    const next = Math.max(
      1,
      along.findIndex((post, index) => post.km >= km || index === along.length - 1),
    );
    const [from, to] = [along[next - 1], along[next]];
    const share = from && to ? (km - from.km) / (to.km - from.km || 1) : 0;
    return between(this.ofSignal(track, from?.id), this.ofSignal(track, to?.id), share);
  }

  /** The station that a train stands in, or has hardly left. */
  stationOf(train: TrainView, track: TrackView, km: number): PostMark | undefined {
    const ends = this.posts.filter(({ id }) => id === track.posts[0] || id === track.posts.at(-1));
    if (train.from_km === train.to_km) return ends.find((post) => post.km === km);
    const out = Math.abs(this.ofKm(track, km) - this.ofSignal(track, track.posts[0]));
    return out < this.turnout ? ends.find(({ id }) => id === track.posts[0]) : undefined;
  }

  /** Of its front buffers. */
  ofTrain(train: TrainView, track: TrackView, km: number): number {
    const station = train.from_km === train.to_km && this.stationOf(train, track, km);
    if (!station) return this.ofKm(track, km);
    return this.ofPost(station.id) + (train.heading === "right" ? this.halfStation : -this.halfStation);
  }
}
