import { ControlButton } from "../controls/ControlButton";
import { useControl } from "../controls/useControl";
import { Why } from "../controls/Why";
import type { Control, RemoteStation, RouteView } from "../generated/wire";
import { t } from "../language";
import { lineEndOf } from "../track/lineEnd";
import { StationDiagram } from "../track/StationDiagram";

export const controlsOfPanel = (panel: readonly RemoteStation[]): Control[] =>
  panel.flatMap((station) => [station.switch, ...station.routes.map(buttonOf)]);

/** A route is ordered with one push, and taken back with another. The station releases it behind the train. */
const buttonOf = ({ lever, recall }: RouteView): Control => recall ?? lever;

/** The stations of the stretch side by side, each with its tracks and its route buttons. */
export function CentrePanel({ panel }: { panel: readonly RemoteStation[] }) {
  return (
    <div class="centre-panel">
      {panel.map((station) => (
        <section key={station.post.id} aria-label={station.post.name} data-remote={String(station.remote)}>
          <header>
            <h3 class="enamel">{station.post.name}</h3>
            <p role="status">{t(station.status)}</p>
            <ControlButton control={station.switch} />
          </header>
          {station.diagram ? (
            <StationDiagram diagram={station.diagram} post={station} />
          ) : (
            <div class="strip dark" />
          )}
          <div class="route-buttons">
            {station.routes.map((route) => (
              <RouteButton key={route.id} route={route} station={station.post.id} />
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}

function RouteButton({ route, station }: { route: RouteView; station: string }) {
  const { send, reason, attributes } = useControl(buttonOf(route));
  const { arriving, neighbour } = lineEndOf(route.track, station);
  return (
    <>
      <button
        type="button"
        aria-label={t(buttonOf(route).label)}
        aria-pressed={route.ordered}
        data-route={route.id}
        onClick={() => send()}
        {...attributes}
      >
        <strong>{route.id}</strong>
        <span>
          {arriving ? `${neighbour} ›\u00a0${route.platform}` : `${route.platform}\u00a0› ${neighbour}`}
        </span>
      </button>
      {reason && <Why reason={reason} />}
    </>
  );
}
