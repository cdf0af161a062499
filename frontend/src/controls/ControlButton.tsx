import { useRef, useState } from "preact/hooks";
import type { Command, Control } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { Formula } from "./Formula";
import { keyOf } from "./hint";
import { SecondStep } from "./SecondStep";
import { useControl } from "./useControl";
import { Why } from "./Why";

interface Props {
  control: Control;
  primary?: boolean;
  onDone?: (control: Control) => void;
}

/** Any control from the server, as a labelled button. */
export function ControlButton({ control, primary, onDone }: Props) {
  const { attempt, send, reason, refused, attributes } = useControl(control);
  const [asking, setAsking] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const twoSteps = control.confirm !== null || control.prompt !== null;

  function stopAsking(): void {
    setAsking(false);
    button.current?.focus({ preventScroll: true });
  }

  async function finish(command: Command): Promise<void> {
    if (!(await send(command))) return;
    if (twoSteps) stopAsking();
    onDone?.(control);
  }

  return (
    <div class="control">
      <button
        type="button"
        class={primary ? "button primary" : "button"}
        ref={button}
        aria-expanded={twoSteps ? asking : undefined}
        onClick={() => (twoSteps ? setAsking(attempt()) : finish(control.command))}
        {...attributes}
      >
        {refused && <Icon name="lock" />}
        <span>
          <span class="label">{t(control.label)}</span>
          {control.formula && <Formula text={control.formula} />}
        </span>
      </button>
      {asking && <SecondStep control={control} onSubmit={finish} onCancel={stopAsking} />}
      {reason && <Why reason={reason} />}
    </div>
  );
}

const SHORT_LIST = 8;

interface ListProps {
  controls: readonly Control[];
  firstIsUsual?: boolean;
  onDone?: (control: Control) => void;
}

export function ControlList({ controls, firstIsUsual, onDone }: ListProps) {
  return (
    <div class={controls.length > SHORT_LIST ? "controls many" : "controls"}>
      {controls.map((control, index) => (
        <ControlButton
          key={keyOf(control.command)}
          control={control}
          primary={firstIsUsual && index === 0}
          onDone={onDone}
        />
      ))}
    </div>
  );
}
