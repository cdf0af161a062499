import { useEffect, useMemo } from "preact/hooks";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { useSize } from "../controls/useSize";
import type { Graph, LineView, PostMark, Stretch } from "../generated/wire";
import { t } from "../language";
import { useLink } from "../link/session";
import { clockTime, useTick } from "../time";
import { type Run, runsOf } from "../track/runs";
import { Key, MeetingSymbol } from "./Key";
import { NUMBER_HEIGHT, numbersOn } from "./numbers";
import { asRun, distanceScale, planned } from "./paths";

const MINUTE = 60_000;
const RULED_MS = 10 * MINUTE;
const NAMED_MS = 30 * MINUTE;
/** In rem: what a station's name needs. */
const NAME_HEIGHT = 1.05;
/** The drawing's units to a rem. */
const UNITS = 16;

interface Props {
  graph: Graph;
  actual: readonly Stretch[];
  line: LineView;
}

const shareOf = ({ from_ms, to_ms }: Graph, ms: number) => (ms - from_ms) / (to_ms - from_ms);

const every = ({ from_ms, to_ms }: Graph, stepMs: number) =>
  Array.from({ length: (to_ms - from_ms) / stepMs + 1 }, (_, index) => from_ms + index * stepMs);

function stationsOn({ posts, sections }: Run, line: LineView): PostMark[] {
  const halts = sections.flatMap((section) => section.halts);
  return [
    ...posts.filter(({ station }) => station),
    ...line.posts.filter(({ id }) => halts.includes(id)),
  ].sort((a, b) => a.km - b.km);
}

/** Time across and distance down: the plan in thin lines, and over it the trains as they ran. */
export function TrainGraph({ graph, actual, line }: Props) {
  useTick(1000);
  const now = useLink().now();
  const runs = useMemo(() => runsOf(line), [line.tracks]);
  const paper = useKeyboardScroll<HTMLDivElement>();
  const letters = Math.max(...runs.flatMap((run) => stationsOn(run, line).map(({ name }) => name.length)));

  // Where it is wider than the screen it opens at the present.
  useEffect(() => {
    const box = paper.current;
    if (!box) return;
    const observer = new ResizeObserver(() => {
      box.scrollLeft = (box.scrollWidth - box.clientWidth) / 2;
    });
    observer.observe(box);
    return () => observer.disconnect();
  }, []);

  return (
    <figure class="train-graph" style={{ "--letters": String(letters) }}>
      <div class="graph-paper" ref={paper}>
        <div class="hours" aria-hidden="true">
          <div>
            {every(graph, NAMED_MS).map((ms) => (
              <time key={ms} style={{ left: `${100 * shareOf(graph, ms)}%` }}>
                {clockTime(ms)}
              </time>
            ))}
          </div>
        </div>
        {runs.map((run) => (
          <OneLine
            key={run.sections[0]?.track}
            graph={graph}
            actual={actual}
            line={line}
            run={run}
            now={now}
          />
        ))}
      </div>
      <Key />
    </figure>
  );
}

/** Each line of a network has its own axis, so that no train seems to reach a station that it never sees. */
function OneLine({ graph, actual, line, run, now }: Props & { run: Run; now: number }) {
  const [plot, { width, height }] = useSize<HTMLDivElement>();
  const stations = stationsOn(run, line);
  const here = new Set(run.tracks.map(({ track }) => track));
  const across = (ms: number) => width * shareOf(graph, ms);
  const down = distanceScale(stations, height, NAME_HEIGHT);
  const [x, y] = [(ms: number) => UNITS * across(ms), (km: number) => UNITS * down(km)];
  const paths = [...graph.runs.flatMap((one) => planned(one, here)), ...asRun(actual, here, now)];
  const numbers = numbersOn(
    paths.map((path) => ({ ...path, spots: path.points.map(([ms, km]) => [across(ms), down(km)] as const) })),
    width,
  );
  const ruled = (posts: readonly PostMark[]) =>
    posts.map(({ km }) => `M0,${y(km)}h${UNITS * width}`).join("");
  const summary = t("Train graph from {from} to {to}, with {trains} trains", {
    from: clockTime(graph.from_ms),
    to: clockTime(graph.to_ms),
    trains: new Set(paths.map(({ train }) => train)).size,
  });

  return (
    <div
      class="one-line"
      role="img"
      aria-label={`${stations[0]?.name}–${stations.at(-1)?.name}: ${summary}`}
      style={{ "--gaps": String(stations.length - 1) }}
    >
      <div class="station-names">
        {stations.map(({ id, name, km, station }) => (
          <span key={id} class={station ? undefined : "halt"} style={{ top: `${down(km)}rem` }}>
            {name}
          </span>
        ))}
      </div>
      <div class="plot" ref={plot}>
        <svg viewBox={`0 0 ${UNITS * width} ${UNITS * height}`} aria-hidden="true">
          <path
            class="ruled"
            d={every(graph, RULED_MS)
              .map((ms) => `M${x(ms)},0v${UNITS * height}`)
              .join("")}
          />
          <path class="ruled" d={ruled(stations.filter(({ station }) => !station))} />
          <path class="station" d={ruled(stations.filter(({ station }) => station))} />
          {graph.closures
            .filter(({ track }) => here.has(track))
            .map(({ track, from_ms, to_ms, from_km, to_km }) => (
              <path
                key={track}
                class="closed"
                d={`M${x(from_ms)},${y(from_km)}H${x(Math.max(to_ms, now))}V${y(to_km)}H${x(from_ms)}z`}
              />
            ))}
          {paths.map(({ train, kind, points }) => (
            <path
              key={`${kind} ${train} ${points[0]}`}
              class={kind}
              data-train={train}
              d={`M${points.map(([ms, km]) => [x(ms), y(km)]).join("L")}`}
            >
              <title>{t("Train {number}", { number: train })}</title>
            </path>
          ))}
          <path class="now" d={`M${x(now)},0v${UNITS * height}`} />
          {graph.meetings
            .filter(({ post }) => stations.some(({ id }) => id === post))
            .filter(({ trains }) => paths.some(({ train }) => trains.includes(train)))
            .map(({ trains: [one, other], at_ms, km, crossing, moved }) => (
              <g key={`${one} ${other}`} transform={`translate(${x(at_ms)} ${y(km)})`}>
                <title>{t("Trains {one} and {other}", { one, other })}</title>
                <MeetingSymbol crossing={crossing} moved={moved} />
              </g>
            ))}
          {numbers.map(({ train, kind, ...box }, index) => (
            <g
              key={index}
              class="number"
              data-kind={kind}
              transform={`translate(${UNITS * box.x} ${UNITS * box.y})`}
            >
              <rect
                x={(-UNITS * box.width) / 2}
                y={(-UNITS * NUMBER_HEIGHT) / 2}
                width={UNITS * box.width}
                height={UNITS * NUMBER_HEIGHT}
                rx="3"
              />
              <text>{train}</text>
            </g>
          ))}
        </svg>
      </div>
    </div>
  );
}
