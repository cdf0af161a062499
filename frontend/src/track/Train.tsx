import { useSize } from "../controls/useSize";
import type { TrainView } from "../generated/wire";
import { t, text } from "../language";
import { useLink } from "../link/session";
import { reducedMotion } from "../preferences";
import { useTick } from "../time";
import { spread } from "./spread";
import { TrainNumber, widthOfNumber } from "./TrainNumber";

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

/** In rem. A queue's count stands behind its first train. */
const FULL_LENGTH = 5.25;
export const SHORT_TRAIN = 4.5;
const COUNT = 1.7;

interface Props {
  /** The foremost first. */
  trains: readonly TrainView[];
  /** Where a train's kilometre lies across the diagram, in per cent, or null if it is not on these rails. */
  place: (km: number, train: TrainView) => number | null;
  /** In rem, or null where there is room for the numbers only. */
  length?: number | null;
}

/** Trains on one track, with their buffers at their positions and none over another. A queue is drawn as one. */
export function Trains({ trains, place, length = FULL_LENGTH }: Props) {
  useTick(STEP_MS);
  const now = useLink().now(reducedMotion.value ? 0 : STEP_MS);
  const [rails, { width: room }] = useSize<HTMLDivElement>();
  const queues = new Map<string, { first: TrainView; buffers: number; behind: string[] }>();
  for (const train of trains) {
    const across = place(kmAt(train, now), train);
    if (across === null) continue;
    const spot = `${train.track} ${train.heading} ${across}`;
    const queue = queues.get(spot);
    if (queue) queue.behind.push(train.number);
    else queues.set(spot, { first: train, buffers: (room * across) / 100, behind: [] });
  }
  const spans = [...queues.values()].map(({ first, buffers, behind }) => {
    const count = behind.length && length ? COUNT : 0;
    const width = count + (length ?? widthOfNumber(withCount(first.number, behind)));
    const rightward = first.heading === "right";
    const left = rightward ? buffers - width : buffers;
    return { first, behind, heading: first.heading, left, width, inset: rightward ? count : 0 };
  });
  return (
    <div class="on-the-rails" ref={rails}>
      {room > 0 &&
        spread(spans, 0, room).map(({ first, behind, left, inset }) => (
          <TrainFigure
            key={first.number}
            {...first}
            left={`${left + inset}rem`}
            behind={behind}
            length={length}
          />
        ))}
    </div>
  );
}

const withCount = (number: string, behind: readonly string[]) =>
  behind.length ? `${number}+${behind.length}` : number;

interface Figure extends Pick<TrainView, "number">, Partial<Pick<TrainView, "kind" | "heading">> {
  left?: string;
  behind?: readonly string[];
  length: number | null;
}

/** Without a heading it has no locomotive to show one. */
export function TrainFigure({ number, kind, heading, left, behind = [], length }: Figure) {
  const name = t(kind === "wagons" ? text("Wagons {number}") : text("Train {number}"), { number });
  const label = behind.length
    ? t("{name}, and behind it {behind}", { name, behind: behind.join(", ") })
    : name;
  if (!length)
    return <TrainNumber number={withCount(number, behind)} label={label} heading={heading} left={left} />;
  return (
    <div
      class={`train ${heading ?? "standing"}`}
      role="img"
      data-kind={kind}
      aria-label={label}
      title={label}
      style={{ left, "--length": `${length}rem`, "--letters": String(number.length) }}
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
