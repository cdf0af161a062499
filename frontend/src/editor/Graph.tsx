/** Time against distance, along the chosen train's way and on its days. A busy line shows the hours around it. */

import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { t } from "../language";
import { daysOf } from "./days";
import { isHalt, kmOf, type Line, nameOf, postOf, type Train } from "./document";
import { chosenTrain } from "./store";
import { arrives, clock, DAY_S, leaves, shiftsOf, withinADay } from "./times";

const WIDTH = 860;
const MARGIN = { left: 130, top: 26, bottom: 14 };
const HALF_HOUR_S = 1800;
const SHORTEST_SPAN_S = 2 * 3600;
const MOST_RUNS_AT_A_GLANCE = 24;
const MOST_RUNS = 300;
const NAME_HEIGHT = 14;
const LETTER_WIDTH = 8;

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

/** How far along each stop lies, on the longest way that has all of this train's stations. */
function reachOf(line: Line, chosen: Train): Map<string, number> {
  const halts = new Set(line.post.filter(isHalt).map(({ id }) => id));
  const stationsOf = ({ calls }: Train) =>
    [...new Set(calls.map(({ at }) => at))].filter((at) => !halts.has(at));
  const own = stationsOf(chosen);
  const way = line.train
    .map(stationsOf)
    .reduce(
      (best, other) => (other.length > best.length && own.every((at) => other.includes(at)) ? other : best),
      own,
    );
  if (kmOf(line, way[0] ?? "") > kmOf(line, way.at(-1) ?? "")) way.reverse();
  const reach = new Map<string, number>();
  for (const [index, at] of way.entries()) {
    const last = way[index - 1] ?? at;
    const section = line.section.find(
      ({ from, to }) => (from === last && to === at) || (from === at && to === last),
    );
    const start = reach.get(last) ?? 0;
    for (const id of [...(section?.halts ?? []), at])
      reach.set(id, start + Math.abs(kmOf(line, id) - kmOf(line, last)));
  }
  return reach;
}

export function Graph({ line, chosen }: { line: Line; chosen: Train }) {
  const reach = reachOf(line, chosen);
  const today = line.train.flatMap((train, index) => {
    if (!daysOf(train).some((day) => daysOf(chosen).includes(day))) return [];
    const moments = momentsOf(train);
    const seen = moments.filter(([at]) => reach.has(at));
    const [begins, ends] = [seen[0]?.[1] ?? 0, seen.at(-1)?.[1] ?? 0];
    return (seen.length > 2 || train === chosen ? shiftsOf(train) : []).map((later, count) => {
      const number = count ? String(Number(train.number) + 2 * count) : train.number;
      return { train, index, number, moments, later, begins: begins + later, ends: ends + later };
    });
  });
  const framed =
    today.length <= MOST_RUNS_AT_A_GLANCE ? today : today.filter(({ train }) => train === chosen).slice(0, 1);
  const [begins, ends] = [
    Math.min(...framed.map((run) => run.begins)),
    Math.max(...framed.map((run) => run.ends)),
  ];
  const step = HALF_HOUR_S * Math.ceil(Math.max(SHORTEST_SPAN_S, ends - begins) / (8 * HALF_HOUR_S));
  const from = step * Math.floor((Math.min(begins, (begins + ends - SHORTEST_SPAN_S) / 2) - 1) / step);
  const steps = Math.ceil((Math.max(ends, from + SHORTEST_SPAN_S) + 1 - from) / step);
  const height = Math.min(Math.max(140, 40 * reach.size), 480);
  const length = Math.max(...reach.values()) || 1;
  const x = (seconds: number) => MARGIN.left + ((seconds - from) / (steps * step)) * (WIDTH - MARGIN.left);
  const y = (at: string) => MARGIN.top + ((reach.get(at) ?? 0) / length) * height;

  const runs = today
    .flatMap((run) =>
      [-DAY_S, 0, DAY_S]
        .filter((day) => run.ends + day >= from && run.begins + day <= from + steps * step)
        .map((day) => ({ ...run, later: run.later + day })),
    )
    .sort((a, b) => Number(b.train === chosen) - Number(a.train === chosen))
    .slice(0, MOST_RUNS)
    .map((run) => ({
      ...run,
      points: run.moments.map(([at, time]) =>
        reach.has(at) ? ([x(time + run.later), y(at)] as const) : null,
      ),
    }));

  // Each number goes at the first place along its run that is in sight and has room for it.
  const numbers: Array<{ run: (typeof runs)[number]; left: number; top: number }> = [];
  for (const run of runs) {
    const width = LETTER_WIDTH * (run.number.length + 1);
    const spot = run.points
      .flatMap((point, index) => {
        const next = run.points[index + 1];
        if (!point || !next || index % 2 === 0) return [];
        return [0.5, 0.2, 0.8].map((share) => ({
          run,
          left: point[0] + (next[0] - point[0]) * share,
          top: point[1] + (next[1] - point[1]) * share,
        }));
      })
      .find(
        ({ left, top }) =>
          left > MARGIN.left + width / 2 &&
          left < WIDTH - width / 2 &&
          numbers.every(
            (other) => Math.abs(other.left - left) >= width || Math.abs(other.top - top) >= NAME_HEIGHT,
          ),
      );
    if (spot) numbers.push(spot);
  }
  const named: string[] = [];
  for (const id of reach.keys())
    if (named.every((other) => Math.abs(y(other) - y(id)) >= NAME_HEIGHT)) named.push(id);
  const choose = (index: number) => () => {
    chosenTrain.value = index;
  };

  return (
    <div class="scrolls" ref={useKeyboardScroll<HTMLDivElement>()}>
      <svg
        class="graph"
        role="img"
        aria-label={t("Graphic timetable around the chosen train")}
        viewBox={`0 0 ${WIDTH} ${MARGIN.top + height + MARGIN.bottom}`}
      >
        {Array.from({ length: steps }, (_, count) => from + count * step).map((time) => (
          <g key={time} class="hour">
            <path d={`M${x(time)} ${MARGIN.top}v${height}`} />
            <text x={x(time)} y={MARGIN.top - 10}>
              {clock(time)}
            </text>
          </g>
        ))}
        {runs.reverse().map(({ train, index, number, points }, place) => (
          <path
            key={place}
            class={train === chosen ? "run chosen" : "run"}
            // The pen is lifted while the train is away on another line.
            d={points.map((point, nth) => (point ? `${points[nth - 1] ? "L" : "M"}${point}` : "")).join("")}
            onPointerDown={choose(index)}
          >
            <title>{number}</title>
          </path>
        ))}
        <rect width={MARGIN.left - 1} y={MARGIN.top - 6} height={height + 18} />
        {[...reach.keys()].map((id) => (
          <g key={id} class="station" data-kind={postOf(line, id)?.kind}>
            <path d={`M${MARGIN.left} ${y(id)}H${WIDTH}`} />
            <text x={MARGIN.left - 8} y={y(id) + 4}>
              {named.includes(id) && nameOf(line, id).slice(0, 18)}
            </text>
          </g>
        ))}
        {numbers.map(({ run, left, top }, place) => (
          <text key={place} class="number" x={left} y={top + 4} onPointerDown={choose(run.index)}>
            {run.number}
          </text>
        ))}
      </svg>
    </div>
  );
}
