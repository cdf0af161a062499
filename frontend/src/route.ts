/** Which seat is on show. It is kept in the address, so that a reload comes back to it. */
import { signal } from "@preact/signals";
import { boot } from "./boot";

export const LOBBY = "lobby";
export const INSTRUCTOR = "instructor";

export const shownSeat = signal(boot.seat);

export function addressOf(seat: string): string {
  return `/railways/${boot.railway}/${seat === LOBBY ? "" : `seat/${encodeURIComponent(seat)}/`}`;
}

export function show(seat: string): void {
  if (seat === shownSeat.value) return;
  history.pushState(seat, "", addressOf(seat));
  shownSeat.value = seat;
}

history.replaceState(boot.seat, "");
addEventListener("popstate", (event) => {
  shownSeat.value = event.state ?? boot.seat;
});
