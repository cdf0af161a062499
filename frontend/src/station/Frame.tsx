import { FieldDrawing } from "../apparatus/drawings";
import type { StationView, Text } from "../generated/wire";
import { t, text } from "../language";
import { addressOf, LOBBY } from "../route";
import { CommandPost } from "./CommandPost";
import { ElectricFrame } from "./ElectricFrame";
import { KeyFrame, MechanicalFrame } from "./HandFrame";
import type { FrameProps } from "./handles";
import { fieldRows, useRouteGroups } from "./Register";

const frameNames: Record<StationView["frame"], Text> = {
  key: text("Key frame"),
  mechanical: text("Lever frame"),
  electric: text("Electric frame"),
};

const FRAMES = { key: KeyFrame, mechanical: MechanicalFrame, electric: ElectricFrame, command: CommandPost };

// What fits in one row on a tablet. A route's column is as wide as a lever and a half.
const LEVERS_ACROSS = 12;

export const frameTitle = ({ command_post, frame }: StationView): string =>
  t(command_post ? text("Command post") : frameNames[frame]);

/** A box's frame or the command post. The style sheet fits it to the wall by what it holds. */
export function Frame({ station, signals }: FrameProps) {
  const kind = station.command_post ? "command" : station.frame;
  const Parts = FRAMES[kind];
  const places =
    station.elements.length +
    station.elements.filter(({ lock }) => lock).length +
    (kind === "electric" ? 0 : signals.length) +
    station.advance.length;
  const routes = station.routes.length;
  const beside = kind === "mechanical" && 1.5 * routes + places <= LEVERS_ACROSS;
  const size = {
    "--routes": String(routes),
    "--columns-width": String(useRouteGroups(station.routes).reduce((sum, { width }) => sum + width, 0)),
    "--rows": String(fieldRows(station.routes).length),
    "--places": String(places),
  };
  return (
    <section class="apparatus" aria-label={frameTitle(station)}>
      <div
        class="station-frame"
        data-frame={kind}
        data-block={station.block}
        data-beside={beside || undefined}
        style={size}
      >
        <Parts station={station} signals={signals} />
      </div>
    </section>
  );
}

/** What hangs above the frame: the track-occupation lock's windows (SA 32) and the operating plan. */
export function Shelf({ station, post }: { station: StationView; post: string }) {
  return (
    <div class="shelf">
      {station.occupation.length > 0 && (
        <ul class="occupation" aria-label={t("Track occupation")}>
          {station.occupation.map(([track, closed]) => (
            <li key={track} data-closed={String(closed)}>
              <FieldDrawing part={{ colour: closed ? "red" : "white", sealed: null }} />
              <span>
                {t("Track {track}", { track })} <strong>{closed ? t("closed") : t("free")}</strong>
              </span>
            </li>
          ))}
        </ul>
      )}
      {/* In a tab of its own, so that the seat stays manned. */}
      <a href={`${addressOf(LOBBY)}stations/${encodeURIComponent(post)}/`} target="_blank" rel="noopener">
        {t("Operating plan")}
      </a>
    </div>
  );
}
