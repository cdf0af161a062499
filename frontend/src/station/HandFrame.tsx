/** The two frames that are worked by muscle. They have the same handles, and differ in what those are. */

import { type ComponentChildren, Fragment } from "preact";
import { Handle } from "../apparatus/Handle";
import { Lever, type LeveredSignal, signalHandle } from "../apparatus/Lever";
import type { RouteView, Text } from "../generated/wire";
import { t, text } from "../language";
import { narrow } from "../preferences";
import { CarriedKey, GroundLever, RouteLever, Slide, TallLever } from "./drawings";
import {
  AdvanceLevers,
  elementHandle,
  elementNames,
  type FrameProps,
  lettered,
  Place,
  routeHandle,
} from "./handles";
import { Register } from "./Register";

const lockingNames = { key: text("Key"), lock: text("Lock") };

type Look = Pick<Parameters<typeof Handle>[0], "pull" | "children">;

interface Make {
  route: Look;
  element: Look;
  lock: Look;
  /** What a lock's handle is, and how it is said to stand. */
  locking: { kind: "key" | "lock"; locked: Text; open: Text };
  signal: (signal: LeveredSignal) => ComponentChildren;
}

/** Points are thrown and locked on the ground, and their keys free the route slides (SA 7). */
export function KeyFrame(frame: FrameProps) {
  return (
    <HandFrame
      frame={frame}
      route={{ children: <Slide /> }}
      element={{ pull: "clientX", children: <GroundLever /> }}
      lock={{ children: <CarriedKey /> }}
      locking={{ kind: "key", locked: text("in frame"), open: text("in lock") }}
      signal={(signal) => <Lever signal={signal} />}
    />
  );
}

/** Tall levers side by side, with the route levers and the station block (SA 18–21). */
export function MechanicalFrame(frame: FrameProps) {
  const tall: Look = { pull: "clientY", children: <TallLever /> };
  return (
    <HandFrame
      frame={frame}
      route={{ children: <RouteLever /> }}
      element={tall}
      lock={tall}
      locking={{ kind: "lock", locked: text("locked"), open: text("open") }}
      signal={(signal) => <Handle class="handle" {...tall} {...signalHandle(signal)} />}
    />
  );
}

/** One lever between two routes: upright when normal, and laid over towards the one that is set (SA 20). */
function SharedRouteLever({ route, pair }: { route: RouteView; pair: readonly RouteView[] }) {
  const [left, right] = pair;
  return (
    <Handle class="handle shared" {...routeHandle(route)}>
      <span class="throw" aria-hidden="true">
        {route === left && <RouteLever degrees={left?.over ? -55 : right?.over ? 55 : 0} />}
      </span>
    </Handle>
  );
}

function HandFrame({ frame, locking, ...make }: Make & { frame: FrameProps }) {
  const { routes, elements } = frame.station;
  return (
    <>
      <Register
        routes={routes}
        legend={t("Route")}
        handle={(route) => {
          const pair = routes.filter(
            ({ shared_lever }) => shared_lever && shared_lever === route.shared_lever,
          );
          // On a phone the two routes are not side by side, so each has a lever drawn.
          return pair.length === 2 && !narrow.value ? (
            <SharedRouteLever route={route} pair={pair} />
          ) : (
            <Handle class="handle" {...make.route} {...routeHandle(route)} />
          );
        }}
      />
      <div class="places-row">
        {elements.map((element) => {
          const { id, kind, lock, locked } = element;
          const position = t(locked ? locking.locked : locking.open);
          return (
            <Fragment key={id}>
              <Place kind={kind} id={id} name={t(elementNames[kind])} damaged={!!element.damage}>
                <Handle class="handle" {...make.element} {...elementHandle(element)} />
              </Place>
              {lock && (
                <Place kind={locking.kind} id={id} name={t(lockingNames[locking.kind])}>
                  <Handle
                    class="handle"
                    {...make.lock}
                    control={lock}
                    reversed={locked}
                    description={position}
                    position={position}
                  />
                </Place>
              )}
            </Fragment>
          );
        })}
        {lettered(frame).map(([letter, signal]) => (
          <Place key={signal.track} kind="signal" id={letter} name={t("Signal")}>
            {make.signal(signal)}
          </Place>
        ))}
        <AdvanceLevers station={frame.station}>{() => <TallLever />}</AdvanceLevers>
      </div>
    </>
  );
}
