import { Handle } from "../apparatus/Handle";
import { type LeveredSignal, signalHandle } from "../apparatus/Lever";
import type { RouteView } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { Knob, SmallBell } from "./drawings";
import { AdvanceLevers, elementHandle, elementNames, type FrameProps, Place, routeHandle } from "./handles";
import { Register } from "./Register";

/** Small handles, each with a window that is black while its points are not detected (SA 39, 45). */
export function ElectricFrame({ station, signals }: FrameProps) {
  const { routes, elements } = station;
  const ringing = elements.some(({ detected }) => !detected);
  return (
    <>
      <Register
        routes={routes}
        legend={t("Route and signal")}
        handle={(route) => (
          <RouteSignalHandle route={route} signal={signals.find(({ track }) => track === route.track)} />
        )}
      />
      <div class="places-row">
        {elements.map((element) => {
          const { id, kind, detected, reversed } = element;
          const detection = detected ? t("detected") : t("not detected");
          const handle = elementHandle(element);
          return (
            <Place key={id} kind={kind} id={id} name={t(elementNames[kind])} damaged={!!element.damage}>
              <Handle class="handle" {...handle} description={`${handle.description}, ${detection}`}>
                <span class="detection" data-detected={String(detected)}>
                  {detection}
                </span>
                <Knob degrees={reversed ? 90 : 0} />
              </Handle>
            </Place>
          );
        })}
        <AdvanceLevers station={station}>{(over) => <Knob arrow degrees={over ? 90 : 0} />}</AdvanceLevers>
        <div class="small-bell" data-ringing={ringing || undefined}>
          <SmallBell />
          {t("Points bell")}
          <strong role="status">{ringing ? t("ringing") : t("silent")}</strong>
        </div>
      </div>
    </>
  );
}

/** The first half of its turn locks the route, and the second gives the signal (SA 44). */
function RouteSignalHandle({ route, signal }: { route: RouteView; signal: LeveredSignal | undefined }) {
  const further = route.over && signal;
  const given = further && signal.lever_reversed;
  const first = routeHandle(route);
  const handle = further
    ? { ...signalHandle(signal), ...(given ? {} : { position: first.position }) }
    : first;
  return (
    <>
      <Handle class={signal ? "handle gives-signal" : "handle"} {...handle} reversed={route.over}>
        <Knob arrow degrees={given ? 90 : route.over ? 45 : 0} />
      </Handle>
      {further && (
        <Handle class="handle second" control={route.lever}>
          <Icon name="back" />
          {t("back")}
        </Handle>
      )}
    </>
  );
}
