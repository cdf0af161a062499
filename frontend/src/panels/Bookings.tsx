import type { Booking } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime } from "../time";
import { WorkingList } from "../traffic/WorkingList";
import { Panel } from "./Panel";

export function Bookings({ bookings, atStation }: { bookings: readonly Booking[]; atStation?: boolean }) {
  return (
    <Panel name="bookings" title={t("Next trains")} beside={atStation && <WorkingList />}>
      <ol>
        {bookings.map(({ train, at_ms, heading, destination, late_minutes }) => (
          <li key={`${train} ${at_ms}`}>
            <time>{clockTime(at_ms)}</time>
            <strong>{train}</strong>
            <Icon name={heading} />
            {destination}
            {late_minutes > 0 && <b class="late">{t("+{minutes} min", { minutes: late_minutes })}</b>}
          </li>
        ))}
      </ol>
      {!bookings.length && <p class="quiet">{t("No trains are booked.")}</p>}
    </Panel>
  );
}
