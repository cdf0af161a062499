import { useMemo } from "preact/hooks";
import { BellBoard } from "../apparatus/BellBoard";
import { Inductor } from "../apparatus/inductor";
import type { StationBell } from "../generated/wire";
import { t } from "../language";

/** The bells between the command post and its boxes. */
export function StationBells({ bells }: { bells: readonly StationBell[] }) {
  const inductor = useMemo(() => new Inductor(), []);
  return (
    <section class="apparatus" aria-label={t("Bells")}>
      <div class="station-bells">
        {bells.map((bell) => (
          <BellBoard key={bell.seat} bell={{ ...bell, name: t(bell.name) }} inductor={inductor} />
        ))}
      </div>
    </section>
  );
}
