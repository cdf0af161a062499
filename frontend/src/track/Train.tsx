import type { TrainView } from "../generated/wire";
import { t, text } from "../language";
import { useLink } from "../link/session";
import { reducedMotion } from "../preferences";
import { useTick } from "../time";

const STEP_MS = 500; // as long as the transition in track.css

export const between = (from: number, to: number, share: number): number => from + (to - from) * share;

/** It runs evenly from each stop to the next. */
function kmAt(train: TrainView, now: number): number {
  let [km, since] = [train.from_km, train.from_ms];
  for (const stop of [...train.dwells, { km: train.to_km, from_ms: train.to_ms, to_ms: train.to_ms }]) {
    if (now < stop.from_ms && stop.from_ms > since) {
      return between(km, stop.km, Math.max(0, (now - since) / (stop.from_ms - since)));
    }
    [km, since] = [stop.km, stop.to_ms];
  }
  return km;
}

const wheel = (x: number) => <circle key={x} class="wheel" cx={x} cy="24" r="3.6" />;

interface Props {
  /** The foremost first. */
  trains: readonly TrainView[];
  /** Where a train's kilometre lies across the diagram, in per cent. */
  place: (km: number, train: TrainView) => number;
}

/** Trains on a diagram, with their buffers at their positions. A queue is drawn as its first train. */
export function Trains({ trains, place }: Props) {
  useTick(STEP_MS);
  const now = useLink().now(reducedMotion.value ? 0 : STEP_MS);
  const queues = new Map<string, { first: TrainView; left: string; behind: string[] }>();
  for (const train of trains) {
    const left = `${place(kmAt(train, now), train)}%`;
    const spot = `${train.track} ${train.heading} ${left}`;
    const queue = queues.get(spot);
    if (queue) queue.behind.push(train.number);
    else queues.set(spot, { first: train, left, behind: [] });
  }
  return (
    <>
      {[...queues.values()].map(({ first, ...rest }) => (
        <TrainFigure key={first.number} {...first} {...rest} />
      ))}
    </>
  );
}

interface Figure extends Pick<TrainView, "number">, Partial<Pick<TrainView, "kind" | "heading">> {
  left?: string;
  behind?: readonly string[];
}

/** Without a heading it has no locomotive to show one. */
export function TrainFigure({ number, kind, heading, left, behind = [] }: Figure) {
  const name = t(kind === "wagons" ? text("Wagons {number}") : text("Train {number}"), { number });
  const label = behind.length
    ? t("{name}, and behind it {behind}", { name, behind: behind.join(", ") })
    : name;
  return (
    <div
      class={`train ${heading ?? "standing"}`}
      role="img"
      data-kind={kind}
      aria-label={label}
      title={label}
      style={{ left }}
    >
      <svg viewBox="0 0 84 28" aria-hidden="true">
        <rect class="coach" y="4" width="47" height="19" rx="3" />
        <g class="locomotive">
          <path class="engine" d="M49 23V3h13v7h12V3h5v7q4 0 4 5v8z" />
          <path d="M52 6h6v5h-6z" fill="#f6e3a1" />
          <path d="M74 5h5v2h-5z" fill="#d5372a" />
          {[55, 65, 77].map(wheel)}
        </g>
        {[8, 39].map(wheel)}
      </svg>
      <span>{number}</span>
      {behind.length > 0 && <b>+{behind.length}</b>}
    </div>
  );
}
