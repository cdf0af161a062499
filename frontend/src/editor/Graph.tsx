/** Time against distance, along the chosen train's way, for the hours around it. */
import { t } from "../language";
import { kmOf, type Line, nameOf, type Train } from "./document";
import { chosenTrain } from "./store";
import { arrives, clock, DAY_S, leaves, secondsOf, withinADay } from "./times";
import { words } from "./words";

const WIDTH = 760;
const MARGIN = { left: 130, top: 26, bottom: 12 };
const SHORTEST_SPAN_S = 2 * 3600;
const MOST_RUNS = 300;

type Moment = readonly [at: string, seconds: number];

function momentsOf({ calls }: Train): Moment[] {
  let now = withinADay(arrives(calls[0]));
  return calls.flatMap((call) =>
    [arrives(call), leaves(call)].map((time): Moment => {
      now += withinADay(time - now);
      return [call.at, now];
    }),
  );
}

/** How much later than the first each run of a repeating train is. */
function shiftsOf(train: Train): number[] {
  const every = secondsOf(train.every) ?? 0;
  if (every < 60) return [0];
  const span = withinADay((secondsOf(train.until) ?? DAY_S - 1) - leaves(train.calls[0]));
  return Array.from({ length: Math.floor(span / every) + 1 }, (_, count) => count * every);
}

export function Graph({ line, chosen }: { line: Line; chosen: Train }) {
  const stations = [...new Set(chosen.calls.map(({ at }) => at))];
  const reach = new Map<string, number>();
  let length = 0;
  stations.forEach((id, index) => {
    length += Math.abs(kmOf(line, id) - kmOf(line, stations[index - 1] ?? id));
    reach.set(id, length);
  });
  const own = momentsOf(chosen);
  const [begins, ends] = [own[0]?.[1] ?? 0, own.at(-1)?.[1] ?? 0];
  const step = 1800 * Math.ceil(Math.max(SHORTEST_SPAN_S, 1.5 * (ends - begins)) / SHORTEST_SPAN_S);
  const from = step * Math.floor(begins / step - 0.5);
  const span = 5 * step;
  const height = Math.max(110, 34 * stations.length);
  const x = (seconds: number) => MARGIN.left + ((seconds - from) / span) * (WIDTH - MARGIN.left);
  const y = (at: string) => MARGIN.top + ((reach.get(at) ?? 0) / (length || 1)) * height;

  const runs = line.train.flatMap((train, index) => {
    const all = momentsOf(train);
    const moments = all.filter(([at]) => reach.has(at));
    // The pen is lifted while the train is away on another line.
    const pen = (moment: Moment) => (reach.has(all[all.indexOf(moment) - 1]?.[0] ?? "") ? "L" : "M");
    const [first, last] = [moments[0], moments.at(-1)];
    if (!first || !last) return [];
    return shiftsOf(train)
      .flatMap((later) => [later - DAY_S, later, later + DAY_S])
      .filter((later) => last[1] + later >= from && first[1] + later <= from + span)
      .map((later) => ({
        train,
        index,
        points: moments.map((each) => `${pen(each)}${x(each[1] + later)},${y(each[0])}`).join(" "),
      }));
  });
  runs.sort((a, b) => Number(a.train === chosen) - Number(b.train === chosen));

  return (
    <svg
      class="graph"
      role="img"
      aria-label={t(words.graph)}
      viewBox={`0 0 ${WIDTH} ${MARGIN.top + height + MARGIN.bottom}`}
    >
      {Array.from({ length: 5 }, (_, count) => from + count * step).map((time) => (
        <g key={time} class="hour">
          <path d={`M${x(time)} ${MARGIN.top}v${height}`} />
          <text x={x(time)} y={MARGIN.top - 10}>
            {clock(time)}
          </text>
        </g>
      ))}
      {runs.slice(-MOST_RUNS).map(({ train, index, points }, place) => (
        <path
          key={place}
          class={train === chosen ? "run chosen" : "run"}
          d={points}
          onPointerDown={() => {
            chosenTrain.value = index;
          }}
        >
          <title>{train.number}</title>
        </path>
      ))}
      <rect width={MARGIN.left - 1} y={MARGIN.top - 6} height={height + 18} />
      {stations.map((id) => (
        <g key={id} class="station">
          <path d={`M${MARGIN.left} ${y(id)}H${WIDTH}`} />
          <text x={MARGIN.left - 8} y={y(id) + 4}>
            {nameOf(line, id).slice(0, 18)}
          </text>
        </g>
      ))}
    </svg>
  );
}
