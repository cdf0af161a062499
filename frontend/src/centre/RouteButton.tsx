import { useRef } from "preact/hooks";
import { useControl } from "../controls/useControl";
import { Callout } from "../controls/Why";
import type { Control, RouteView } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";

/** A route is ordered with one push, and taken back with another. The station releases it behind the train. */
export const buttonOf = ({ lever, recall }: RouteView): Control => recall ?? lever;

interface Props {
  route: RouteView;
  heading: "left" | "right";
  onDone: () => void;
}

/** It lies on the platform track that its route leads to or from. */
export function RouteButton({ route, heading, onDone }: Props) {
  const control = useControl(buttonOf(route));
  const button = useRef<HTMLButtonElement>(null);
  return (
    <>
      <button
        type="button"
        class="route-button"
        ref={button}
        aria-label={`${t(buttonOf(route).label)}, ${t(route.name)}`}
        aria-pressed={route.ordered}
        data-route={route.id}
        onClick={async () => (await control.send()) && onDone()}
        {...control.attributes}
      >
        <strong>
          {route.id}
          <Icon name={control.refused ? "lock" : route.ordered ? "back" : heading} />
        </strong>
        {route.ordered ? t("Recall") : t("Track {track}", { track: route.platform })}
      </button>
      {control.reason && <Callout reason={control.reason} anchor={button} onDismiss={control.dismiss} />}
    </>
  );
}
