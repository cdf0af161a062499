import { Choice } from "../controls/Choice";
import type { ReplayFrame } from "../generated/wire";
import { t, text } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime } from "../time";
import { isFinding } from "./Caption";
import type { Player, Step } from "./player";

const stepNames = { previous: text("Previous entry"), next: text("Next entry") };

const DAY_MS = 24 * 3600 * 1000;
const RATES = [1, 5, 20, 60];
const KEY_STEP_MS = 10_000;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

interface Props {
  player: Player;
  frame: ReplayFrame;
}

export function Transport({ player, frame }: Props) {
  const { rate, paused } = player.pace.value;
  const step = (way: Step) => (
    <button
      type="button"
      class="button"
      aria-label={t(stepNames[way])}
      title={t(stepNames[way])}
      aria-disabled={frame[way] === null}
      onClick={() => player.goTo(way)}
    >
      <Icon name={way} />
    </button>
  );
  return (
    <div class="transport">
      {step("previous")}
      <button type="button" class="button primary" onClick={() => player.setPace(rate, !paused)}>
        <Icon name={paused ? "play" : "pause"} />
        <span class="menu-word">{paused ? t("Play") : t("Pause")}</span>
      </button>
      {step("next")}
      <Timeline player={player} frame={frame} />
      <Choice
        legend={t("Speed")}
        options={RATES.map((option) => [option, `×${option}`])}
        value={rate}
        onChoose={(chosen) => player.setPace(chosen, paused)}
      />
    </div>
  );
}

/** One day at a time, so that a finger can find a minute in a record of any length. */
function Timeline({ player, frame }: Props) {
  const atMs = player.atMs.value;
  const dayOf = (ms: number) => Math.floor(ms / DAY_MS);
  const [day, firstDay, lastDay] = [dayOf(atMs), dayOf(frame.first_ms), dayOf(frame.last_ms)];
  const from = Math.max(day * DAY_MS, frame.first_ms);
  const until = Math.min((day + 1) * DAY_MS - 1, frame.last_ms);

  function nudge(event: KeyboardEvent): void {
    const way = ARROWS[event.key];
    if (!way) return;
    event.preventDefault();
    player.goToTime(atMs + way * KEY_STEP_MS);
  }

  return (
    <div class="timeline">
      {lastDay > firstDay && (
        <select
          aria-label={t("Day")}
          value={day}
          onChange={(event) => player.goToTime(atMs + (Number(event.currentTarget.value) - day) * DAY_MS)}
        >
          {Array.from({ length: lastDay - firstDay + 1 }, (_, index) => firstDay + index).map((each) => (
            <option key={each} value={each}>
              {t("Day {day}", { day: each + 1 })}
            </option>
          ))}
        </select>
      )}
      <time>{clockTime(from)}</time>
      <div class="groove">
        {frame.marks
          .filter(({ at_ms }) => at_ms >= from && at_ms <= until)
          .map(({ sequence, at_ms, kind, text }, index, all) => (
            <button
              key={sequence}
              type="button"
              class="landmark"
              data-finding={isFinding(kind) || undefined}
              aria-label={`${clockTime(at_ms, true)} ${t(text)}`}
              title={`${clockTime(at_ms, true)} ${t(text)}`}
              // Of marks that overlap, the earliest lies on top, and a finding above the rest.
              style={{
                "--along": String((at_ms - from) / (until - from || 1)),
                zIndex: (isFinding(kind) ? 2 : 1) * all.length - index,
              }}
              onClick={() => player.goTo(sequence)}
            />
          ))}
        <input
          type="range"
          min={from}
          max={until}
          value={atMs}
          aria-label={t("Moment")}
          aria-valuetext={clockTime(atMs, true)}
          onInput={(event) => player.goToTime(event.currentTarget.valueAsNumber)}
          onKeyDown={nudge}
        />
      </div>
      <time>{clockTime(until)}</time>
    </div>
  );
}
