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
import { longestWord } from "../lettering";
import { narrow } from "../preferences";
import { Icon } from "../shell/Icon";
import { aspectName, Signal } from "./Light";
import { Places } from "./places";
import { type Run, runsOf } from "./runs";
import { SHORT_TRAIN, Trains } from "./Train";
import { Turnout } from "./Turnout";

type Side = TrackView["heading"];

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
  const lengths = posts.map(({ name }) => longestWord(name));
  const gaps = lengths.map((length, index) => (length + (lengths[index - 1] ?? length)) / 2);
  return Math.max(...gaps, lengths.at(-1) ?? 0);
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

function Stretch({ line, under, run: { posts, tracks, sections, repeated } }: Props & { run: Run }) {
  const places = new Places(posts);
  const stations = posts.filter(({ station }) => station);
  const halts = sections.flatMap((track) =>
    line.posts.filter(({ id }) => track.halts.includes(id)).map((halt) => ({ track, halt })),
  );
  const trackOf = (train: TrainView) => tracks.find(({ track }) => track === train.track);
  const trains = line.trains.filter(trackOf);
  const placeOn = (rails: Side) => (km: number, train: TrainView) => {
    const track = trackOf(train);
    if (!track) return null;
    // In a station on single track each keeps its own side, so that two can be seen to cross.
    const own = !track.single || places.stationOf(train, track, km)?.loop;
    return (own ? track.heading : "right") === rails ? places.ofTrain(train, track, km) : null;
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
              <TrackMarks key={track.track} track={track} posts={posts} places={places} />
            ))}
          {stations
            .filter(({ loop }) => loop || heading === "right")
            .map(({ id }) => (
              <div
                key={id}
                class="way"
                style={{
                  left: `${places.ofPost(id) - places.halfStation}%`,
                  width: `${2 * places.halfStation}%`,
                }}
              />
            ))}
          {heading === "right" &&
            halts.map(({ track, halt }) => (
              <span key={halt.id} class="halt-mark" style={{ left: `${places.ofKm(track, halt.km)}%` }}>
                {halt.name}
              </span>
            ))}
          <Trains trains={trains} place={placeOn(heading)} length={SHORT_TRAIN} />
        </div>
      ))}
      {sections
        .filter(({ single }) => single)
        .flatMap((track) =>
          stations
            .filter(({ id, loop }) => loop && track.posts.includes(id))
            .map(({ id }) => {
              const side = id === track.posts[0] ? "right" : "left";
              const offset = side === "right" ? places.halfStation : -places.halfStation - places.turnout;
              return (
                <Turnout
                  key={`${id} ${side}`}
                  side={side}
                  left={`${places.ofPost(id) + offset}%`}
                  width={`${places.turnout}%`}
                />
              );
            }),
        )}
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
  places: Places;
}

function TrackMarks({ track, posts, places }: MarksProps) {
  const [start, end] = [places.ofPost(track.posts[0]), places.ofPost(track.posts.at(-1))];
  // A single track is drawn once, with the rightward direction. The other's signals stand beside it.
  const shared = track.single && track.heading === "left";
  const inLoop = (id: string) => id === track.posts[0] && posts.some((post) => post.id === id && post.loop);
  const span = { left: `${Math.min(start, end)}%`, width: `${Math.abs(end - start)}%` };
  const describe = ({ post, clear, light, windows, faulty }: SignalMark) =>
    [
      `${posts.find(({ id }) => id === post)?.name}, ${t(track.name)}: ${t(aspectName({ clear, light }))}`,
      ...windows.map((colour) => t(colourNames[colour])),
      ...(faulty ? [t("fault")] : []),
    ].join(", ");

  return (
    <>
      {!shared && <div class="way" style={span} />}
      {track.bridge && track.heading === "right" && (
        <span class="bridge-mark" style={{ left: `${(places.ofPost(track.posts.at(-2)) + end) / 2}%` }}>
          {track.bridge}
        </span>
      )}
      {(track.station_distance || track.closed) && !shared && (
        <div class="station-distance" style={span}>
          <span>{track.closed ? t("Closed") : t("Station distance")}</span>
        </div>
      )}
      {track.signals.map((signal) => (
        <div
          key={signal.post}
          class={shared && !inLoop(signal.post) ? "signal shared" : "signal"}
          role="img"
          aria-label={describe(signal)}
          style={{ left: `${places.ofSignal(track, signal.post)}%` }}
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
