import { useSize } from "../controls/useSize";
import type { Control, LineView, RailView, RemoteStation, TrainView } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { aspectName, Signal } from "../track/Light";
import { PermanentWay } from "../track/PermanentWay";
import { spread } from "../track/spread";
import { TrainNumber, widthOfNumber } from "../track/TrainNumber";
import { at, type Place, pointIn, type Row, rowsOf } from "./layout";
import { blockSignalsOf, railsOf, type Sighting, trainsOn } from "./openLine";
import { buttonOf } from "./RouteButton";
import { Station } from "./Station";

export const controlsOfPanel = (panel: readonly RemoteStation[]): Control[] =>
  panel.flatMap((station) => [station.switch, ...station.routes.map(buttonOf)]);

interface Props {
  panel: readonly RemoteStation[];
  line: LineView;
}

/** The centre's stretch as one track diagram. Where it is too long for the screen, it goes on in the next row. */
export function CentrePanel({ panel, line }: Props) {
  const [box, { width }] = useSize<HTMLDivElement>();
  return (
    <section class="centre-panel" aria-label={t("Panel")}>
      <div ref={box}>
        {width > 0 &&
          rowsOf(line, panel, width).map((row) => (
            <PanelRow
              key={row.places.map(({ post }) => post.id).join()}
              row={row}
              panel={panel}
              line={line}
            />
          ))}
      </div>
    </section>
  );
}

function railsIn(place: Place): RailView[] {
  const diagram = place.station?.diagram;
  return (diagram?.rails ?? []).map(({ state, through }) => ({
    state,
    through: through.flatMap(([x, y]) => (diagram ? [pointIn(place, diagram, x, y)] : [])),
  }));
}

function PanelRow({ row, panel, line }: Props & { row: Row }) {
  const sections = row.sections.filter(({ continued }) => !continued);
  const atPlatforms = panel.flatMap(({ diagram }) => diagram?.marks.map(({ train }) => train) ?? []);
  const out = sections
    .flatMap((section) => trainsOn(section, line))
    .filter(({ train }) => !atPlatforms.includes(train.number));
  const rails: RailView[] = [
    ...row.sections.flatMap(railsOf),
    ...row.places.flatMap(railsIn),
    ...out.map(({ through }) => ({ state: "occupied" as const, through })),
  ];
  const numbers = [...out.map(numberInBlock), ...row.places.flatMap(numbersIn)];
  const nameOf = (id: string) => line.posts.find((post) => post.id === id)?.name;

  return (
    <div class="panel-row" style={{ width: `${row.width}rem`, "--height": `${row.height}rem` }}>
      <PermanentWay rails={rails} width={row.width} height={row.height} />
      {row.places.map((place, index) =>
        place.station ? (
          <Station key={place.post.id} place={place} station={place.station} row={row} />
        ) : (
          <Neighbour
            key={place.post.id}
            place={place}
            side={sideOf(index, row)}
            named={!row.sections[index]?.continued}
          />
        ),
      )}
      {sections.flatMap(blockSignalsOf).map(({ signal, track, point }) => (
        <div
          key={`${track.track} ${signal.post}`}
          class={`block-signal ${track.heading}`}
          role="img"
          aria-label={`${nameOf(signal.post)}, ${t(track.name)}: ${t(aspectName(signal))}`}
          style={at(...point)}
        >
          <Signal {...signal} heading={track.heading} />
          {track.heading === "left" && <b>{nameOf(signal.post)}</b>}
        </div>
      ))}
      {sections.map(({ from, to, tracks }) => {
        const closed = tracks.some((track) => track.closed);
        return (
          (closed || tracks.some((track) => track.station_distance)) && (
            <b key={to.post.id} class="section-state" style={at((from.left + from.width + to.left) / 2, 0)}>
              {closed ? t("Closed") : t("Station distance")}
            </b>
          )
        );
      })}
      {[...new Set(numbers.map(({ top }) => top))]
        .flatMap((level) =>
          spread(
            numbers.filter(({ top }) => top === level),
            0,
            row.width,
          ),
        )
        .map(({ number, facing, left, top }) => (
          <TrainNumber
            key={number}
            number={number}
            label={t("Train {number}", { number })}
            heading={facing}
            {...at(left, top)}
          />
        ))}
    </div>
  );
}

/** One that has ended its run, or not begun it, faces neither way. */
function numberAt(
  { number, heading }: Pick<TrainView, "number"> & Partial<TrainView>,
  x: number,
  top: number,
) {
  const width = widthOfNumber(number);
  return { number, facing: heading, heading: heading ?? "right", left: x - width / 2, top, width };
}

/** A number longer than its block reaches backwards, so that it never seems to have passed the signal ahead. */
function numberInBlock({ train, through: [[x1, y1], [x2, y2]] }: Sighting) {
  const overhang = Math.max(0, widthOfNumber(train.number) - Math.abs(x2 - x1)) / 2;
  return numberAt(train, (x1 + x2) / 2 + (train.heading === "right" ? -overhang : overhang), (y1 + y2) / 2);
}

function numbersIn(place: Place) {
  const { diagram, trains } = place.station ?? {};
  return (diagram?.marks ?? []).flatMap(({ train: number, x, y }) =>
    number && diagram
      ? numberAt(
          trains?.find((train) => train.number === number) ?? { number },
          ...pointIn(place, diagram, x, y),
        )
      : [],
  );
}

const sideOf = (index: number, { places }: Row) =>
  index === 0 ? "left" : index === places.length - 1 ? "right" : undefined;

interface NeighbourProps {
  place: Place;
  side?: "left" | "right";
  named: boolean;
}

function Neighbour({ place: { post, left, width }, side, named }: NeighbourProps) {
  return (
    <span class={`neighbour ${side ?? "amid"}`} style={side ? undefined : at(left + width / 2, 0.6)}>
      {side && <Icon name={side} />}
      {named && post.name}
    </span>
  );
}
