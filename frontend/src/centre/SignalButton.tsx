import { useEffect, useRef, useState } from "preact/hooks";
import { useHinted } from "../controls/hint";
import type { Mark, RouteView } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { at } from "./layout";
import { buttonOf, RouteButton } from "./RouteButton";

type Point = [x: number, y: number];

interface Props {
  signal: Mark;
  point: Point;
  routes: readonly RouteView[];
  /** The middle of a platform track. */
  pointOf: (platform: string) => Point;
}

/** A route is set by its two ends: tap the signal, and then the platform track. */
export function SignalButton({ signal, point, routes, pointOf }: Props) {
  const [choosing, setChoosing] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const hinted = useHinted(routes.map(buttonOf));
  const heading = signal.heading ?? "right";
  const ordered = routes.find((route) => route.ordered);
  const aspect = `${t("Signal")} ${signal.label}: ${signal.on ? t("Clear") : t("Stop")}`;

  function finish(): void {
    setChoosing(false);
    button.current?.focus({ preventScroll: true });
  }

  useEffect(() => {
    if (!choosing) return;
    const onKey = ({ key }: KeyboardEvent) => key === "Escape" && finish();
    const onTouch = ({ target }: Event) => whole.current?.contains(target as Node) || setChoosing(false);
    addEventListener("keydown", onKey);
    addEventListener("pointerdown", onTouch);
    addEventListener("focusin", onTouch);
    return () => {
      removeEventListener("keydown", onKey);
      removeEventListener("pointerdown", onTouch);
      removeEventListener("focusin", onTouch);
    };
  }, [choosing]);

  return (
    <div ref={whole}>
      <div class={`at-signal ${heading}`} style={at(...point)}>
        <button
          type="button"
          class="signal-button"
          ref={button}
          aria-label={ordered ? `${aspect}. ${t(ordered.name)}: ${t("ordered")}` : aspect}
          aria-expanded={choosing}
          data-signal={signal.label}
          data-clear={String(signal.on)}
          data-ordered={!!ordered || undefined}
          data-hinted={(hinted && !choosing) || undefined}
          onClick={() => setChoosing(true)}
        >
          <span class="lamp">{signal.on ? <Icon name={heading} /> : <i />}</span>
          {ordered?.id ?? signal.label}
        </button>
      </div>
      {choosing &&
        [...new Set(routes.map(({ platform }) => platform))].map((platform) => (
          <div key={platform} class="on-platform" style={at(...pointOf(platform))}>
            {routes
              .filter((route) => route.platform === platform)
              .map((route) => (
                <RouteButton key={route.id} route={route} heading={heading} onDone={finish} />
              ))}
          </div>
        ))}
    </div>
  );
}
