import type { SignalView } from "../generated/wire";

/** A Danish semaphore: the arm is level for stop and raised for clear. */
export function Semaphore({ clear, heading }: Pick<SignalView, "clear" | "heading">) {
  return (
    <svg class={`semaphore ${heading}`} viewBox="-26 -8 52 54" data-clear={String(clear)} aria-hidden="true">
      <path class="mast" d="M0 6V46M-4 46h8" />
      <path d="M0 24v6m0 6v6" stroke="#c2281d" stroke-width="3" />
      <g class="arm">
        <path d="M-5 10h22v6H-5z" fill="#c2281d" stroke="#fff" stroke-width="0.8" />
        <circle cx="19" cy="13" r="5.2" fill="#c2281d" stroke="#fff" stroke-width="0.8" />
        <circle cx="19" cy="13" r="2" fill="#fff" />
      </g>
      <circle class="lamp" cx="-5" cy="21" r="3.2" />
    </svg>
  );
}
