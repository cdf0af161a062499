import { useEffect, useRef } from "preact/hooks";
import { boot } from "../boot";
import { useControl } from "../controls/useControl";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";
import { Callout } from "../controls/Why";
import type { Command, SeatInfo, View } from "../generated/wire";
import { t, text } from "../language";
import { isYours, lobby, mayTake } from "../link/session";
import { INSTRUCTOR, LOBBY, show, shownSeat } from "../route";
import { Icon } from "../shell/Icon";
import { controlFor, holderName, SeatPlan, shortTitle } from "./seats";

/** The seats that have been tapped. Not kept with the button, since a guard's moves when it is taken. */
const sought = new Set<string>();

export function Picker({ view }: { view: View }) {
  useEffect(() => () => sought.clear(), []);
  const mayWork = view.roster.some(({ kind }) => mayTake(kind));
  return (
    <div class="picker" ref={useKeyboardScroll<HTMLDivElement>()}>
      {shownSeat.value !== LOBBY && <SeatNotHeld seat={shownSeat.value} roster={view.roster} />}
      <div class="picker-heading">
        <div>
          <h2>{mayWork ? t("Choose a seat") : boot.name}</h2>
          <p>
            {mayWork
              ? t("Automatic staff work every free seat.")
              : t("Your role can watch the line, but not take a seat.")}
            {mayWork &&
              view.line?.posts.some(({ kind }) => kind === "block-post") &&
              ` ${t("New here? Start at a block post.")}`}
          </p>
        </div>
        {mayTake("instructor") && (
          <button type="button" class="button" onClick={() => show(INSTRUCTOR)}>
            {t("Instructor's view")}
          </button>
        )}
        {boot.links.journals && (
          <a class="button" href={boot.links.journals}>
            {t("Journals")}
          </a>
        )}
      </div>
      {view.line && (
        <SeatPlan folded line={view.line} seat={(info) => <Seat key={info.seat} info={info} />} />
      )}
      {view.line?.illustrative && <p class="quiet">{t("Distances and times are illustrative.")}</p>}
    </div>
  );
}

/** A guard's seat goes with the train, as it should. Any other was lost against the user's will. */
function SeatNotHeld({ seat, roster }: { seat: string; roster: readonly SeatInfo[] }) {
  const info = roster.find((other) => other.seat === seat);
  const train = /^guard\.(.+)/.exec(seat)?.[1];
  return train && !info ? (
    <p class="off-duty" role="status">
      <Icon name="tick" />
      {t("Train {train} is no longer on the line, so its guard is off duty.", { train })}
    </p>
  ) : (
    <p class="why" role="alert">
      {info
        ? t("You do not hold the seat {seat} now.", { seat: info.title })
        : t("There is no such seat here.")}
    </p>
  );
}

function Seat({ info }: { info: SeatInfo }) {
  const yours = isYours(info);
  const open = !info.holder || info.silent;
  const asked = !!info.asked_by && info.asked_by.id === lobby.you.value?.person.id;
  const command: Command = { verb: open ? "sign-on" : asked ? "withdraw-ask" : "ask-to-relieve" };
  const label = yours
    ? text("Go to seat")
    : open
      ? text("Sign on")
      : asked
        ? text("Waiting for answer. Tap to withdraw")
        : text("Ask to relieve");
  const control = useControl(controlFor(info.seat, command, label));
  const button = useRef<HTMLButtonElement>(null);

  // Whether signed on or handed the seat after asking, go to it as soon as it is ours.
  useEffect(() => {
    if (yours && sought.delete(info.seat)) show(info.seat);
  }, [yours, info.seat]);

  // A seat's own code leads here. The address is then put right, so that a reload asks nothing more.
  useEffect(() => {
    if (location.search !== "?take" || info.seat !== shownSeat.value || !lobby.you.value) return;
    history.replaceState(info.seat, "", location.pathname);
    if (!yours && open && mayTake(info.kind)) choose();
  });

  function choose(): void {
    if (yours) {
      show(info.seat);
      return;
    }
    if (asked) sought.delete(info.seat);
    else sought.add(info.seat);
    void control.send();
  }

  const holder = yours ? t("You") : info.holder ? holderName(info) : t("Free");
  const allowed = mayTake(info.kind);
  return (
    <>
      <button
        type="button"
        class={`seat ${yours ? "yours" : open ? "free" : "taken"}`}
        ref={button}
        aria-label={`${t(info.title)}: ${holder}${allowed ? `. ${t(label)}` : ""}`}
        data-seat={info.seat}
        disabled={!allowed}
        onClick={choose}
        {...control.attributes}
      >
        <strong>{shortTitle(info)}</strong>
        <span class="holder">
          {info.holder && <Icon name="person" />}
          {holder}
        </span>
        {allowed && <span class="offer">{t(label)}</span>}
      </button>
      {control.reason && <Callout reason={control.reason} anchor={button} onDismiss={control.dismiss} />}
    </>
  );
}
