import { useRef, useState } from "preact/hooks";
import { keyOf } from "../controls/hint";
import { SecondStep } from "../controls/SecondStep";
import { Sheet } from "../controls/Sheet";
import { useControl } from "../controls/useControl";
import { Callout } from "../controls/Why";
import type { Bell, BellView, Control, Text } from "../generated/wire";
import { t, text } from "../language";
import { longestWord } from "../lettering";
import { BELL_BURSTS, ringingMs } from "../sound/bells";
import { useJustGrew } from "../time";
import type { Inductor } from "./inductor";

const bellNames: Record<Bell, Text> = {
  announce: text("Announce"),
  query: text("Query"),
  understood: text("Understood"),
  danger: text("Danger"),
};

/** What the bell to a neighbour and the bell within a station have in common. */
type AnyBell = Omit<BellView, "post" | "side"> & Partial<Pick<BellView, "post">>;

const dangerLast = ({ command }: Control) => Number("signal" in command && command.signal === "danger");

/** The bell from one neighbour, its flap, and the buttons that ring that neighbour's bell. */
export function BellBoard({ bell, inductor }: { bell: AnyBell; inductor: Inductor }) {
  return (
    <fieldset class="bell-board" aria-label={t("Bell: {name}", { name: bell.name })} data-post={bell.post}>
      <span class="enamel" style={{ "--letters": String(longestWord(bell.name)) }}>
        {bell.name}
      </span>
      <Gong bell={bell} />
      {[...bell.buttons]
        .sort((a, b) => dangerLast(a) - dangerLast(b))
        .map(
          (control) =>
            (control.command.verb === "ring" || control.command.verb === "ring-within") && (
              <BellButton
                key={keyOf(control.command)}
                control={control}
                signal={control.command.signal}
                inductor={inductor}
              />
            ),
        )}
    </fieldset>
  );
}

function Gong({ bell }: { bell: AnyBell }) {
  const control = useControl(bell.raise_flap);
  const gong = useRef<HTMLButtonElement>(null);
  const ringing = useJustGrew(bell.rung, bell.last_signal ? ringingMs(bell.last_signal) : 0);
  const heard = bell.flap_down && bell.last_signal ? t(bellNames[bell.last_signal]) : "";

  return (
    <>
      <button
        type="button"
        class="gong"
        ref={gong}
        aria-label={`${t(bell.raise_flap.label)}: ${bell.flap_down ? t("flap down") : t("flap up")}`}
        data-ringing={ringing || undefined}
        onClick={() => control.send()}
        {...control.attributes}
      >
        <svg viewBox="-55 -36 110 74" aria-hidden="true">
          <path
            class="waves"
            d="M-41-16a44 44 0 0 0 0 32M-48-21a53 53 0 0 0 0 42M41-16a44 44 0 0 1 0 32M48-21a53 53 0 0 1 0 42"
          />
          <g class="hammer">
            <path d="M14 40L30 24" stroke="#aab2b4" stroke-width="2.5" />
            <circle cx="30" cy="24" r="5" fill="url(#steel)" />
          </g>
          <circle cy="2" r="32" fill="#000" opacity="0.35" />
          <circle r="31" fill="url(#gong)" />
          <circle r="23" fill="none" stroke="#73511a" opacity="0.35" />
          <circle r="5" fill="url(#steel)" stroke="#5c4210" />
        </svg>
        <span class="flap" data-down={String(bell.flap_down)} data-signal={bell.last_signal}>
          <span>{heard}</span>
        </span>
      </button>
      <span class="unseen" role="status">
        {heard && `${bell.name}: ${heard}`}
      </span>
      {control.reason && <Callout reason={control.reason} anchor={gong} onDismiss={control.dismiss} />}
    </>
  );
}

interface ButtonProps {
  control: Control;
  signal: Bell;
  inductor: Inductor;
}

function BellButton({ control: offered, signal, inductor }: ButtonProps) {
  const control = useControl(offered);
  const button = useRef<HTMLButtonElement>(null);
  const [asking, setAsking] = useState(false);
  const [rings, setRings] = useState(0);
  const sounding = useJustGrew(rings, ringingMs(signal));

  async function ring(): Promise<void> {
    setAsking(false);
    if (!(await control.send())) return;
    setRings((count) => count + 1);
    inductor.spin(ringingMs(signal));
  }

  return (
    <>
      <button
        type="button"
        class="bell-button"
        ref={button}
        aria-label={t(offered.label)}
        data-signal={signal}
        data-sounding={sounding || undefined}
        onClick={() => (offered.confirm ? setAsking(control.attempt()) : ring())}
        {...control.attributes}
      >
        <span class="stud" />
        <span>
          {t(bellNames[signal])}
          <svg viewBox="0 0 4 0.2" aria-hidden="true">
            {BELL_BURSTS[signal].map(([start, length]) => (
              <rect key={start} x={start} width={length} height="0.2" rx="0.1" />
            ))}
          </svg>
        </span>
      </button>
      {asking && (
        <Sheet title={t(offered.label)} onClose={() => setAsking(false)}>
          <SecondStep control={offered} onSubmit={ring} onCancel={() => setAsking(false)} />
        </Sheet>
      )}
      {control.reason && <Callout reason={control.reason} anchor={button} onDismiss={control.dismiss} />}
    </>
  );
}
