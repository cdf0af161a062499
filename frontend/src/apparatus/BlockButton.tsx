import { useEffect, useRef } from "preact/hooks";
import { useControl } from "../controls/useControl";
import { Callout } from "../controls/Why";
import type { Control, Text } from "../generated/wire";
import { t, text } from "../language";
import { FULL_TURNS } from "../limits";
import { authentic } from "../preferences";
import type { Inductor } from "./inductor";

const HELD_TURN_MS = 150;
const MAX_TURNS = 100;
const PRESS_KEYS = [" ", "Enter"];

interface Props {
  /** Tells it from the other buttons that share the inductor. */
  id: string;
  name: Text;
  button: Control;
  /** A passage lock stands over it. */
  locked?: boolean;
  inductor: Inductor;
}

/**
 * Hold it and the crank turns by itself; let go early and nothing is sent.
 *
 * With the authentic option the user cranks, and letting go sends the turns that were made. A mouse cannot
 * hold one thing and turn another, so a button let go before any cranking stays down until the next press.
 */
export function BlockButton({ id, name, button: offered, locked, inductor }: Props) {
  const control = useControl(offered);
  const button = useRef<HTMLButtonElement>(null);
  const sent = useRef(false);
  const byHand = authentic.value === "on";
  const isDown = () => inductor.pressed.value === id;
  const down = isDown();
  const turns = down ? inductor.turns.value : 0;

  async function finish(): Promise<void> {
    const { command } = offered;
    if (sent.current) return;
    const turns = Math.min(inductor.turns.value, MAX_TURNS);
    // Only a signal's own field can be left half blocked.
    if (command.verb !== "block" && turns < FULL_TURNS) {
      inductor.release();
      return control.tell(
        text("Press the button down, turn the crank ten times, then press the button again to let go."),
      );
    }
    sent.current = true;
    await control.send(command.verb === "block" ? { ...command, turns } : command);
    sent.current = false;
    inductor.release();
  }

  function abandon(): void {
    if (isDown() && !sent.current) inductor.release();
  }

  function press(): void {
    if (!isDown()) {
      if (control.attempt()) inductor.press(id);
    } else if (byHand) {
      void finish();
    }
  }

  function letGo(): void {
    if (!isDown() || sent.current) return;
    if (byHand ? inductor.turns.value > 0 : inductor.turns.value >= FULL_TURNS) {
      void finish();
    } else if (!byHand) {
      inductor.release();
      control.tell(text("You let go early, so nothing was done. Hold the button until the crank stops."));
    }
  }

  useEffect(() => {
    if (!down || byHand) return;
    inductor.spin(FULL_TURNS * HELD_TURN_MS);
    const began = performance.now();
    const timer = setInterval(() => {
      inductor.turns.value = Math.min(FULL_TURNS, Math.floor((performance.now() - began) / HELD_TURN_MS));
    }, HELD_TURN_MS / 3);
    return () => clearInterval(timer);
  }, [down, byHand, inductor]);

  useEffect(() => {
    if (control.obstructed) abandon();
    else if (!byHand && turns >= FULL_TURNS) void finish();
  });

  function onKeyDown(event: KeyboardEvent): void {
    const cranks = byHand && isDown() && event.key.startsWith("Arrow");
    if (!cranks && !PRESS_KEYS.includes(event.key)) return;
    event.preventDefault();
    if (event.repeat) return;
    if (cranks) inductor.crank(1);
    else press();
  }

  function onKeyUp(event: KeyboardEvent): void {
    if (!PRESS_KEYS.includes(event.key)) return;
    event.preventDefault();
    letGo();
  }

  return (
    <>
      <button
        type="button"
        class="block-button"
        ref={button}
        aria-label={`${t(offered.label)}, ${t(name)}`}
        aria-description={
          byHand
            ? t("Press the button down, turn the crank ten times, then press the button again to let go.")
            : t("Hold the button until the crank stops.")
        }
        aria-pressed={down}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          press();
        }}
        onPointerUp={letGo}
        onPointerCancel={abandon}
        onKeyDown={onKeyDown}
        onKeyUp={onKeyUp}
        onBlur={() => byHand || abandon()}
        // A screen reader or a switch can only click, so its click holds the button to the end.
        onClick={(event) => event.detail === 0 && press()}
        onContextMenu={(event) => event.preventDefault()}
        {...control.attributes}
      >
        <svg viewBox="-50 0 100 50" aria-hidden="true">
          <g class="plunger">
            {locked && <rect x="-3" y="-14" width="6" height="22" fill="url(#steel)" />}
            <rect x="-6" y="28" width="12" height="26" fill="url(#steel)" />
            <rect x="-36" y="6" width="72" height="25" rx="11" fill="url(#brass-turned)" stroke="#5c4210" />
            <text y="23.5">
              {down
                ? `${turns} / ${FULL_TURNS}`
                : t(offered.command.verb === "press-overtaking-button" ? text("Press") : text("Block"))}
            </text>
          </g>
          <path d="M-17 50v-3a4 4 0 0 1 4-4h26a4 4 0 0 1 4 4v3z" fill="url(#brass-turned)" />
        </svg>
      </button>
      {control.reason && <Callout reason={control.reason} anchor={button} onDismiss={control.dismiss} />}
    </>
  );
}
