import type { Graph, PlannedRun, PostMark, Stretch } from "../generated/wire";
import { t, text } from "../language";
import { useLink } from "../link/session";
import { narrow } from "../preferences";
import { clockTime, useTick } from "../time";

const keyNames = {
  planned: text("planned"),
  actual: text("as run"),
  extra: text("special"),
  crossing: text("meeting"),
  moved: text("moved"),
  closed: text("closed"),
};

const MINUTE = 60_000;
const RULED_MS = 10 * MINUTE;
const NAMED_MS = 30 * MINUTE;
/** Per cent of the height that a station's name needs. */
const NAME_HEIGHT = 4.5;
/** Per cent of the width that a train's number needs. */
const NUMBER_WIDTH = 5;
const NUMBER_WIDTH_ON_A_PHONE = 13;
const KEY = ["planned", "actual", "extra", "crossing", "moved", "closed"] as const;

interface Props {
  graph: Graph;
  actual: readonly Stretch[];
  posts: readonly PostMark[];
}

/** Time across and distance down: the plan in thin lines, and over it the trains as they ran. */
export function TrainGraph({ graph, actual, posts }: Props) {
  useTick(1000);
  const now = useLink().now();
  const stations = posts
    .filter(({ station, kind }) => station || kind === "halt")
    .sort((a, b) => a.km - b.km);
  const [top, bottom] = [stations[0]?.km ?? 0, stations[stations.length - 1]?.km ?? 1];
  const x = (ms: number) => (100 * (ms - graph.from_ms)) / (graph.to_ms - graph.from_ms);
  const y = (km: number) => (100 * (km - top)) / (bottom - top || 1);
  const at = (ms: number, km: number) => `${x(ms)},${y(km)}`;
  const inSight = (ms: number) => ms >= graph.from_ms && ms <= graph.to_ms;
  const rules = Array.from(
    { length: (graph.to_ms - graph.from_ms) / RULED_MS + 1 },
    (_, index) => graph.from_ms + index * RULED_MS,
  );
  const named: PostMark[] = [];
  for (const post of stations) {
    if (named.every(({ km }) => y(post.km) - y(km) >= NAME_HEIGHT)) named.push(post);
  }
  // Each number goes on the first leg of its run that is in sight and has room for it.
  const numberWidth = narrow.value ? NUMBER_WIDTH_ON_A_PHONE : NUMBER_WIDTH;
  const numbers: Array<{ run: PlannedRun; left: number; down: number }> = [];
  for (const run of graph.runs) {
    const middles = run.points.flatMap(([ms, km], index) => {
      const to = index % 2 === 0 && run.points[index + 1];
      return to ? { run, left: x((ms + to[0]) / 2), down: y((km + to[1]) / 2) } : [];
    });
    const place = middles.find(
      ({ left, down }) =>
        left >= 0 &&
        left <= 100 - numberWidth / 2 &&
        numbers.every(
          (other) => Math.abs(other.left - left) >= numberWidth || Math.abs(other.down - down) >= NAME_HEIGHT,
        ),
    );
    if (place) numbers.push(place);
  }
  const summary = { from: clockTime(graph.from_ms), to: clockTime(graph.to_ms), trains: graph.runs.length };

  return (
    <figure class="train-graph">
      <div
        class="sheet-of-graph"
        role="img"
        aria-label={t("Train graph from {from} to {to}, with {trains} trains", summary)}
      >
        {named.map(({ id, name, km }) => (
          <span key={id} class="station-name" style={{ top: `${y(km)}%` }}>
            {name}
          </span>
        ))}
        {rules
          .filter((ms) => ms % NAMED_MS === 0)
          .map((ms) => (
            <time key={ms} style={{ left: `${x(ms)}%` }}>
              {clockTime(ms)}
            </time>
          ))}
        <svg class="runs" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <path class="ruled" d={rules.map((ms) => `M${x(ms)},0V100`).join("")} />
          <path class="station" d={stations.map(({ km }) => `M0,${y(km)}H100`).join("")} />
          {graph.closures.map((c) => (
            <path
              key={`${c.from_km} ${c.to_km}`}
              class="closed"
              d={`M${at(c.from_ms, c.from_km)}H${x(Math.max(c.to_ms, now))}V${y(c.to_km)}H${x(c.from_ms)}z`}
            />
          ))}
          {graph.runs.map(({ train, points, kind }) => (
            <path
              key={`${train} ${points[0]}`}
              class={kind === "booked" ? "planned" : kind}
              data-train={train}
              d={`M${points.map(([ms, km]) => at(ms, km)).join("L")}`}
            />
          ))}
          {[...asRun(actual, now)].map(([train, points]) => (
            <path
              key={train}
              class="actual"
              data-train={train}
              d={`M${points.map(([ms, km]) => at(ms, km)).join("L")}`}
            />
          ))}
          <path class="now" d={`M${x(now)},0V100`} />
        </svg>
        <svg class="marks" aria-hidden="true">
          {graph.meetings
            .filter(({ at_ms }) => inSight(at_ms))
            .map(({ trains: [one, other], at_ms, km, moved }) => (
              <circle
                key={`${one} ${other}`}
                class={moved ? "moved" : "crossing"}
                cx={`${x(at_ms)}%`}
                cy={`${y(km)}%`}
                r="5"
              >
                <title>{t("Trains {one} and {other}", { one, other })}</title>
              </circle>
            ))}
          {numbers.map(({ run, left, down }) => (
            <text key={`${run.train} ${run.points[0]}`} x={`${left}%`} y={`${down}%`}>
              {run.train}
            </text>
          ))}
        </svg>
      </div>
      <figcaption>
        {KEY.map((name) => (
          <span key={name}>
            <svg viewBox="0 0 24 12" aria-hidden="true">
              {name === "crossing" || name === "moved" ? (
                <circle class={name} cx="17" cy="6" r="5" />
              ) : (
                <path class={name} d={name === "closed" ? "M2 1h20v10H2z" : "M2 6h20"} />
              )}
            </svg>
            {t(keyNames[name])}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}

type Point = readonly [ms: number, km: number];

/** Each train's stretches joined by its stops. One that is still out is drawn as far as it has come. */
function asRun(actual: readonly Stretch[], now: number): Map<string, Point[]> {
  const runs = new Map<string, Point[]>();
  for (const { train, from_ms, from_km, to_ms, to_km, arrived } of [...actual].sort(
    (a, b) => a.from_ms - b.from_ms,
  )) {
    const share = arrived ? 1 : Math.min(1, Math.max(0, (now - from_ms) / (to_ms - from_ms || 1)));
    const end: Point = [arrived ? to_ms : Math.max(now, from_ms), from_km + (to_km - from_km) * share];
    runs.set(train, [...(runs.get(train) ?? []), [from_ms, from_km], end]);
  }
  return runs;
}
