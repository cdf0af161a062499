import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { useSize } from "../controls/useSize";
import type { Diagram, Mark, PostView, RailView, TrainView } from "../generated/wire";
import { t, text } from "../language";
import { narrow } from "../preferences";
import { Icon } from "../shell/Icon";
import { elementNames } from "../station/handles";
import { extentOf, isLineEnd } from "./extent";
import { Signal } from "./Light";
import { PermanentWay } from "./PermanentWay";
import { between, TrainFigure, Trains } from "./Train";

type Place = Pick<PostView, "post" | "trains">;

/** Per cent of the width at each side that shows the open line. It grows to hold a neighbour's name. */
const [LEAST_OPEN_LINE, MOST_OPEN_LINE] = [11, 19];
/** In rem. */
const [LETTER, ARROW, ROOMY_UNIT] = [0.45, 2, 1.7];

/** In rem. A phone has room only for the number. */
const trainLength = () => (narrow.value ? null : 4.2);

/** The station's tracks as they lie, stretched to the room that there is. */
export function StationDiagram({ diagram, post }: { diagram: Diagram; post: Place }) {
  const { first, length } = extentOf(diagram);
  const [yard, { width }] = useSize<HTMLDivElement>();
  const ends = diagram.marks.filter(isLineEnd);
  const name = narrow.value ? 0 : ARROW + LETTER * Math.max(...ends.map(({ label }) => label.length));
  const openLine = Math.min(MOST_OPEN_LINE, Math.max(LEAST_OPEN_LINE, (100 * name) / (width || 1)));
  const across = (x: number) => between(openLine, 100 - openLine, (x - first) / length);
  const down = (y: number) => (diagram.height ? (100 * y) / diagram.height : 50);
  const edge = ({ x }: Mark) => (x < diagram.width / 2 ? 0 : 100);
  const rails: RailView[] = [
    ...ends.map(
      (end): RailView => ({
        state: "open",
        through: [
          [edge(end), down(end.y)],
          [across(end.x), down(end.y)],
        ],
      }),
    ),
    ...diagram.rails.map(
      ({ state, through }): RailView => ({ state, through: through.map(([x, y]) => [across(x), down(y)]) }),
    ),
  ];
  // Where points lie close, only the dashed rail shows how they lie.
  const crowded = (width * (across(1) - across(0))) / 100 < ROOMY_UNIT;
  const standing = diagram.marks.map(({ train }) => train);

  return (
    <section class="strip station-diagram" aria-label={t("Track diagram")} ref={useKeyboardScroll()}>
      <div
        class="yard"
        ref={yard}
        data-crowded={crowded || undefined}
        style={{ "--rows": String(diagram.height), "--length": String(length) }}
      >
        <PermanentWay rails={rails} width={100} height={100} />
        {diagram.marks
          .filter((mark) => !isLineEnd(mark))
          .map((mark) => (
            <div
              key={`${mark.kind} ${mark.label}`}
              class="mark"
              data-kind={mark.kind}
              data-on={String(mark.on)}
              style={{ left: `${across(mark.x)}%`, top: `${down(mark.y)}%` }}
            >
              <MarkSymbol mark={mark} trains={post.trains} />
            </div>
          ))}
        {ends.map((end) => (
          <div key={`${end.kind} ${end.label}`} class="line-end" style={{ top: `${down(end.y)}%` }}>
            {!ends.some(({ label, y }) => label === end.label && y > end.y) && (
              <span class={edge(end) ? "neighbour right" : "neighbour left"}>
                <Icon name={edge(end) ? "right" : "left"} />
                {end.label}
              </span>
            )}
            <Trains
              trains={post.trains.filter(
                (train) => !standing.includes(train.number) && isOutOn(end, train, post),
              )}
              length={trainLength()}
              place={(km, train) => placing(post, train, across(end.x), edge(end))(km)}
            />
          </div>
        ))}
      </div>
    </section>
  );
}

/** Whether the train is on the line track that begins or ends here. */
function isOutOn(end: Mark, train: TrainView, { post }: Place): boolean {
  const notYetBroughtIn = train.from_km === post.km && train.to_km === post.km;
  return train.track === end.track && !notYetBroughtIn;
}

/** An arriving train comes in from the edge, and a leaving one runs until its tail is there. */
function placing({ post }: Place, train: TrainView, near: number, edge: number): (km: number) => number {
  const reach = Math.max(Math.abs(train.from_km - post.km), Math.abs(train.to_km - post.km));
  const leaving = (train.heading === "right") === edge > near;
  const far = between(near, edge, leaving ? 1.6 : 0.7);
  return (km) => between(near, far, Math.abs(km - post.km) / reach);
}

export function MarkSymbol({ mark, trains }: { mark: Mark; trains: readonly TrainView[] }) {
  const { kind, label, on, damaged, train } = mark;
  if (kind === "signal") {
    return (
      <div
        role="img"
        aria-label={`${t("Signal")} ${label}: ${on ? t("Clear") : t("Stop")}`}
        class={`post-of-signal ${mark.heading}`}
      >
        <Signal
          clear={on}
          heading={mark.heading ?? "right"}
          light={mark.lights ? (on ? "proceed" : "stop") : null}
        />
        <b>{label}</b>
      </div>
    );
  }
  if (kind === "points" || kind === "derailer" || kind === "barrier") {
    const state = [on ? text("reversed") : text("normal"), ...(damaged ? [text("fault")] : [])];
    return (
      <div
        role="img"
        aria-label={`${t(elementNames[kind])} ${label}: ${state.map((word) => t(word)).join(", ")}`}
      >
        <i />
        <b class={damaged ? "tag damaged" : "tag"}>
          {damaged && <Icon name="warning" />}
          {label}
          {kind === "points" && <span>{on ? "\u00a0−" : "\u00a0+"}</span>}
        </b>
      </div>
    );
  }
  const known = trains.find(({ number }) => number === train);
  return (
    <>
      <b class="enamel">
        <span class="unseen">{t("Track {track}", { track: "" })}</span>
        {label}
      </b>
      {train && (
        <TrainFigure number={train} kind={known?.kind} heading={known?.heading} length={trainLength()} />
      )}
    </>
  );
}
