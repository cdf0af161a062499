import { useRef } from "preact/hooks";
import { useControl } from "../controls/useControl";
import { Callout } from "../controls/Why";
import type { SignalView } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { words } from "../words";

const PULL_PX = 24;

/** A signal lever. Tap it, or pull it over. It moves only when the server says that it has. */
export function Lever({ signal }: { signal: SignalView }) {
  const control = useControl(signal.lever);
  const lever = useRef<HTMLButtonElement>(null);
  const grabbedAt = useRef<number | null>(null);
  const reversed = signal.lever_reversed;

  function release(event: PointerEvent): void {
    if (grabbedAt.current === null) return;
    const travel = (event.clientX - grabbedAt.current) * (reversed ? -1 : 1);
    grabbedAt.current = null;
    const onTheLever = lever.current?.contains(document.elementFromPoint(event.clientX, event.clientY));
    // Sliding off it, or pushing it the way it already stands, is a change of mind.
    if (travel > PULL_PX || (onTheLever && travel > -PULL_PX)) void control.send();
  }

  return (
    <>
      <button
        type="button"
        class="lever"
        ref={lever}
        aria-label={`${t(signal.lever.label)}, ${t(signal.name)}: ${t(reversed ? words.leverReversed : words.leverNormal)}`}
        data-reversed={String(reversed)}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          grabbedAt.current = event.clientX;
        }}
        onPointerUp={release}
        onPointerCancel={() => {
          grabbedAt.current = null;
        }}
        onClick={(event) => event.detail === 0 && control.send()}
        {...control.attributes}
      >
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
        <span class="position">
          {control.refused && <Icon name="lock" />}
          {t(reversed ? words.clear : words.stop)}
        </span>
      </button>
      {control.reason && <Callout reason={control.reason} anchor={lever} onDismiss={control.dismiss} />}
    </>
  );
}
