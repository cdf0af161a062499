import { useEffect } from "preact/hooks";
import { Materials } from "../apparatus/Materials";
import { boot } from "../boot";
import type { ReplayFrame, SeatInfo, View } from "../generated/wire";
import { t, text } from "../language";
import { ShownLink } from "../link/session";
import { Journal } from "../panels/Journal";
import { Notices } from "../panels/Notices";
import { INSTRUCTOR } from "../route";
import { Panes } from "../screens/Panes";
import { holderName, SeatPlan, shortTitle } from "../screens/seats";
import { Screen } from "../shell/App";
import { Clock } from "../shell/Header";
import { Icon } from "../shell/Icon";
import { Caption } from "./Caption";
import type { Player } from "./player";
import { Transport } from "./Transport";
import "./replay.css";

const failures = {
  damaged: text("The log is damaged here, and cannot be replayed. Check the journals."),
  unreachable: text("The server did not answer, so this is not the moment that you chose."),
};

export function Replay({ player }: { player: Player }) {
  const frame = player.frame.value;
  const failure = player.failure.value;
  const title = `${t("Replay")} · ${boot.name}`;

  useEffect(() => {
    document.title = title;
  }, [title]);

  return (
    <ShownLink.Provider value={player.shown}>
      <Materials />
      <header class="bar replay-bar">
        <h1 class="unseen">{title}</h1>
        <nav aria-label={t("Replay")}>
          <a href={player.boot.debrief ?? boot.links.journals ?? boot.links.home}>
            <Icon name="left" />
            <span class="menu-word">{player.boot.debrief ? t("Debrief") : t("Journals")}</span>
          </a>
          <strong class="replay-stamp">{t("Replay")}</strong>
          {frame && <SeatChoice player={player} frame={frame} />}
        </nav>
        {frame && <Clock />}
        {player.boot.again && <TryAgain player={player} address={player.boot.again} />}
      </header>
      <div class="banner-rail">
        {failure && (
          <div class="banner" role="alert">
            <Icon name="warning" />
            <p>{t(failures[failure])}</p>
            <button type="button" class="button" onClick={() => player.retry()}>
              {t("Try again")}
            </button>
          </div>
        )}
      </div>
      <main key={frame?.view.seat} data-seat={frame?.view.seat} data-status={failure ? "stale" : "replay"}>
        {frame?.view.kind === "instructor" ? (
          <WholeLine view={frame.view} onWatch={(seat) => player.watch(seat)} />
        ) : frame ? (
          <Screen view={frame.view} />
        ) : (
          !failure && <p class="waiting">{t("Connecting …")}</p>
        )}
      </main>
      {frame && (
        <footer class="replay-desk">
          <Caption player={player} frame={frame} />
          <Transport player={player} frame={frame} />
        </footer>
      )}
    </ShownLink.Provider>
  );
}

function TryAgain({ player, address }: { player: Player; address: string }) {
  return (
    <a class="button try-again" href={address + player.query}>
      <Icon name="back" />
      <span class="menu-word">{t("Try again from here")}</span>
    </a>
  );
}

function SeatChoice({ player, frame }: { player: Player; frame: ReplayFrame }) {
  return (
    <select
      aria-label={t("Seen from")}
      value={frame.view.seat}
      onChange={(event) => player.watch(event.currentTarget.value)}
    >
      <option value={INSTRUCTOR}>{t("The whole line")}</option>
      {frame.lobby.roster.map(({ seat, title, holder }) => (
        <option key={seat} value={seat}>
          {holder ? `${t(title)} (${holder.name})` : t(title)}
        </option>
      ))}
    </select>
  );
}

function WholeLine({ view, onWatch }: { view: View; onWatch: (seat: string) => void }) {
  const seat = (info: SeatInfo) => (
    <button
      key={info.seat}
      type="button"
      class={`seat ${info.holder ? "taken" : "automatic"}`}
      aria-label={t("See the console: {seat}", { seat: info.title })}
      data-seat={info.seat}
      onClick={() => onWatch(info.seat)}
    >
      <strong>{shortTitle(info)}</strong>
      <span class="holder">
        {info.holder && <Icon name="person" />}
        {info.holder ? holderName(info) : t("automatic")}
      </span>
    </button>
  );
  const line = view.line && <SeatPlan line={view.line} seat={seat} />;
  const board = <Notices name="board" title={t("Faults and findings")} notices={view.board} />;
  return (
    <Panes
      screen="overview instructor replayed"
      panes={[
        { name: "line", title: t("The line"), content: line },
        { name: "desk", title: t("Board"), content: board, waiting: view.board.length },
        { name: "books", title: t("Journal"), content: <Journal /> },
      ]}
    />
  );
}
