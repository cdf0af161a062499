import type { SignalMark, SignalView, Text } from "../generated/wire";
import { text } from "../language";
import { Semaphore } from "./Semaphore";

type Aspect = NonNullable<SignalMark["light"]>;
type Shown = Pick<SignalView, "clear" | "heading" | "light">;

const aspectNames: Record<Aspect, Text> = {
  stop: text("Stop"),
  proceed: text("Proceed"),
  through: text("Proceed through"),
  "draw-forward": text("Stop and draw forward"),
};
const LAMPS: Record<Aspect, readonly [string, string]> = {
  stop: ["#f0392b", ""],
  proceed: ["#2fd06c", ""],
  through: ["#2fd06c", "#2fd06c"],
  "draw-forward": ["#f0392b", "#ffd24a"],
};

export const aspectName = ({ clear, light }: Omit<Shown, "heading">): Text =>
  light ? aspectNames[light] : clear ? text("Clear") : text("Stop");

/** A semaphore or, on automatic block, a plain light signal. Its lamps are not those of the signal regulations. */
export function Signal({ clear, heading, light }: Shown) {
  if (!light) return <Semaphore clear={clear} heading={heading} />;
  return (
    <svg class={`semaphore ${heading}`} viewBox="-26 -8 52 54" data-light={light} aria-hidden="true">
      <path class="mast" d="M0 30V46M-4 46h8M0 38h9" />
      <rect x="-8" y="3" width="16" height="29" rx="8" fill="#1b1e1f" stroke="#9aa39e" />
      {LAMPS[light].map((colour, row) => (
        <circle key={row} cy={11 + 13 * row} r="5" fill={colour || "#3b4240"} />
      ))}
    </svg>
  );
}
