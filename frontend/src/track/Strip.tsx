import type { PostView, SignalView, TrainView } from "../generated/wire";
import { t } from "../language";
import { narrow } from "../preferences";
import { Icon } from "../shell/Icon";
import { aspectName, Signal } from "./Light";
import { between, SHORT_TRAIN, Trains } from "./Train";
import { Turnout } from "./Turnout";

type Side = TrainView["heading"];
const SIDES: readonly Side[] = ["left", "right"];

// Per cent along the strip in the direction of travel. It is a diagram, not to scale.
const SIGNAL_AT: Record<SignalView["role"], number> = { entry: 23, block: 54, exit: 65 };
const SHORT_OF_SIGNAL = 1.5;
const [FIRST_SEEN, LAST_SEEN] = [10, 108];

const across = (along: number, heading: Side): number => (heading === "right" ? along : 100 - along);

/** An entry signal on single track stands outside the loop, by the one track. */
const railsOf = ({ single, role, heading }: SignalView): Side =>
  single && role === "entry" ? "right" : heading;

function placing({ post, neighbours }: PostView, train: TrainView): (km: number) => number {
  const arrivesAt = SIGNAL_AT[post.station ? "entry" : "block"] - SHORT_OF_SIGNAL;
  const leavesFrom = SIGNAL_AT[post.station ? "exit" : "block"] - SHORT_OF_SIGNAL;
  const forward = train.heading === "right" ? 1 : -1;
  const approaching = (train.from_km - post.km) * forward < 0;
  const far = neighbours.find(({ km }) => (km - post.km) * forward < 0 === approaching);
  return (km) => {
    const away = far ? (km - post.km) / (far.km - post.km) : 0;
    const along = approaching ? between(arrivesAt, FIRST_SEEN, away) : between(leavesFrom, LAST_SEEN, away);
    return across(along, train.heading);
  };
}

/** Both tracks from one neighbour to the other. Trains keep to the right, so the near track runs rightwards. */
export function Strip({ post: view }: { post: PostView }) {
  const { post, neighbours, signals, trains } = view;
  const beyond = (side: Side) => neighbours.filter(({ km }) => km < post.km === (side === "left"));
  // A train that sets back faces the other way, but stays on its own track.
  const laneOf = (train: TrainView) => signals.find(({ track }) => track === train.track)?.heading;
  const onTheOneTrack = ({ track, from_km, to_km }: TrainView) =>
    from_km !== to_km && signals.some((signal) => signal.track === track && signal.single);
  const ends = SIDES.filter((side) => !beyond(side).length).map((side) => `ends-${side}`);

  const single = SIDES.filter((side) =>
    signals.some((signal) => signal.single && (signal.side ?? side) === side),
  );
  const shape = post.station ? [] : single.length ? ["one-track"] : [];

  return (
    <section
      class={`strip ${[...ends, ...shape, ...single.map((side) => `single-${side}`)].join(" ")}`}
      aria-label={t("The track from here")}
    >
      {post.station && <div class="platform" />}
      {post.station && single.map((side) => <Turnout key={side} side={side} />)}
      {SIDES.map((heading) => (
        <div key={heading} class={`rails ${heading}`}>
          {signals
            .filter((signal) => railsOf(signal) === heading && signal.lever)
            .map((signal) => (
              <div
                key={signal.track}
                class="signal"
                role="img"
                aria-label={`${t(signal.name)}: ${t(aspectName(signal))}`}
                style={{ left: `${across(SIGNAL_AT[signal.role], signal.heading)}%` }}
              >
                <Signal {...signal} />
              </div>
            ))}
          <Trains
            trains={trains.filter((train) => (onTheOneTrack(train) ? "right" : laneOf(train)) === heading)}
            length={narrow.value ? SHORT_TRAIN : undefined}
            place={(km, train) => placing(view, train)(km)}
          />
        </div>
      ))}
      <div class="places">
        {SIDES.map((side) => (
          <span key={side} class={`neighbour ${side}`}>
            {beyond(side).length > 0 && <Icon name={side} />}
            {beyond(side)
              .map(({ name }) => name)
              .join(", ")}
          </span>
        ))}
        <span class="enamel">{post.name}</span>
      </div>
    </section>
  );
}
