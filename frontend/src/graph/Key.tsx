import type { ComponentChildren } from "preact";
import type { MeetingMark, Text } from "../generated/wire";
import { t, text } from "../language";

/** A ring for a crossing and a square for an overtaking, filled where it has been moved. */
export function MeetingSymbol({ crossing, moved }: Pick<MeetingMark, "crossing" | "moved">) {
  return (
    <rect
      class={moved ? "meeting moved" : "meeting"}
      x="-5"
      y="-5"
      width="10"
      height="10"
      rx={crossing ? 5 : 0}
    />
  );
}

const line = (kind: string) => <path class={kind} d="M-11 0h22" />;

const KEY: ReadonlyArray<readonly [Text, ComponentChildren]> = [
  [text("planned"), line("booked")],
  [text("special"), line("extra")],
  [text("cancelled"), line("cancelled")],
  [text("as run"), line("actual")],
  [text("now"), <path key="now" class="now" d="M0-7v14" />],
  [text("crossing"), <MeetingSymbol key="crossing" crossing moved={false} />],
  [text("overtaking"), <MeetingSymbol key="overtaking" crossing={false} moved={false} />],
  [text("moved"), <MeetingSymbol key="moved" crossing moved />],
  [text("closed"), <path key="closed" class="closed" d="M-10-5h20v10h-20z" />],
];

export function Key() {
  return (
    <figcaption>
      {KEY.map(([name, symbol]) => (
        <span key={name.en}>
          <svg viewBox="-12 -7 24 14" aria-hidden="true">
            {symbol}
          </svg>
          {t(name)}
        </span>
      ))}
    </figcaption>
  );
}
