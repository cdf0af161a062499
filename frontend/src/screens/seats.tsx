/** What the seat picker and the instructor's view both say about seats. */

import type { ComponentChildren } from "preact";
import type { Command, Control, LineView, PostMark, SeatInfo, Text } from "../generated/wire";
import { t } from "../language";
import { lobby } from "../link/session";
import { clockTime } from "../time";
import { LineDiagram } from "../track/LineDiagram";

/** A control for a command that the view does not list. The server's answer says if it is refused. */
export function controlFor(seat: string, command: Command, label: Text): Control {
  return { seat, command, label, refusal: null, formula: null, prompt: null, confirm: null };
}

/** Under a post's name, the duty alone is enough. */
export function shortTitle({ post, title, starts_ms }: SeatInfo): string {
  if (starts_ms !== null) return `${clockTime(starts_ms)} ${t(title)}`;
  const duty = post ? t(title).replace(/^.*, /, "") : t(title);
  // Browsers may have no Danish hyphenation, and a seat can be narrower than these words.
  return (duty.charAt(0).toUpperCase() + duty.slice(1)).replace(
    /^(Stations|Signal)(?=bestyrer|passer)/,
    "$1\u00ad",
  );
}

export function holderName({ holder, silent }: SeatInfo): string {
  if (!holder) return t("automatic staff");
  return silent ? t("{name} is silent", { name: holder.name }) : holder.name;
}

interface Props {
  line: LineView;
  seat: (info: SeatInfo) => ComponentChildren;
  /** What stands under a post's seats. */
  below?: (post: PostMark) => ComponentChildren;
  folded?: boolean;
}

/** The line with each seat under its post, and below it the others under their full titles. */
export function SeatPlan({ line, seat, below, folded }: Props) {
  const roster = lobby.view.value?.roster ?? [];
  const at = (post: string) => roster.filter((info) => info.post === post).map(seat);
  // An unstaffed station is on no track, but somebody must be able to take its seats and reopen it.
  const drawn = new Set<string | null>(line.tracks.flatMap(({ posts }) => posts));
  const isAhead = ({ starts_ms, holder }: SeatInfo) => starts_ms !== null && !holder;
  const ahead = roster.filter(isAhead);
  const elsewhere = roster.filter((info) => !drawn.has(info.post) && !isAhead(info));
  // A centre is what its line is about, so the picker does not leave it below the rows of stations.
  const first = folded ? elsewhere.filter(({ kind }) => kind === "centre") : [];
  return (
    <div class="seat-plan">
      {first.length > 0 && (
        <div class="roving centres">{first.map((info) => seat({ ...info, post: null }))}</div>
      )}
      <LineDiagram line={line} folded={folded} under={(post) => [at(post.id), below?.(post)]} />
      <section class="roving" aria-label={t("Other seats")}>
        <h3>{t("Other seats")}</h3>
        {elsewhere.filter((info) => !first.includes(info)).map((info) => seat({ ...info, post: null }))}
      </section>
      {ahead.length > 0 && (
        <details class="trains-ahead">
          <summary>{t("Guards of trains still to start")}</summary>
          <div class="roving">{ahead.map((info) => seat(info))}</div>
        </details>
      )}
    </div>
  );
}
