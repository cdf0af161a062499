/** What a station's handles do and say, whatever they look like. */

import type { ComponentChildren } from "preact";
import { Handle } from "../apparatus/Handle";
import type { LeveredSignal } from "../apparatus/Lever";
import type { Control, ElementView, RouteView, StationView, Text } from "../generated/wire";
import { t, text } from "../language";
import { Icon } from "../shell/Icon";

export const elementNames: Record<ElementView["kind"], Text> = {
  points: text("Points"),
  derailer: text("Derailer"),
  barrier: text("Barriers"),
};

const signalNames = { distant: text("Distant"), through: text("Through") };

export interface FrameProps {
  station: StationView;
  signals: readonly LeveredSignal[];
}

export function controlsOfFrame({ station, signals }: FrameProps): Control[] {
  return [
    station.test_button,
    ...station.elements.flatMap((element) => [element.throw, element.lock]),
    ...station.routes.flatMap(({ lever, recall, fields }) => [
      lever,
      recall,
      ...fields.flatMap(({ button, controls }) => [button, ...controls]),
    ]),
    ...signals.map(({ lever }) => lever),
    ...station.advance.map(({ lever }) => lever),
  ].filter((control) => control !== null);
}

export function elementHandle({ throw: control, reversed, position, damage }: ElementView) {
  const description = damage ? `${t(position)}, ${t(damage)}` : t(position);
  return { control, reversed, description, position: t(position) };
}

export function routeHandle({ lever, over }: RouteView, whenOver = text("set")) {
  const position = t(over ? whenOver : text("normal"));
  return { control: lever, reversed: over, description: position, position };
}

/** Signals in the order of their letters, with which their routes' names begin. */
export function lettered({ station, signals }: FrameProps): Array<[string, LeveredSignal]> {
  const letter = ({ track }: LeveredSignal) =>
    station.routes.find((route) => route.track === track)?.id[0] ?? "";
  return signals
    .map((signal): [string, LeveredSignal] => [letter(signal), signal])
    .sort(([a], [b]) => a.localeCompare(b));
}

interface PlaceProps {
  kind: string;
  /** The plate: a number or letter, and what it belongs to. */
  id: string;
  name: string;
  damaged?: boolean;
  children: ComponentChildren;
}

/** One handle's place in a frame, under its enamel plate. */
export function Place({ kind, id, name, damaged, children }: PlaceProps) {
  return (
    <div class="place" data-kind={kind} data-id={id}>
      <span class="enamel plate">
        <strong>{id}</strong>
        {name}
      </span>
      {children}
      {damaged && (
        <span class="cut-tag">
          <Icon name="warning" />
          {t("fault")}
        </span>
      )}
    </div>
  );
}

/** The levers of the distant and through signals, in the look of the frame's other signal levers. */
export function AdvanceLevers({
  station,
  children,
}: {
  station: StationView;
  children: (over: boolean) => ComponentChildren;
}) {
  return (
    <>
      {station.advance.map(({ letter, signal, reversed, clear, lever }) => {
        const position = t(clear ? text("given") : reversed ? text("fallen") : text("normal"));
        return (
          <Place key={letter + signal} kind={signal} id={letter} name={t(signalNames[signal])}>
            <Handle
              class="handle"
              pull="clientY"
              control={lever}
              reversed={reversed}
              description={position}
              position={position}
            >
              {children(reversed)}
            </Handle>
          </Place>
        );
      })}
    </>
  );
}
