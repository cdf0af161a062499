import type { TrainView } from "../generated/wire";
import { t } from "../language";
import { useLink } from "../link/session";
import { reducedMotion } from "../preferences";
import { useTick } from "../time";
import { words } from "../words";

const STEP_MS = 500; // as long as the transition in track.css

export const between = (from: number, to: number, share: number): number => from + (to - from) * share;

const wheel = (x: number) => <circle key={x} class="wheel" cx={x} cy="24" r="3.6" />;

interface Props {
  train: TrainView;
  /** Where a kilometre lies across the diagram, in per cent. */
  place: (km: number) => number;
}

/** A train on a diagram, with its buffers at its position. */
export function Train({ train, place }: Props) {
  useTick(STEP_MS);
  const now = useLink().now(reducedMotion.value ? 0 : STEP_MS);
  const run = train.to_ms > train.from_ms ? (now - train.from_ms) / (train.to_ms - train.from_ms) : 1;
  const km = between(train.from_km, train.to_km, Math.min(1, Math.max(0, run)));
  return <TrainFigure {...train} left={`${place(km)}%`} />;
}

type Figure = Pick<TrainView, "number"> & Partial<Pick<TrainView, "kind" | "heading">> & { left?: string };

/** Without a heading it has no locomotive to show one. */
export function TrainFigure({ number, kind, heading, left }: Figure) {
  return (
    <div
      class={`train ${heading ?? "standing"}`}
      role="img"
      data-kind={kind}
      aria-label={t(kind === "wagons" ? words.wagons : words.train, { number })}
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
    </div>
  );
}
