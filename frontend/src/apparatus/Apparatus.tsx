import { useMemo } from "preact/hooks";
import type { BellView, Control, PostView, SignalView } from "../generated/wire";
import { t } from "../language";
import { FULL_TURNS } from "../limits";
import { Icon } from "../shell/Icon";
import { words } from "../words";
import { BellBoard } from "./BellBoard";
import { BlockButton } from "./BlockButton";
import { Crank } from "./Crank";
import { Inductor } from "./inductor";
import { Lever } from "./Lever";
import { SealedPart } from "./SealedPart";

export function controlsOf({ signals, bells }: PostView, levers = true): Control[] {
  return [
    ...signals.flatMap(({ lever, button, fields, lock }) => [
      ...(levers ? [lever] : []),
      button,
      ...fields.flatMap(({ controls }) => controls),
      ...(lock?.controls ?? []),
    ]),
    ...bells.flatMap(({ buttons, raise_flap }) => [...buttons, raise_flap]),
  ];
}

/** Left to right as on the ground: each end of a station together, and arriving trains met outermost. */
function placeInCase({ side, heading }: SignalView): number {
  return (side === "right" ? 2 : 0) + (heading === "left" ? 1 : 0);
}

/** The block case with its locks and, unless they stand in a frame, its levers, between the neighbours' bells. */
export function Apparatus({ post, levers = true }: { post: PostView; levers?: boolean }) {
  const inductor = useMemo(() => new Inductor(), []);
  const signals = [...post.signals].sort((a, b) => placeInCase(a) - placeInCase(b));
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
    <section class="apparatus" aria-label={t(words.apparatus)}>
      <div
        class={`wall${levers ? "" : " no-levers"}${post.bells.length > 2 ? " junction" : ""}`}
        style={{ "--bays": String(signals.length) }}
      >
        {bells("left")}
        <div class="case">
          {signals.map((signal) => (
            <Bay key={signal.track} signal={signal} inductor={inductor} lever={levers} />
          ))}
          <Crank inductor={inductor} />
        </div>
        {bells("right")}
      </div>
    </section>
  );
}

/** One signal's share of the case, from the passage lock down to the lever. */
function Bay({ signal, inductor, lever }: { signal: SignalView; inductor: Inductor; lever: boolean }) {
  const turns = inductor.pressed.value === signal.track && !signal.button.refusal ? inductor.turns.value : 0;
  return (
    <fieldset class="bay" aria-label={t(signal.name)} data-track={signal.track} data-role={signal.role}>
      <div class="above">
        {signal.lock && <SealedPart owner={t(signal.name)} part={signal.lock} />}
        <BlockButton signal={signal} inductor={inductor} />
      </div>
      <div class="iron">
        <div class={`fields ${signal.heading}`}>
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
          {t(signal.name)}
          {signal.role === "block" && <Icon name={signal.heading} />}
        </span>
      </div>
      <div class="frame">{lever && <Lever signal={signal} />}</div>
    </fieldset>
  );
}
