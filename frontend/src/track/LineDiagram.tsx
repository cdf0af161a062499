import type { ComponentChildren } from "preact";
import { colourNames } from "../apparatus/SealedPart";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import type {
  LineView,
  PostMark,
  SignalMark,
  StationView,
  Text,
  TrackView,
  TrainView,
} from "../generated/wire";
import { t, text, textIn } from "../language";
import { narrow } from "../preferences";
import { Icon } from "../shell/Icon";
import { aspectName, Signal } from "./Light";
import { type Run, runsOf } from "./runs";

import { Trains } from "./Train";

/** Under a station's name, where the kinds must be told apart. */
const frameKinds: Record<StationView["frame"], Text> = {
  key: textIn("kind of frame", "Key frame"),
  mechanical: textIn("kind of frame", "Lever frame"),
  electric: textIn("kind of frame", "Electric frame"),
};

interface Props {
  line: LineView;
  /** What to hang under each post's name. */
  under?: (post: PostMark) => ComponentChildren;
  /** Break a long line into rows, where there is room below. Otherwise it scrolls sideways, except on a phone. */
  folded?: boolean;
}

const POSTS_IN_A_ROW = 7;
const POSTS_ON_A_PHONE = 3;

/** How many letters a post's column must hold. A long name borrows room from a short neighbour. */
function lettersPerPost(posts: readonly PostMark[]): number {
  const lengths = posts.map(({ name }) => Math.max(...name.split(" ").map((word) => word.length)));
  const gaps = lengths.map((length, index) => (length + (lengths[index - 1] ?? length)) / 2);
  return Math.max(...gaps, lengths.at(-1) ?? 0);
}

/** Posts are evenly spaced, so that each has room for its seats. */
function placeAlong(posts: readonly PostMark[], km: number): number {
  const next = Math.max(
    1,
    posts.findIndex((post, index) => post.km >= km || index === posts.length - 1),
  );
  const [from, to] = [posts[next - 1]?.km ?? 0, posts[next]?.km ?? 1];
  return (100 * (next - 0.5 + (km - from) / (to - from || 1))) / posts.length;
}

const kindName = ({ kind, frame }: PostMark) =>
  frame
    ? frameKinds[frame]
    : kind === "station"
      ? text("Station")
      : kind === "signal"
        ? text("Block signal")
        : text("Block post");

/** The whole line with its trains and, for the instructor, every signal and field. */
export function LineDiagram({ line, under, folded }: Props) {
  const detailed = line.tracks.some(({ signals }) => signals.length);
  const inARow = folded ? POSTS_IN_A_ROW : narrow.value ? POSTS_ON_A_PHONE : undefined;
  return (
    <section
      class={`line${detailed ? " detailed" : ""}${inARow ? " in-rows" : ""}`}
      aria-label={t("The line")}
      ref={useKeyboardScroll()}
    >
      {runsOf(line, inARow).map((run) => (
        <Stretch key={run.posts.map(({ id }) => id).join()} line={line} under={under} run={run} />
      ))}
    </section>
  );
}

function Stretch({ line, under, run: { posts, repeated } }: Props & { run: Run }) {
  const tracks = line.tracks.filter((track) =>
    track.posts.every((id) => posts.some((post) => post.id === id)),
  );
  const halts = line.posts.filter(({ id }) => tracks.some((track) => track.halts.includes(id)));
  const place = (km: number) => placeAlong(posts, km);
  const placeOf = (id: string | undefined) => place(posts.find((post) => post.id === id)?.km ?? 0);
  // A train that stands at a station keeps its own side, so that two can be seen to cross.
  const laneOf = (train: TrainView) => {
    const on = tracks.find(({ track }) => track === train.track);
    return on?.single && train.from_km !== train.to_km ? "right" : on?.heading;
  };

  return (
    <div
      class="line-plan"
      style={{ "--posts": String(posts.length), "--letters": String(lettersPerPost(posts)) }}
    >
      {(["left", "right"] as const).map((heading) => (
        <div key={heading} class={`rails ${heading}`}>
          {tracks
            .filter((track) => track.heading === heading)
            .map((track) => (
              <TrackMarks key={track.track} track={track} posts={posts} placeOf={placeOf} />
            ))}
          {posts
            .filter(({ station }) => station)
            .map(({ id }) => (
              <div key={id} class="way at-station" style={{ left: `${placeOf(id)}%` }} />
            ))}
          {heading === "right" &&
            halts.map(({ id, name, km }) => (
              <span key={id} class="halt-mark" style={{ left: `${place(km)}%` }}>
                {name}
              </span>
            ))}
          <Trains trains={line.trains.filter((train) => laneOf(train) === heading)} place={place} />
        </div>
      ))}
      <ol class="posts">
        {posts.map((post) =>
          repeated.includes(post.id) ? (
            <li key={post.id} class="station repeated">
              <h3 class="enamel">{post.name}</h3>
              <p class="post-kind">{t("Onward from here")}</p>
            </li>
          ) : (
            <li key={post.id} class={post.station ? "station" : "block-post"}>
              <h3 class="enamel">{post.name}</h3>
              <p class="post-kind">{t(kindName(post))}</p>
              {under?.(post)}
            </li>
          ),
        )}
      </ol>
    </div>
  );
}

interface MarksProps {
  track: TrackView;
  posts: readonly PostMark[];
  placeOf: (post: string | undefined) => number;
}

function TrackMarks({ track, posts, placeOf }: MarksProps) {
  const [start, end] = [placeOf(track.posts[0]), placeOf(track.posts[track.posts.length - 1])];
  const describe = ({ post, clear, light, windows, faulty }: SignalMark) =>
    [
      `${posts.find(({ id }) => id === post)?.name}, ${t(track.name)}: ${t(aspectName({ clear, light }))}`,
      ...windows.map((colour) => t(colourNames[colour])),
      ...(faulty ? [t("fault")] : []),
    ].join(", ");

  return (
    <>
      <div
        class={track.single && track.heading === "left" ? "way shared" : "way"}
        style={{ left: `${Math.min(start, end)}%`, width: `${Math.abs(end - start)}%` }}
      />
      {track.bridge && track.heading === "right" && (
        <span class="bridge-mark" style={{ left: `${(placeOf(track.posts.at(-2)) + end) / 2}%` }}>
          {track.bridge}
        </span>
      )}
      {(track.station_distance || track.closed) && !(track.single && track.heading === "left") && (
        <div
          class="station-distance"
          style={{ left: `${Math.min(start, end)}%`, width: `${Math.abs(end - start)}%` }}
        >
          <span>{track.closed ? t("Closed") : t("Station distance")}</span>
        </div>
      )}
      {track.signals.map((signal) => (
        <div
          key={signal.post}
          class={placeOf(signal.post) === end ? "signal entry" : "signal"}
          role="img"
          aria-label={describe(signal)}
          style={{ left: `${placeOf(signal.post)}%` }}
        >
          <Signal clear={signal.clear} light={signal.light} heading={track.heading} />
          <span class="windows">
            {signal.windows.map((colour, index) => (
              <i key={index} data-colour={colour} />
            ))}
            {signal.faulty && <Icon name="warning" />}
          </span>
        </div>
      ))}
    </>
  );
}
