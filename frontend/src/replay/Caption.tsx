import { boot } from "../boot";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { RuleLink } from "../controls/Why";
import type { Deed, ReplayFrame } from "../generated/wire";
import { t } from "../language";
import { clockTime } from "../time";
import type { Player } from "./player";

export const isFinding = (kind: string): boolean => kind === "finding" || kind === "hazard";

/** What the record on show did: its finding if it has one, or else its first entry. */
export function Caption({ player, frame }: { player: Player; frame: ReplayFrame }) {
  const findings = frame.deeds.filter(({ line }) => isFinding(line.kind));
  const told = findings.length ? findings : frame.deeds.slice(0, 1);
  return (
    <ul
      class="caption"
      ref={useKeyboardScroll<HTMLUListElement>()}
      aria-label={t("The last thing that happened")}
      aria-live={player.pace.value.paused ? "polite" : "off"}
    >
      {told.map((deed) => (
        <Line key={deed.line.number} deed={deed} player={player} frame={frame} />
      ))}
      {!told.length && <li class="quiet">{t("Nothing has been entered yet.")}</li>}
    </ul>
  );
}

function Line({
  deed: { line, seat, rule },
  player,
  frame,
}: {
  deed: Deed;
  player: Player;
  frame: ReplayFrame;
}) {
  const place = frame.lobby.line?.posts.find(({ id }) => id === line.post)?.name;
  const elsewhere = frame.lobby.roster.find((info) => info.seat === seat && seat !== frame.view.seat);
  return (
    <li data-finding={isFinding(line.kind) || undefined}>
      <time>{clockTime(line.at_ms, true)}</time>{" "}
      {isFinding(line.kind) ? t(line.text) : `${place ? `${place}: ` : ""}${t(line.text)}`}{" "}
      {!isFinding(line.kind) && <i>{line.person ?? t("automatic")}</i>}{" "}
      {elsewhere && (
        <button type="button" onClick={() => player.watch(seat)}>
          {t("See that console")}
        </button>
      )}{" "}
      {rule && <RuleLink rule={rule} />}{" "}
      <a href={`${boot.links.journals}${line.number}/`}>{t("No. {number}", { number: line.number })}</a>
    </li>
  );
}
