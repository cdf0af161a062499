import { useEffect, useRef, useState } from "preact/hooks";
import type { ExerciseBoot } from "../boot";
import { Sheet } from "../controls/Sheet";
import type { Standpoint } from "../generated/wire";
import { t, text } from "../language";
import { lobby, seatLinks } from "../link/session";
import { INSTRUCTOR } from "../route";
import { Icon } from "../shell/Icon";
import { clockTime, useTick } from "../time";
import "./training.css";

const paceNames = { pause: text("Stop the clock"), fast: text("Run fast until something happens here") };

const ASK_EVERY_MS = 2000;
const FAST_RATE = 20;
const MINUTE_MS = 60_000;

/** The clock stops when an exercise ends, so a pause is a reason to ask at once. */
function useStandpoint(address: string, paused: boolean): Standpoint {
  const [standpoint, setStandpoint] = useState<Standpoint>({ reached: null, over: false });
  useEffect(() => {
    if (standpoint.over) return undefined;
    let current = true;
    const ask = () =>
      fetch(address)
        .then((response) => response.json())
        .then((answer) => current && setStandpoint(answer))
        .catch(() => undefined); // the console says so when the link is down
    void ask();
    const timer = setInterval(ask, ASK_EVERY_MS);
    return () => {
      current = false;
      clearInterval(timer);
    };
  }, [address, paused, standpoint.over]);
  return standpoint;
}

function setClock(rate: number, paused: boolean): void {
  void lobby.submit(INSTRUCTOR, { verb: "set-clock", rate, paused });
}

/** Changes whenever something is entered, or comes to wait, at one of the learner's seats. */
function newsAtOwnSeats(): string {
  const links = [...seatLinks.value.values()];
  return links
    .map(({ journal, view }) => `${journal.value.at(-1)?.number} ${view.value?.tasks.length}`)
    .join();
}

export function ExerciseBar({ exercise }: { exercise: ExerciseBoot }) {
  const { rate, paused } = lobby.pace.value;
  const { reached, over } = useStandpoint(exercise.standpoint, paused);
  const [reading, setReading] = useState(false);
  const fast = rate > exercise.rate && !paused;

  // Or a learner who runs fast through a wait would be late for whatever ends it.
  const news = newsAtOwnSeats();
  const heard = useRef(news);
  useEffect(() => {
    if (fast && news !== heard.current) setClock(exercise.rate, false);
    heard.current = news;
  }, [news]);

  const goal = reached === null ? undefined : exercise.goals[reached];
  return (
    <section class="exercise-bar" aria-label={t(exercise.title)}>
      <strong class="exercise-kind">{exercise.exam ? t("Exam") : t("Practice")}</strong>
      <button type="button" class="goal" aria-haspopup="dialog" onClick={() => setReading(true)}>
        <u>{t("The task")}</u>{" "}
        <span role="status">
          {goal
            ? `${t("Goal {number} of {count}", { number: (reached ?? 0) + 1, count: exercise.goals.length })}: ${t(goal)}`
            : t(exercise.title)}
        </span>
      </button>
      <TimeLeft endsMs={exercise.endsMs} />
      <PaceButton icon="pause" down={paused} onPress={() => setClock(exercise.rate, !paused)} />
      <PaceButton
        icon="fast"
        down={fast}
        onPress={() => setClock(fast ? exercise.rate : Math.max(FAST_RATE, exercise.rate), false)}
      />
      {reading && !over && (
        <Briefing exercise={exercise} reached={reached} onClose={() => setReading(false)} />
      )}
      {over && (
        <Sheet title={t("That is the end")} onClose={() => location.assign(exercise.debrief)}>
          <p>{t("The clock has stopped. The debrief shows how it went.")}</p>
          <a class="button primary" href={exercise.debrief}>
            {t("See the debrief")}
          </a>
        </Sheet>
      )}
    </section>
  );
}

function TimeLeft({ endsMs }: { endsMs: number }) {
  useTick(1000);
  if (lobby.status.value !== "live") return null;
  const minutes = Math.max(0, Math.ceil((endsMs - lobby.now()) / MINUTE_MS));
  return <span class="time-left">{t("{minutes} min left", { minutes })}</span>;
}

function PaceButton({ icon, down, onPress }: { icon: "pause" | "fast"; down: boolean; onPress: () => void }) {
  const label = t(paceNames[icon]);
  return (
    <button type="button" class="pace" aria-label={label} title={label} aria-pressed={down} onClick={onPress}>
      <Icon name={icon} />
    </button>
  );
}

interface BriefingProps {
  exercise: ExerciseBoot;
  reached: number | null;
  onClose: () => void;
}

function Briefing({ exercise, reached, onClose }: BriefingProps) {
  return (
    <Sheet title={t(exercise.title)} onClose={onClose}>
      <p>{t(exercise.briefing)}</p>
      <h3>{t("Goals")}</h3>
      <ol class="goals">
        {exercise.goals.map((goal, index) => (
          <li key={index}>
            {t(goal)} {index < (reached ?? 0) && <strong>✓ {t("reached")}</strong>}
          </li>
        ))}
      </ol>
      {exercise.lesson && (
        <>
          <h3>{t("How it is done")}</h3>
          <p>{t(exercise.lesson)}</p>
        </>
      )}
      <p class="quiet">{t("Time runs out at {time}, railway time.", { time: clockTime(exercise.endsMs) })}</p>
      <p class="exits">
        <a href={exercise.debrief}>{t("End it …")}</a>
      </p>
    </Sheet>
  );
}
