import type { Booking } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime } from "../time";
import { WorkingList } from "../traffic/WorkingList";
import { trafficWords } from "../traffic/words";
import { words } from "../words";
import { Panel } from "./Panel";

export function Bookings({ bookings, atStation }: { bookings: readonly Booking[]; atStation?: boolean }) {
  return (
    <Panel name="bookings" title={t(words.nextTrains)} beside={atStation && <WorkingList />}>
      <ol>
        {bookings.map(({ train, at_ms, heading, destination, late_minutes }) => (
          <li key={`${train} ${at_ms}`}>
            <time>{clockTime(at_ms)}</time>
            <strong>{train}</strong>
            <Icon name={heading} />
            {destination}
            {late_minutes > 0 && <b class="late">{t(trafficWords.late, { minutes: late_minutes })}</b>}
          </li>
        ))}
      </ol>
      {!bookings.length && <p class="quiet">{t(words.noTrains)}</p>}
    </Panel>
  );
}
