import { signal } from "@preact/signals";
import { Materials } from "../apparatus/Materials";
import { boot } from "../boot";
import type { Departure, DisplayFrame } from "../generated/wire";
import { t } from "../language";
import { lobby } from "../link/session";
import type { Recording } from "../replay/recording";
import { clockTime, useTick, weekday } from "../time";
import { LineDiagram } from "../track/LineDiagram";
import "./display.css";

const ASK_EVERY_MS = 1000;
const PATIENCE_MS = 5000;
const frame = signal<DisplayFrame | null>(null);
const lost = signal(false);
let heardAt = 0;

export async function keepAsking(address: string): Promise<void> {
  try {
    const response = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.status === 404) return location.reload();
    const fresh: DisplayFrame = await response.json();
    if (fresh.railway !== boot.railway) return location.reload();
    heardAt = performance.now();
    (lobby as Recording).atMs.value = fresh.clock.now_ms;
    lobby.pace.value = fresh.clock;
    frame.value = fresh;
    lost.value = false;
  } catch {
    lost.value = true;
  }
  setTimeout(keepAsking, ASK_EVERY_MS, address);
}

/** A screen in the hall: the clock alone, or above the line or a station's departures. */
export function Display() {
  const shown = frame.value;
  if (!shown) return <p class="waiting">{t("Connecting …")}</p>;
  return (
    <main class={shown.line || shown.station ? "display" : "display only-clock"}>
      <Materials />
      <header>
        <h1>{shown.station ?? boot.name}</h1>
        <HallClock />
      </header>
      {(lost.value || shown.stopped) && (
        <p class="alarm" role="alert">
          {shown.stopped && !lost.value ? t(shown.stopped) : t("The link is lost.")}
        </p>
      )}
      {shown.line && <LineDiagram line={shown.line} folded />}
      {shown.station && <Departures departures={shown.departures} />}
    </main>
  );
}

function HallClock() {
  useTick(250);
  const { rate, paused } = lobby.pace.value;
  const now = lobby.now(lost.value ? 0 : performance.now() - heardAt);
  return (
    <p class={paused || lost.value ? "hall-clock stands" : "hall-clock"} role="timer">
      <time>{clockTime(now)}</time>
      <small>
        {weekday(now, "long")} · {paused ? t("paused") : `×${rate}`}
      </small>
    </p>
  );
}

function Departures({ departures }: { departures: readonly Departure[] }) {
  return (
    <table class="departures">
      <thead>
        <tr>
          <th>{t("Departure")}</th>
          <th>{t("Train")}</th>
          <th>{t("Bound for")}</th>
          <th>{t("Track")}</th>
        </tr>
      </thead>
      <tbody>
        {departures.map(({ train, at_ms, destination, platform, late_minutes }) => (
          <tr key={train}>
            <td>
              {clockTime(at_ms)} {late_minutes > 0 && <strong>+{late_minutes}</strong>}
            </td>
            <td>{train}</td>
            <td>{destination}</td>
            <td>{platform}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
