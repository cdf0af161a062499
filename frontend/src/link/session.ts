/** The links that this browser keeps: the lobby's, and one for each seat that the user holds. */
import { computed, effect, signal, untracked } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { boot } from "../boot";
import type { SeatInfo, SeatKind } from "../generated/wire";
import { Recording } from "../replay/recording";
import { INSTRUCTOR, LOBBY, show, shownSeat } from "../route";
import { soundAlerts } from "../sound/alerts";
import type { Feed } from "./feed";
import { Link } from "./link";

export const lobby: Feed = boot.replay || boot.display ? new Recording(LOBBY) : new Link(LOBBY);
export const seatLinks = signal<ReadonlyMap<string, Link>>(new Map());

export const heldSeats = computed(() => lobby.view.value?.roster.filter(isYours) ?? []);

export function isYours(seat: SeatInfo): boolean {
  return seat.holder !== null && seat.holder.id === lobby.you.value?.person.id;
}

export function mayTake(kind: SeatKind): boolean {
  return lobby.you.value?.seat_kinds.includes(kind) ?? false;
}

export function followHeldSeats(): void {
  effect(() => {
    const wanted = heldSeats.value.map(({ seat }) => seat);
    if (shownSeat.value === INSTRUCTOR && mayTake("instructor")) wanted.push(INSTRUCTOR);
    untracked(() => keepLinks(wanted));
  });
}

function keepLinks(wanted: readonly string[]): void {
  const links = new Map(seatLinks.value);
  let changed = false;
  for (const [seat, link] of links) {
    // A seat that was denied and is wanted all the same has been lost and regained.
    if (wanted.includes(seat) && link.status.value !== "denied") continue;
    if (link.givenUp && seat === shownSeat.value) show(LOBBY);
    link.close();
    links.delete(seat);
    changed = true;
  }
  for (const seat of wanted.filter((seat) => !links.has(seat))) {
    const link = new Link(seat);
    soundAlerts(link.view);
    links.set(seat, link);
    changed = true;
  }
  if (changed) seatLinks.value = links;
}

/** The link of the screen on show. */
export const ShownLink = createContext(lobby);
export const useLink = (): Feed => useContext(ShownLink);
