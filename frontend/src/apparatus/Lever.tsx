import type { Control, SignalView } from "../generated/wire";
import { t, text } from "../language";
import { Handle } from "./Handle";

export type LeveredSignal = SignalView & { lever: Control };

export const hasLever = (signal: SignalView): signal is LeveredSignal => signal.lever !== null;

/** What a signal's lever does and says, whatever it looks like. */
export function signalHandle({ lever, name, lever_reversed: reversed }: LeveredSignal) {
  return {
    control: lever,
    reversed,
    description: `${t(name)}: ${reversed ? t("lever reversed") : t("lever normal")}`,
    position: t(reversed ? text("Clear") : text("Stop")),
  };
}

/** A signal lever on its own quadrant. */
export function Lever({ signal }: { signal: LeveredSignal }) {
  return (
    <Handle class="lever" pull="clientX" {...signalHandle(signal)}>
      <svg viewBox="-60 -92 120 100" aria-hidden="true">
        <path d="M-40 8V0a40 40 0 0 1 80 0v8z" fill="#18211e" stroke="#59665f" stroke-width="1.5" />
        <path d="M-32 0a32 32 0 0 1 64 0" fill="none" stroke="#cfa545" stroke-width="3" />
        <g class="arm">
          <path d="M-6 0l1.5-62h9L6 0z" fill="#c2281d" stroke="#5d0f09" />
          <path
            d="M6-30h4v-34l5-18"
            fill="none"
            stroke="#aab2b4"
            stroke-width="2.5"
            stroke-linejoin="round"
          />
          <rect x="-6" y="-92" width="12" height="32" rx="6" fill="url(#steel)" stroke="#3a4144" />
          <rect x="-7.5" y="-63" width="15" height="5" rx="2" fill="url(#brass-turned)" />
        </g>
        <circle cy="-2" r="9" fill="url(#brass)" stroke="#5c4210" />
      </svg>
    </Handle>
  );
}
