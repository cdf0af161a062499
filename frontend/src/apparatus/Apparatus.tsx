import { useMemo } from "preact/hooks";
import type { BellView, Control, FieldBay, PostView, SignalView } from "../generated/wire";
import { t } from "../language";
import { longestWord } from "../lettering";
import { FULL_TURNS } from "../limits";
import { Icon } from "../shell/Icon";
import { Signal } from "../track/Light";
import { BellBoard } from "./BellBoard";
import { BlockButton } from "./BlockButton";
import { Crank } from "./Crank";
import { Inductor } from "./inductor";
import { hasLever, Lever } from "./Lever";
import { SealedPart } from "./SealedPart";

export function controlsOf({ signals, bells, bays }: PostView, levers = true): Control[] {
  return [
    ...signals.flatMap(({ lever, button, fields, lock }) => [
      levers ? lever : null,
      button,
      ...fields.flatMap(({ controls }) => controls),
      ...(lock?.controls ?? []),
    ]),
    ...bells.flatMap(({ buttons, raise_flap }) => [...buttons, raise_flap]),
    ...bays.flatMap(({ button, window }) => [button, ...(window?.controls ?? [])]),
  ].filter((control) => control !== null);
}

const BAYS_ON_A_PHONE = 4;

/** Left to right as on the ground, so that each plate names the side that its bell is on. Entries are outermost. */
function placeInCase({ side, heading }: SignalView): number {
  return ((side ?? heading) === "right" ? 2 : 0) + (heading === "left" ? 1 : 0);
}

/** The block case with its locks and, unless they stand in a frame, its levers, between the neighbours' bells. */
export function Apparatus({ post, levers = true }: { post: PostView; levers?: boolean }) {
  const inductor = useMemo(() => new Inductor(), []);
  const signals = [...post.signals].sort((a, b) => placeInCase(a) - placeInCase(b));
  const bays = signals.length + post.bays.length;
  const fields = (side: FieldBay["side"]) =>
    post.bays
      .filter((bay) => bay.side === side)
      .map((bay) => <FieldOnly key={bayKey(bay)} bay={bay} inductor={inductor} />);
  const bells = (side: BellView["side"]) => (
    <div class={`bells ${side}`}>
      {post.bells
        .filter((bell) => bell.side === side)
        .map((bell) => (
          <BellBoard key={bell.post} bell={bell} inductor={inductor} />
        ))}
    </div>
  );

  return (
    <section class="apparatus" aria-label={t("Apparatus")}>
      <div
        class={`wall${levers && signals.some(hasLever) ? "" : " no-levers"}${post.bells.length > 2 ? " junction" : ""}`}
        style={{
          "--bays": String(bays),
          "--in-a-row": String(Math.ceil(bays / Math.ceil(bays / BAYS_ON_A_PHONE))),
        }}
      >
        {bells("left")}
        <div class="case">
          {fields("left")}
          {signals.map((signal) => (
            <Bay key={signal.track} signal={signal} inductor={inductor} lever={levers} />
          ))}
          {fields("right")}
          {(post.bays.length > 0 || signals.some(({ button }) => button)) && <Crank inductor={inductor} />}
        </div>
        {bells("right")}
      </div>
    </section>
  );
}

/** One signal's share of the case, from the passage lock down to the lever. */
function Bay({ signal, inductor, lever }: { signal: SignalView; inductor: Inductor; lever: boolean }) {
  const turns = inductor.pressed.value === signal.track && !signal.button?.refusal ? inductor.turns.value : 0;
  return (
    <fieldset class="bay" aria-label={t(signal.name)} data-track={signal.track} data-role={signal.role}>
      <div class="above">
        {signal.lock && <SealedPart owner={t(signal.name)} part={signal.lock} />}
        {signal.button && (
          <BlockButton
            id={signal.track}
            name={signal.name}
            button={signal.button}
            locked={!!signal.lock}
            inductor={inductor}
          />
        )}
      </div>
      <div class="iron">
        <div class={`fields ${signal.heading}`}>
          {!signal.fields.length && <Signal {...signal} />}
          {signal.fields.map((field) => (
            <SealedPart
              key={field.part}
              owner={t(signal.name)}
              part={field}
              turned={Math.min(1, turns / FULL_TURNS)}
            />
          ))}
        </div>
        <span class="enamel">
          {signal.role === "block" && signal.heading === "left" && <Icon name="left" />}
          <Lettering name={t(signal.name)} />
          {signal.role === "block" && signal.heading === "right" && <Icon name="right" />}
        </span>
      </div>
      <div class="frame">{lever && hasLever(signal) && <Lever signal={signal} />}</div>
    </fieldset>
  );
}

/** A long word is painted smaller, so that it stays whole on its plate. */
function Lettering({ name }: { name: string }) {
  return (
    <span class="lettering" style={{ "--letters": String(longestWord(name)) }}>
      {name}
    </span>
  );
}

const bayKey = ({ track, window, indicator }: FieldBay) => `${track} ${(window ?? indicator)?.name.en}`;

/** A field with no lever of its own: a section field, a cover field, the bridge's locking field. */
function FieldOnly({ bay, inductor }: { bay: FieldBay; inductor: Inductor }) {
  const part = bay.window ?? bay.indicator;
  const turns = inductor.pressed.value === bayKey(bay) && !bay.button?.refusal ? inductor.turns.value : 0;
  return (
    <fieldset class="bay" aria-label={t(bay.name)} data-track={bay.track} data-role="field">
      <div class="above">
        {bay.button && (
          <BlockButton id={bayKey(bay)} name={bay.name} button={bay.button} inductor={inductor} />
        )}
      </div>
      <div class="iron">
        <div class="fields">
          {part && <SealedPart owner={t(bay.name)} part={part} turned={Math.min(1, turns / FULL_TURNS)} />}
        </div>
        <span class="enamel">
          <Lettering name={t(bay.name)} />
        </span>
      </div>
      <div class="frame" />
    </fieldset>
  );
}
