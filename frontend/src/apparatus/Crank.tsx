import { useRef, useState } from "preact/hooks";
import { Callout } from "../controls/Why";
import { t, text } from "../language";
import { FULL_TURNS } from "../limits";
import { authentic } from "../preferences";
import type { Inductor } from "./inductor";

const SMALLEST_SWEEP = 0.1;

/** Where the pointer is round the crank's axle, in turns. */
function bearing(event: PointerEvent, crank: HTMLElement): number {
  const { x, y, width, height } = crank.getBoundingClientRect();
  return Math.atan2(event.clientY - y - height / 2, event.clientX - x - width / 2) / (2 * Math.PI);
}

/** The inductor's handle. With the authentic option it is wound round, or tapped once for each turn. */
export function Crank({ inductor }: { inductor: Inductor }) {
  const handle = useRef<HTMLButtonElement>(null);
  const drag = useRef<{ bearing: number; swept: number } | null>(null);
  const [explaining, setExplaining] = useState(false);
  const byHand = authentic.value === "on";
  const wanted = byHand && inductor.pressed.value !== null;
  const turns = inductor.turns.value;

  function tap(): void {
    if (wanted) inductor.crank(1);
    else setExplaining(true);
  }

  function wind(event: PointerEvent): void {
    if (!drag.current || !handle.current || !wanted) return;
    const now = bearing(event, handle.current);
    const step = now - drag.current.bearing;
    const clockwise = Math.max(0, step - Math.round(step));
    drag.current = { bearing: now, swept: drag.current.swept + clockwise };
    inductor.crank(clockwise);
  }

  return (
    <>
      <button
        type="button"
        class="crank"
        ref={handle}
        aria-label={t("Turn the inductor crank")}
        data-repeats
        data-spinning={inductor.spinning.value || undefined}
        data-hinted={(wanted && turns < FULL_TURNS) || undefined}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { bearing: bearing(event, event.currentTarget), swept: 0 };
        }}
        onPointerMove={wind}
        // Not on click, which a second finger does not give while the first holds the button.
        onPointerUp={() => {
          if (drag.current && drag.current.swept < SMALLEST_SWEEP) tap();
          drag.current = null;
        }}
        onClick={(event) => event.detail === 0 && tap()}
      >
        <svg viewBox="-40 -40 80 80" aria-hidden="true">
          <path d="M-19-20L0-13v26l-19 7z" fill="#142b22" />
          <circle r="13" fill="#142b22" stroke="url(#brass)" stroke-width="2" />
          <g class="arm" style={{ rotate: `${inductor.angle.value}turn` }}>
            <path d="M-5 0L-3 34h6L5 0z" fill="url(#steel)" stroke="#2c3234" />
            <circle r="8" fill="url(#brass)" stroke="#5c4210" />
            <circle cy="34" r="9.5" fill="#6f4021" stroke="#2e190b" />
            <circle cy="34" r="3" fill="url(#brass)" />
          </g>
        </svg>
      </button>
      <span class="unseen" role="status">
        {wanted && t("{turns} of {full} turns", { turns, full: FULL_TURNS })}
      </span>
      {explaining && (
        <Callout
          reason={{
            text: byHand
              ? text("Press a block button down first.")
              : text("The crank turns by itself while you hold a block button."),
          }}
          anchor={handle}
          onDismiss={() => setExplaining(false)}
        />
      )}
    </>
  );
}
