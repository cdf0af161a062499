import { useState } from "preact/hooks";
import { ControlButton, ControlList } from "../controls/ControlButton";
import { useHinted } from "../controls/hint";
import { Sheet } from "../controls/Sheet";
import type { Diagram, Mark, RemoteStation } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { isLineEnd } from "../track/extent";
import { MarkSymbol, StationDiagram } from "../track/StationDiagram";
import { at, isOnTheLeft, type Place, pointIn, type Row } from "./layout";
import { buttonOf } from "./RouteButton";
import { SignalButton } from "./SignalButton";

/** In rem: how far a signal stands inside its station, and from another in the same gap between two tracks. */
const INSET = 0.3;
const BESIDE = 2.6;

interface Props {
  place: Place;
  station: RemoteStation;
  row: Row;
}

/** What lies on a station's rails on the panel. Its name plate opens the station close up. */
export function Station({ place, station, row }: Props) {
  const [open, setOpen] = useState(false);
  const { post, diagram, remote, status } = station;
  // With its indications dark, its routes are found only behind the name.
  const routes = diagram ? [] : station.routes.map(buttonOf);
  const hinted = useHinted([station.switch, ...routes]);
  const column = { left: `${place.left}rem`, width: `${place.width}rem` };
  return (
    <section class="panel-station" aria-label={post.name} data-remote={String(remote)}>
      <h3 style={column}>
        <button
          type="button"
          aria-haspopup="dialog"
          data-hinted={(hinted && !open) || undefined}
          onClick={() => setOpen(true)}
        >
          <span class="enamel">{post.name}</span>
        </button>
      </h3>
      {diagram ? (
        <Marks place={place} station={station} row={row} diagram={diagram} />
      ) : (
        <div class="dark" style={{ ...column, top: `${place.top}rem` }} />
      )}
      <p role="status" class={remote && diagram ? "unseen" : "station-state"} style={column}>
        {t(status)}
      </p>
      {open && (
        <Sheet title={post.name} onClose={() => setOpen(false)}>
          {diagram && <StationDiagram diagram={diagram} post={station} />}
          <p>{t(status)}</p>
          <ControlButton control={station.switch} onDone={() => setOpen(false)} />
          {routes.length > 0 && <ControlList controls={routes} onDone={() => setOpen(false)} />}
        </Sheet>
      )}
    </section>
  );
}

function Marks({ place, station, row, diagram }: Props & { diagram: Diagram }) {
  const { marks } = diagram;
  const pointOf = ({ x, y }: Mark) => pointIn(place, diagram, x, y);
  const signals = marks.filter(({ kind }) => kind === "signal");
  const joined = row.sections.flatMap(({ tracks }) => tracks.map(({ track }) => track));
  const branches = marks.filter((mark) => isLineEnd(mark) && !joined.includes(mark.track ?? ""));

  // Each stands to the right of its track, as a driver sees it.
  function standOf(signal: Mark): [number, number] {
    const gapOf = (mark: Mark) =>
      [isOnTheLeft(diagram, mark), mark.y + Number(mark.heading === "right")].join();
    const inset = INSET + BESIDE * signals.filter((other) => gapOf(other) === gapOf(signal)).indexOf(signal);
    return [place.left + (isOnTheLeft(diagram, signal) ? inset : place.width - inset), pointOf(signal)[1]];
  }

  return (
    <>
      {marks
        .filter((mark) => mark.kind !== "signal" && !isLineEnd(mark))
        .map((mark) => (
          <div
            key={`${mark.kind} ${mark.label}`}
            class="mark"
            data-kind={mark.kind}
            data-on={String(mark.on)}
            style={at(...pointOf(mark))}
          >
            <MarkSymbol mark={{ ...mark, train: null }} trains={[]} />
          </div>
        ))}
      {branches
        .filter((end) => !branches.some(({ label, y }) => label === end.label && y > end.y))
        .map((end) => {
          const side = isOnTheLeft(diagram, end) ? "left" : "right";
          return (
            <span key={end.label} class={`neighbour branch ${side}`} style={at(...pointOf(end))}>
              <Icon name={side} />
              {end.label}
            </span>
          );
        })}
      {signals.map((signal) => (
        <SignalButton
          key={signal.track}
          signal={signal}
          point={standOf(signal)}
          routes={station.routes.filter(({ track }) => track === signal.track)}
          pointOf={(platform) =>
            pointOf(marks.find(({ kind, label }) => kind === "track" && label === platform) ?? signal)
          }
        />
      ))}
    </>
  );
}
