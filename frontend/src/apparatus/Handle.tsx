import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { SecondStep } from "../controls/SecondStep";
import { Sheet } from "../controls/Sheet";
import { useControl } from "../controls/useControl";
import { Callout } from "../controls/Why";
import type { Command, Control } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";

const PULL_PX = 24;

interface Props {
  control: Control;
  class: string;
  /** What it is and how it stands, for those who cannot see it. */
  description?: string;
  /** How it stands, in a word or two under the drawing. */
  position?: string;
  reversed?: boolean;
  /** The way it can be pulled over: to the right, or down. */
  pull?: "clientX" | "clientY";
  children: ComponentChildren;
}

/** Any lever, handle, key or button. Tap it, or pull it over. It moves only when the server says that it has. */
export function Handle({ control: offered, description, position, reversed = false, pull, ...look }: Props) {
  const control = useControl(offered);
  const handle = useRef<HTMLButtonElement>(null);
  const grabbedAt = useRef<number | null>(null);
  const [asking, setAsking] = useState(false);

  function send(command?: Command): void {
    setAsking(false);
    void control.send(command);
  }

  const work = () => (offered.confirm ? setAsking(control.attempt()) : send());

  function grab(event: PointerEvent): void {
    if (!pull || event.button !== 0) return;
    handle.current?.setPointerCapture(event.pointerId);
    grabbedAt.current = event[pull];
  }

  function release(event: PointerEvent): void {
    if (!pull || grabbedAt.current === null) return;
    const travel = (event[pull] - grabbedAt.current) * (reversed ? -1 : 1);
    grabbedAt.current = null;
    const onIt = handle.current?.contains(document.elementFromPoint(event.clientX, event.clientY));
    // Sliding off it, or pushing it the way it already stands, is a change of mind.
    if (travel > PULL_PX || (onIt && travel > -PULL_PX)) work();
  }

  return (
    <>
      <button
        type="button"
        class={look.class}
        ref={handle}
        aria-label={description ? `${t(offered.label)}, ${description}` : t(offered.label)}
        data-reversed={String(reversed)}
        onPointerDown={grab}
        onPointerUp={release}
        onPointerCancel={() => {
          grabbedAt.current = null;
        }}
        onClick={(event) => (!pull || event.detail === 0) && work()}
        {...control.attributes}
      >
        {look.children}
        {position && (
          <span class="position">
            {control.refused && <Icon name="lock" />}
            {position}
          </span>
        )}
      </button>
      {asking && (
        <Sheet title={t(offered.label)} onClose={() => setAsking(false)}>
          <SecondStep control={offered} onSubmit={send} onCancel={() => setAsking(false)} />
        </Sheet>
      )}
      {control.reason && <Callout reason={control.reason} anchor={handle} onDismiss={control.dismiss} />}
    </>
  );
}
