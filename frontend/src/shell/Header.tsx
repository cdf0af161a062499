import { useEffect, useRef } from "preact/hooks";
import { boot } from "../boot";
import { needsCount } from "../desk/needs";
import { t, text } from "../language";
import { heldSeats, lobby, mayTake, seatLinks, useLink } from "../link/session";
import { narrow, sound } from "../preferences";
import { addressOf, INSTRUCTOR, LOBBY, show } from "../route";
import { soundAwake } from "../sound/audio";
import { clockTime, useTick, weekday } from "../time";
import { Icon } from "./Icon";
import { Menu } from "./Menu";

export function Header({ title }: { title: string }) {
  const link = useLink();
  const live = link.status.value === "live";
  const name = lobby.you.value?.person.name;
  const onDuty = heldSeats.value.some(({ seat }) => seat === link.seat);
  const several = heldSeats.value.length > 1;
  const linkState = live
    ? text("In step")
    : link.status.value === "connecting"
      ? text("Connecting …")
      : text("No link");
  return (
    <header class={`bar${several ? " crowded" : ""}${several || narrow.value ? " two-line" : ""}`}>
      <h1 class="unseen">{title}</h1>
      <nav aria-label={t("Your seats")}>
        <SeatTab seat={LOBBY} title={link.seat === LOBBY ? boot.name : t("The line")} />
        {heldSeats.value.map(({ seat, title }) => (
          <SeatTab key={seat} seat={seat} title={t(title)} />
        ))}
        {mayTake("instructor") && <SeatTab seat={INSTRUCTOR} title={t("Instructor")} />}
      </nav>
      {name && heldSeats.value.length < 3 && (
        <span class={several ? "who optional" : "who"}>{onDuty ? t("On duty: {name}", { name }) : name}</span>
      )}
      {link.view.value && <Clock />}
      <span class="link-state">
        <Icon name={live ? "tick" : "cross"} />
        <span class="optional">{t(linkState)}</span>
      </span>
      <SoundSwitch />
      <Menu />
    </header>
  );
}

function SeatTab({ seat, title }: { seat: string; title: string }) {
  const shown = useLink().seat === seat;
  const [, place = title, duty] = (seat !== LOBBY && /^(.*), (.*)$/.exec(title)) || [];
  const tab = useRef<HTMLAnchorElement>(null);
  const view = seatLinks.value.get(seat)?.view.value;
  const waiting = !shown && !!view && (needsCount(view) > 0 || !!view.hints[0]?.command);
  // An exam has no hints, so there a fallen flap is the sign of work.
  const rung =
    !shown &&
    view?.kind === "signaller" &&
    view.mode === "exam" &&
    view.post?.bells.some(({ flap_down }) => flap_down);

  // Again when the view has come, since the clock then takes room from the tabs.
  useEffect(() => {
    if (shown) tab.current?.scrollIntoView({ inline: "nearest", block: "nearest" });
  }, [shown, !view]);

  function follow(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    show(seat);
  }

  return (
    <a
      ref={tab}
      href={addressOf(seat)}
      aria-current={shown ? "page" : undefined}
      data-seat={seat}
      onClick={follow}
    >
      {seat === LOBBY && <Icon name="line" />}
      <span>
        {place}
        {duty && (
          <>
            <span class="comma">, </span>
            <span class="duty">{duty}</span>
          </>
        )}
      </span>
      {(waiting || rung) && (
        <span class="count" role="img" aria-label={t("needs attention")}>
          !
        </span>
      )}
    </a>
  );
}

export function whySlowed(rate: number): string {
  return t(
    "The server cannot keep up with ×{rate} on this railway, so the clock waits for the trains. Choose a lower rate.",
    { rate },
  );
}

export function Clock() {
  useTick(250);
  const link = useLink();
  const { rate, paused } = link.pace.value;
  return (
    <span class="clock" role="timer" aria-label={t("Railway time")}>
      <small class="optional weekday">{weekday(link.now(), "short")}</small>
      <time>{clockTime(link.now(), true)}</time>
      {link.slowed.value ? (
        <small class="slowed" title={whySlowed(rate)}>
          {t("slowed")}
        </small>
      ) : (
        <small>{paused ? t("paused") : `×${rate}`}</small>
      )}
    </span>
  );
}

function SoundSwitch() {
  const audible = sound.value === "on" && soundAwake.value;
  const state =
    sound.value === "off" ? text("Sound off") : audible ? text("Sound on") : text("Tap for sound");
  return (
    <button
      type="button"
      onClick={() => {
        sound.value = audible ? "off" : "on";
      }}
    >
      <Icon name={audible ? "sound" : "muted"} />
      <span class="optional">{t(state)}</span>
    </button>
  );
}
