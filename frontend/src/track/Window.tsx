import type { Passage } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime, useJustGrew } from "../time";

const PASSING_MS = 7000; // as long as the animation in window.css
const COACHES = [0, 124, 248];

/** The view out of the box. A train passes when the server says that one has, and the sill keeps a note. */
export function Window({ passages }: { passages: readonly Passage[] }) {
  const latestFirst = [...passages].sort((a, b) => b.at_ms - a.at_ms);
  const far = latestFirst.find(({ heading }) => heading === "left");
  const near = latestFirst.find(({ heading }) => heading === "right");
  return (
    <section class="window" aria-label={t("The window")}>
      <svg class="scene" viewBox="0 0 400 100" preserveAspectRatio="xMidYMax slice" aria-hidden="true">
        <path class="sky" d="M0 0h400v100H0z" />
        <circle class="sun" cx="330" cy="28" r="9" />
        <path class="hills" d="M0 62Q60 38 130 56T270 50T400 56V100H0z" />
        <path
          class="trees"
          d="M22 74a13 13 0 0 1 6-22 15 15 0 0 1 28 0 12 12 0 0 1 8 22zM296 74a10 10 0 0 1 5-17 12 12 0 0 1 22 2 8 8 0 0 1 5 15z"
        />
        <path class="meadow" d="M0 72h400v28H0z" />
        <path
          class="wires"
          d="M96 80V24m-8 6h16M356 80V24m-8 6h16M0 36Q50 38 96 30Q226 46 356 30Q380 34 400 35"
        />
        <path class="ballast" d="M0 84h400v16H0z" />
        <path class="rail" d="M0 86h400M0 96h400" />
        <PassingTrain passage={far} y={85} />
        <PassingTrain passage={near} y={95} />
      </svg>
      <ul class="sill" aria-live="polite">
        {latestFirst.slice(0, 1).map((passage) => (
          <li key={passage.at_ms} data-tail={String(passage.tail_signal)}>
            <svg viewBox="-10 -10 20 20" aria-hidden="true">
              <TailSignal present={passage.tail_signal} />
            </svg>
            <time>{clockTime(passage.at_ms)}</time>
            <strong>{t("Train {number}", { number: passage.train })}</strong>
            <Icon name={passage.heading} />
            {passage.tail_signal ? t("with tail signal") : t("NO tail signal")}
          </li>
        ))}
        {!passages.length && <li>{t("No train has passed yet")}</li>}
      </ul>
    </section>
  );
}

function TailSignal({ present }: { present: boolean }) {
  return present ? (
    <circle r="7.5" fill="#d5281b" stroke="#fff" stroke-width="3" />
  ) : (
    <circle class="missing" r="8" />
  );
}

function PassingTrain({ passage, y }: { passage: Passage | undefined; y: number }) {
  const passing = useJustGrew(passage?.at_ms ?? -1, PASSING_MS);
  if (!passage || !passing) return null;
  const facing = passage.heading === "right" ? `translate(0 ${y})` : `translate(400 ${y}) scale(-1 1)`;
  return (
    <g key={passage.at_ms} transform={facing}>
      <g class="passing">
        {COACHES.map((x) => (
          <g key={x} transform={`translate(${x} 0)`}>
            <path d="M0-47q2-7 12-7h96q10 0 12 7zM-4-13h128v4H-4z" fill="#2b2d2e" />
            <path d="M0-47h120v35H0z" fill="#7a2a22" />
            <path d="M9-34h104" stroke="#f6e3a1" stroke-width="14" stroke-dasharray="12 6" />
            <path d="M0-21h120" stroke="#d9b254" />
            <path class="wheels" d="M18-6h0m14 0h0m56 0h0m14 0h0" />
          </g>
        ))}
        <g transform="translate(372 0)">
          <path class="steam" d="M96-62h0m-18-5h0m-22-2h0" />
          <path d="M0-10v-28h14v-16h34v14h14q0-9 7-9t7 9h18v-16h11v16q10 0 10 14v10h5v6z" fill="#1b1e1f" />
          <path d="M22-48h16v12H22z" fill="#f6e3a1" />
          <path d="M94-50h11" stroke="#d5281b" stroke-width="7" />
          <path d="M94-50h11" stroke="#fff" stroke-width="2" />
          <path class="wheels driving" d="M36-11h0m26 0h0m26 0h0" />
        </g>
        {passage.tail_signal && (
          <g transform="translate(-4 -26) scale(1.2)">
            <TailSignal present />
          </g>
        )}
      </g>
    </g>
  );
}
