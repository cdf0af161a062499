import { Fragment } from "preact";
import { Handle } from "../apparatus/Handle";
import { signalHandle } from "../apparatus/Lever";
import { t } from "../language";
import { RouteLever, TallLever } from "./drawings";
import { elementHandle, type FrameProps, lettered, Place, routeHandle } from "./handles";
import { Register } from "./Register";
import { elementNames, frameWords } from "./words";

const TALL = { class: "handle", pull: "clientY", children: <TallLever /> } as const;

/** Tall levers side by side, under the route levers and the station block (SA 18–21). */
export function MechanicalFrame(frame: FrameProps) {
  const { routes, elements } = frame.station;
  return (
    <>
      <Register
        routes={routes}
        legend={t(frameWords.route)}
        handle={(route) => (
          <Handle class="handle" {...routeHandle(route)}>
            <RouteLever />
          </Handle>
        )}
      />
      <div class="places-row">
        {elements.map((element) => {
          const { id, kind, lock, locked } = element;
          const position = t(locked ? frameWords.locked : frameWords.unlocked);
          return (
            <Fragment key={id}>
              <Place kind={kind} id={id} name={t(elementNames[kind])} damaged={!!element.damage}>
                <Handle {...TALL} {...elementHandle(element)} />
              </Place>
              {lock && (
                <Place kind="lock" id={id} name={t(frameWords.lock)}>
                  <Handle
                    {...TALL}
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
          <Place key={signal.track} kind="signal" id={letter} name={t(frameWords.signal)}>
            <Handle {...TALL} {...signalHandle(signal)} />
          </Place>
        ))}
      </div>
    </>
  );
}
