import type { Booking } from "../generated/wire";
import { t } from "../language";
import { Icon } from "../shell/Icon";
import { clockTime } from "../time";
import { words } from "../words";
import { Panel } from "./Panel";

export function Bookings({ bookings }: { bookings: readonly Booking[] }) {
  return (
    <Panel name="bookings" title={t(words.nextTrains)}>
      <ol>
        {bookings.map(({ train, at_ms, heading, destination }) => (
          <li key={`${train} ${at_ms}`}>
            <time>{clockTime(at_ms)}</time>
            <strong>{train}</strong>
            <Icon name={heading} />
            {destination}
          </li>
        ))}
      </ol>
      {!bookings.length && <p class="quiet">{t(words.noTrains)}</p>}
    </Panel>
  );
}
