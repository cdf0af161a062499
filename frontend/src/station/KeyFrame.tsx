import { Fragment } from "preact";
import { Handle } from "../apparatus/Handle";
import { Lever } from "../apparatus/Lever";
import { t } from "../language";
import { CarriedKey, GroundLever, Slide } from "./drawings";
import { elementHandle, type FrameProps, lettered, Place, routeHandle } from "./handles";
import { Register } from "./Register";
import { elementNames, frameWords } from "./words";

/** Points are thrown and locked on the ground, and their keys free the route slides (SA 7). */
export function KeyFrame(frame: FrameProps) {
  const { routes, elements } = frame.station;
  return (
    <>
      <Register
        routes={routes}
        legend={t(frameWords.route)}
        handle={(route) => (
          <Handle class="handle" {...routeHandle(route)}>
            <Slide />
          </Handle>
        )}
      />
      <div class="places-row">
        {elements.map((element) => {
          const { id, kind, lock, locked } = element;
          const where = t(locked ? frameWords.keyInFrame : frameWords.keyInLock);
          return (
            <Fragment key={id}>
              <Place kind={kind} id={id} name={t(elementNames[kind])} damaged={!!element.damage}>
                <Handle class="handle" pull="clientX" {...elementHandle(element)}>
                  <GroundLever />
                </Handle>
              </Place>
              {lock && (
                <Place kind="key" id={id} name={t(frameWords.key)}>
                  <Handle
                    class="handle"
                    control={lock}
                    reversed={locked}
                    description={where}
                    position={where}
                  >
                    <CarriedKey />
                  </Handle>
                </Place>
              )}
            </Fragment>
          );
        })}
        {lettered(frame).map(([letter, signal]) => (
          <Place key={signal.track} kind="signal" id={letter} name={t(frameWords.signal)}>
            <Lever signal={signal} />
          </Place>
        ))}
      </div>
    </>
  );
}
